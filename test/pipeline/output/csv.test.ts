import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csvLine, csvRow, writeCsv } from "../../../pipeline/output/csv.js";
import { FindingsFile } from "../../../pipeline/output/findings-file.js";
import { roundedJson } from "../../../pipeline/output/rounding.js";
import { scratch } from "../../support/scratch.js";
import { parseCsv } from "../../support/study.js";

it.each(["=1+1", "+A1", "-2+3", "@SUM(A1)", " =cmd"])("keeps a spreadsheet from running %s", (text) => {
  expect(csvLine([text, -2.5])).toBe(`'${text},-2.5\n`);
});

it("writes any text so that a CSV reader gets it back", async () => {
  const text = fc
    .string({ unit: fc.constantFrom("a", "é", ",", ";", '"', "\n", "\t", " ", "=") })
    .map((rest) => `x${rest}x`);
  const property = fc.asyncProperty(text, text, async (a, b) => {
    expect(await parseCsv(csvLine(["a", "b"]) + csvLine([a, b]))).toEqual([{ a, b }]);
  });
  await fc.assert(property, { seed: 1 });
});

it("rounds without losing a small number or its sign", () => {
  const row = { lat: 50.123456789, value: -12.345678, margin_db: -0.000012345678, zero: -0 };
  expect(csvRow(Object.keys(row), row)).toBe("50.1234568,-12.3457,-0.00001235,0\n");
});

it.each([NaN, Infinity])("lets no %d into a file", (value) => {
  expect(() => csvRow(["loss_db"], { loss_db: value })).toThrow(/loss_db/);
  expect(() => roundedJson({ list: [value] })).toThrow(RangeError);
});

it("writes the header of a table with no rows", () => {
  const file = path.join(scratch(), "empty.csv");
  expect(writeCsv(file, ["a", "b"], [])).toBe(0);
  expect(fs.readFileSync(file, "utf8")).toBe("a,b\n");
});

describe("findings.csv", () => {
  const open = () => {
    const file = path.join(scratch(), "findings.csv");
    return { file, findings: new FindingsFile(file, ["subject", "status", "margin_db"]) };
  };

  it("is worst first, and its verdict is the worst status", async () => {
    const { file, findings } = open();
    const verdicts = [findings.verdict];
    const rows = [
      ["f", "clear"],
      ["é\ne", "clear", 3],
      ["d", "not-assessed"],
      ["c", "exceeds", -1],
      ["a", "exceeds"],
      ["b", "exceeds", -9],
    ] as const;
    for (const [subject, status, margin_db] of rows) {
      findings.add({ subject, counterpart: "", status, margin_db });
      verdicts.push(findings.verdict);
    }
    findings.finish();
    findings.close();
    expect(verdicts.slice(0, 5)).toEqual([null, "clear", "clear", "not-assessed", "exceeds"]);
    expect((await parseCsv(fs.readFileSync(file, "utf8"))).map(({ subject }) => subject)).toEqual([
      "a",
      "b",
      "c",
      "d",
      "é\ne",
      "f",
    ]);
    expect(fs.readdirSync(path.dirname(file))).toEqual(["findings.csv"]);
  });

  it("refuses a clear row with a negative margin", () => {
    const { findings } = open();
    expect(() => findings.add({ subject: "a", counterpart: "", status: "clear", margin_db: -1 })).toThrow(
      /clear/,
    );
    findings.close();
  });
});
