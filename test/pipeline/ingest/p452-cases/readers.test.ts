import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { parseCases } from "../../../../pipeline/ingest/p452-cases/read-cases.js";
import { parseProfile } from "../../../../pipeline/ingest/p452-cases/read-profile.js";
import { CASE_COLUMNS } from "../../../../pipeline/itu/p452/case-columns.js";
import { p452 } from "../../../../pipeline/itu/p452/index.js";
import { ORDINARY } from "../../itu/p452/cases.js";

const rowsOf = (lines: string[]) => lines.map((text, i) => ({ line: i + 1, cells: text.split(",") }));
const PROFILE = ["d,h,cover,zone,zone", "0,5,0,A1,1", "1,-2,9,a2,", "2.5,0,0,,3", "3,0,0,B,3"];
const CASES = [CASE_COLUMNS.join(), "a.csv,2,10,30,10,-3,50,-3,40,0,0,1,500,500,1013,15"];

describe("the readers of ITU's cases", () => {
  it("take a zone by name or number, with or without a header", () => {
    const profile = parseProfile(rowsOf(PROFILE), "p.csv");
    expect([...profile.zones, ...profile.coverM]).toEqual([1, 2, 3, 3, 0, 9, 0, 0]);
    expect(parseProfile(rowsOf(PROFILE.slice(1)), "p.csv")).toEqual(profile);
  });

  it.each([
    [1, "0.1,5,0,A1,1", "p.csv:2: d (km)"],
    [3, "1,0,0,B,3", "p.csv:4: d (km)"],
    [2, "1,,0,B,3", "p.csv:3: h (m): found nothing"],
    [2, "1,-32768,0,B,3", "p.csv:3: h (m)"],
    [2, "1,0,0,B,2", "p.csv:3: zone"],
  ])("name the fault in line %s of a profile: %s", (index, text, message) => {
    expect(() => parseProfile(rowsOf(PROFILE.with(index, text)), "p.csv")).toThrow(message);
  });

  it.each([
    [[], "the header lacks profile"],
    [[`${CASES[0]},P(%)`], "twice"],
    [[CASES[0], "a.csv,2,10"], "c.csv:2: htg (m): found nothing"],
    [[CASES[0], `${CASES[1]},7`], "the row has 17 cells"],
    [[CASES[0], CASES[1].replace(",1,500", ",1.5,500")], "1 for horizontal"],
  ])("name the fault in the cases %j", (lines, message) => {
    expect(() => parseCases(rowsOf(lines), "c.csv")).toThrow(message);
  });

  it("give finite numbers or an InputError for any damage", () => {
    const cell = fc.oneof(
      fc.string(),
      fc.double().map(String),
      fc.constantFrom("", "0", "1e-320", "9999", "0x10", "B"),
    );
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(), cell), { minLength: 1, maxLength: 3 });
    const damaged = (lines, edits) => {
      const rows = rowsOf(lines);
      for (const [row, column, text] of edits)
        rows[row % rows.length].cells[column % rows[0].cells.length] = text;
      return rows;
    };
    const readers = [
      (edits) => [p452({ ...ORDINARY, profile: parseProfile(damaged(PROFILE, edits), "p.csv") }).lossDb],
      (edits) => Object.values(parseCases(damaged(CASES, edits), "c.csv").cases[0].values),
    ];
    const holds = (edits, read) => {
      try {
        return read(edits).every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(damage, fc.constantFrom(...readers), holds), { seed: 7, numRuns: 2000 });
  });
});
