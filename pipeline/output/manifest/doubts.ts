import { counted } from "./format.js";
import type { AnalysisEntry, DoubtEntry } from "./manifest.js";

type Doubted = Pick<AnalysisEntry, "doubts">;

/** The kinds that keep findings from being clear. */
export const openDoubts = ({ doubts = [] }: Doubted): DoubtEntry[] =>
  doubts.filter(({ accepted }) => !accepted);

/** The kinds that the study answers for, whether or not they touch a finding. */
export const acceptedDoubts = ({ doubts = [] }: Doubted): DoubtEntry[] =>
  doubts.filter(({ accepted }) => accepted);

/** The open kinds, then the accepted. */
export const allDoubts = (entry: Doubted): DoubtEntry[] => [...openDoubts(entry), ...acceptedDoubts(entry)];

/** What stands beside a verdict wherever it is shown: "accepted: rejected-row, border". */
export function acceptance(entry: Doubted): string | undefined {
  const kinds = acceptedDoubts(entry).map(({ kind }) => kind);
  return kinds.length > 0 ? `accepted: ${kinds.join(", ")}` : undefined;
}

/** A verdict's words with what was accepted: "Clear (accepted: border)". */
export function qualified(verdict: string, entry: Doubted): string {
  const accepted = acceptance(entry);
  return accepted === undefined ? verdict : `${verdict} (${accepted})`;
}

/** "touches 2 findings" */
export const reach = ({ findings }: Pick<DoubtEntry, "findings">): string =>
  `touches ${findings === 0 ? "no finding" : counted(findings, "finding")}`;

/** What a kind means. One that touches nothing must not read as if it had been found. */
export const explanation = ({ findings, meaning }: Pick<DoubtEntry, "findings" | "meaning">): string =>
  findings === 0 ? `It would mean: ${meaning}` : meaning;

/** The first case or, where there is none, what the kind means. It holds users' text. */
export function instance(doubt: DoubtEntry): string {
  const { examples, findings } = doubt;
  if (findings === 0 || examples.length === 0) return explanation(doubt);
  return `${examples[0]}${examples.length > 1 ? ", among other cases" : ""}.`;
}

/** The two ways out of an open doubt: `words`, and then the study's `key`. */
export function remedy({ kind, fix }: DoubtEntry): { words: string; key: string } {
  return { words: `To settle it, ${fix}. Or answer for it with`, key: `accept: [${kind}]` };
}

/** A kind of doubt as plain text: one line where it is accepted, and two where it is open. */
export function doubtLines(doubt: DoubtEntry): string[] {
  const { kind, accepted, findings } = doubt;
  // A cell's line break must not start a line of its own.
  const detail = findings === 0 ? "." : `: ${instance(doubt).replace(/\s+/g, " ")}`;
  if (accepted) return [`Accepted doubt ${kind} ${reach(doubt)}${detail}`];
  const { words, key } = remedy(doubt);
  return [`Doubt ${kind} ${reach(doubt)}${detail}`, `  ${words} ${key}.`];
}
