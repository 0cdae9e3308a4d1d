import fs from "node:fs";
import path from "node:path";
import type { RasterSource } from "../ground/ground-settings.js";
import { InputError } from "../input-error.js";
import { fileError } from "../text.js";
import type { Opening } from "./declared.js";
import { SEA_LIST } from "./fetch/sea-list.js";
import { FORMATS, openRasters, unpackedName } from "./formats.js";
import { checkHeader, NotTerrain } from "./not-terrain.js";
import type { RasterFile } from "./raster-file.js";
import { inZip, onDisk, statOf, type StoredFile } from "./stored-file.js";
import type { Role } from "./values.js";

/** The masks and error maps that come with Copernicus, ASTER, ALOS and TanDEM-X tiles, and are not heights. */
const AUXILIARY = /_(EDM|FLM|HEM|WBM|NUM|MSK|STK|AMP|AM2|COV|COM|LSM|WAM|QL)\.tiff?$/i;
/** Formats and archives that may hold terrain, and are not read. */
const UNREAD =
  /(\.(img|jp2|nc4?|hdf5?|h5|he5|bag|bt|ter|sdat|rst|ers|sdf|gsg|dt[3-5]|gpkg|la[sz]|7z|rar|tar|tgz|bz2|xz|zip)|[\\/]hdr\.adf|catd\.ddf)$/i;
/** Endings that other files have too, and that of a VRT, whose files are found without it. */
const SHARED = /\.(txt|csv|grd|dem|vrt)$/i;
const CONVERT = "convert it with `gdal_translate IN OUT.tif`";

export interface Found {
  readonly rasters: RasterFile[];
  /** The files that look like terrain and are not used, each with the reason. */
  readonly passedOver: InputError[];
}

/** The rasters of a file, a zip, or a folder and its subfolders by name. Only headers are read. */
export async function findRasters(
  source: RasterSource,
  role: Role,
  allowEmpty = false,
): Promise<Found & Pick<Opening, "named">> {
  const file = source.path;
  const stats = statOf(file);
  const fetchHint =
    role === "terrain" ? ", or download the tiles with `isoflux terrain fetch STUDY.yaml`" : "";
  if (!stats) {
    if (allowEmpty) return { rasters: [], passedOver: [], named: false };
    throw new InputError(`the ${role} file or folder does not exist`, `check the path${fetchHint}`, { file });
  }
  const named = !stats.isDirectory();
  const files: StoredFile[] = [];
  for (const each of named ? [file] : filesUnder(file, new Set())) {
    if (!/\.zip$/i.test(each)) files.push(onDisk(each));
    else
      for (const member of await inZip(each)) if (!isIgnored(path.basename(member.name))) files.push(member);
  }
  const found = await openAll(files, { source, role, named });
  // A download for a study on the open sea rightly leaves no tiles.
  if (found.rasters.length > 0 || (!named && (allowEmpty || fs.existsSync(path.join(file, SEA_LIST)))))
    return { ...found, named };
  if (found.passedOver.length > 0) throw found.passedOver[0];
  if (named) throw new InputError(`the file is not ${FORMATS}, nor a zip of these`, CONVERT, { file });
  throw new InputError(`the folder holds no ${role} files`, `put ${FORMATS} files in it${fetchHint}`, {
    file,
  });
}

async function openAll(files: readonly StoredFile[], opening: Opening): Promise<Found> {
  const found: Found = { rasters: [], passedOver: [] };
  const faults: [StoredFile, InputError][] = [];
  // A file that a VRT lists is read through it, since only the VRT may know where it lies.
  const listed = new Set<string>();
  const isVrt = ({ name }: StoredFile): number => Number(/\.vrt$/i.test(name));
  for (const stored of files.toSorted((a, b) => isVrt(b) - isVrt(a))) {
    if (listed.has(stored.name)) continue;
    try {
      const rasters = await openRasters(stored, opening);
      // A study's own results are met wherever its terrain lies beside it, and need no word.
      if (!opening.named && rasters.at(0)?.content === "result") continue;
      for (const raster of rasters) await checkHeader(raster, opening);
      for (const raster of rasters) {
        listed.add(raster.name);
        found.rasters.push(raster);
      }
      if (UNREAD.test(unpackedName(stored))) {
        const fix = /\.(7z|rar|tar|tgz|bz2|xz|zip)$/i.test(unpackedName(stored)) ? "unpack it" : CONVERT;
        found.passedOver.push(new InputError(`the file is not ${FORMATS}`, fix, { file: stored.name }));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push([stored, error]);
    }
  }
  const stemOf = (name: string): string => name.replace(/\.[^./\\]*(\.gz)?$/i, "");
  const stems = new Set(faults.length > 0 ? found.rasters.map(({ name }) => stemOf(name)) : []);
  for (const [stored, error] of faults) {
    // A file that lies beside its own conversion takes no ground away.
    const harmless =
      error instanceof NotTerrain || SHARED.test(unpackedName(stored)) || stems.has(stemOf(stored.name));
    if (!harmless) throw error;
    found.passedOver.push(error);
  }
  return found;
}

const isIgnored = (name: string): boolean => /^(\.|__MACOSX$)/.test(name) || AUXILIARY.test(name);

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
    if (isIgnored(entry.name)) continue;
    const file = path.join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? statOf(file) : entry;
    if (kind?.isDirectory()) yield* filesUnder(file, entered);
    else if (kind?.isFile()) yield file;
  }
}
