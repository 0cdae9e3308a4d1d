/** The known name that a mistyped one most likely means, if any is near. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const text = typed.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let bestScore = Infinity;
  for (const name of known) {
    const candidate = name.toLowerCase();
    const edits = editDistance(text, candidate);
    // A key with its unit left off, or with another unit, is near however many letters that takes.
    const sameStem = text.length > 2 && [text, stem(text)].some((start) => candidate.startsWith(`${start}_`));
    const score = sameStem ? Math.min(edits, 2 + edits / 100) : edits;
    if (score < bestScore && (sameStem || edits <= Math.max(1, text.length / 2.5)))
      [best, bestScore] = [name, score];
  }
  return best;
}

const stem = (key: string): string => key.replace(/_[^_]*$/, "");

/** Insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const change = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, change, swapped ? before[j - 2] + 1 : Infinity);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}
