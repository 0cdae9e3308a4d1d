const COORDINATE = /(^|_)(lat|lon)$/;

/**
 * A number as it is written: coordinates to a centimetre, the rest to four decimals, or to four digits where that
 * is finer. So a margin just under zero keeps its sign. Refuses NaN and infinities, which JSON would write as null.
 */
export function rounded(value: number, name: string): number {
  if (!Number.isFinite(value)) throw new RangeError(`${name} is ${value}, which no result file may hold`);
  if (Number.isInteger(value)) return value + 0;
  if (COORDINATE.test(name)) return roundedCoordinate(value);
  return Math.abs(value) >= 0.1 ? Math.round(value * 1e4) / 1e4 : Number(value.toPrecision(4));
}

function roundedCoordinate(degrees: number): number {
  return Math.round(degrees * 1e7) / 1e7;
}

/** JSON with every number rounded by the name of its key. */
export function roundedJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (key, item: unknown) => (typeof item === "number" ? rounded(item, key) : item),
    indent,
  );
}
