import type { Grid } from "../grid.js";
import type { Field } from "./trace.js";

/** The grid's values, times a sign, inside a frame of NaN. */
export function framedField({ width, height, values }: Grid, sign: 1 | -1): Field {
  const framed = new Float32Array((width + 2) * (height + 2)).fill(NaN);
  for (let row = 0; row < height; row++) {
    const start = (row + 1) * (width + 2) + 1;
    for (let column = 0; column < width; column++)
      framed[start + column] = sign * values[row * width + column];
  }
  return { width: width + 2, height: height + 2, values: framed };
}

/**
 * The field in blocks of about `size` cells a side, each with its highest value, for any level. A block that has a
 * gap and stays under the level is unknown.
 */
export function coarsener(cells: Field): (size: number, level: number) => Field {
  const bySize = new Map<number, Blocks>();
  return (size, level) => {
    if (size === 1) return cells;
    const blocks = bySize.get(size) ?? blockMaxima(cells, size);
    bySize.set(size, blocks);
    const values = blocks.values.slice();
    for (const block of blocks.withGaps) if (!(values[block] >= level)) values[block] = NaN;
    return { width: blocks.width, height: blocks.height, values };
  };
}

interface Blocks extends Field {
  readonly withGaps: readonly number[];
}

function blockMaxima(field: Field, size: number): Blocks {
  const withGaps: number[] = [];
  const width = Math.ceil((field.width - 2) / size) + 2;
  const height = Math.ceil((field.height - 2) / size) + 2;
  const values = new Float32Array(width * height).fill(NaN);
  // A cell belongs to the block that holds its centre.
  const rowsUpTo = (row: number): number => Math.round((row * (field.height - 2)) / (height - 2));
  const columnsUpTo = (column: number): number => Math.round((column * (field.width - 2)) / (width - 2));
  for (let row = 1; row < height - 1; row++) {
    const [firstRow, lastRow] = [rowsUpTo(row - 1) + 1, rowsUpTo(row)];
    for (let column = 1; column < width - 1; column++) {
      const firstColumn = columnsUpTo(column - 1) + 1;
      const lastColumn = columnsUpTo(column);
      let highest = -Infinity;
      let gap = false;
      for (let y = firstRow; y <= lastRow; y++) {
        for (let x = firstColumn; x <= lastColumn; x++) {
          const value = field.values[y * field.width + x];
          if (value > highest) highest = value;
          else if (Number.isNaN(value)) gap = true;
        }
      }
      values[row * width + column] = highest;
      if (gap) withGaps.push(row * width + column);
    }
  }
  return { width, height, values, withGaps };
}
