import path from "node:path";
import {
  DEFAULT_GROUND,
  openGround,
  type RasterSource,
} from "../../../../pipeline/ingest/ground/open-ground.js";
import { scratch } from "../../../support/scratch.js";

// One plane in every format: 40 by 30 posts, 0.001° apart, from 50.5° N 15.5° E.

export const plane = (lat: number, lon: number) => 100 + 2000 * (lon - 15.5) + 3000 * (50.5 - lat);
export const INSIDE = { lat: 50.4823, lon: 15.5217 };
export const INSIDE_M = 196.5;
export const ROWS = Array.from({ length: 30 }, (_, row) =>
  Array.from({ length: 40 }, (_, column) => 100 + 2 * column + 3 * row),
);

export const PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
export const CORNER = "xllcorner 15.4995\nyllcorner 50.4705\ncellsize 0.001\n";
export const HDR =
  "BYTEORDER M\nNROWS 30\nNCOLS 40\nNBITS 16\nULXMAP 15.5\nULYMAP 50.5\nXDIM 0.001\nYDIM 0.001\n";

export const asciiGrid = (rows: (number | string)[][] = ROWS, place = CORNER) =>
  `ncols ${rows[0].length}\nnrows ${rows.length}\n${place}${rows.map((row) => `${row.join(" ")}\n`).join("")}`;

export const POINTS = ROWS.flatMap((heights, row) =>
  heights.map((heightM, column) => [
    (15.5 + column / 1000).toFixed(3),
    (50.5 - row / 1000).toFixed(3),
    `${heightM}`,
  ]),
);
export const xyz = (points = POINTS, separator = " ") =>
  points.map((point) => `${point.join(separator)}\n`).join("");

export const bil = (rows = ROWS) => Buffer.from(Int16Array.from(rows.flat()).buffer).swap16();

/** Each source is the 40 by 30 grid, of which `columns` from `left` on are put at column `at`. */
export function vrt(
  sources: { file: string; at?: number; left?: number; columns?: number; more?: string }[],
  band = "",
) {
  const listed = sources.map(
    ({ file, at = 0, left = 0, columns = 40, more = "" }) => `<ComplexSource>
<SourceFilename relativeToVRT="1">${file}</SourceFilename><SourceProperties RasterXSize="40" RasterYSize="30"/>
<SrcRect xOff="${left}" yOff="0" xSize="${columns}" ySize="30"/><DstRect xOff="${at}" yOff="0" xSize="${columns}" ySize="30"/>${more}
</ComplexSource>`,
  );
  return `<VRTDataset rasterXSize="80" rasterYSize="30"><SRS>EPSG:4326</SRS>
<GeoTransform>15.4995, 0.001, 0, 50.5005, 0, -0.001</GeoTransform>
<VRTRasterBand dataType="Int16" band="1">${band}${listed.join("\n")}</VRTRasterBand></VRTDataset>`;
}

export type Files = Record<string, string | Uint8Array>;

/** The ground of these entries, or of the whole folder that the files are written to. */
export function groundOf(files: Files, ...entries: (string | RasterSource)[]) {
  const folder = scratch(files);
  const terrain = (entries.length > 0 ? entries : ["."])
    .map((entry) => (typeof entry === "string" ? { path: entry } : entry))
    .map((source) => ({ ...source, path: path.join(folder, source.path) }));
  return openGround({ ...DEFAULT_GROUND, terrain });
}

export const heightOf = async (...all: Parameters<typeof groundOf>) =>
  (await groundOf(...all)).heightAt(INSIDE);
