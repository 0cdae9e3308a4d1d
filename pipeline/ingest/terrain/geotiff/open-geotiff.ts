import { GeoTIFF } from "geotiff";
import type { RasterSource } from "../../ground/ground-settings.js";
import { InputError } from "../../input-error.js";
import type { RasterFile } from "../raster-file.js";
import { type RangeReader, withFile } from "../read-range.js";
import { readBlock } from "./blocks.js";
import { readCoding } from "./coding.js";
import { readCrs } from "./crs.js";
import { checkDirectories } from "./directory.js";
import { readKeys, readPlacement } from "./georeference.js";
import type { Layout } from "./layout.js";
import { readLayout } from "./read-layout.js";
import type { Role } from "../values.js";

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
    const images = checkDirectories(reader);
    const tiff = await GeoTIFF.fromSource(byteSource(reader));
    // Arrays that the library defers come back in the wrong byte order from a big-endian file.
    tiff.parser.eager = true;
    const image = await tiff.getImage();
    const layout = await readLayout(image, 0, reader);
    const mask = await findMask(tiff, images, reader);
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
async function findMask(tiff: GeoTIFF, images: number, reader: RangeReader): Promise<Layout | undefined> {
  const image = await tiff.getImage();
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8) {
    const fix = "give the elevation model itself, not a picture of it";
    throw new InputError("the file is a colour image", fix, { file: reader.file });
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
