/** ESRI's shapefile. The published readers skip damaged records in silence, and a border must not lose a piece. */
import type { Position } from "geojson";
import { ringContains } from "../../../geo/shapes/ring.js";
import { decodeText } from "../encoding.js";
import { InputError, type Place } from "../input-error.js";
import type { Drawing, Outline } from "./outline.js";

export interface ShapefileParts {
  readonly shp: Uint8Array;
  readonly dbf?: Uint8Array;
  readonly prj?: Uint8Array;
}

const HEADER_BYTES = 100;
const FILE_CODE = 9994;
// The kinds with heights and measures add 10 and 20, and put those after the points.
const [POLYLINE, POLYGON, MULTIPATCH] = [3, 5, 31];

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const damaged = (part: string, place: Place): InputError =>
  new InputError(`the ${part} is damaged or cut short`, "export or download the shapefile again", place);

export async function parseShapefile({ shp, dbf, prj }: ShapefileParts, file: string): Promise<Drawing> {
  const view = viewOf(shp);
  const whole =
    shp.length >= HEADER_BYTES && view.getInt32(0) === FILE_CODE && 2 * view.getUint32(24) === shp.length;
  if (!whole) throw damaged(".shp", { file });
  const rows = dbf && (await parseDbf(dbf, file));
  const outlines: Outline[] = [];
  let records = 0;
  for (let at = HEADER_BYTES; at < shp.length; records++) {
    const place = { file, field: `feature ${records + 1}` };
    const end = at + 12 > shp.length ? Infinity : at + 8 + 2 * view.getUint32(at + 4);
    if (end > shp.length || end < at + 12) throw damaged(".shp", place);
    const shape = parseShape(viewOf(shp.subarray(at + 8, end)), place);
    const properties = rows ? rows[records] : {};
    if (properties) outlines.push({ ...shape, properties, place });
    at = end;
  }
  if (rows && rows.length !== records) throw damaged(".dbf", { file });
  if (prj) return { outlines, crs: (await decodeText(prj, file)).text };
  return { outlines, warnings: ["It has no .prj, so its coordinates are taken as degrees on WGS84"] };
}

function parseShape(record: DataView, place: Place): Pick<Outline, "polygons" | "lines"> {
  const type = record.getUint32(0, true);
  if (type >= MULTIPATCH)
    throw new InputError(`the shape's type is ${type}`, "export it as polygons or lines", place);
  if (type % 10 !== POLYLINE && type % 10 !== POLYGON) return { polygons: [], lines: [] };
  if (record.byteLength < 44) throw damaged(".shp", place);
  const [partCount, pointCount] = [record.getUint32(36, true), record.getUint32(40, true)];
  const pointsAt = 44 + 4 * partCount;
  if (pointsAt + 16 * pointCount > record.byteLength) throw damaged(".shp", place);
  const start = (part: number): number =>
    part < partCount ? record.getUint32(44 + 4 * part, true) : pointCount;
  if (start(0) !== 0) throw damaged(".shp", place);
  const parts = Array.from({ length: partCount }, (_, part) => {
    if (start(part + 1) <= start(part) || start(part + 1) > pointCount) throw damaged(".shp", place);
    return Array.from({ length: start(part + 1) - start(part) }, (_, i) => {
      const at = pointsAt + 16 * (start(part) + i);
      return [record.getFloat64(at, true), record.getFloat64(at + 8, true)];
    });
  });
  return type % 10 === POLYLINE ? { polygons: [], lines: parts } : { polygons: nestRings(parts), lines: [] };
}

/** Outer rings run clockwise. A hole goes to the smallest that holds it; one that none holds was drawn the wrong way. */
function nestRings(rings: readonly Position[][]): Position[][][] {
  const sized = rings.map((ring) => ({
    polygon: [ring],
    clockwiseArea: ring.reduce(
      (sum, p, i) => (i === 0 ? 0 : sum + (p[0] - ring[i - 1][0]) * (p[1] + ring[i - 1][1])),
      0,
    ),
  }));
  const shells = sized
    .filter((ring) => ring.clockwiseArea > 0)
    .sort((a, b) => a.clockwiseArea - b.clockwiseArea);
  const strays: Position[][][] = [];
  for (const {
    polygon: [hole],
    clockwiseArea,
  } of sized) {
    if (clockwiseArea > 0) continue;
    // A hole may touch its outer ring, so one vertex is not enough to ask.
    const probes = [0, 1, 2].map((third) => hole[Math.floor((third * (hole.length - 1)) / 3)]);
    const owner = shells.find(
      (shell) =>
        shell.clockwiseArea > -clockwiseArea &&
        probes.filter((p) => ringContains(shell.polygon[0], p)).length > 1,
    );
    if (owner) owner.polygon.push(hole);
    else strays.push([hole]);
  }
  return [...shells.map(({ polygon }) => polygon), ...strays];
}

/** The attributes as text. A deleted row is null. */
async function parseDbf(bytes: Uint8Array, file: string): Promise<(Record<string, string> | null)[]> {
  if (bytes.length < 33) throw damaged(".dbf", { file });
  const view = viewOf(bytes);
  const [count, headerBytes, rowBytes] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  if (rowBytes === 0 || headerBytes + count * rowBytes > bytes.length) throw damaged(".dbf", { file });
  const text = async (at: number, length: number): Promise<string> => {
    const field = bytes.subarray(at, at + length);
    return (
      await decodeText(field.subarray(0, field.includes(0) ? field.indexOf(0) : length), file)
    ).text.trim();
  };
  const fields: { name: string; length: number }[] = [];
  for (let at = 32; at + 32 < headerBytes && bytes[at] !== 0x0d; at += 32) {
    fields.push({ name: await text(at, 11), length: bytes[at + 16] });
  }
  if (fields.reduce((sum, { length }) => sum + length, 1) > rowBytes) throw damaged(".dbf", { file });
  const rows: (Record<string, string> | null)[] = [];
  for (let start = headerBytes; rows.length < count; start += rowBytes) {
    const cells: [string, string][] = [];
    let at = start + 1;
    for (const { name, length } of fields) {
      cells.push([name, await text(at, length)]);
      at += length;
    }
    rows.push(bytes[start] === 0x2a ? null : Object.fromEntries(cells));
  }
  return rows;
}
