import fs from "node:fs";
import path from "node:path";
import type { RasterSource } from "../ground/ground-settings.js";
import { InputError } from "../input-error.js";
import { fileError } from "../text.js";
import { openDted } from "./dted.js";
import { SEA_LIST } from "./fetch/sea-list.js";
import { openGzippedHgt, openHgt, openZippedHgt } from "./hgt.js";
import type { RasterFile } from "./raster-file.js";
import type { Role } from "./values.js";

type Opener = (
  file: string,
  source: RasterSource,
  role: Role,
  named: boolean,
) => RasterFile[] | Promise<RasterFile[]>;

const OPENERS: readonly (readonly [RegExp, Opener])[] = [
  [/\.hgt$/i, openHgt],
  [/\.hgt\.gz$/i, openGzippedHgt],
  [/\.zip$/i, openZippedHgt],
  [/\.dt[0-2]$/i, openDted],
  [/\.(geo|g)?tiff?$/i, async (...all) => (await import("./geotiff/open-geotiff.js")).openGeoTiff(...all)],
];
const FORMATS = ".hgt (also zipped or gzipped), DTED or GeoTIFF";

/** The masks and error maps that come with Copernicus, ASTER, ALOS and TanDEM-X tiles, and are not heights. */
const AUXILIARY = /_(EDM|FLM|HEM|WBM|NUM|MSK|STK|AMP|AM2|COV|COM|LSM|WAM|QL)\.tiff?$/i;

/** The rasters of a file, or of a folder and its subfolders by name. Only headers are read. */
export async function findRasters(
  source: RasterSource,
  role: Role,
  allowEmpty = false,
): Promise<RasterFile[]> {
  const file = source.path;
  const stats = statOf(file);
  const fetchHint =
    role === "terrain" ? ", or download the tiles with `isoflux terrain fetch STUDY.yaml`" : "";
  if (!stats) {
    if (allowEmpty) return [];
    throw new InputError(`the ${role} file or folder does not exist`, `check the path${fetchHint}`, { file });
  }
  const named = !stats.isDirectory();
  const rasters: RasterFile[] = [];
  for (const found of named ? [file] : filesUnder(file, new Set())) {
    const open = OPENERS.find(([ending]) => ending.test(found))?.[1];
    if (open) rasters.push(...(await open(found, source, role, named)));
  }
  // A download for a study on the open sea rightly leaves no tiles.
  if (rasters.length > 0 || (!named && (allowEmpty || fs.existsSync(path.join(file, SEA_LIST)))))
    return rasters;
  if (!named)
    throw new InputError(`the folder holds no ${role} files`, `put ${FORMATS} files in it${fetchHint}`, {
      file,
    });
  const fix = /\.(zip|gz)$/i.test(file) ? "unpack it" : "convert it with `gdal_translate IN OUT.tif`";
  throw new InputError(`the file is not ${FORMATS}`, fix, { file });
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, file);
  }
}

/** Follows links, but enters each folder once. Hidden files, such as unfinished downloads, are passed over. */
function* filesUnder(folder: string, entered: Set<string>): Generator<string> {
  let entries: fs.Dirent[];
  try {
    const real = fs.realpathSync(folder);
    if (entered.has(real)) return;
    entered.add(real);
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError(error, folder);
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (/^(\.|__MACOSX$)/.test(entry.name) || AUXILIARY.test(entry.name)) continue;
    const file = path.join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? statOf(file) : entry;
    if (kind?.isDirectory()) yield* filesUnder(file, entered);
    else if (kind?.isFile()) yield file;
  }
}
