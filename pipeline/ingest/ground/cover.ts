import path from "node:path";
import { sharedArray } from "../../../geo/terrain/blocks.js";
import { type Raster, VOID } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import type { RasterLibrary } from "../terrain/raster-library.js";
import { refuseClassCodes } from "./class-codes.js";
import type { CoverSource } from "./ground-settings.js";
import { LEGENDS } from "./legends.js";

type Posts = Int16Array | Float32Array;
type Classes = NonNullable<CoverSource["classes"]>;

/** The names under which SRTM and the Copernicus DEM are published. */
const SURFACE_MODEL = /\.hgt(\.|$)|srtm|copernicus_dsm/i;

/** The rasters of ground cover, read as heights whether they hold heights or classes. */
export class Cover {
  private readonly readers = new Map<number, (block: number) => Promise<Posts>>();

  constructor(
    private readonly library: RasterLibrary,
    /** The values that a block holds. */
    private readonly stored: (id: number, block: number) => Promise<Posts>,
  ) {}

  async add(sources: readonly CoverSource[], terrain: readonly Raster[]): Promise<Raster[]> {
    const rasters: Raster[] = [];
    for (const source of sources) {
      const { classes } = source;
      // Codes have no unit, whatever the file says.
      const found = await this.library.add([classes ? { ...source, unit: "m" } : source], "cover");
      for (const raster of found) this.readers.set(raster.id, this.readerOf(raster, source));
      // So that a fault shows before any work. The other files of a folder are checked when they are first needed.
      await this.posts(found[0].id, 0);
      if (classes) this.library.assumptions.add(sayClasses(path.basename(source.path), classes));
      rasters.push(...found);
    }
    const surfaceModel = terrain
      .map(({ file }) => path.basename(file))
      .find((name) => SURFACE_MODEL.test(name));
    if (rasters.length > 0 && surfaceModel !== undefined) {
      this.library.warnings.add(
        `Cover is added to ${surfaceModel}. SRTM and the Copernicus DEM already hold much of the trees and roofs, which then count twice.`,
      );
    }
    return rasters;
  }

  /** A raster that is not cover is read as it is stored. */
  posts(id: number, block: number): Promise<Posts> {
    return this.readers.get(id)?.(block) ?? this.stored(id, block);
  }

  private readerOf(raster: Raster, { classes, unit }: CoverSource): (block: number) => Promise<Posts> {
    const read = (block: number): Promise<Posts> => this.stored(raster.id, block);
    if (classes) return async (block) => toHeights(await read(block), classes, raster.file);
    if (unit) return read;
    let checked: Promise<void> | undefined;
    return (block) => (checked ??= refuseClassCodes(raster, read)).then(() => read(block));
  }
}

function toHeights(codes: Posts, classes: Classes, file: string): Posts {
  const heightsM =
    typeof classes === "string"
      ? sharedArray(Int16Array, codes.length)
      : sharedArray(Float32Array, codes.length);
  const known = new Map<number, number>([[VOID, VOID]]);
  for (let i = 0, code = NaN, heightM = VOID; i < codes.length; i++) {
    if (codes[i] !== code) {
      code = codes[i];
      if (!known.has(code)) known.set(code, heightOf(code, classes, file));
      heightM = known.get(code) ?? VOID;
    }
    heightsM[i] = heightM;
  }
  return heightsM;
}

function heightOf(code: number, classes: Classes, file: string): number {
  const place = { file, field: "cover" };
  if (!Number.isInteger(code)) {
    const fix =
      "leave out `classes` for a raster of heights, and resample one of classes by the nearest pixel";
    throw new InputError(`${Number(code.toPrecision(6))} is not a class code`, fix, place);
  }
  if (typeof classes !== "string") return classes[code] ?? 0;
  const { title, codes, nodata, heightsM } = LEGENDS[classes];
  if (nodata.includes(code)) return VOID;
  if (codes.includes(code)) return heightsM[code] ?? 0;
  const fix = "name the raster's own legend in `classes`, or give a table of code to metres";
  throw new InputError(`${code} is not a class code of ${title}`, fix, place);
}

function sayClasses(name: string, classes: Classes): string {
  const rows = Object.entries(typeof classes === "string" ? LEGENDS[classes].heightsM : classes);
  const heights = [...new Set(rows.map(([, heightM]) => heightM))].map((heightM) => {
    const codes = rows.filter((row) => row[1] === heightM).map(([code]) => code);
    return `${heightM} m for ${codes.join(", ")}; `;
  });
  const legend = typeof classes === "string" ? ` (${LEGENDS[classes].title})` : "";
  return `Cover by class in ${name}${legend}: ${heights.join("")}0 m for all others.`;
}
