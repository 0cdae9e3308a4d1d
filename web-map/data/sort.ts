import { field } from "./csv-lines.js";

const LAST = Number.MAX_VALUE;

/** A column's numbers, or the ranks of its texts in natural order. Empty cells come last either way. */
export function sortKeys(records: readonly string[], column: number, direction: 1 | -1): Float64Array {
  const keys = new Float64Array(records.length);
  const numeric = records.every((record, i) => {
    const text = field(record, column);
    return Number.isFinite((keys[i] = text === "" ? LAST : direction * Number(text)));
  });
  if (numeric) return keys;
  const places = new Map<string, number>();
  records.forEach((record, i) => {
    const text = field(record, column);
    const place = places.get(text);
    keys[i] = place ?? places.size;
    if (place === undefined) places.set(text, keys[i]);
  });
  const distinct = [...places.keys()];
  const { compare } = new Intl.Collator("en", { numeric: true });
  const ranks = new Float64Array(distinct.length);
  [...distinct.keys()]
    .sort((a, b) => compare(distinct[a], distinct[b]))
    .forEach((place, rank) => (ranks[place] = distinct[place] === "" ? LAST : direction * rank));
  return keys.map((place) => ranks[place]);
}

/** Stable. The keys are sorted natively and each row then finds its place: a comparator is several times slower. */
export function sortByKeys(order: Uint32Array, keys: Float64Array): void {
  const sorted = keys.toSorted();
  const taken = new Uint32Array(keys.length);
  keys.forEach((key, index) => {
    const first = bisectLeft(sorted, key);
    order[first + taken[first]++] = index;
  });
}

function bisectLeft(sorted: Float64Array, key: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
