import { InputError } from "../input-error.js";
import { parseNumber } from "../table/number.js";
import type { TableCell, TableRow } from "../table/table.js";
import { DIPOLE_GAIN_DBI, tidy } from "../stations/units.js";
import { makeCut, type PatternFile, type Plane, type Point } from "./cut.js";
import { fieldDb, isNormalisedRatio, linearValues, powerDb } from "./linear.js";

/** Rows of an angle and a gain: in dBi or dBd, relative to the peak, or as a loss below it. */
export function parseGainTable(rows: readonly TableRow[], file: string): PatternFile {
  const start = rows.findIndex(
    ({ cells }) => cells.length > 1 && numberIn(cells[0]) !== undefined && numberIn(cells[1]) !== undefined,
  );
  if (start < 0) {
    throw new InputError(
      "this is not an antenna pattern",
      "give an NSMA, Planet, SPLAT or Radio Mobile file, or rows of angle and gain",
      { file },
    );
  }
  const headers = start === 0 ? [] : rows[start - 1].cells.map(String);
  const body = rows.slice(start).filter(({ cells }) => !String(cells[0]).startsWith("#"));
  const columns = body[0].cells.flatMap((cell, i) =>
    i === 0 || cell === "" || /cross|x-?pol|xpd|^(hv|vh)\b/i.test(headers[i] ?? "") ? [] : [i],
  );
  const planeOf = (column: number): Plane =>
    /^el(ev|\b|_)/i.test(headers[column] ?? "") ? "elevation" : "azimuth";
  if (columns.length === 0 || new Set(columns.map(planeOf)).size < columns.length) {
    const fix = "keep the angle and one gain, or head two gains azimuth and elevation";
    throw new InputError("it is not clear which column is the gain", fix, { file, line: body[0].line });
  }

  const values = columns.map((column) => body.map((row) => pointOf(row, column, file)));
  const unit = headers.length === body[0].cells.length ? headers[columns[0]] : headers.join(" ");
  const { gainDbi, relativeDb, assumption } = scaleOf(values.flat(), unit ?? "", file);
  const cuts = values.map((points, i) =>
    makeCut(
      points.map(([angleDeg, gain]): Point => [angleDeg, tidy(relativeDb(gain))]),
      planeOf(columns[i]),
      { file },
    ),
  );
  return { cuts, gainDbi, assumption };
}

function scaleOf(
  points: readonly Point[],
  header: string,
  file: string,
): Pick<PatternFile, "gainDbi" | "assumption"> & { relativeDb: (gain: number) => number } {
  const peak = points.reduce((most, [, gain]) => Math.max(most, gain), -Infinity);
  const least = points.reduce((fewest, [, gain]) => Math.min(fewest, gain), Infinity);
  const onAxis = points.reduce((best, point) => (Math.abs(point[0]) < Math.abs(best[0]) ? point : best))[1];
  const values = points.map(([, gain]) => gain);
  const inDb = /field|voltage|e\/e_?max|amplitude/i.test(header)
    ? fieldDb
    : /power/i.test(header)
      ? powerDb
      : undefined;
  if (inDb && !/db/i.test(header) && least >= 0 && peak > 0)
    return { relativeDb: (ratio) => inDb(ratio / peak) };
  // Far from its beam, a ratio comes close to 0 without passing it, which a gain in decibels does not.
  const hugsZero = least >= 0 && onAxis >= 0.5 && values.some((value) => value > 0 && value < 0.2);
  if (
    isNormalisedRatio(values) ||
    (!/db/i.test(header) && (hugsZero || /lin|ratio|%|percent|numeric/i.test(header)))
  )
    throw linearValues("head them relative_field or relative_power, or give decibels", { file });
  if (/db[id]/i.test(header)) {
    return {
      gainDbi: tidy(peak + (/dbd/i.test(header) ? DIPOLE_GAIN_DBI : 0)),
      relativeDb: (gain) => gain - peak,
    };
  }
  if (peak <= 0 && peak > -0.5) return { relativeDb: (gain) => gain };
  if (least >= 0 && onAxis < 0.5 && peak > 1) return { relativeDb: (loss) => -loss };
  if (peak > 3 && onAxis > peak - 0.5 && (least < 0 || peak < 70)) {
    return {
      gainDbi: peak,
      relativeDb: (gain) => gain - peak,
      assumption: "its gains have no unit, and are taken as dBi",
    };
  }
  throw new InputError(
    "the unit of its gains is not clear",
    "head them gain_dbi, or give dB with 0 on the boresight",
    { file },
  );
}

function pointOf({ cells, line }: TableRow, column: number, file: string): Point {
  const [angleDeg, gain] = [numberIn(cells[0]), numberIn(cells[column])];
  if (angleDeg !== undefined && gain !== undefined) return [angleDeg, gain];
  throw new InputError(`"${cells.join(" ").slice(0, 40)}" is not an angle and a gain`, "correct the row", {
    file,
    line,
  });
}

/** Neither an angle nor a gain runs into thousands, so a comma is a decimal mark. */
function numberIn(cell: TableCell | undefined): number | undefined {
  if (typeof cell !== "string") return cell;
  const measure = parseNumber(cell, cell.includes(",") ? "," : ".");
  return typeof measure === "object" && /^(°|dB[id]?)?$/i.test(measure.suffix) ? measure.value : undefined;
}
