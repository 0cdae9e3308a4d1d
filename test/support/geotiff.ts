import zlib from "node:zlib";
import type { Relief } from "./terrain.js";

const TYPES = {
  uint8: [Uint8Array, 1],
  int16: [Int16Array, 2],
  uint16: [Uint16Array, 1],
  float32: [Float32Array, 3],
} as const;

export interface TiffSpec {
  /** Of the first post, and between posts, in the units of the CRS. */
  west: number;
  north: number;
  step: number;
  stepY?: number;
  width: number;
  height: number;
  /** The stored value at y, x. */
  value: Relief;
  type?: keyof typeof TYPES;
  /** null leaves out the CRS. */
  epsg?: number | null;
  keys?: Record<number, number>;
  point?: boolean;
  matrix?: boolean;
  nodata?: string;
  items?: Record<string, string | number>;
  tile?: number;
  deflate?: boolean;
  /** Numbers of the tiles to leave out. */
  sparse?: number[];
}

/** A small GeoTIFF, written without the library that reads it. It is one strip unless `tile` is given. */
export function geoTiff(spec: TiffSpec) {
  const { west, north, step, stepY = step, width, height, epsg = 4326, point = false } = spec;
  const [Type, format] = TYPES[spec.type ?? "float32"];
  const [chunkWidth, chunkHeight] = spec.tile ? [spec.tile, spec.tile] : [width, height];
  const chunks: Uint8Array[] = [];
  for (let top = 0; top < height; top += chunkHeight) {
    for (let left = 0; left < width; left += chunkWidth) {
      const values = new Type(chunkWidth * chunkHeight).map((_, i) => {
        const [row, column] = [top + Math.floor(i / chunkWidth), left + (i % chunkWidth)];
        return row < height && column < width ? spec.value(north - row * stepY, west + column * step) : 0;
      });
      const bytes = spec.deflate ? zlib.deflateSync(values) : new Uint8Array(values.buffer);
      chunks.push(spec.sparse?.includes(chunks.length) ? new Uint8Array(0) : bytes);
    }
  }
  let end = 8;
  const offsets = chunks.map(({ length }) => (length > 0 ? (end += length) - length : 0));
  const counts = chunks.map(({ length }) => length);

  const [x, y] = point ? [west, north] : [west - step / 2, north + stepY / 2];
  const geographic = epsg !== null && epsg >= 4000 && epsg < 5000;
  const crs = epsg === null ? {} : geographic ? { 1024: 2, 2048: epsg } : { 1024: 1, 3072: epsg };
  const keys = Object.entries({ ...crs, 1025: point ? 2 : 1, ...spec.keys });
  const items = Object.entries(spec.items ?? {}).map(
    ([name, text]) => `<Item name="${name}" sample="0">${text}</Item>`,
  );
  const [shorts, longs, doubles] = [Uint16Array, Uint32Array, Float64Array].map(
    (Kind) =>
      (...values: number[]) =>
        Kind.from(values),
  );
  const text = (words: string) => Buffer.from(`${words}\0`);
  const tags = Object.entries({
    256: longs(width),
    257: longs(height),
    258: shorts(8 * Type.BYTES_PER_ELEMENT),
    259: shorts(spec.deflate ? 8 : 1),
    262: shorts(1),
    277: shorts(1),
    339: shorts(format),
    ...(spec.tile
      ? { 322: longs(spec.tile), 323: longs(spec.tile), 324: longs(...offsets), 325: longs(...counts) }
      : { 273: longs(...offsets), 278: longs(height), 279: longs(...counts) }),
    ...(spec.matrix
      ? { 34264: doubles(step, 0, 0, x, 0, -stepY, 0, y, 0, 0, 0, 0, 0, 0, 0, 1) }
      : { 33550: doubles(step, stepY, 0), 33922: doubles(0, 0, 0, x, y, 0) }),
    34735: shorts(1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [+key, 0, 1, value!])),
    ...(items.length > 0 && { 42112: text(`<GDALMetadata>${items.join("")}</GDALMetadata>`) }),
    ...(spec.nodata !== undefined && { 42113: text(spec.nodata) }),
  });

  const head = Buffer.from([0x49, 0x49, 42, 0, 0, 0, 0, 0]);
  head.writeUInt32LE(end, 4);
  const directory = Buffer.alloc(2 + 12 * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  const long: Buffer[] = [];
  end += directory.length;
  tags.forEach(([tag, values], i) => {
    const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
    directory.writeUInt16LE(+tag, 2 + 12 * i);
    directory.writeUInt16LE({ 1: 2, 2: 3, 4: 4, 8: 12 }[values.BYTES_PER_ELEMENT]!, 4 + 12 * i);
    directory.writeUInt32LE(values.length, 6 + 12 * i);
    if (bytes.length <= 4) return bytes.copy(directory, 10 + 12 * i);
    directory.writeUInt32LE(end, 10 + 12 * i);
    end += bytes.length;
    return long.push(bytes);
  });
  return Buffer.concat([head, ...chunks, directory, ...long]);
}

/** Laid out as Copernicus does: without the last row and column, which are the neighbours' first. */
export function copernicusTile(south: number, west: number, value: Relief, width = 80, height = 120) {
  return geoTiff({
    west,
    north: south + 1,
    step: 1 / width,
    stepY: 1 / height,
    width,
    height,
    value,
    point: true,
    tile: 64,
    deflate: true,
  });
}
