import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { parseDelimited } from "../../../../pipeline/ingest/table/delimited.js";
import { parseNumber } from "../../../../pipeline/ingest/table/number.js";

describe("delimited text", () => {
  it("gives each row the line on which it starts, past blank rows and cells of several lines", async () => {
    const { rows } = await parseDelimited('a,b\r\n\r\n"x\r\ny","q ""r"""\r\n,\r\n50°1\'2"N, z\r\n', "f");
    expect(rows).toEqual([
      { line: 1, cells: ["a", "b"] },
      { line: 3, cells: ["x\ny", 'q "r"'] },
      { line: 6, cells: ["50°1'2\"N", "z"] },
    ]);
  });

  it.each([
    ["a;b\n1,5;2,5\n3,5;4,5", ";"],
    ["Links, by region, 2024\na\tb\n1,5\t2", "\t"],
    ['a,b\n"x;y;z",2\n"x;y;z",3', ","],
    ["a,b\nx;y,2\nz,3", ","],
    ["sep=|\na,b|c", "|"],
    ["a  b\n1 2", " "],
  ])("finds the separator of %j", async (text, separator) => {
    expect((await parseDelimited(text, "f")).separator).toBe(separator);
  });

  it("names the line of a quote that is never closed, instead of swallowing the rows after it", async () => {
    await expect(parseDelimited('a,b\n1,"x\n2,y\n3,z', "f")).rejects.toThrow(
      "f:2: a quoted cell is never closed",
    );
    await expect(parseDelimited('a,b\n1,"x\n2,"y"\n', "f")).rejects.toThrow(
      "f:2: a quoted cell is not closed",
    );
  });

  it("reads back any cells that were quoted", async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab,;"\n é') }).map((text) => `x${text}x`);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (rows) => {
        const text = rows
          .map((cells) => cells.map((one) => `"${one.replaceAll('"', '""')}"`).join())
          .join("\n");
        expect((await parseDelimited(text, "f", ",")).rows.map(({ cells }) => cells)).toEqual(rows);
      }),
      { seed: 1 },
    );
  });

  it("gives rows or an input error for any text", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit: fc.constantFrom(...'a,;\t"\n\r \u00a0'), maxLength: 30 }),
        async (text) => {
          const result = await parseDelimited(text, "f").catch((error) => error);
          expect(result instanceof InputError || Array.isArray(result.rows)).toBe(true);
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("numbers", () => {
  it.each([
    ["12,5", 12.5],
    ["0,125", 0.125],
    ["1.234,5", 1234.5],
    ["1,234.5", 1234.5],
    ["1 234,5", 1234.5],
    ["1\u00a0234", 1234],
    ["1'234.5", 1234.5],
    ["1,234,567", 1234567],
    ["−3.5", -3.5],
    ["+4", 4],
    [".5", 0.5],
    ["1,25E+04", 12500],
    ["１２", 12],
  ])("reads %s", (text, value) => expect(parseNumber(text)).toEqual({ value, suffix: "" }));

  it.each(["", " ", "abc", "Infinity", "1e999", "1.2.3", "12 34", "1,23,4"])(
    "does not read %j as a number",
    (text) => {
      expect(parseNumber(text)).toBeUndefined();
    },
  );

  it("needs the decimal mark for 7,125", () => {
    expect([undefined, ",", "."].map((mark) => parseNumber("7,125", mark))).toEqual([
      "ambiguous",
      { value: 7.125, suffix: "" },
      { value: 7125, suffix: "" },
    ]);
  });
});
