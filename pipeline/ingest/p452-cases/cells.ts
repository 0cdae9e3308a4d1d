import { InputError, type Place } from "../input-error.js";
import type { TableCell } from "../table/table.js";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export const isNumber = (cell: TableCell | undefined): boolean =>
  typeof cell === "number" || NUMBER.test(cell ?? "");

export const isEmpty = (cell: TableCell | undefined): boolean => cell === undefined || cell === "";

export const shown = (cell: TableCell | undefined): string =>
  isEmpty(cell) ? "nothing" : JSON.stringify(String(cell).slice(0, 40));

export function numberIn(
  cell: TableCell | undefined,
  [lowest, highest]: readonly [number, number],
  place: Place,
): number {
  const value = isNumber(cell) ? Number(cell) : NaN;
  if (value >= lowest && value <= highest) return value;
  const fix = /^[+-]?\d+,\d+$/.test(String(cell)) ? "write a decimal point" : "correct the cell";
  throw new InputError(`found ${shown(cell)}; expected a number from ${lowest} to ${highest}`, fix, place);
}
