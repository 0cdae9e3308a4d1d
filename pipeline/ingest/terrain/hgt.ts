import path from "node:path";
import { tileNamed, tileSouth, tileWest } from "../../../geo/terrain/tiles.js";
import { InputError } from "../input-error.js";
import type { Opening } from "./declared.js";
import { postsFrom, type RasterFile } from "./raster-file.js";
import { changedInUse } from "./read-range.js";
import type { StoredFile } from "./stored-file.js";
import { plainCoding } from "./values.js";

export async function openHgt(stored: StoredFile, { source }: Opening): Promise<RasterFile[]> {
  const file = stored.name;
  const tile = tileNamed(path.basename(file)) ?? tileNamed(path.basename(stored.file));
  if (tile === undefined) {
    const fix = "name it after its south-west corner, as in N50E015.hgt";
    throw new InputError("only its name says where an .hgt tile lies, and this name does not", fix, { file });
  }
  const bytes = await stored.size();
  const posts = Math.sqrt(bytes / 2);
  if (!Number.isInteger(posts) || posts < 2) {
    const problem = `the tile has ${bytes} bytes, where 3″ takes 2884802 and 1″ takes 25934402`;
    throw new InputError(problem, "download it again", { file });
  }
  return [
    {
      file: stored.file,
      name: file,
      width: posts,
      height: posts,
      blockWidth: posts,
      blockHeight: posts,
      toPosts: postsFrom(tileWest(tile), tileSouth(tile) + 1, posts - 1, posts - 1),
      coding: plainCoding(source),
      async read() {
        const whole = await stored.whole();
        if (whole.length !== bytes) throw changedInUse(file);
        const own = whole.byteOffset % 2 === 0 ? whole : Uint8Array.from(whole);
        Buffer.from(own.buffer, own.byteOffset, bytes).swap16();
        return { samples: new Int16Array(own.buffer as ArrayBuffer, own.byteOffset, posts * posts) };
      },
    },
  ];
}
