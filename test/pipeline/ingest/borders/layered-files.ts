import fs from "node:fs";
import path from "node:path";
import sqlite from "node-sqlite3-wasm";
import { scratch } from "../../../support/scratch.js";

/** A GeoPackage's geometry, with no envelope. `type` is 3 for a polygon, and 1003 for one with heights. */
export function geometryOf(rings: number[][][], { type = 3, isLittle = true } = {}) {
  const number = (write: "UInt32" | "Double", value: number) => {
    const bytes = Buffer.alloc(write === "Double" ? 8 : 4);
    bytes[`write${write}${isLittle ? "LE" : "BE"}`](value);
    return bytes;
  };
  const position = (xy: number[]) => (type > 1000 ? [...xy, 7] : xy).map((value) => number("Double", value));
  return Buffer.concat([
    Buffer.from([0x47, 0x50, 0, 1, 0, 0, 0, 0, Number(isLittle)]),
    number("UInt32", type),
    number("UInt32", rings.length),
    ...rings.flatMap((ring) => [number("UInt32", ring.length), ...ring.flatMap(position)]),
  ]);
}

/** Each layer is a list of [name, geometry]. */
export function geoPackage(layers: Record<string, [string, Uint8Array | null][]>, epsg = 4326) {
  const file = path.join(scratch({}), "a.gpkg");
  const database = new sqlite.Database(file);
  database.exec(`PRAGMA page_size = 512;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);`);
  database.run("INSERT INTO gpkg_spatial_ref_sys VALUES (?, 'EPSG', ?, 'undefined')", [epsg, epsg]);
  for (const [layer, rows] of Object.entries(layers)) {
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?)", [layer, epsg]);
    database.exec(`CREATE TABLE "${layer}" (name, geom)`);
    for (const row of rows) database.run(`INSERT INTO "${layer}" VALUES (?, ?)`, row);
  }
  database.close();
  return fs.readFileSync(file);
}

/** Two squares that share a side, 14–15° E and 15–16° E, at 49–51° N. The arcs are in steps of half a degree. */
// prettier-ignore
export const TOPOLOGY = {
  type: "Topology",
  transform: { scale: [0.5, 0.5], translate: [14, 49] },
  arcs: [
    [[2, 0], [0, 4]],
    [[2, 4], [-2, 0], [0, -4], [2, 0]],
    [[2, 0], [2, 0], [0, 4], [-2, 0]],
  ],
  objects: {
    halves: {
      type: "GeometryCollection",
      geometries: [
        { type: "Polygon", arcs: [[0, 1]], properties: { name: "West" } },
        { type: "Polygon", arcs: [[2, -1]], properties: { name: "East" } },
      ],
    },
  },
};
