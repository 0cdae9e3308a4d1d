import { InputError } from "../input-error.js";
import { nearest } from "../nearest.js";
import type { TableCell } from "../table/table.js";
import { headerIndex } from "./column-sources.js";
import type { StationList } from "./station-source.js";
import { squash } from "./units.js";

/** Why a row is not read: it is not on the air, it belongs to another service, or `where` drops it. */
export type Dropped = "status" | "service" | "where";

const STATUS = /status|statut|estado|situacao|^(state)?(active|aktiv\w*|aktywn\w*|inforce|inuse)$/;
const VALUES_SHOWN = 8;

const plain = (cell: TableCell | boolean): string => String(cell).trim().toLowerCase();

/** The rows that a list's `where` chooses. */
export class RowFilter {
  private readonly tests: { key: string; index: number; wanted: Set<string>; seen: Set<string> }[];
  private keepsAny = false;

  /** A key is a header, a column's number, or one of our columns that `indexOf` finds. */
  constructor(
    { where = {} }: StationList,
    header: readonly TableCell[],
    private readonly file: string,
    indexOf: (key: string) => number | undefined,
  ) {
    this.tests = Object.entries(where).map(([key, values]) => {
      const own = headerIndex(key, header);
      const index =
        own >= 0 ? own : /^[1-9]\d*$/.test(key) ? headerIndex(Number(key), header) : (indexOf(key) ?? -1);
      if (index >= 0) return { key, index, wanted: new Set([values].flat().map(plain)), seen: new Set() };
      const guess = nearest(key, header.map(String));
      const fix = guess ? `did you mean "${guess}"?` : "give a header of the file, or a column's number";
      throw new InputError(`there is no column "${key}"`, fix, { file, field: "where" });
    });
  }

  /** Whether it chooses by this column. */
  reads(index: number): boolean {
    return this.tests.some((test) => test.index === index);
  }

  /** Undefined for a row that is chosen. A column of status says what is on the air, and any other only narrows. */
  drops(cells: readonly TableCell[]): Dropped | undefined {
    const failed = this.tests.filter(({ index, wanted, seen }) => {
      const cell = cells[index] ?? "";
      if (seen.size < VALUES_SHOWN) seen.add(`"${String(cell).slice(0, 40)}"`);
      return !wanted.has(plain(cell)) && !(cell !== "" && wanted.has(String(Number(cell))));
    });
    this.keepsAny ||= failed.length === 0;
    if (failed.length === 0) return undefined;
    return failed.some(({ key }) => STATUS.test(squash(key))) ? "status" : "where";
  }

  /** Once every row has been seen. */
  refuseEmpty(): void {
    if (this.keepsAny || this.tests.length === 0) return;
    const found = this.tests.map(({ key, seen }) => `${key} holds ${[...seen].join(", ")}`).join("; ");
    throw new InputError(`no row is kept: ${found}`, "give values that occur, or remove the list", {
      file: this.file,
      field: "where",
    });
  }
}

export const DROPPED_NOTES: Readonly<Record<Dropped, string>> = {
  status: "rows that are left out for their status are taken not to be on the air",
  service: "rows that are no fixed links are left out, and get no verdict of their own",
  where: "rows that `where` does not choose are left out, and get no verdict of their own",
};
