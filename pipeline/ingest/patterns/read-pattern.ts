import { InputError } from "../input-error.js";
import { parseDelimited } from "../table/delimited.js";
import { readContent } from "../table/read-table.js";
import type { PatternFile } from "./cut.js";
import { parseGainTable } from "./gain-table.js";
import { isNsma, isOldNsma, parseNsma, parseOldNsma } from "./nsma.js";
import { isPlanet, parsePlanet } from "./planet.js";

/** An antenna pattern in any of the layouts that we read, told apart by content. */
export async function readPattern(file: string, name = file): Promise<PatternFile> {
  const content = await readContent(file, { name });
  const pattern =
    "sheets" in content
      ? parseGainTable(content.sheets.at(0)?.rows ?? [], name)
      : await parseText(content.text, name);
  if (pattern.cuts.some(({ plane }) => plane === "azimuth")) return pattern;
  throw new InputError("the pattern has no co-polar azimuth cut", "give one", { file: name });
}

async function parseText(text: string, name: string): Promise<PatternFile> {
  const lines = text.split(/\r\n|\n|\r/).map((line) => line.trim().slice(0, 500));
  if (isNsma(lines)) return parseNsma(lines, name);
  if (isPlanet(lines)) return parsePlanet(lines, name);
  if (isOldNsma(lines)) return parseOldNsma(lines, name);
  const rows = lines.filter((line) => /^[+\-.\d]/.test(line));
  const isSpaced = rows.every((line) => /^[^\s;|]*[^\s;|,] +[^\s;|,]/.test(line));
  return parseGainTable((await parseDelimited(text, name, isSpaced ? " " : undefined)).rows, name);
}
