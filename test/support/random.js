/** Numbers in [0, 1) that repeat for a seed: the minimal standard generator of Park and Miller. */
export function seededRandom(seed) {
  let state = (seed * 7919 + 1) % 2147483647;
  return () => ((state = (state * 48271) % 2147483647) - 1) / 2147483646;
}
