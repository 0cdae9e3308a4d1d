import fs from "node:fs";
import path from "node:path";
import { copernicusTileIn } from "./copernicus.js";

export const SEA_LIST = "SEA-TILES.txt";

const HEADING =
  "# The server has none of these tiles. Those in which the coastline shows no land are open sea.\n";

/** The addresses that need not be asked for again. Another server is asked afresh. */
export function readSeaList(folder: string): Set<string> {
  const file = path.join(folder, SEA_LIST);
  const lines = fs.existsSync(file) ? fs.readFileSync(file, "utf8").split(/\r?\n/) : [];
  return new Set(lines.filter((line) => /^https?:/.test(line)));
}

/** The lists in those of these paths that are folders and have one. */
export function findSeaLists(paths: readonly string[]): { file: string; tiles: number[] }[] {
  return paths.flatMap((folder) => {
    const tiles = [...readSeaList(folder)].flatMap((url) => copernicusTileIn(url) ?? []);
    return tiles.length > 0 ? { file: path.join(folder, SEA_LIST), tiles } : [];
  });
}

export function addToSeaList(folder: string, url: string): void {
  const file = path.join(folder, SEA_LIST);
  if (!readSeaList(folder).has(url)) fs.appendFileSync(file, `${fs.existsSync(file) ? "" : HEADING}${url}\n`);
}
