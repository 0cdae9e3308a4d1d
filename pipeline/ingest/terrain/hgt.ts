import fs from "node:fs";
import path from "node:path";
import { tileNamed, tileSouth, tileWest } from "../../../geo/terrain/tiles.js";
import { gunzip, listZip, readZip } from "../archive.js";
import type { RasterSource } from "../ground/ground-settings.js";
import { InputError } from "../input-error.js";
import { fileError, readBytes } from "../text.js";
import { postsFrom, type RasterFile } from "./raster-file.js";
import { withFile } from "./read-range.js";
import { plainCoding } from "./values.js";

export function openHgt(file: string, source: RasterSource): RasterFile[] {
  try {
    return [hgtTile(file, file, fs.statSync(file).size, source, () => readBytes(file))];
  } catch (error) {
    throw fileError(error, file);
  }
}

export async function openGzippedHgt(file: string, source: RasterSource): Promise<RasterFile[]> {
  // A gzip file ends with the size that it unpacks to.
  const trailer = await withFile(file, (reader) => reader.read(reader.size - 4, 4));
  const bytes = new DataView(trailer.buffer).getUint32(0, true);
  return [hgtTile(file, file, bytes, source, async () => gunzip(await readBytes(file), file))];
}

/** A zip may hold one tile or many, or none. */
export async function openZippedHgt(file: string, source: RasterSource): Promise<RasterFile[]> {
  const members = (await listZip(file)).filter(({ name }) => /\.hgt$/i.test(name));
  return members.map(({ name, bytes }) =>
    hgtTile(file, tileNamed(path.basename(name)) === undefined ? file : name, bytes, source, async () => {
      const unpacked = await readZip(file, (member) => member === name);
      return unpacked.get(name) ?? new Uint8Array(0);
    }),
  );
}

function hgtTile(
  file: string,
  name: string,
  bytes: number,
  source: RasterSource,
  load: () => Promise<Uint8Array>,
): RasterFile {
  const tile = tileNamed(path.basename(name));
  if (tile === undefined) {
    const fix = "name it after its south-west corner, as in N50E015.hgt";
    throw new InputError("only its name says where an .hgt tile lies, and this name does not", fix, { file });
  }
  const posts = Math.sqrt(bytes / 2);
  if (!Number.isInteger(posts) || posts < 2) {
    const problem = `the tile has ${bytes} bytes, where 3″ takes 2884802 and 1″ takes 25934402`;
    throw new InputError(problem, "download it again", { file });
  }
  return {
    file,
    width: posts,
    height: posts,
    blockWidth: posts,
    blockHeight: posts,
    toPosts: postsFrom(tileWest(tile), tileSouth(tile) + 1, posts - 1, posts - 1),
    coding: plainCoding(source),
    async read() {
      const stored = await load();
      if (stored.length !== bytes)
        throw new InputError("the file changed while it was in use", "run again", { file });
      const own = stored.byteOffset % 2 === 0 ? stored : Uint8Array.from(stored);
      Buffer.from(own.buffer, own.byteOffset, bytes).swap16();
      return { samples: new Int16Array(own.buffer as ArrayBuffer, own.byteOffset, posts * posts) };
    },
  };
}
