import path from "node:path";
import { gunzip, isGzip, isZip, readZip } from "../archive.js";
import { InputError } from "../input-error.js";
import { decodeText, readBytes } from "../text.js";
import { geoJsonDrawing, parseRoot } from "./geojson.js";
import type { Drawing } from "./outline.js";
import { parseShapefile } from "./shapefile.js";
import { sidecar } from "./sidecars.js";

const FORMATS = "give GeoJSON, KML, KMZ, TopoJSON, a GeoPackage or a shapefile";

/** The format is told by the content. A zip gives a drawing for each file in it. */
export async function readDrawings(file: string): Promise<Drawing[]> {
  const bytes = await readBytes(file);
  if (isZip(bytes)) return readArchive(file);
  if (!/\.shp$/i.test(file)) return parseFile(isGzip(bytes) ? gunzip(bytes, file) : bytes, file);
  const [dbf, prj] = await Promise.all(
    ["dbf", "prj"].map(async (extension) => {
      const beside = sidecar(file, extension);
      return beside === undefined ? undefined : readBytes(beside);
    }),
  );
  return [await parseShapefile({ shp: bytes, dbf, prj }, file)];
}

async function readArchive(file: string): Promise<Drawing[]> {
  const members = await readZip(file, (name) => /\.(shp|dbf|prj|kml|geojson|topojson|gpkg)$/i.test(name));
  const byName = new Map([...members].map(([name, bytes]) => [name.toLowerCase(), bytes]));
  const drawings: Drawing[] = [];
  for (const [name, bytes] of members) {
    const label = `${file} (${name})`;
    const beside = (extension: string): Uint8Array | undefined =>
      byName.get(name.toLowerCase().slice(0, -3) + extension);
    const extension = path.extname(name).toLowerCase();
    if (extension === ".shp")
      drawings.push(await parseShapefile({ shp: bytes, dbf: beside("dbf"), prj: beside("prj") }, label));
    else if (extension !== ".dbf" && extension !== ".prj") drawings.push(...(await parseFile(bytes, label)));
  }
  if (drawings.length === 0)
    throw new InputError("the archive holds no .shp, .kml, .geojson, .topojson or .gpkg", FORMATS, { file });
  return drawings;
}

async function parseFile(bytes: Uint8Array, file: string): Promise<Drawing[]> {
  if (String.fromCharCode(...bytes.subarray(0, 16)) !== "SQLite format 3\0")
    return [await parseText(bytes, file)];
  return (await import("./geopackage.js")).parseGeoPackage(bytes, file);
}

async function parseText(bytes: Uint8Array, file: string): Promise<Drawing> {
  const { text } = await decodeText(bytes, file).catch((error: unknown) => {
    throw error instanceof InputError
      ? new InputError("the format is not one that can be read", FORMATS, { file })
      : error;
  });
  const first = /\S/.exec(text)?.[0];
  if (first === "{" || first === "[") {
    const root = parseRoot(text, file);
    return root.type === "Topology"
      ? (await import("./topojson.js")).topologyDrawing(root, file)
      : geoJsonDrawing(root, file);
  }
  if (first === "<") return (await import("./kml.js")).parseKml(text, file);
  throw new InputError(first ? "the format is not one that can be read" : "the file is empty", FORMATS, {
    file,
  });
}
