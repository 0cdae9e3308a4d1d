import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csvLine } from "../../pipeline/output/csv.js";
import { field, fields, recordSplitter, typedCell } from "../../web-map/data/csv-lines.js";
import { TableStore } from "../../web-map/data/table-store.js";

describe("reading CSV", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a1 ,\"'\n\r=-@;é<") });

  it("gives back the text that was written, however the stream is cut", () => {
    const rows = fc.array(fc.tuple(text, text, text), { maxLength: 8 });
    const property = fc.property(rows, fc.integer({ min: 1, max: 20 }), (written, size) => {
      const chunks =
        written
          .map(csvLine)
          .join("")
          .match(new RegExp(`.{1,${size}}`, "gs")) ?? [];
      const records = chunks.flatMap(recordSplitter());
      expect(records.map(fields)).toEqual(written);
      expect(records.map((record) => [0, 1, 2].map((column) => field(record, column)))).toEqual(written);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("makes pages of any text at all", () => {
    const property = fc.property(text, text, (content, search) => {
      const store = new TableStore();
      store.append(`subject,status\n${content}\n`);
      const { rows, matching } = store.page({ search, sort: "status" }, 0);
      expect(rows).toHaveLength(matching);
      expect(rows.flatMap(({ row }) => Object.values(row))).not.toContain(NaN);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("takes no name for a number", () => {
    expect([typedCell("12.5", "subject"), typedCell("007", "code"), typedCell("-12.5", "value")]).toEqual([
      "12.5",
      "007",
      -12.5,
    ]);
  });
});

describe("a table", () => {
  const store = new TableStore();
  const rows = [
    ["subject", "counterpart", "status", "margin_db", "reason"],
    ["R10", "T1", "exceeds", -3, ""],
    ["R2", "T1", "not-assessed", null, 'tile "N50E015" is missing, (west)'],
    ["R2", "R10", "clear", 20, "exceeds nothing"],
    ...Array.from({ length: 247 }, (_, i) => [`S${i}`, "T2", "clear", 100 + i, ""]),
  ];
  store.append(rows.map(csvLine).join(""));
  const found = (query, page = 0) => store.page(query, page).rows.map(({ index }) => index);

  it("comes in pages, in the file's order", () => {
    expect(store.page({}, 99)).toMatchObject({ page: 2, matching: 250, read: 250, rows: { length: 50 } });
    expect(found({}, 1)[0]).toBe(100);
  });

  it("filters by the status column alone", () => {
    expect(found({ status: "exceeds" })).toEqual([0]);
  });

  it("searches for every word, literally, as the table shows it", () => {
    expect(found({ search: '(WEST) "n50e015"' })).toEqual([1]);
    expect(found({ search: "−3" })).toEqual([0]);
    expect(found({ search: "R.0" })).toEqual([]);
  });

  it("sorts numbers as numbers and names naturally, with empty cells last either way", () => {
    expect(found({ sort: "margin_db" }).slice(0, 3)).toEqual([0, 2, 3]);
    expect(found({ sort: "margin_db", descending: true }, 2).slice(-3)).toEqual([2, 0, 1]);
    expect(found({ sort: "subject" }).slice(0, 3)).toEqual([1, 2, 0]);
  });

  it("finds a station's rows at either end, its worst, and a row's page", () => {
    expect(found({ involving: "R10" })).toEqual([0, 2]);
    expect([store.find("R2").index, store.find("R2", "R10").index, store.find("R")]).toEqual([
      1,
      2,
      undefined,
    ]);
    expect([store.pageOf({}, 150), store.pageOf({ status: "exceeds" }, 150)]).toEqual([1, -1]);
  });

  it("takes in rows that arrive after a query", () => {
    store.page({ sort: "margin_db" }, 0);
    store.append("late,T1,exceeds,-9,\n");
    expect(found({ sort: "margin_db" })[0]).toBe(250);
  });
});
