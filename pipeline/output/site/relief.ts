import fs from "node:fs";
import { splitBounds } from "../../../geo/bounds.js";
import type { Grid } from "../../../geo/grid.js";
import type { Ground } from "../../../geo/ground.js";
import { clamp, wrapLongitude } from "../../../geo/position.js";
import { boundsOfLines } from "../../../geo/shapes/ring.js";
import type { Extent } from "../manifest/manifest.js";
import { MERCATOR_LIMIT_DEG, mercatorRows, mercatorY } from "../manifest/mercator.js";

const PIXELS = { most: 1_200_000, longestSide: 4096, finestDeg: 0.0003 };
// A backdrop is not worth more reading than this. A large raster is read only in part, so it counts as less.
const MOST = { cells: 5000, cellsRead: 600, bytesRead: 2 ** 31, bytesOfAFile: 2 ** 26 };

/** A square degree near the study, or the part of one that is. Its longitudes run on past 180°. */
export interface TerrainCell {
  readonly box: Extent;
  /** The files that may give it heights. */
  readonly files: readonly string[];
}

/** Heights on rows that are equally spaced in Web Mercator, in square pixels. NaN where there are none. */
export interface Relief {
  readonly extent: Extent;
  readonly width: number;
  readonly lats: Float64Array;
  readonly heightsM: Float32Array;
  /** 1 where a terrain file should have given a height and did not. */
  readonly voids: Uint8Array;
}

/** The study's area and as much round it as a wide window shows, row by row from the south-west. */
export function terrainCells(ground: Ground, extent: Extent): TerrainCell[] {
  const sizeDeg = Math.max(
    extent[2] - extent[0],
    mercatorY(Math.min(extent[3], 85)) - mercatorY(Math.max(extent[1], -85)),
    0.1,
  );
  const [west, east] = [extent[0] - Math.min(0.8 * sizeDeg, 4), extent[2] + Math.min(0.8 * sizeDeg, 4)];
  const south = Math.max(extent[1] - Math.min(0.2 * sizeDeg, 1), -MERCATOR_LIMIT_DEG);
  const north = Math.min(extent[3] + Math.min(0.2 * sizeDeg, 1), MERCATOR_LIMIT_DEG);
  if ((east - west + 1) * (north - south + 1) > MOST.cells || east - west > 360 || south >= north) return [];
  const everywhere = new Set(ground.filesFor([]));
  const cells: TerrainCell[] = [];
  for (let lat = Math.floor(south); lat < north; lat++) {
    for (let lon = Math.floor(west); lon < east; lon++) {
      const box: Extent = [
        Math.max(lon, west),
        Math.max(lat, south),
        Math.min(lon + 1, east),
        Math.min(lat + 1, north),
      ];
      // Well inside the cell, since a neighbouring tile holds its edge too.
      const [dx, dy] = [(box[2] - box[0]) / 40, (box[3] - box[1]) / 40];
      const inner = splitBounds(box[0] + dx, box[1] + dy, box[2] - dx, box[3] - dy);
      cells.push({ box, files: ground.filesFor(inner).filter((file) => !everywhere.has(file)) });
    }
  }
  return cells;
}

/** Undefined where no cell has terrain, or where there is too much of it to read. */
export async function sampleRelief(
  ground: Ground,
  cells: readonly TerrainCell[],
): Promise<Relief | undefined> {
  const covered = cells.filter(({ files }) => files.length > 0);
  if (covered.length === 0 || covered.length > MOST.cellsRead || bytesOf(covered) > MOST.bytesRead)
    return undefined;
  const extent = boundsOfLines(covered.map(({ box }) => [box.slice(0, 2), box.slice(2)]));
  const [west, south, east, north] = extent;
  const [across, down] = [east - west, mercatorY(north) - mercatorY(south)];
  const pixelDeg = Math.max(
    Math.sqrt((across * down) / PIXELS.most),
    Math.max(across, down) / PIXELS.longestSide,
    PIXELS.finestDeg,
  );
  const [width, height] = [across, down].map((span) => Math.max(2, Math.floor(span / pixelDeg)));
  const lons = Float64Array.from({ length: width }, (_, x) => west + ((x + 0.5) * across) / width);
  const lats = mercatorRows(south, north, height);
  const relief = {
    extent,
    width,
    lats,
    heightsM: new Float32Array(width * height).fill(NaN),
    voids: new Uint8Array(width * height),
  };
  for (const { box } of covered) await sampleBox(ground, box, lons, relief);
  return relief;
}

function bytesOf(cells: readonly TerrainCell[]): number {
  const sizeOf = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  const files = [...new Set(cells.flatMap((cell) => cell.files))];
  return files.reduce((sum, file) => sum + Math.min(sizeOf(file), MOST.bytesOfAFile), 0);
}

async function sampleBox(
  ground: Ground,
  [west, south, east, north]: Extent,
  lons: Float64Array,
  relief: Relief,
): Promise<void> {
  const [left, right] = [west, east].map((edge) => lons.filter((lon) => lon < edge).length);
  const [top, bottom] = [north, south].map((edge) => relief.lats.filter((lat) => lat >= edge).length);
  const columns = right - left;
  const rowLons = lons.slice(left, right).map(wrapLongitude);
  const [pointLats, pointLons] = [0, 1].map(() => new Float64Array(columns * (bottom - top)));
  for (let y = top, at = 0; y < bottom; y++, at += columns) {
    pointLats.fill(relief.lats[y], at, at + columns);
    pointLons.set(rowLons, at);
  }
  const heightsM = await ground.heights(pointLats, pointLons);
  for (let y = top, at = 0; y < bottom; y++) {
    for (let i = y * relief.width + left, end = i + columns; i < end; i++, at++) {
      relief.heightsM[i] = heightsM[at];
      if (Number.isNaN(heightsM[at])) relief.voids[i] = 1;
    }
  }
}

/** The same heights on rows of equal latitude, each from the nearest row of the relief. */
export function heightGrid({ extent: [west, south, east, north], width, lats, heightsM }: Relief): Grid {
  const height = lats.length;
  const latStepDeg = (north - south) / height;
  const [top, bottom] = [mercatorY(north), mercatorY(south)];
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    const share = (top - mercatorY(north - (y + 0.5) * latStepDeg)) / (top - bottom);
    const row = clamp(Math.floor(share * height), 0, height - 1);
    values.set(heightsM.subarray(row * width, (row + 1) * width), y * width);
  }
  return {
    width,
    height,
    westDeg: west,
    northDeg: north,
    lonStepDeg: (east - west) / width,
    latStepDeg,
    values,
  };
}
