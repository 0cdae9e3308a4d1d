import type { GeoTIFFImage } from "geotiff";
import { type Affine, invertAffine } from "../../../../geo/terrain/raster.js";
import { postsFromCorners } from "../raster-file.js";
import type { CrsKeys } from "./crs-keys.js";

export interface Keys extends CrsKeys {
  readonly VerticalCSTypeGeoKey?: number;
  readonly GTRasterTypeGeoKey?: number;
  readonly VerticalUnitsGeoKey?: number;
  /** The directory of keys is malformed, so what it says of the CRS cannot be trusted. */
  readonly damaged?: boolean;
}

const PIXEL_IS_POINT = 2;

export async function readKeys(image: GeoTIFFImage): Promise<Keys> {
  const tags = image.fileDirectory;
  const directory = await tags.loadValue("GeoKeyDirectory");
  if (!directory) return {};
  await tags.loadValue("GeoDoubleParams");
  await tags.loadValue("GeoAsciiParams");
  try {
    let damaged = false;
    // A value that is stored in its entry must have a count of one.
    for (let at = 4; at <= 4 * directory[3]; at += 4)
      damaged ||= !directory[at + 1] && directory[at + 2] !== 1;
    return { ...(image.getGeoKeys() as Keys), damaged };
  } catch {
    return { damaged: true };
  }
}

/** From the CRS to columns and rows. `unitsToCrs` is 1 unless the file counts in grads or the like. */
export async function readPlacement(
  image: GeoTIFFImage,
  keys: Keys,
  unitsToCrs: number,
): Promise<Affine | undefined> {
  const tags = image.fileDirectory;
  const matrix = await tags.loadValue("ModelTransformation");
  const scale = await tags.loadValue("ModelPixelScale");
  const tie = await tags.loadValue("ModelTiepoint");
  let fromPixels: number[] = [];
  // A pixel scale counts y downwards, and a matrix has the sign in it.
  if (scale && tie)
    fromPixels = [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
  else if (matrix) fromPixels = [0, 1, 3, 4, 5, 7].map((at) => matrix[at]);
  const [a, b, c, d, e, f] = fromPixels.map((value) => value * unitsToCrs);
  const toPosts = (keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? invertAffine : postsFromCorners)([
    a,
    b,
    c,
    d,
    e,
    f,
  ]);
  return toPosts.every(Number.isFinite) ? toPosts : undefined;
}
