export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly field?: string;
}

/** A fault in what the user gave. The command line prints it without a stack trace and exits 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `problem` says what was found and what was expected; `fix` says what to do. Neither ends in a full stop. */
  constructor(
    readonly problem: string,
    readonly fix: string,
    readonly place: Place = {},
  ) {
    const file = place.line === undefined ? place.file : `${place.file ?? "line"}:${place.line}`;
    const sentence = [file, place.field, problem].filter((part) => part !== undefined).join(": ");
    super(fix === "" ? sentence : `${sentence}. ${fix[0].toUpperCase()}${fix.slice(1)}.`);
  }
}
