import type { LatLon } from "../../../geo/position.js";
import { CASE_COLUMNS, type CaseColumn, RESULT_COLUMNS } from "../../itu/p452/case-columns.js";
import { P452_LIMITS } from "../../itu/p452/index.js";
import { InputError } from "../input-error.js";
import { readTable } from "../table/read-table.js";
import type { TableCell, TableRow } from "../table/table.js";
import { isEmpty, numberIn, shown } from "./cells.js";

type NumberColumn = Exclude<CaseColumn, "profile">;

export interface LossCase {
  readonly line: number;
  readonly profile: string;
  readonly values: Readonly<Record<NumberColumn, number>>;
  readonly tx: LatLon;
  readonly rx: LatLon;
  /** From the DN and N0 columns, where the row has them. */
  readonly deltaN?: number;
  readonly n0?: number;
  readonly others: readonly TableCell[];
}

export interface LossCases {
  readonly cases: readonly LossCase[];
  /** The columns that are not ITU's. */
  readonly otherColumns: readonly string[];
}

const RANGES: Readonly<Record<NumberColumn, readonly [number, number]>> = {
  "f (GHz)": P452_LIMITS.frequencyGHz,
  "p (%)": P452_LIMITS.timePercent,
  "htg (m)": [0, P452_LIMITS.antennaHeightM[1]],
  "hrg (m)": [0, P452_LIMITS.antennaHeightM[1]],
  "phit_e (deg)": [-180, 360],
  "phit_n (deg)": [-90, 90],
  "phir_e (deg)": [-180, 360],
  "phir_n (deg)": [-90, 90],
  "Gt (dBi)": P452_LIMITS.gainDbi,
  "Gr (dBi)": P452_LIMITS.gainDbi,
  "pol (1-h/2-v)": [1, 2],
  "dct (km)": [0, 1e9],
  "dcr (km)": [0, 1e9],
  "press (hPa)": P452_LIMITS.pressureHpa,
  "temp (deg C)": P452_LIMITS.temperatureC,
};

const keyOf = (header: TableCell): string => String(header).toLowerCase().replace(/\s/g, "");

export async function readCases(file: string): Promise<LossCases> {
  return parseCases((await readTable(file)).rows, file);
}

/** Columns are found by name. Of the result columns only DN and N0 are read. */
export function parseCases(rows: readonly TableRow[], file: string): LossCases {
  const header = rows.at(0) ?? { line: 1, cells: [] };
  const keys = header.cells.map(keyOf);
  const place = { file, line: header.line };
  const lacking = CASE_COLUMNS.filter((column) => !keys.includes(keyOf(column)));
  if (lacking.length > 0) {
    const fix = "name the columns as in ITU-R's validation results for P.452";
    throw new InputError(`the header lacks ${lacking.join(", ")}`, fix, place);
  }
  const known = [...CASE_COLUMNS, ...Object.keys(RESULT_COLUMNS)].map(keyOf);
  const twice = keys.findIndex((key, i) => known.includes(key) && keys.indexOf(key) < i);
  if (twice >= 0)
    throw new InputError(`the header has ${shown(header.cells[twice])} twice`, "remove one", place);
  const others = keys.flatMap((key, i) => (key === "" || known.includes(key) ? [] : [i]));

  const cases = rows.slice(1).map(({ line, cells }): LossCase => {
    const cell = (column: string): TableCell | undefined => cells[keys.indexOf(keyOf(column))];
    const read = (field: string, range: readonly [number, number]): number =>
      numberIn(cell(field), range, { file, line, field });
    const optional = (field: string, range: readonly [number, number]): number | undefined =>
      isEmpty(cell(field)) ? undefined : read(field, range);
    if (!cells.slice(keys.length).every(isEmpty)) {
      const problem = `the row has ${cells.length} cells, and the header ${keys.length}`;
      throw new InputError(problem, "check for decimal commas, and quote text that holds a comma", {
        file,
        line,
      });
    }
    const entries = Object.entries(RANGES).map(([field, range]) => [field, read(field, range)] as const);
    const values = Object.fromEntries(entries) as LossCase["values"];
    if (!Number.isInteger(values["pol (1-h/2-v)"])) {
      const field = "pol (1-h/2-v)";
      throw new InputError(`found ${values[field]}`, "give 1 for horizontal or 2 for vertical", {
        file,
        line,
        field,
      });
    }
    return {
      line,
      profile: String(cell("profile") ?? ""),
      values,
      tx: { lat: values["phit_n (deg)"], lon: values["phit_e (deg)"] },
      rx: { lat: values["phir_n (deg)"], lon: values["phir_e (deg)"] },
      deltaN: optional("DN", P452_LIMITS.deltaN),
      n0: optional("N0", P452_LIMITS.n0),
      others: others.map((i) => cells[i] ?? ""),
    };
  });
  return { cases, otherColumns: others.map((i) => String(header.cells[i])) };
}
