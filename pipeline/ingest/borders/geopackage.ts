import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import sqlite, { type Database } from "node-sqlite3-wasm";
import { InputError } from "../input-error.js";
import { parseGeometry } from "./geopackage-geometry.js";
import { type Drawing, MOST_POSITIONS, tooManyPositions } from "./outline.js";

type Row = Readonly<Record<string, unknown>>;

const EXPORT = "export the layer again as GeoPackage";

/** A drawing for each table of features. */
export function parseGeoPackage(bytes: Uint8Array, file: string): Drawing[] {
  if (fs.existsSync(`${file}-wal`) && fs.statSync(`${file}-wal`).size > 0) {
    const problem = "the GeoPackage is open in another program, and its latest edits are in a -wal file";
    throw new InputError(problem, "close it there, or open and close it once", { file });
  }
  // The library reads only from disk, and makes a lock beside the file, where the user may have no right to write.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-"));
  let database: Database | undefined;
  try {
    const copy = path.join(folder, "copy.gpkg");
    // Bytes 18 and 19 ask for a write-ahead log, which the library lacks.
    fs.writeFileSync(
      copy,
      Buffer.from(bytes).fill(1, Math.min(18, bytes.length), Math.min(20, bytes.length)),
    );
    database = new sqlite.Database(copy, { readOnly: true });
    return drawingsOf(database, file);
  } catch (error) {
    if (!(error instanceof sqlite.SQLite3Error)) throw error;
    throw new InputError(`the GeoPackage is damaged or cut short (${error.message})`, EXPORT, { file });
  } finally {
    database?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function drawingsOf(database: Database, file: string): Drawing[] {
  const rowsOf = (table: string): Row[] => {
    const found = database.get(
      "SELECT type FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type != 'trigger'",
      table,
    );
    // A view is a query, which may never end.
    if (found?.type !== "table") {
      const problem = found ? `"${table}" is a view, not a table` : `the database has no table "${table}"`;
      throw new InputError(problem, EXPORT, { file });
    }
    const name = `"${table.replaceAll('"', '""')}"`;
    // A damaged page can lose rows with no error.
    if (database.get(`PRAGMA quick_check(${name})`)?.quick_check !== "ok")
      throw new InputError(`the table "${table}" is damaged`, EXPORT, { file });
    return database.all(`SELECT * FROM ${name}`);
  };
  const systems = rowsOf("gpkg_spatial_ref_sys");
  let positions = 0;
  return rowsOf("gpkg_geometry_columns").map(({ table_name, column_name, srs_id }) => {
    const [layer, column] = [String(table_name), String(column_name).toLowerCase()];
    const outlines = rowsOf(layer).map((row, i) => {
      const place = { file, field: `feature ${i + 1} of ${layer}` };
      const shape = parseGeometry(
        Object.entries(row).find(([key]) => key.toLowerCase() === column)?.[1],
        place,
      );
      for (const line of [...shape.polygons.flat(), ...shape.lines]) positions += line.length;
      if (positions > MOST_POSITIONS) throw tooManyPositions(file);
      return { ...shape, properties: row, place, layer };
    });
    const system = systems.find((row) => row.srs_id === srs_id);
    if (!system) throw new InputError(`the coordinate system of "${layer}" is not listed`, EXPORT, { file });
    // A layer that draws nothing is passed over, and so is its system.
    if (outlines.every(({ polygons, lines }) => polygons.length + lines.length === 0))
      return { outlines: [] };
    const crs = crsOf(system);
    const warning = `The layer "${layer}" names no coordinate system, so its coordinates are taken as degrees on WGS84`;
    return crs === undefined ? { outlines, warnings: [warning] } : { outlines, crs };
  });
}

/** The code if it is EPSG's or Esri's, and else the WKT. */
function crsOf(system: Row): string | undefined {
  const { srs_id: id, organization, organization_coordsys_id: code } = system;
  if (id === 0 || id === -1) return undefined;
  if (/^(EPSG|ESRI)$/i.test(String(organization)))
    return `${String(organization).toUpperCase()}:${String(code)}`;
  return [system.definition, system.definition_12_063]
    .filter((text) => typeof text === "string")
    .find((text) => !/^(undefined|\w+\["undefined|$)/i.test(text));
}
