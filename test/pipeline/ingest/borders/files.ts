import path from "node:path";
import { scratch } from "../../../support/scratch.js";

export const fileOf = (name: string, content: string | Uint8Array | object) =>
  path.join(
    scratch({
      [name]:
        typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    }),
    name,
  );

export const square = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export const polygon = (properties, ...rings) => ({
  type: "Feature",
  properties,
  geometry: { type: "Polygon", coordinates: rings },
});

export const collection = (...features) => ({ type: "FeatureCollection", features });

export function kml(outer: number[][], hole: number[][], name = "Area") {
  const ring = (points) =>
    `<LinearRing><coordinates>\n${points.map((p) => `${p},0`).join("\n\t")}\n</coordinates></LinearRing>`;
  return `<?xml version="1.0"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
<Placemark><name>${name}</name><gx:drawOrder>1</gx:drawOrder><MultiGeometry><Point><coordinates>1,1</coordinates></Point>
<Polygon><outerBoundaryIs>${ring(outer)}</outerBoundaryIs><innerBoundaryIs>${ring(hole)}</innerBoundaryIs></Polygon>
</MultiGeometry></Placemark></Folder></Document></kml>`;
}

/** A .shp with one polygon record. */
export function shp(rings: number[][][]) {
  const points = rings.flat();
  const bytes = Buffer.alloc(152 + 4 * rings.length + 16 * points.length);
  bytes.writeInt32BE(9994, 0);
  bytes.writeInt32BE(bytes.length / 2, 24);
  bytes.writeInt32LE(1000, 28);
  bytes.writeInt32LE(5, 32);
  bytes.writeInt32BE(1, 100);
  bytes.writeInt32BE((bytes.length - 108) / 2, 104);
  bytes.writeInt32LE(5, 108);
  bytes.writeInt32LE(rings.length, 144);
  bytes.writeInt32LE(points.length, 148);
  rings.forEach((_, i) => bytes.writeInt32LE(rings.slice(0, i).flat().length, 152 + 4 * i));
  points.flat().forEach((value, i) => bytes.writeDoubleLE(value, 152 + 4 * rings.length + 8 * i));
  return bytes;
}

/** A .dbf with one row and one text field. */
export function dbf(field: string, value: string) {
  const bytes = Buffer.alloc(66 + value.length);
  bytes.writeUInt8(3, 0);
  bytes.writeUInt32LE(1, 4);
  bytes.writeUInt16LE(65, 8);
  bytes.writeUInt16LE(1 + value.length, 10);
  bytes.write(field, 32);
  bytes.write("C", 43);
  bytes.writeUInt8(value.length, 48);
  bytes.write(`\r ${value}`, 64);
  return bytes;
}

export const UTM_33N = Buffer.from(
  'PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
    'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
    'PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],' +
    'PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]',
);
