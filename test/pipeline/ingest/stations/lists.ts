import { strToU8, zipSync } from "fflate";
import { readStations } from "../../../../pipeline/ingest/stations/read-stations.js";
import { scratch } from "../../../support/scratch.js";

type Files = Record<string, string | Uint8Array>;

/** Reads one list, with the keys of its source, the files beside it and the options of the study. */
export function read(content: string | Uint8Array, source = {}, files: Files = {}, options = {}) {
  const baseDir = scratch({ "list.csv": content, ...files });
  return readStations([{ path: "list.csv", ...source }], { baseDir, ...options });
}

/** The one station of a list that has these columns and cells besides an id and a position. */
export async function one(headers: string, cells: string, source = {}) {
  const { stations } = await read(`id;lat;lon;${headers}\nA;50.5;15.5;${cells}\n`, source);
  return stations[0];
}

export const zip = (files: Files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === "string" ? strToU8(data) : data]),
    ),
  );

export function workbook(sheets: Record<string, (string | number | null)[][]>) {
  const names = Object.keys(sheets);
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return "";
    return typeof value === "number"
      ? `<c ${at}><v>${value}</v></c>`
      : `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const sheet = (rows) =>
    `<worksheet ${main}><sheetData>${rows.map((cells, y) => (cells.length ? `<row r="${y + 1}">${cells.map((value, x) => cell(value, x, y)).join("")}</row>` : "")).join("")}</sheetData></worksheet>`;
  return zip({
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/sheet${i + 1}.xml`, sheet(sheets[name])])),
  });
}
