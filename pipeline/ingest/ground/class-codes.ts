import { type Raster, VOID } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import { blockWindow } from "../terrain/raster-file.js";
import { LEGEND_NAMES } from "./ground-settings.js";
import { legendOf, LEGENDS } from "./legends.js";

/** How much of a file is looked at. */
const SAMPLE = { blocks: 32, posts: 2 ** 22 };
/** No legend has more classes. */
const MOST_CODES = 64;
/** Dense urban, the tallest of P.452's categories. */
const TALLEST_CATEGORY_M = 20;
const TALL_FOREST_M = 30;
/** In a map of classes, at least this share of the pixels are as the one before. */
const PATCHY = 0.7;

interface Census {
  /** The values other than 0. It stops growing once they are too many to be codes. */
  readonly values: Set<number>;
  posts: number;
  zeros: number;
  voids: number;
  /** Values other than 0 that repeat the one before. */
  repeats: number;
}

/** Refuses a raster that is given as heights of cover, if its values are those of a map of classes. */
export async function refuseClassCodes(
  raster: Raster,
  read: (block: number) => Promise<Int16Array | Float32Array>,
): Promise<void> {
  const { values, posts, zeros, voids, repeats } = await censusOf(raster, read);
  const codes = [...values].sort((a, b) => a - b);
  if (codes.length === 0 || codes.length > MOST_CODES || !codes.every(Number.isInteger)) return;
  // Heights have open ground at 0 m, and a mask of one height has a single value. Each takes a taller value to rule out.
  const signs = Number(zeros === 0) + Number(codes.length > 1);
  const isTall = codes[codes.length - 1] > [Infinity, TALL_FOREST_M, TALLEST_CATEGORY_M][signs];
  const name = isTall ? legendOf(codes) : undefined;
  // In any other legend: patches of a few odd values, with no open ground between them.
  const arePatches =
    zeros === 0 &&
    voids < posts / 2 &&
    codes.length > 2 &&
    codes.some((code) => code % 5 !== 0) &&
    repeats > PATCHY * (posts - voids);
  if (name === undefined && !arePatches) return;
  const shown = `${codes.slice(0, 8).join(", ")}${codes.length > 8 ? ", …" : ""}`;
  const classes = name
    ? `\`classes: ${name}\``
    : `\`classes\` (${LEGEND_NAMES.join(", ")}, or a table of code to metres)`;
  throw new InputError(
    `the values (${shown}) look like ${name ? `${LEGENDS[name].title}'s` : "land-cover"} class codes, not heights`,
    `give ${classes} beside its path, or \`unit: m\` if they are heights`,
    { file: raster.file, field: "cover" },
  );
}

async function censusOf(
  raster: Raster,
  read: (block: number) => Promise<Int16Array | Float32Array>,
): Promise<Census> {
  const { width, height, blockWidth, blockHeight } = raster;
  const census = { values: new Set<number>(), posts: 0, zeros: 0, voids: 0, repeats: 0 };
  const across = Math.ceil(width / blockWidth);
  const blocks = across * Math.ceil(height / blockHeight);
  const count = Math.min(blocks, SAMPLE.blocks, Math.ceil(SAMPLE.posts / (blockWidth * blockHeight)));
  for (let n = 0; n < count && census.values.size <= MOST_CODES; n++) {
    // Spread down the file, and by the golden ratio across it, so that they fall in no one column.
    const even = Math.floor(((n + 0.5) * blocks) / count);
    const column = count === blocks ? even % across : Math.floor(((0.5 + 0.618 * n) % 1) * across);
    const block = Math.floor(even / across) * across + column;
    const posts = await read(block);
    const { columns, rows } = blockWindow(raster, block);
    for (let y = 0; y < rows; y++) tally(posts.subarray(y * blockWidth, y * blockWidth + columns), census);
  }
  return census;
}

function tally(row: Int16Array | Float32Array, census: Census): void {
  census.posts += row.length;
  for (let i = 0; i < row.length && census.values.size <= MOST_CODES; i++) {
    if (row[i] === VOID) census.voids++;
    else if (row[i] === 0) census.zeros++;
    else if (i > 0 && row[i] === row[i - 1]) census.repeats++;
    else census.values.add(row[i]);
  }
}
