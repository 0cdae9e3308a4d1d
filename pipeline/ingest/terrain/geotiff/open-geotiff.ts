import { GeoTIFF, type GeoTIFFImage } from "geotiff";
import type { RasterSource } from "../../ground/ground-settings.js";
import { InputError } from "../../input-error.js";
import type { RasterFile, Role } from "../raster-file.js";
import { cutShort, type RangeReader, withFile } from "../read-range.js";
import { readBlock } from "./blocks.js";
import { readCoding } from "./coding.js";
import { readCrs } from "./crs.js";
import { readKeys, readPlacement } from "./georeference.js";
import { type Layout, readLayout } from "./layout.js";

const MAX_IMAGES = 64;
const MAX_TAG_BYTES = 2 ** 28;
const FULL_SIZE_MASK = 4;
const ALPHA = [1, 2];

/** `named` is false for a file that was found in a folder. */
export function openGeoTiff(
  file: string,
  source: RasterSource,
  role: Role,
  named: boolean,
): Promise<RasterFile[]> {
  return withFile(file, async (reader) => {
    const tiff = await GeoTIFF.fromSource(byteSource(reader));
    const image = await tiff.getImage();
    const layout = await readLayout(image, 0, reader);
    const mask = await findMask(tiff, image, reader);
    const keys = await readKeys(image);
    const crs = await readCrs(keys, source.crs, named, file);
    const toPosts = await readPlacement(image, keys, crs.unitsToCrs, file);
    const { coding, warning } = await readCoding(image, keys, source, role, crs.inFeet, file);
    const { width, height, blockWidth, blockHeight } = layout;
    const read: RasterFile["read"] = (block) =>
      withFile(file, (again) => readBlock(again, layout, mask, block)).catch(damaged(file));
    return [
      {
        file,
        width,
        height,
        blockWidth,
        blockHeight,
        projection: crs.projection,
        toPosts,
        coding,
        warning,
        read,
      },
    ];
  }).catch(damaged(file));
}

/** An alpha band, or the mask that GDAL stores as a further image. */
async function findMask(
  tiff: GeoTIFF,
  image: GeoTIFFImage,
  reader: RangeReader,
): Promise<Layout | undefined> {
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8) {
    const fix = "give the elevation model itself, not a picture of it";
    throw new InputError("the file is a colour image", fix, { file: reader.file });
  }
  const extra = Array.from((await image.fileDirectory.loadValue("ExtraSamples")) ?? [], Number);
  if (image.getSamplesPerPixel() === 2 && ALPHA.includes(extra[0])) return readLayout(image, 1, reader);
  for (let i = 1, last = image; i < MAX_IMAGES && last.fileDirectory.nextIFDByteOffset > 0; i++) {
    last = await tiff.getImage(i);
    if ((await last.fileDirectory.loadValue("NewSubfileType")) === FULL_SIZE_MASK)
      return readLayout(last, 0, reader);
  }
  return undefined;
}

/** The library reads past the end as a matter of course, and a damaged count must not make it ask for gigabytes. */
function byteSource(reader: RangeReader): Parameters<typeof GeoTIFF.fromSource>[0] {
  const slice = ({ offset, length }: { offset: number; length: number }): ArrayBuffer => {
    if (offset >= reader.size || length > Math.min(reader.size + 8192, MAX_TAG_BYTES))
      throw cutShort(reader.file);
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
