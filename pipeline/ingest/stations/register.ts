import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../input-error.js";
import type { AntennaRule } from "../patterns/antenna-models.js";
import type { Station } from "./station.js";
import type { StationColumns, StationDefaults } from "./station-source.js";
import type { Unexamined } from "./unexamined.js";

export interface Rejected {
  readonly file: string;
  /** The line, the row of the sheet, or the number of the GeoJSON feature, from 1. */
  readonly line: number;
  readonly id?: string;
  readonly reason: string;
  /** The row as it stands in the file. */
  readonly text?: string;
}

export const REJECTED_COLUMNS = ["file", "line", "id", "reason", "text"] as const;

export interface Register {
  /** Ids are unique. */
  readonly stations: Station[];
  readonly rejected: Rejected[];
  readonly warnings: string[];
  readonly assumptions: string[];
  /** Every file that was read, by its absolute path. */
  readonly files: { readonly path: string; readonly role: "stations" | "pattern" }[];
}

/** A register, with what a study must know of it beside its stations. */
export interface StudyRegister extends Register {
  readonly unexamined: readonly Unexamined[];
  /** The pattern files that were looked for and not found. */
  readonly absentFiles: readonly string[];
}

/** Within a distance of a site or, with no centre, of the stations that are kept. */
export interface Vicinity {
  readonly centre?: LatLon;
  readonly rangeKm: number;
}

export interface RegisterOptions {
  /** These three hold for every source that does not give its own. */
  readonly columns?: StationColumns;
  readonly defaults?: StationDefaults;
  readonly crs?: string | number;
  /** They give a pattern to the stations that name only their antenna's model. */
  readonly antennas?: readonly AntennaRule[];
  /** Paths are relative to it, in the sources and in messages. The working folder by default. */
  readonly baseDir?: string;
  /** For the warning about a station at sea. */
  readonly isSea?: (point: LatLon) => Promise<boolean>;
  /** For heights above sea level, and for the elevation angles of a link whose row gives no ground heights. */
  readonly groundHeightM?: (point: LatLon) => Promise<number | undefined>;
  /** Where the stations that a filter drops are to be remembered. Nowhere by default. */
  readonly leftOut?: readonly Vicinity[];
  readonly onProgress?: (label: string, done: number, total: number) => void;
}

/** A station while it is being read. */
export type Draft = { -readonly [Key in keyof Station]: Station[Key] };

/** Why one row cannot be used. The rest of its file is still read. */
export class RowFault extends Error {}

export function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RowFault) return undefined;
    throw error;
  }
}

/** For `--strict`: the first rejected row as an error. */
export function refuseRejected({ rejected }: Register): void {
  const first = rejected.at(0);
  if (!first) return;
  const fix = `correct it (${rejected.length} rejected in all), or run without --strict`;
  throw new InputError(first.reason.replace(/[.?]$/, ""), fix, { file: first.file, line: first.line });
}
