import path from "node:path";
import { VOID } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import type { Opening } from "./declared.js";
import type { Content, RasterFile } from "./raster-file.js";
import { toPosts } from "./values.js";

/** A raster that is sound, and holds something other than heights. */
export class NotTerrain extends InputError {}

const SAID: Readonly<Record<Content, string>> = {
  result: "is a result of isoflux",
  classes: "looks like class codes, such as those of land cover",
  hillshade: "looks like a hillshade",
  aspect: "looks like a map of aspect",
  slope: "looks like a map of slope",
};

/** What a name may say, with the greatest value and the greatest median that bear it out. */
const NAMES: readonly (readonly [Content, RegExp, greatest: number, median: number])[] = [
  ["hillshade", /hill ?sha|shaded|\b(shade|hs|hsd)\b|schummerung|ombrage|sombreado|cieniowanie/, 255, 255],
  ["aspect", /aspect|\basp\b|exposition|ekspozycja|orientaci/, 361, 300],
  ["slope", /(?<!north )\b(slopes?|slp|pentes?|pendientes?|spadki|roughness)\b|neigung/, 1000, 60],
];

export function notTerrain(content: Content, file: string): NotTerrain {
  const orElse =
    content === "result" ? "" : ". If these are heights, name the file by itself and give its `unit`";
  const fix = `give the elevation model itself${content === "classes" ? ", and land cover under `cover`" : ""}${orElse}`;
  return new NotTerrain(`the file ${SAID[content]}, and is no terrain`, fix, { file });
}

/** By giving the unit of one file, the study says that it holds heights. */
export const isVouchedFor = ({ named, source }: Opening): boolean => named && source.unit !== undefined;

/** Refuses a raster for what its header says, or for what its name says and one block bears out. */
export async function checkHeader(raster: RasterFile, opening: Opening): Promise<void> {
  if (raster.content === "result") throw notTerrain("result", raster.name);
  if (opening.role !== "terrain" || isVouchedFor(opening)) return;
  if (raster.content) throw notTerrain(raster.content, raster.name);
  const words = path
    .basename(raster.name)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^a-z]+/g, " ");
  for (const [content, , greatest, median] of NAMES.filter(([, name]) => name.test(words))) {
    const across = Math.ceil(raster.width / raster.blockWidth);
    const middle = (Math.ceil(raster.height / raster.blockHeight) >> 1) * across + (across >> 1);
    const posts = toPosts(await raster.read(middle), raster.coding, "terrain", raster.name);
    const values = posts.filter((post) => post !== VOID).sort();
    const inRange = values.every((value) => value >= -1 && value <= greatest);
    if (inRange && !(values[values.length >> 1] > median)) throw notTerrain(content, raster.name);
  }
}
