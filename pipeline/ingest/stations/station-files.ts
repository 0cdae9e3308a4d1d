import fs from "node:fs/promises";
import path from "node:path";
import { fileError } from "../text.js";
import { formatOf } from "./formats.js";

const LIST = /\.(csv|tsv|xlsx|geojson|zip)(\.gz)?$/i;

const isRegister = async (file: string): Promise<boolean> =>
  (await formatOf({ path: file }).catch(() => "table")) !== "table";

/**
 * The station lists that a path stands for, in order of name: itself, if it is a file or an unpacked download, or
 * else the lists and downloads directly in it.
 */
export async function stationFiles(source: string, name = source): Promise<string[]> {
  const stats = await fs.stat(source).catch((error: unknown) => Promise.reject(fileError(error, name)));
  if (!stats.isDirectory() || (await isRegister(source))) return [source];
  const found: string[] = [];
  // Excel's lock files start with ~$.
  for (const entry of (await fs.readdir(source)).filter((entry) => !/^(\.|~\$)/.test(entry)).sort()) {
    const file = path.join(source, entry);
    if (LIST.test(entry) || (await isRegister(file))) found.push(file);
  }
  return found;
}
