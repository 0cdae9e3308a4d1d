import fs from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../input-error.js";
import { makeCut, type PatternFile, type Point } from "../../patterns/cut.js";
import { membersOf } from "../../table/stream-table.js";
import type { StationList } from "../station-source.js";
import { type Batch, type HeadedRow, headedRows, numberIn, otherLayout } from "./register-rows.js";

const TITLE = "ACMA's RRL";
const PATTERNS = "antenna_pattern.csv";
const TABLES = ["device_details.csv", "site.csv", "antenna.csv", PATTERNS, "licence.csv", "client.csv"];

/** The download's tables, zipped or unpacked. */
export interface Rrl {
  /** On disk. */
  readonly files: readonly string[];
  has(table: string): boolean;
  nameOf(table: string): string;
  rows(table: string, headers: readonly string[]): AsyncGenerator<Batch<HeadedRow>>;
}

export async function openRrl(list: StationList, name: string): Promise<Rrl> {
  const isFolder = (await fs.stat(list.path)).isDirectory();
  const all = await membersOf(list.path);
  const memberOf = (table: string): string | undefined =>
    all.find((member) => path.posix.basename(member).toLowerCase() === table);
  const nameOf = (table: string): string => `${name}/${table}`;
  return {
    files: isFolder
      ? TABLES.flatMap((table) => memberOf(table) ?? []).map((member) => path.join(list.path, member))
      : [list.path],
    has: (table) => memberOf(table) !== undefined,
    nameOf,
    rows(table, headers) {
      const member = memberOf(table);
      if (member === undefined) throw otherLayout(TITLE, `it has no ${table}`, name);
      const source = isFolder ? { ...list, path: path.join(list.path, member) } : { ...list, member };
      return headedRows({ title: TITLE, editions: [headers] }, source, nameOf(table));
    },
  };
}

/** Each antenna's cuts in azimuth, or what is wrong with them. AZ_TYPE gives the polarizations sent and received. */
export async function rrlPatterns(rrl: Rrl): Promise<Map<string, PatternFile | InputError>> {
  const antennas = new Map<string, Map<string, Point[]>>();
  for await (const { rows } of rrl.has(PATTERNS)
    ? rrl.rows(PATTERNS, ["ANTENNA_ID", "AZ_TYPE", "ANGLE", "ATTENUATION"])
    : []) {
    for (const { cell, fault } of rows) {
      const [id, type] = [String(cell("ANTENNA_ID")), String(cell("AZ_TYPE")).toUpperCase()];
      const cuts = antennas.get(id) ?? new Map<string, Point[]>();
      const points = cuts.get(type) ?? [];
      points.push([numberIn(cell("ANGLE")), fault ? NaN : -numberIn(cell("ATTENUATION"))]);
      antennas.set(id, cuts.set(type, points));
    }
  }
  const place = { file: rrl.nameOf(PATTERNS) };
  const patternOf = (cuts: ReadonlyMap<string, Point[]>): PatternFile | InputError => {
    const coPolar = [...cuts].filter(([type]) => type === "HH" || type === "VV");
    if (coPolar.length === 0 || coPolar.some(([, points]) => points.flat().some(Number.isNaN)))
      return new InputError("it has no whole co-polar cut", "", place);
    try {
      return {
        cuts: coPolar.map(([type, points]) => ({
          ...makeCut(
            points.sort(([a], [b]) => a - b),
            "azimuth",
            place,
          ),
          polarization: type[0],
        })),
      };
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  return new Map([...antennas].map(([id, cuts]) => [id, patternOf(cuts)]));
}
