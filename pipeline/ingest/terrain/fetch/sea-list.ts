import fs from "node:fs";
import path from "node:path";

export const SEA_LIST = "SEA-TILES.txt";

const HEADING = "# The server has none of these tiles, and the coastline shows no land in them.\n";

/** The addresses that need not be asked for again. Another server is asked afresh. */
export function readSeaList(folder: string): Set<string> {
  const file = path.join(folder, SEA_LIST);
  const lines = fs.existsSync(file) ? fs.readFileSync(file, "utf8").split(/\r?\n/) : [];
  return new Set(lines.filter((line) => /^https?:/.test(line)));
}

export function addToSeaList(folder: string, url: string): void {
  const file = path.join(folder, SEA_LIST);
  fs.appendFileSync(file, `${fs.existsSync(file) ? "" : HEADING}${url}\n`);
}
