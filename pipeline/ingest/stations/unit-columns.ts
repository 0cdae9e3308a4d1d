import type { TableRow } from "../table/table.js";
import { isEmpty } from "./empty-cell.js";
import type { Source } from "./column-sources.js";
import { COLUMNS } from "./columns.js";
import { squash, UNITS } from "./units.js";

const WORD_FOR_UNIT = "(units?|uom|unite|unidad|unidade|einheit|jednostka)";
/** Only these vary from row to row, and only their units are told from codes by their spelling. */
const VARYING = [UNITS.frequency, UNITS.power, UNITS.height, UNITS.altitude, UNITS.length, UNITS.gain];

/** Each source with the column that gives its unit, where there is one. `sample` is the first rows of data. */
export function withUnitColumns(
  sources: readonly Source[],
  headers: readonly string[],
  sample: readonly TableRow[],
): Source[] {
  const free = [...headers.keys()].filter((index) => !sources.some((source) => source.index === index));
  return sources.map((source) => {
    const { units } = COLUMNS[source.column];
    if (!units || !VARYING.includes(units)) return source;
    const stem = squash(headers[source.index].replace(/\s*[([].*$/, ""));
    const isNext = (index: number): boolean => index === source.index + 1;
    const isNamed = (index: number): boolean =>
      new RegExp(
        `^(${stem}${WORD_FOR_UNIT}|${WORD_FOR_UNIT}(of)?${stem}${isNext(index) ? `|${WORD_FOR_UNIT}\\d?` : ""})$`,
      ).test(squash(headers[index]));
    const holdsUnits = (index: number): boolean => {
      const filled = sample.map(({ cells }) => cells[index] ?? "").filter((cell) => !isEmpty(cell));
      return filled.length > 0 && filled.every((cell) => units.has(squash(String(cell))));
    };
    const unitIndex =
      free.find(isNamed) ??
      free.find((index) => (isNext(index) || squash(headers[index]).startsWith(stem)) && holdsUnits(index));
    return unitIndex === undefined ? source : { ...source, unitIndex };
  });
}
