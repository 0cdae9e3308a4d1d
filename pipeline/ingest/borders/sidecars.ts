import fs from "node:fs";

/** The file that lies beside a shapefile with this extension, in either case. */
export function sidecar(shp: string, extension: string): string | undefined {
  return [extension, extension.toUpperCase()]
    .map((end) => shp.slice(0, -3) + end)
    .find((name) => fs.existsSync(name));
}

/** A file, and those that are read with it: they too decide a result, and are hashed. */
export function withSidecars(file: string): string[] {
  const beside = /\.shp$/i.test(file) ? ["dbf", "prj"].map((extension) => sidecar(file, extension)) : [];
  return [file, ...beside.filter((name) => name !== undefined)];
}
