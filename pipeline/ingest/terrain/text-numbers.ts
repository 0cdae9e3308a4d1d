import { InputError } from "../input-error.js";
import type { RangeReader } from "./read-range.js";

// A grid in text may have a thousand million numbers, so they are read from the bytes, with no strings made.

const PIECE_BYTES = 2 ** 20;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [NEWLINE, RETURN, SPACE, COMMA, MINUS, POINT, ZERO] = Buffer.from("\n\r ,-.0");
const BYTE_ORDER_MARK = "\xef\xbb\xbf";
export const NO_VALUE = /^([+-]?(nan|inf(inity)?)|-?1\.#[a-z]+\d*|null|na|\*)$/i;

/** With a point or a comma, and no grouping. NaN for anything else. */
export function decimal(text: string): number {
  const plain = text.trim().replace(",", ".").replace(/d/i, "e");
  return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** The lines at the start of a text, one character for each byte, so that their lengths give offsets. */
export function firstLines(head: Uint8Array): { text: string; start: number; line: number }[] {
  const text = Buffer.from(head).toString("latin1");
  const start = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  return [...text.slice(start).matchAll(/([^\r\n]*)(?:\r?\n|\r|$)/g)]
    .map((match, i) => ({ text: match[1].trim(), start: start + match.index, line: i + 1 }))
    .filter((each) => each.text !== "");
}

/** A part of a file that ends between two numbers. */
export interface Piece {
  readonly start: number;
  readonly length: number;
  readonly line: number;
}

export class NumberReader {
  private readonly separators = new Uint8Array(256).fill(1, 0, SPACE + 1);
  private values = new Float64Array(0);

  /** White space always separates. With `perLine`, every line that is not blank must have that many numbers. */
  constructor(
    separators: string,
    private readonly perLine?: number,
  ) {
    for (const byte of Buffer.from(separators)) this.separators[byte] = 1;
    // A download that broke off may be padded with zeros.
    this.separators[0] = 0;
  }

  /** Cuts the rest of a file into pieces. The numbers of each are good until the next is read. */
  *pieces(reader: RangeReader, start: number, line: number): Generator<[Piece, Float64Array]> {
    const isEnd = (byte: number): boolean =>
      byte === NEWLINE || byte === RETURN || (!this.perLine && byte <= SPACE);
    while (start < reader.size) {
      const bytes = reader.read(start, Math.min(PIECE_BYTES, reader.size - start));
      const length =
        start + bytes.length === reader.size ? bytes.length : bytes.findLastIndex(isEnd) + 1 || bytes.length;
      const { count, lastLine } = this.parse(bytes.subarray(0, length), line, reader.file);
      yield [{ start, length, line }, this.values.subarray(0, count)];
      [start, line] = [start + length, lastLine];
    }
  }

  numbersIn(reader: RangeReader, { start, length, line }: Piece): Float64Array {
    const { count } = this.parse(reader.read(start, length), line, reader.file);
    return this.values.slice(0, count);
  }

  private parse(bytes: Uint8Array, line: number, file: string): { count: number; lastLine: number } {
    if (this.values.length <= bytes.length / 2) this.values = new Float64Array((bytes.length >> 1) + 1);
    const { separators, values, perLine } = this;
    let [count, lineStart] = [0, 0];
    for (let at = 0; at <= bytes.length;) {
      const byte = at < bytes.length ? bytes[at] : RETURN;
      if (separators[byte] === 1) {
        if (perLine && (byte === NEWLINE || byte === RETURN) && count > lineStart) {
          if (count - lineStart !== perLine) {
            const problem = `the line has ${count - lineStart} values; expected ${perLine}`;
            throw new InputError(problem, "correct it, or download the file again", { file, line });
          }
          lineStart = count;
        }
        if (byte === NEWLINE) line++;
        at++;
        continue;
      }
      const start = at;
      if (byte === MINUS) at++;
      let [whole, digits, decimals, plain] = [0, 0, -1, true];
      for (; at < bytes.length && separators[bytes[at]] === 0; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) {
          // A double holds 15 digits exactly, and GDAL writes 20.
          if (digits >= 15 && decimals >= 0) continue;
          whole = whole * 10 + digit;
          digits++;
          if (decimals >= 0) decimals++;
        } else if (decimals < 0 && (bytes[at] === POINT || bytes[at] === COMMA)) decimals = 0;
        else plain = false;
      }
      values[count++] =
        plain && digits > 0
          ? (byte === MINUS ? -whole : whole) / POWERS_OF_TEN[Math.max(decimals, 0)]
          : unusual(bytes.subarray(start, at), file, line);
    }
    return { count, lastLine: line };
  }
}

function unusual(bytes: Uint8Array, file: string, line: number): number {
  const text = String.fromCharCode(...bytes.subarray(0, 64));
  const value = bytes.length > 64 ? NaN : decimal(text);
  if (!Number.isNaN(value) || NO_VALUE.test(text)) return value;
  const problem = `${JSON.stringify(text.slice(0, 20))} is not a number`;
  throw new InputError(problem, "correct it, or download the file again", { file, line });
}
