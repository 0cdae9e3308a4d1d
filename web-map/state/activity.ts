import { signal } from "@preact/signals";

/** The number of loads and queries under way. The page is `aria-busy` while there are any. */
export const busy = signal(0);

/** What could not be loaded. A map that lacks a layer must never pass for a map with nothing on it. */
export const problems = signal<readonly string[]>([]);

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reportProblem(text: string): void {
  if (!problems.peek().includes(text)) problems.value = [...problems.peek(), text];
}

/** Counts work as under way until it settles, and shows its failure. */
export function track(work: Promise<unknown>): void {
  busy.value = busy.peek() + 1;
  void work
    .catch((error: unknown) => reportProblem(messageOf(error)))
    .finally(() => (busy.value = busy.peek() - 1));
}
