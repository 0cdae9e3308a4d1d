import type { Row } from "../../pipeline/output/manifest/finding.js";
import { field, fields, recordSplitter, typedCell } from "./csv-lines.js";
import { sortByKeys, sortKeys } from "./sort.js";

export const PAGE_ROWS = 100;

export interface Query {
  /** Words that must all occur in a row, in any case. */
  readonly search?: string;
  readonly status?: string;
  /** Only the rows whose subject or counterpart this is. */
  readonly involving?: string;
  readonly sort?: string;
  readonly descending?: boolean;
}

export interface NumberedRow {
  /** Its place in the file, from 0. */
  readonly index: number;
  readonly row: Row;
}

export interface Page {
  readonly rows: readonly NumberedRow[];
  readonly page: number;
  readonly matching: number;
  /** The rows that the query has seen. */
  readonly read: number;
}

/** The rows of one CSV file as they arrive, with search, filter and sort over all that have. */
export class TableStore {
  private columns: string[] = [];
  private readonly records: string[] = [];
  private readonly split = recordSplitter();
  private selected?: { key: string; order: Uint32Array };
  private sorted?: { key: string; order: Uint32Array };

  get length(): number {
    return this.records.length;
  }

  append(text: string): void {
    for (const record of this.split(text)) {
      if (this.columns.length === 0) this.columns = fields(record);
      else this.records.push(record);
    }
  }

  page(query: Query, wanted: number): Page {
    const order = this.select(query);
    const page = Math.max(0, Math.min(wanted, Math.ceil(order.length / PAGE_ROWS) - 1));
    const rows = Array.from(order.subarray(page * PAGE_ROWS, (page + 1) * PAGE_ROWS), (index) =>
      this.at(index),
    );
    return { rows, page, matching: order.length, read: this.length };
  }

  /** The page on which a row stands, or −1 where the query hides it. */
  pageOf(query: Query, index: number): number {
    return Math.floor(this.select(query).indexOf(index) / PAGE_ROWS);
  }

  /** The first, and so the worst, finding of a subject. */
  find(subject: string, counterpart?: string): NumberedRow | undefined {
    const index = this.records.findIndex(
      (record) =>
        field(record, 0) === subject && (counterpart === undefined || field(record, 1) === counterpart),
    );
    return index < 0 ? undefined : this.at(index);
  }

  at(index: number): NumberedRow {
    const cells = fields(this.records[index] ?? "");
    const row = Object.fromEntries(this.columns.map((name, i) => [name, typedCell(cells[i] ?? "", name)]));
    return { index, row };
  }

  private select(query: Query): Uint32Array {
    const key = JSON.stringify([query, this.length]);
    if (this.selected?.key !== key) {
      const order = this.order(query);
      const tests = this.tests(query);
      // In the file's order, which is that of memory, the tests run several times faster than in a sorted one.
      const passes = new Uint8Array(this.length);
      this.records.forEach((record, index) => (passes[index] = Number(tests.every((test) => test(record)))));
      this.selected = { key, order: order.filter((index) => passes[index]) };
    }
    return this.selected.order;
  }

  private tests({ search = "", status, involving }: Query): ((record: string) => boolean)[] {
    const statusColumn = this.columns.indexOf("status");
    const tests = (search.match(/\S+/g) ?? []).map(wordTest);
    if (status && statusColumn >= 0) tests.push((record) => field(record, statusColumn) === status);
    if (involving) tests.push((record) => field(record, 0) === involving || field(record, 1) === involving);
    return tests;
  }

  /** Kept apart from the filters, so that typing a search does not sort again. */
  private order({ sort = "", descending = false }: Query): Uint32Array {
    const column = this.columns.indexOf(sort);
    const key = JSON.stringify([column, descending, this.length]);
    if (this.sorted?.key !== key) {
      const order = new Uint32Array(this.length).map((_, index) => index);
      if (column >= 0) {
        const keys = sortKeys(this.records, column, descending ? -1 : 1);
        sortByKeys(order, keys);
      }
      this.sorted = { key, order };
    }
    return this.sorted.order;
  }
}

function wordTest(word: string): (record: string) => boolean {
  // The table shows "−" and "Not assessed" where the file has "-" and "not-assessed".
  const inFile = word.replaceAll('"', '""').replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(inFile.replaceAll("−", "[-−]"), "i");
  return (record) => pattern.test(record);
}
