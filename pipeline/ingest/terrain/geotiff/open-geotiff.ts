import { GeoTIFF, type GeoTIFFImage } from "geotiff";
import { InputError } from "../../input-error.js";
import { type Opening, settleCoding, settleCrs, settlePlace } from "../declared.js";
import { NotTerrain } from "../not-terrain.js";
import type { Content, RasterFile } from "../raster-file.js";
import type { RangeReader } from "../read-range.js";
import { Sidecars } from "../sidecars.js";
import type { StoredFile } from "../stored-file.js";
import { readBlock } from "./blocks.js";
import { readBand } from "./coding.js";
import { checkDirectories } from "./directory.js";
import { readKeys, readPlacement } from "./georeference.js";
import type { Layout } from "./layout.js";
import { readLayout } from "./read-layout.js";

const FULL_SIZE_MASK = 4;
const ALPHA = [1, 2];
const PALETTE = 3;
/** The keys that output/geotiff.ts has written in every release. */
const RESULT_KEYS = "1,1,0,3,1024,0,1,2,1025,0,1,1,2048,0,1,4326";
/** How that file starts: little-endian, with a directory of 15 tags straight after the header. */
const RESULT_START = "73,73,42,0,8,0,0,0,15,0";

export function openGeoTiff(stored: StoredFile, opening: Opening): Promise<RasterFile[]> {
  const { file, name } = stored;
  return stored
    .open(async (reader) => {
      const images = checkDirectories(reader);
      const tiff = await GeoTIFF.fromSource(byteSource(reader));
      // Arrays that the library defers come back in the wrong byte order from a big-endian file.
      tiff.parser.eager = true;
      const image = await tiff.getImage();
      const layout = await readLayout(image, 0, reader);
      const mask = await findMask(tiff, images, reader);
      const keys = await readKeys(image);
      const sidecars = new Sidecars(stored);
      const crs = await settleCrs(keys, sidecars, opening);
      const toPosts = await settlePlace(await readPlacement(image, keys, crs.unitsToCrs), sidecars, opening);
      const coding = await settleCoding(await readBand(image, keys), crs.inFeet, sidecars, opening);
      const { width, height, blockWidth, blockHeight } = layout;
      const read: RasterFile["read"] = (block) =>
        stored.open((again) => readBlock(again, layout, mask, block)).catch(damaged(name));
      return [
        {
          file,
          name,
          sidecars: sidecars.sought,
          content: await contentOf(image, reader),
          width,
          height,
          blockWidth,
          blockHeight,
          projection: crs.projection,
          toPosts,
          coding,
          read,
        },
      ];
    })
    .catch(damaged(name));
}

/** A result is known by how it is written, so also one of an earlier release, or one that was copied out of its folder. */
async function contentOf(
  { fileDirectory: tags }: GeoTIFFImage,
  reader: RangeReader,
): Promise<Content | undefined> {
  if ((await tags.loadValue("PhotometricInterpretation")) === PALETTE) return "classes";
  const isResult =
    reader.read(0, 10).join() === RESULT_START &&
    (await tags.loadValue("GeoKeyDirectory"))?.join() === RESULT_KEYS &&
    (await tags.loadValue("RowsPerStrip")) === 1 &&
    (await tags.loadValue("GDAL_NODATA"))?.startsWith("nan");
  return isResult ? "result" : undefined;
}

/** An alpha band, or the mask that GDAL stores as a further image. */
async function findMask(tiff: GeoTIFF, images: number, reader: RangeReader): Promise<Layout | undefined> {
  const image = await tiff.getImage();
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8) {
    throw new NotTerrain(
      "the file is a colour image",
      "give the elevation model itself, not a picture of it",
      {
        file: reader.file,
      },
    );
  }
  const extra = Array.from((await image.fileDirectory.loadValue("ExtraSamples")) ?? [], Number);
  if (image.getSamplesPerPixel() === 2 && ALPHA.includes(extra[0])) return readLayout(image, 1, reader);
  for (let i = 1; i < images; i++) {
    const other = await tiff.getImage(i);
    if ((await other.fileDirectory.loadValue("NewSubfileType")) === FULL_SIZE_MASK)
      return readLayout(other, 0, reader);
  }
  return undefined;
}

/** The library reads past the end as a matter of course. */
function byteSource(reader: RangeReader): Parameters<typeof GeoTIFF.fromSource>[0] {
  const slice = ({ offset, length }: { offset: number; length: number }): ArrayBuffer => {
    const bytes = new Uint8Array(length);
    bytes.set(reader.read(offset, Math.min(length, reader.size - offset)));
    return bytes.buffer;
  };
  return {
    fileSize: reader.size,
    fetch: async (slices) => slices.map(slice),
    fetchSlice: async (wanted) => ({ ...wanted, data: slice(wanted) }),
    close: async () => undefined,
  };
}

function damaged(file: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof InputError) throw error;
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    throw new InputError(
      `the file is damaged, or is not a GeoTIFF (${cause})`,
      "delete it, and download it again",
      {
        file,
      },
    );
  };
}
