import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { readTable } from "../../../../pipeline/ingest/table/read-table.js";
import { streamTable } from "../../../../pipeline/ingest/table/stream-table.js";
import { scratch } from "../../../support/scratch.js";
import { read, zip } from "../stations/lists.js";

const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value: number, style = 0) => `<c s="${style}"><v>${value}</v></c>`;

function parts(rows: string[][], format = "General"): Record<string, string> {
  const code = format.replaceAll('"', "&quot;");
  return {
    "xl/workbook.xml": '<x:workbook><x:sheets><x:sheet name="S" r:id="a"/></x:sheets></x:workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="/xl/s.xml"/></Relationships>',
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml":
      "<sst><si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>reading</t></rPh></si></sst>",
    "xl/s.xml": `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.join("")}</row>`).join("")}</sheetData></worksheet>`,
  };
}

const fileOf = (content: string | Uint8Array) => path.join(scratch({ file: content }), "file");

/** A list of one row, whose last column has this header and cell. */
const list = (header: string, cell: string, format?: string) =>
  read(
    zip(
      parts(
        [
          ["id", header === "lat" ? "x" : "lat", "lon", header].map(text),
          [text("A"), number(50.5), number(15.5), cell],
        ],
        format,
      ),
    ),
  );

it.each([
  ["Height", 100, '0.0" ft"', { heightM: 30.48 }],
  ["Height", 30, "0.0\\ \\m", { heightM: 30 }],
  ["eirp_dbw", -10, '0.0" dBm";[Red]\\-0.0" dBm"', { eirpDbw: -40 }],
  ["Frequency", 7.125, 'General" GHz"', { frequencyMHz: 7125 }],
  ["Frequency", 7_125_000_000, '0.000,," MHz"', { frequencyMHz: 7125 }],
  ["Frequency", 7125, "#,##0.00_);[Red](#,##0.00)", { frequencyMHz: 7125 }],
  ["azimuth", 90, "0.0°", { azimuthDeg: 90 }],
  ["lat", -33.5, '0.0"°N";0.0"°S"', { lat: -33.5 }],
  ["lat", 50.7 / 24, '[h]"°"mm"\'"ss"\'\'"', { lat: 50.7 }],
])("reads %s of %d as its format %s shows it", async (header, value, format, values) => {
  expect((await list(header, number(value, 1), format)).stations).toMatchObject([values]);
});

it.each([
  ["eirp_dbw", '<c t="e"><v>#REF!</v></c>', "#REF!"],
  ["azimuth", '<c t="e"><f>VLOOKUP()</f><v>#N/A</v></c>', "#N/A"],
  ["link_id", '<c t="e"><v>#NAME?</v></c>', "#NAME?"],
  ["azimuth", "<c><f>45*2</f></c>", '"=45*2" is not a number'],
  ["Height", number(45_000, 2), '"2023-03-15" is not a number'],
])("rejects a row whose %s is %s", async (header, cell, reason) => {
  await expect(list(header, cell)).rejects.toThrow(reason);
});

it("joins the runs of a shared text, and places cells by their references", async () => {
  const rows = [
    ['<c t="s"><v>0</v></c>', '<c r="C1" t="b"><v>1</v></c>'],
    ['<c t="str"><f>""</f><v></v></c>', number(7)],
  ];
  expect((await readTable(fileOf(zip(parts(rows))))).rows).toEqual([
    { line: 1, cells: ["A & B", "", "true"] },
    { line: 2, cells: ["", 7, ""] },
  ]);
});

it("gives rows or an InputError for any damage to a workbook's parts", async () => {
  const whole = parts(
    [[text("a"), number(1, 1), '<c r="D1" t="s"><v>0</v></c>'], [number(2, 2)]],
    '0.0" m";[h]:mm',
  );
  const added = fc.string({ unit: fc.constantFrom(...'0123456789<>/"=&;[]\\ ZZce'), maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(whole)),
      fc.nat(),
      fc.nat(10),
      added,
      async (name, seed, cut, more) => {
        const at = seed % whole[name].length;
        const file = fileOf(
          zip({ ...whole, [name]: whole[name].slice(0, at) + more + whole[name].slice(at + cut) }),
        );
        const outcome = await readTable(file).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else
          expect(
            outcome.rows
              .flatMap(({ cells }) => cells)
              .every((cell) => typeof cell === "string" || Number.isFinite(cell)),
          ).toBe(true);
      },
    ),
    { seed: 4, numRuns: 400 },
  );
});

it("refuses a sheet that is cut short", async () => {
  const whole = parts([[number(1)], [number(2)]]);
  await expect(
    readTable(fileOf(zip({ ...whole, "xl/s.xml": whole["xl/s.xml"].slice(0, 60) }))),
  ).rejects.toThrow("cut short");
});

it.each(["\n", "\r\n", "\r"])(
  "streams the rows that it reads whole, with lines that end in %j",
  async (end) => {
    const lines = Array.from({ length: 30_000 }, (_, i) =>
      i % 3 ? `"${i}","Łódź","x"` : `${i},"two${end}""lines""",`,
    );
    const file = fileOf(lines.join(end));
    const batches = [];
    for await (const { rows } of streamTable(file, {})) batches.push(rows);
    expect(batches.length).toBeGreaterThan(2);
    expect(batches.flat().slice(-3)).toEqual([
      { line: 39_997, cells: ["29997", 'two\n"lines"', ""] },
      { line: 39_999, cells: ["29998", "Łódź", "x"] },
      { line: 40_000, cells: ["29999", "Łódź", "x"] },
    ]);
    expect(batches.flat()).toEqual((await readTable(file)).rows);
  },
);
