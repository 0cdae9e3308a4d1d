/** How one kind of doubt is put into words, from the facts that it carries. */
export interface Wording<Facts> {
  /** For the manifest and the manual: a sentence that is true of every case. */
  readonly meaning: string;
  /** For a finding's reason: a clause about this case. */
  says(facts: Facts): string;
  readonly fix: string;
}

export const wording = <Facts = unknown>(words: Wording<Facts>): Wording<Facts> => words;
