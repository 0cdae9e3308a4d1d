import fs from "node:fs";
import path from "node:path";
import { MAP, type RefractivityMaps } from "../../../geo/refractivity.js";
import { InputError } from "../input-error.js";
import { readText } from "../text.js";

const OBTAIN =
  "take DN50.TXT and N050.TXT unchanged from the zip that ITU publishes with Recommendation P.452";

export async function readRefractivityMaps(folder: string): Promise<RefractivityMaps> {
  const isFolder = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const names = isFolder ? fs.readdirSync(folder).sort() : [];
  const files = ["DN50.TXT", "N050.TXT"].map((wanted) => {
    const name = names.find((found) => found.toUpperCase() === wanted);
    if (name !== undefined) return path.join(folder, name);
    throw new InputError(isFolder ? `the folder holds no ${wanted}` : "this is not a folder", OBTAIN, {
      file: folder,
    });
  });
  return {
    files,
    deltaN: parseMap(await readText(files[0]), "ΔN", [0, 156], files[0]),
    n0: parseMap(await readText(files[1]), "N0", [200, 500], files[1]),
  };
}

export function parseMap(
  text: string,
  name: string,
  [lowest, highest]: readonly [number, number],
  file: string,
): Float64Array {
  const values = new Float64Array(MAP.rows * MAP.columns);
  let rows = 0;
  text.split(/\r\n?|\n/).forEach((content, index) => {
    if (content.trim() === "") return;
    const place = { file, line: index + 1 };
    const words = content.trim().split(/\s+/);
    if (words.length !== MAP.columns) {
      throw new InputError(
        `the row has ${words.length} values, and ${MAP.columns} are expected`,
        OBTAIN,
        place,
      );
    }
    const wrong = words.find((word) => !(Number(word) >= lowest && Number(word) <= highest));
    if (wrong !== undefined) {
      throw new InputError(
        `"${wrong.slice(0, 20)}" is not a value of ${name} from ${lowest} to ${highest}`,
        OBTAIN,
        place,
      );
    }
    if (rows < MAP.rows) values.set(words.map(Number), rows * MAP.columns);
    rows++;
  });
  if (rows !== MAP.rows)
    throw new InputError(`the map has ${rows} rows, and ${MAP.rows} are expected`, OBTAIN, { file });
  return values;
}
