import { invertAffine } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { type Opening, settleAll } from "./declared.js";
import { blockWindow, type RasterFile } from "./raster-file.js";
import type { RangeReader } from "./read-range.js";
import { Sidecars } from "./sidecars.js";
import type { StoredFile } from "./stored-file.js";
import { decimal, firstLines, NumberReader, type Piece } from "./text-numbers.js";

const BLOCK_SIDE = 1024;
/** In steps: how far rounding may put a point from its post. */
const ROUNDING = 0.1;
/** Scattered points with rounded coordinates also lie on a grid, but fill next to none of it. */
const LEAST_FILLED = 0.02;
/** Of x and y. */
const HEADINGS = [/^(x|lon|e$|east|rechts)/i, /^(y|lat|n$|north|hoch)/i];
/** A comma is the decimal mark where a line has three values without it. */
const DIALECTS = [';"', ',;"'].map((separators) => ({
  separators,
  numbers: new NumberReader(separators, 3),
}));
const GRID_IT = "make a grid of it with `gdal_grid`";

export interface XyzLayout {
  readonly body: Omit<Piece, "length">;
  readonly numbers: NumberReader;
  /** The places of x, y and z in a line. */
  readonly order: readonly number[];
}

interface Axis {
  readonly least: number;
  readonly step: number;
  readonly count: number;
}

/** With the least and the greatest x and y in it. */
type Indexed = Piece & { readonly box: readonly number[] };

/** Undefined unless the text starts with three numbers to a line, after any comments and headings. */
export function xyzLayout(head: Uint8Array): XyzLayout | undefined {
  const lines = firstLines(head).slice(0, 20);
  for (const [i, body] of lines.entries()) {
    const dialect = DIALECTS.find(({ separators }) => {
      const fields = fieldsOf(body.text, separators);
      return (
        fields.length === 3 &&
        fields.every((field, at) => !Number.isNaN(decimal(field)) || (at === 2 && /^nan$/i.test(field)))
      );
    });
    if (!dialect) {
      if (/^"?[+-]?\.?\d/.test(body.text)) return undefined;
      continue;
    }
    const headings = i > 0 ? fieldsOf(lines[i - 1].text, ',;"#/') : [];
    const order = HEADINGS.map((heading) => headings.findIndex((text) => heading.test(text)));
    const headed = headings.length === 3 && order[0] >= 0 && order[1] >= 0;
    return {
      body,
      numbers: dialect.numbers,
      order: headed ? [order[0], order[1], 3 - order[0] - order[1]] : [0, 1, 2],
    };
  }
  return undefined;
}

const fieldsOf = (line: string, separators: string): string[] =>
  line.split(new RegExp(`[\\s${separators}]+`)).filter((field) => field !== "");

/** Points on a regular grid, in any order and with any left out. Having no header, the file is read through at once. */
export async function openXyz(
  stored: StoredFile,
  layout: XyzLayout,
  opening: Opening,
): Promise<RasterFile[]> {
  const { index, x, y } = await stored.open((reader) => survey(reader, layout));
  const [width, height] = [x.count, y.count];
  const blocking = {
    width,
    height,
    blockWidth: Math.min(BLOCK_SIDE, width),
    blockHeight: Math.min(BLOCK_SIDE, height),
  };
  const north = y.least + (height - 1) * y.step;
  const [xAt, yAt, zAt] = layout.order;

  const read = (reader: RangeReader, block: number): Float32Array => {
    const { left, top, columns, rows } = blockWindow(blocking, block);
    const columnOf = (value: number): number => Math.round((value - x.least) / x.step) - left;
    const rowOf = (value: number): number => Math.round((north - value) / y.step) - top;
    const samples = new Float32Array(blocking.blockWidth * rows).fill(NaN);
    for (const { box, ...piece } of index) {
      if (columnOf(box[0]) >= columns || columnOf(box[2]) < 0 || rowOf(box[3]) >= rows || rowOf(box[1]) < 0)
        continue;
      const values = layout.numbers.numbersIn(reader, piece);
      for (let i = 0; i < values.length; i += 3) {
        const column = columnOf(values[i + xAt]);
        const row = rowOf(values[i + yAt]);
        if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
        const at = row * blocking.blockWidth + column;
        if (Math.abs(samples[at] - values[i + zAt]) > 0.01) {
          const problem = `the point ${values[i + xAt]}, ${values[i + yAt]} has two heights`;
          throw new InputError(problem, GRID_IT, { file: reader.file });
        }
        samples[at] = values[i + zAt];
      }
    }
    return samples;
  };
  const toPosts = invertAffine([x.step, 0, x.least, 0, -y.step, north]);
  return [
    {
      ...(await settleAll({ toPosts }, new Sidecars(stored), opening)),
      ...blocking,
      read: (block) => stored.open((reader) => ({ samples: read(reader, block) })),
    },
  ];
}

function survey(
  reader: RangeReader,
  { body, numbers, order }: XyzLayout,
): { index: Indexed[]; x: Axis; y: Axis } {
  const scattered = new InputError("the points do not lie on a regular grid", GRID_IT, { file: reader.file });
  const seen = [new Set<number>(), new Set<number>()];
  const index: Indexed[] = [];
  let points = 0;
  for (const [piece, values] of numbers.pieces(reader, body.start, body.line)) {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    seen.forEach((coordinates, axis) => {
      for (let i = order[axis]; i < values.length; i += 3) {
        if (i >= 3 && values[i] === values[i - 3]) continue;
        coordinates.add(values[i]);
        box[axis] = Math.min(box[axis], values[i]);
        box[axis + 2] = Math.max(box[axis + 2], values[i]);
      }
      if (coordinates.size > LIMITS.gridSide) throw scattered;
    });
    index.push({ ...piece, box });
    points += values.length / 3;
  }
  const [x, y] = seen.map((coordinates) => axisOf(Float64Array.from(coordinates).sort()));
  if (!x || !y || points < LEAST_FILLED * x.count * y.count) throw scattered;
  return { index, x, y };
}

/** The even steps that these rising coordinates lie on, if there are any. */
function axisOf(coordinates: Float64Array): Axis | undefined {
  const gaps = coordinates.subarray(1).map((value, i) => value - coordinates[i]);
  const usual = gaps.toSorted()[gaps.length >> 1];
  const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / usual), 0);
  const [least] = coordinates;
  const step = (coordinates[gaps.length] - least) / steps;
  const onPost = (value: number): boolean =>
    Math.abs((value - least) / step - Math.round((value - least) / step)) <= ROUNDING;
  return steps < LIMITS.gridSide && coordinates.every(onPost) ? { least, step, count: steps + 1 } : undefined;
}
