/** Runs of at most `size` items, in order. With `keyOf`, each run holds items of one key, by rising key. */
export function inBatches<T>(items: readonly T[], size: number, keyOf?: (item: T) => number): T[][] {
  const groups = keyOf
    ? [...groupBy(items, keyOf)].sort(([a], [b]) => a - b).map(([, group]) => group)
    : [items];
  return groups.flatMap((group) =>
    Array.from({ length: Math.ceil(group.length / size) }, (_, i) => group.slice(i * size, (i + 1) * size)),
  );
}

/** In the order in which the keys first appear. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** All the results of a round, where they are small enough to hold. */
export async function collect<T>(results: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}
