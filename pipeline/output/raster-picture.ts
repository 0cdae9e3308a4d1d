import fs from "node:fs";
import path from "node:path";
import type { RasterLayer, Scale } from "./manifest/layer.js";
import { scaleClass } from "./manifest/legend.js";
import type { Extent } from "./manifest/manifest.js";
import { scaleColours } from "./manifest/palette.js";
import { indexedPng } from "./site/png.js";

export interface RasterPicture {
  readonly png: Uint8Array;
  readonly extent: Extent;
}

/** The latitudes of a picture's rows, from the north. */
export type RowLatitudes = (southDeg: number, northDeg: number, rows: number) => ArrayLike<number>;

export const evenRows: RowLatitudes = (southDeg, northDeg, rows) =>
  Array.from({ length: rows }, (_, row) => northDeg - ((row + 0.5) / rows) * (northDeg - southDeg));

/** A raster layer in its classes' colours, clear where it has no data. Only the rows that are shown are read. */
export function rasterPicture(
  dir: string,
  layer: RasterLayer,
  mostPixels: number,
  rowsOf = evenRows,
): RasterPicture {
  const descriptor = fs.openSync(path.join(dir, layer.path), "r");
  try {
    const read = (offset: number, bytes: number): Buffer => {
      const buffer = Buffer.alloc(bytes);
      fs.readSync(descriptor, buffer, 0, bytes, offset);
      return buffer;
    };
    const { columns, rows, extent, dataOffset } = readHeader(read);
    const [, south, , north] = extent;
    const [width, height] = [
      Math.min(columns, mostPixels),
      Math.min(rowsOf === evenRows ? rows : 2 * rows, mostPixels),
    ];
    const pixels = new Uint8Array(width * height);
    const line = new DataView(new ArrayBuffer(4 * columns));
    const shown = Int32Array.from({ length: width }, (_, x) => ((x + 0.5) * columns) / width);
    Array.from(rowsOf(south, north, height)).forEach((lat, y) => {
      const row = Math.min(Math.floor(((north - lat) / (north - south)) * rows), rows - 1);
      fs.readSync(descriptor, line, 0, line.byteLength, dataOffset + line.byteLength * row);
      classify(line, shown, layer.colour, pixels.subarray(y * width));
    });
    const colours = scaleColours(layer.colour).map((hex) => [...Buffer.from(hex.slice(1), "hex"), 255]);
    return { png: indexedPng(width, pixels, [[0, 0, 0, 0], ...colours]), extent };
  } finally {
    fs.closeSync(descriptor);
  }
}

function classify(line: DataView, columns: Int32Array, scale: Scale, pixels: Uint8Array): void {
  for (let x = 0; x < columns.length; x++) {
    const value = line.getFloat32(4 * columns[x], true);
    if (!Number.isNaN(value)) pixels[x] = 1 + scaleClass(scale, value);
  }
}

/** Reads only what `encodeGeoTiff` writes, which spares loading a general reader and the whole raster. */
function readHeader(read: (offset: number, bytes: number) => Buffer): {
  columns: number;
  rows: number;
  extent: Extent;
  dataOffset: number;
} {
  const entries = read(10, 12 * read(8, 2).readUInt16LE());
  const tags = new Map<number, number>();
  for (let at = 0; at < entries.length; at += 12)
    tags.set(entries.readUInt16LE(at), entries.readUInt32LE(at + 8));
  const [columns, rows, strips, scale, tiePoint] = [256, 257, 273, 33550, 33922].map(
    (code) => tags.get(code) ?? 0,
  );
  const [lonStepDeg, latStepDeg, west, north] = [scale, scale + 8, tiePoint + 24, tiePoint + 32].map((at) =>
    read(at, 8).readDoubleLE(),
  );
  return {
    columns,
    rows,
    extent: [west, north - rows * latStepDeg, west + columns * lonStepDeg, north],
    dataOffset: rows === 1 ? strips : read(strips, 4).readUInt32LE(),
  };
}
