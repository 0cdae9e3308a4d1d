import { isUtf8 } from "node:buffer";
import { guessCodePage, guessEastAsian } from "./code-pages.js";
import { InputError } from "./input-error.js";

export interface DecodedText {
  readonly text: string;
  /** Set where nothing marked the encoding and the bytes were not UTF-8. */
  readonly guessedEncoding?: string;
}

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
const MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const markedEncoding = (start: Buffer): string | undefined =>
  MARKS.find(([, mark]) => mark.every((byte, i) => start[i] === byte))?.[0];

/** Whether text that starts so is in UTF-16 or UTF-32. */
export const isWideText = (start: Buffer): boolean =>
  (markedEncoding(start) ?? unmarkedUtf16(start)) !== undefined;

/** A byte-order mark outranks `encoding`, and that outranks what the bytes look like. */
export async function decodeText(bytes: Uint8Array, file: string, encoding?: string): Promise<DecodedText> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const marked = markedEncoding(buffer);
  const utf8Mark = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
  const body = utf8Mark ? buffer.subarray(3) : buffer;
  const known = marked ?? (utf8Mark ? undefined : (encoding ?? unmarkedUtf16(body)));
  let decoded: DecodedText;
  if (known !== undefined) decoded = { text: await decodeAs(body, known, file) };
  else decoded = isUtf8(body) ? { text: body.toString("utf8") } : await decodeLegacy(body);

  const text = withoutPadding(decoded.text);
  if (text.includes("\0")) {
    const line = text.slice(0, text.indexOf("\0")).split("\n").length;
    throw new InputError("a zero byte shows that this is not a text file", "save it as text in UTF-8", {
      file,
      line,
    });
  }
  return { ...decoded, text };
}

async function decodeAs(body: Buffer, encoding: string, file: string): Promise<string> {
  const { default: iconv } = await import("iconv-lite");
  const place = { file, field: "encoding" };
  const problem = `"${encoding}" is not a known encoding`;
  if (!iconv.encodingExists(encoding)) {
    throw new InputError(problem, "use a name such as utf-8, windows-1250 or shift_jis", place);
  }
  if (/^utf-?8$/i.test(encoding) && !isUtf8(body)) {
    throw new InputError("the file is not in UTF-8", "give its code page, or leave the encoding out", place);
  }
  return iconv.decode(body, encoding);
}

/** Text that is mostly ASCII has a zero in every other byte. */
function unmarkedUtf16(body: Buffer): string | undefined {
  const pairs = Math.min(body.length, 2048) >> 1;
  const zeros = [0, 0];
  for (let i = 0; i < 2 * pairs; i++) if (body[i] === 0) zeros[i % 2]++;
  if (zeros[1] > pairs / 2 && zeros[0] < pairs / 8) return "utf-16le";
  return zeros[0] > pairs / 2 && zeros[1] < pairs / 8 ? "utf-16be" : undefined;
}

const UTF8_LETTER = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;

/** Piece by piece, since a list that was added to by hand may be partly UTF-8. */
async function decodeLegacy(body: Buffer): Promise<DecodedText> {
  const { default: iconv } = await import("iconv-lite");
  const eastAsian = guessEastAsian(body);
  if (eastAsian) return { text: iconv.decode(body, eastAsian), guessedEncoding: eastAsian };
  const pieces: Buffer[] = [];
  for (let start = 0; start < body.length;) {
    const end = body.indexOf(0x0a, start) + 1 || body.length;
    const line = body.subarray(start, end);
    for (const piece of isUtf8(line) ? [line] : piecesOf(line)) pieces.push(piece);
    start = end;
  }
  const sample = Buffer.concat(pieces.filter((piece) => !isUtf8(piece)).slice(0, 500)).subarray(0, 2 ** 16);
  const guessedEncoding = guessCodePage((codePage) => iconv.decode(sample, codePage));
  const decoded = pieces.map((piece) =>
    isUtf8(piece) ? piece.toString() : iconv.decode(piece, guessedEncoding),
  );
  return { text: decoded.join(""), guessedEncoding };
}

/** A line that is UTF-8 but for a stray byte, cut round its letters. In any other line they are there by chance. */
function piecesOf(line: Buffer): Buffer[] {
  const parts = line.toString("latin1").split(UTF8_LETTER);
  const strays = parts
    .filter((_, i) => i % 2 === 0)
    .join("")
    .replace(/[^\x80-\xff]/g, "").length;
  return parts.length >> 1 > strays ? parts.map((part) => Buffer.from(part, "latin1")) : [line];
}

/** Drops a repeated mark at the start, and DOS's end-of-file byte or zero padding at the end. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\x1a" || text[end - 1] === "\0")) end--;
  return text.slice(text.startsWith("\ufeff") ? 1 : 0, end);
}
