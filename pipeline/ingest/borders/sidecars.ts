import fs from "node:fs";

const spellings = (shp: string, extension: string): string[] =>
  [extension, extension.toUpperCase()].map((end) => shp.slice(0, -3) + end);

/** The file that lies beside a shapefile with this extension, in either case. */
export function sidecar(shp: string, extension: string): string | undefined {
  return spellings(shp, extension).find((name) => fs.existsSync(name));
}

const extensionsOf = (file: string): string[] => (/\.shp$/i.test(file) ? ["dbf", "prj"] : []);

/** A file, and those that are read with it: they too decide a result, and are hashed. */
export function withSidecars(file: string): string[] {
  return [file, ...extensionsOf(file).flatMap((extension) => sidecar(file, extension) ?? [])];
}

/** Every name under which a file's sidecars are looked for. */
export const sidecarNames = (file: string): string[] =>
  extensionsOf(file).flatMap((extension) => spellings(file, extension));
