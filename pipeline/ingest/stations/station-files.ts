import fs from "node:fs/promises";
import path from "node:path";
import { fileError } from "../text.js";
import { looksLikeUls } from "./uls/uls-archive.js";

export { looksLikeUls };

const LIST = /\.(csv|tsv|xlsx|geojson|zip)(\.gz)?$/i;

/**
 * The station lists that a path stands for, in order of name: itself, if it is a file or an unpacked ULS download,
 * or else the lists and ULS folders directly in it.
 */
export async function stationFiles(source: string, name = source): Promise<string[]> {
  const stats = await fs.stat(source).catch((error: unknown) => Promise.reject(fileError(error, name)));
  if (!stats.isDirectory() || (await looksLikeUls(source))) return [source];
  const found: string[] = [];
  // Excel's lock files start with ~$.
  for (const entry of (await fs.readdir(source)).filter((entry) => !/^(\.|~\$)/.test(entry)).sort()) {
    const file = path.join(source, entry);
    if (LIST.test(entry) || (await looksLikeUls(file))) found.push(file);
  }
  return found;
}
