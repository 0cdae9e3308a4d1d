import { InputError } from "../input-error.js";
import type { Opening } from "./declared.js";
import { openDted } from "./dted.js";
import { openHgt } from "./hgt.js";
import type { RasterFile } from "./raster-file.js";
import type { StoredFile } from "./stored-file.js";

export const FORMATS = ".hgt, DTED, GeoTIFF, ASCII grid, XYZ, BIL, FLT or VRT";

type Opener = (stored: StoredFile, opening: Opening) => Promise<RasterFile[]>;

const HEAD_BYTES = 4096;

const OPENERS: readonly (readonly [RegExp, Opener])[] = [
  [/\.hgt$/i, openHgt],
  [/\.dt[0-2]$/i, openDted],
  [/\.(geo|g)?tiff?$/i, async (...all) => (await import("./geotiff/open-geotiff.js")).openGeoTiff(...all)],
  [/\.(bil|bip|bsq|flt|dem)$/i, async (...all) => (await import("./bil.js")).openBil(...all)],
  [/\.(asc|agr|grd|xyz|txt|csv)$/i, openText],
  [/\.vrt$/i, async (...all) => (await import("./vrt.js")).openVrt(...all, openRasters)],
];

/** Its name without the ending of gzip. */
export const unpackedName = ({ name }: StoredFile): string => name.replace(/\.gz$/i, "");

/** None for a file that is in no format read here. */
export async function openRasters(stored: StoredFile, opening: Opening): Promise<RasterFile[]> {
  const name = unpackedName(stored);
  return OPENERS.find(([ending]) => ending.test(name))?.[1](stored, opening) ?? [];
}

/** Agencies give both kinds of text all these endings, so the first lines decide. */
async function openText(stored: StoredFile, opening: Opening): Promise<RasterFile[]> {
  const head = await stored.head(HEAD_BYTES);
  const { isAsciiGrid, openAsciiGrid } = await import("./ascii-grid.js");
  if (isAsciiGrid(head)) return openAsciiGrid(stored, head, opening);
  const { openXyz, xyzLayout } = await import("./xyz.js");
  const layout = xyzLayout(head);
  if (layout) return openXyz(stored, layout, opening);
  // Notes, tables and signatures have these endings too, and hold more than numbers.
  const text = Buffer.from(head).toString("latin1");
  const isNote = /\.(txt|csv)$/i.test(unpackedName(stored)) || text.includes("-----BEGIN");
  const isNumbers = /\.txt$/i.test(unpackedName(stored)) && /^[-\d\s.,;\0]{1000,}$/.test(text.slice(500));
  if (isNote && !isNumbers && stored.name !== opening.source.path) return [];
  const fix = head.includes(0)
    ? "if it is text, save it in UTF-8; if not, convert it"
    : "correct it, or convert it";
  const problem = `the file is not ${FORMATS}: a grid in text starts with ncols, or has just x, y and z on each line`;
  throw new InputError(problem, `${fix} with \`gdal_translate IN OUT.tif\``, { file: stored.name });
}
