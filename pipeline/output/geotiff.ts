import type { Grid } from "../../geo/grid.js";

const ASCII = 2;
const SHORT = 3;
const LONG = 4;
const DOUBLE = 12;
const BYTES = { [ASCII]: 1, [SHORT]: 2, [LONG]: 4, [DOUBLE]: 8 };

type Tag = readonly [code: number, type: keyof typeof BYTES, values: readonly number[]];

// Version 1.1.0 with three keys: geographic, PixelIsArea, EPSG:4326.
const GEO_KEYS = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];

/**
 * An uncompressed little-endian float32 GeoTIFF, a strip a row, with NaN for no data. Written here because
 * geotiff's writer copies value by value and makes one strip of the whole image, which a reader must load whole.
 */
export function encodeGeoTiff(grid: Grid): Uint8Array {
  const { width, height, values } = grid;
  const rowBytes = 4 * width;
  const rows = Array.from({ length: height }, (_, row) => row);
  const tagsFor = (dataOffset: number): Tag[] => [
    [256, LONG, [width]],
    [257, LONG, [height]],
    [258, SHORT, [32]], // BitsPerSample
    [259, SHORT, [1]], // no compression
    [262, SHORT, [1]], // black is zero
    [273, LONG, rows.map((row) => dataOffset + row * rowBytes)],
    [277, SHORT, [1]], // SamplesPerPixel
    [278, LONG, [1]], // RowsPerStrip
    [279, LONG, rows.map(() => rowBytes)],
    [284, SHORT, [1]], // PlanarConfiguration
    [339, SHORT, [3]], // floating point
    [33550, DOUBLE, [grid.lonStepDeg, grid.latStepDeg, 0]],
    [33922, DOUBLE, [0, 0, 0, grid.westDeg, grid.northDeg, 0]],
    [34735, SHORT, GEO_KEYS],
    [42113, ASCII, [...Buffer.from("nan\0")]], // GDAL_NODATA
  ];
  const dataOffset = tagsFor(0).reduce((end, tag) => end + outOfLineBytes(tag), directoryEnd(tagsFor(0)));
  const bytes = new Uint8Array(dataOffset + height * rowBytes);
  const view = new DataView(bytes.buffer);
  writeDirectory(view, tagsFor(dataOffset));
  writeValues(view, dataOffset, values);
  return bytes;
}

function writeValues(view: DataView, offset: number, values: Float32Array): void {
  for (let i = 0; i < values.length; i++) {
    // One NaN for all, since the bits of a computed one vary.
    if (Number.isNaN(values[i])) view.setUint32(offset + 4 * i, 0x7fc00000, true);
    else view.setFloat32(offset + 4 * i, values[i], true);
  }
}

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;
const directoryEnd = (tags: readonly Tag[]): number => aligned(8 + 2 + 12 * tags.length + 4);

function outOfLineBytes([, type, values]: Tag): number {
  const bytes = BYTES[type] * values.length;
  return bytes <= 4 ? 0 : aligned(bytes);
}

function writeDirectory(view: DataView, tags: readonly Tag[]): void {
  view.setUint32(0, 0x49492a00);
  view.setUint32(4, 8, true);
  view.setUint16(8, tags.length, true);
  let spare = directoryEnd(tags);
  tags.forEach((tag, index) => {
    const [code, type, values] = tag;
    const entry = 10 + 12 * index;
    view.setUint16(entry, code, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    const start = outOfLineBytes(tag) === 0 ? entry + 8 : spare;
    if (start === spare) view.setUint32(entry + 8, spare, true);
    spare += outOfLineBytes(tag);
    values.forEach((value, i) => {
      const at = start + i * BYTES[type];
      if (type === DOUBLE) view.setFloat64(at, value, true);
      else if (type === LONG) view.setUint32(at, value, true);
      else if (type === SHORT) view.setUint16(at, value, true);
      else view.setUint8(at, value);
    });
  });
}
