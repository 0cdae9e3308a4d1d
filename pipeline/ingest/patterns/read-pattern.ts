import fs from "node:fs";
import { InputError } from "../input-error.js";
import { parseDelimited } from "../table/delimited.js";
import { readContent } from "../table/read-table.js";
import { readText } from "../text.js";
import type { PatternFile } from "./cut.js";
import { parseGainTable } from "./gain-table.js";
import { isNsma, isOldNsma, parseNsma, parseOldNsma } from "./nsma.js";
import { isPlanet, parsePlanet } from "./planet.js";
import { isRadioMobile, parseRadioMobile } from "./radio-mobile.js";
import { type Lines, parseSplat } from "./splat.js";

const SPLAT = /\.(az|el)$/i;

/** The files that a pattern may be read from. SPLAT has one for each cut. */
export function patternFiles(file: string): string[] {
  const isUpper = /\.(AZ|EL)$/.test(file);
  return SPLAT.test(file)
    ? (isUpper ? [".AZ", ".EL"] : [".az", ".el"]).map((ending) => file.replace(SPLAT, ending))
    : [file];
}

const linesOf = (text: string): string[] => text.split(/\r\n|\n|\r/).map((line) => line.trim().slice(0, 500));

/** An antenna pattern in any of the layouts that we read, told apart by content but for SPLAT's. */
export async function readPattern(file: string, name = file): Promise<PatternFile> {
  if (SPLAT.test(file)) return readSplat(patternFiles(file), patternFiles(name));
  const content = await readContent(file, { name });
  const pattern =
    "sheets" in content
      ? parseGainTable(content.sheets.at(0)?.rows ?? [], name)
      : await parseText(content.text, name);
  if (pattern.cuts.some(({ plane }) => plane === "azimuth")) return pattern;
  throw new InputError("the pattern has no co-polar azimuth cut", "give one", { file: name });
}

async function readSplat(files: readonly string[], names: readonly string[]): Promise<PatternFile> {
  const read = async (i: number): Promise<Lines> => ({
    file: names[i],
    lines: linesOf(await readText(files[i], names[i])),
  });
  return parseSplat(await read(0), fs.existsSync(files[1]) ? await read(1) : undefined);
}

async function parseText(text: string, name: string): Promise<PatternFile> {
  const lines = linesOf(text);
  if (isNsma(lines)) return parseNsma(lines, name);
  if (isPlanet(lines)) return parsePlanet(lines, name);
  if (isOldNsma(lines)) return parseOldNsma(lines, name);
  if (isRadioMobile(lines)) return parseRadioMobile(lines, name);
  const rows = lines.filter((line) => /^[+\-.\d]/.test(line));
  const isSpaced = rows.every((line) => /^[^\s;|]*[^\s;|,] +[^\s;|,]/.test(line));
  return parseGainTable((await parseDelimited(text, name, isSpaced ? " " : undefined)).rows, name);
}
