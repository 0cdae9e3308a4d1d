import { InputError } from "../input-error.js";
import { type Opening, settleAll } from "./declared.js";
import { EsriHeader } from "./esri-header.js";
import { blockWindow, inBands, type RasterFile } from "./raster-file.js";
import { changedInUse, type RangeReader } from "./read-range.js";
import { Sidecars } from "./sidecars.js";
import type { StoredFile } from "./stored-file.js";
import { firstLines, NumberReader, type Piece } from "./text-numbers.js";

const KEYWORD = /^(ncols|nrows|[xy]llc(orner|enter|entre)|cellsize|d[xy]|[xy]dim|nodata(_value)?)\b/i;

const numbers = new NumberReader("");

/** `first` is the number of its first value among all the grid's. */
type Indexed = Piece & { readonly first: number; readonly count: number };

export const isAsciiGrid = (head: Uint8Array): boolean => KEYWORD.test(firstLines(head).at(0)?.text ?? "");

/** Esri's ASCII grid: a header, and then the values from the north-west, with lines broken anywhere. */
export async function openAsciiGrid(
  stored: StoredFile,
  head: Uint8Array,
  opening: Opening,
): Promise<RasterFile[]> {
  const lines = firstLines(head);
  const headerLines = lines.findIndex(({ text }) => !KEYWORD.test(text));
  if (headerLines < 0)
    throw new InputError("the grid has no values after its header", "download it again", {
      file: stored.name,
    });
  const header = new EsriHeader(lines.slice(0, headerLines), stored.name);
  const blocking = inBands(header.size("ncols"), header.size("nrows"));
  const { width, height } = blocking;
  let index: Indexed[] | undefined;

  const read = (reader: RangeReader, block: number): Float32Array => {
    index ??= indexOf(reader, lines[headerLines], width, height);
    const { top, rows } = blockWindow(blocking, block);
    const samples = new Float32Array(rows * width);
    for (const piece of index) {
      const at = piece.first - top * width;
      if (at >= samples.length || at + piece.count <= 0) continue;
      const values = numbers.numbersIn(reader, piece);
      if (values.length !== piece.count) throw changedInUse(reader.file);
      samples.set(values.subarray(Math.max(0, -at), samples.length - at), Math.max(0, at));
    }
    return samples;
  };
  return [
    {
      ...(await settleAll(
        { toPosts: header.toPosts(), nodata: header.nodata() },
        new Sidecars(stored),
        opening,
      )),
      ...blocking,
      read: (block) => stored.open((reader) => ({ samples: read(reader, block) })),
    },
  ];
}

/** One value too few or too many would shift all that follow it, so all are counted before any is used. */
function indexOf(reader: RangeReader, body: Omit<Piece, "length">, width: number, height: number): Indexed[] {
  const index: Indexed[] = [];
  let total = 0;
  for (const [piece, { length }] of numbers.pieces(reader, body.start, body.line)) {
    index.push({ ...piece, first: total, count: length });
    total += length;
  }
  if (total === width * height) return index;
  const problem = `the grid has ${total} values, where ${height} rows of ${width} take ${width * height}`;
  throw new InputError(problem, "download it again", { file: reader.file });
}
