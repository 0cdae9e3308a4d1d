/** Faults of a study that an editor does not show, and that come out as some other error. */
import { InputError } from "../input-error.js";

/** Gives the same error, with its likely cause where that is one of these. */
export type Cause = (error: unknown) => unknown;

// Where YAML needs a space: in the indentation, after its punctuation, and round a value.
const HARD_SPACE =
  /(?:^\s*?|[:,\-[{] *)([\u00a0\u2007\u202f\u3000])|([\u00a0\u2007\u202f\u3000]) *(?:[#,\]}]|$)/;

export const sayEncoding = (encoding: string): string =>
  `The study is not in UTF-8, and is read as ${encoding}. If its names look wrong, save it in UTF-8`;

export function likelyCause(text: string, guessedEncoding: string | undefined, file: string): Cause {
  return (error) => {
    if (!(error instanceof InputError)) return error;
    const lines = text.split(/\r\n?|\n/).map((line) =>
      line
        .slice(0, 2000)
        .replace(/"[^"]*"|'[^']*'/g, "''")
        .replace(/(^|[ \t])#.*/, ""),
    );
    const at = lines.findIndex((line) => HARD_SPACE.test(line));
    const kind = lines[at]?.includes("\u3000") ? "full-width" : "non-breaking";
    const cause =
      at >= 0
        ? `${file}:${at + 1} has a ${kind} space, which YAML takes for text: retype the spaces on that line`
        : guessedEncoding !== undefined && /[^\0-\x7f]/.test(error.message) && sayEncoding(guessedEncoding);
    if (!cause || error.message.includes(cause)) return error;
    return Object.assign(error, { message: `${error.message}\n${cause}.` });
  };
}
