// Reads a synthetic national file of a million rows in each format, whole and narrowed to a box.
// Usage: node test/bench/national.js [ROWS [FORMAT]]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { strToU8, Zip, ZipDeflate } from "fflate";
import * as made from "../support/registers.js";
import { measureCommand, report } from "./support.js";

const ROWS = Number(process.argv[2] ?? 1_000_000);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-bench-"));

function* pieces(rowsOfLink, textOf) {
  const links = ROWS / rowsOfLink;
  for (let start = 1; start <= links; start += 1000)
    yield Array.from({ length: Math.min(1000, links + 1 - start) }, (_, i) =>
      textOf(made.link(start + i)),
    ).join("");
}

function writeText(file, ...parts) {
  for (const part of parts) for (const text of part) fs.appendFileSync(file, text);
}

function writeZip(file, members) {
  const zip = new Zip((_, bytes) => fs.appendFileSync(file, bytes));
  for (const [name, parts] of Object.entries(members)) {
    const member = new ZipDeflate(name, { level: 1 });
    zip.add(member);
    for (const part of parts) for (const text of part) member.push(strToU8(text));
    member.push(new Uint8Array(), true);
  }
  zip.end();
}

const cellXml = (value) =>
  typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const rowsXml = (rows) => rows.map((cells) => `<row>${cells.map(cellXml).join("")}</row>`).join("");

const WRITERS = {
  "ised-tafl": (file) =>
    writeText(
      file,
      pieces(4, (one) => made.csvOf(made.taflRows(one), ",", '"')),
    ),
  hcm: (file) =>
    writeText(
      file,
      pieces(4, (one) => made.csvOf(made.hcmRows(one), ";")),
    ),
  "ofcom-wtr": (file) =>
    writeText(
      file,
      [made.csvOf([made.WTR_HEADER])],
      pieces(4, (one) => made.csvOf(made.wtrRows(one))),
    ),
  "acma-rrl": (file) =>
    writeZip(
      file,
      Object.fromEntries(
        Object.entries(made.RRL_HEADERS).map(([table, header]) => [
          table,
          [[made.csvOf([header])], pieces(4, (one) => made.csvOf(made.rrlRows(one)[table]))],
        ]),
      ),
    ),
  // A row of UKE's is two stations, so half as many rows make as large a register.
  uke: (file) =>
    writeZip(file, {
      "xl/workbook.xml": [['<workbook><sheets><sheet name="Linie" r:id="a"/></sheets></workbook>']],
      "xl/_rels/workbook.xml.rels": [
        ['<Relationships><Relationship Id="a" Target="sheet.xml"/></Relationships>'],
      ],
      "xl/sheet.xml": [
        [`<worksheet><sheetData>${rowsXml([made.UKE_HEADER])}`],
        pieces(4, (one) => rowsXml(made.ukeRows(one))),
        ["</sheetData></worksheet>"],
      ],
    }),
};

try {
  for (const [format, write] of Object.entries(WRITERS).filter(
    ([name]) => name === (process.argv[3] ?? name),
  )) {
    const file = path.join(folder, format);
    write(file);
    for (const [label, flags] of [
      ["in a box", ["--within-deg", "10,48,12,50"]],
      ["whole", []],
    ]) {
      const { seconds, megabytes, stderr } = measureCommand(["stations", file, ...flags], folder, "ignore");
      report(`${format}, ${label}: ${/Stations read: ([\d,]+)/.exec(stderr)[1]} stations`, seconds, "s");
      report("  peak memory", megabytes, "MB", { atMost: 1000 });
    }
    fs.rmSync(file);
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
