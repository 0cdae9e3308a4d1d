import type { LatLon } from "../../../geo/position.js";
import type { TableCell } from "../table/table.js";
import { type KnownBand, LOWEST_PLAIN_MHZ } from "./band.js";
import type { Values } from "./columns.js";
import { bandOf } from "./draft-station.js";
import type { Layout } from "./layout.js";
import { orNothing } from "./register.js";
import type { RowContext, RowValues } from "./row-stations.js";
import type { Station } from "./station.js";

/** A row's values, without those of the columns in which a cell could not be read. */
export interface PartRow {
  readonly values: RowValues;
  readonly spoilt: readonly string[];
}

const POSITION_COLUMN = /^(lat|lon|coordinates|easting|northing|datum)/;
const FREQUENCY_COLUMN = /frequency_mhz$/;
const BANDWIDTH_COLUMN = /^(bandwidth_mhz|emission)$/;

/** Where a rejected row's stations may stand and in which bands, so that it is held against no others. */
export function salvage(
  { values, spoilt }: PartRow,
  ends: Layout["ends"],
  context: RowContext,
): Partial<Station>[] {
  const isSpoilt = (columns: RegExp): boolean => spoilt.some((column) => columns.test(column));
  const sides = (ends ?? (["tx", "rx"] as const)).map((end): Values => ({
    ...values.shared,
    ...values[end],
  }));
  const position = (side: Values): LatLon | undefined =>
    isSpoilt(POSITION_COLUMN) ? undefined : orNothing(() => context.locate(side, String(side.id)));
  const read = sides
    .map((side) => orNothing(() => bandOf(side)) ?? [side.frequency_mhz])
    .filter(([frequencyMHz]) => frequencyMHz !== undefined);
  const isUnknown = read.length === 0 || isSpoilt(FREQUENCY_COLUMN);
  const bands = (isUnknown ? [[]] : read).map(([frequencyMHz, bandwidthMHz]): KnownBand => ({
    frequencyMHz: Number(frequencyMHz) >= LOWEST_PLAIN_MHZ ? frequencyMHz : undefined,
    bandwidthMHz: isSpoilt(BANDWIDTH_COLUMN) ? undefined : bandwidthMHz,
  }));
  const found = (ends ? sides : [{ ...sides[1], ...sides[0] }]).flatMap((side) => {
    const { administration, role } = side;
    const at = position(side);
    const known = {
      lat: at?.lat,
      lon: at?.lon,
      administration,
      role: ends ? undefined : (role as Station["role"]),
    };
    return bands.map((band) => ({
      ...known,
      ...band,
      ...(ends && side.id !== values.shared.id && { id: side.id }),
    }));
  });
  return [...new Map(found.map((station) => [JSON.stringify(station), station])).values()];
}

/** The rows that one stray or lost separator would have turned into this one. None where it takes more than one. */
export function mendedRows(cells: readonly TableCell[], width: number, separator: string): TableCell[][] {
  if (cells.length === width - 1) return Array.from({ length: width }, (_, at) => cells.toSpliced(at, 0, ""));
  if (cells.length !== width + 1) return [];
  // A comma between digits is most often a decimal mark.
  const joined = (a: TableCell, b: TableCell): string =>
    `${a}${separator === "," && /^\d+$/.test(String(b)) ? "." : separator}${b}`;
  return Array.from({ length: width }, (_, at) => cells.toSpliced(at, 2, joined(cells[at], cells[at + 1])));
}
