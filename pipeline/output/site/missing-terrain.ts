import { splitBounds } from "../../../geo/bounds.js";
import { boundsOfLines, boxRing, type Ring, snap } from "../../../geo/shapes/ring.js";
import type { Extent } from "../manifest/manifest.js";
import { clipPolygon } from "./clip.js";
import type { Relief, TerrainCell } from "./relief.js";

/** The land of the cells that no file covers, and the voids in those that one does. */
export function missingTerrain(
  cells: readonly TerrainCell[],
  relief: Relief | undefined,
  land: readonly Ring[][],
): Ring[][] {
  const bare: Extent[] = [];
  for (const { box } of cells.filter(({ files }) => files.length === 0)) {
    const last = bare.at(-1);
    if (last?.[1] === box[1] && last[2] === box[0])
      bare[bare.length - 1] = [last[0], last[1], box[2], box[3]];
    else bare.push(box);
  }
  const within = (polygons: readonly Ring[][], boxes: readonly Extent[]): Ring[][] =>
    boxes
      .flatMap((box) => splitBounds(...box))
      .flatMap((box) => polygons.map((rings) => clipPolygon(rings, box)))
      .filter((rings) => rings.length > 0);
  const around = bare.length === 0 ? [] : [boundsOfLines(bare.map(boxRing))];
  const voids = (relief ? voidBoxes(relief) : [])
    .flatMap((box) => splitBounds(...box))
    .map((box) => [boxRing(box)]);
  const all = [...within(within(land, around), bare), ...voids];
  return all.map((rings) => rings.map((ring) => ring.map((position) => position.map(snap))));
}

/** Each run of void pixels, joined with the same run in the rows below. */
function voidBoxes({ extent: [west, south, east, north], width, lats, voids }: Relief): Extent[] {
  const lonAt = (x: number): number => west + (x * (east - west)) / width;
  const latAt = (y: number): number =>
    y === 0 ? north : y === lats.length ? south : (lats[y - 1] + lats[y]) / 2;
  const boxes: [number, number, number, number][] = [];
  let above = new Map<number, (typeof boxes)[number]>();
  for (let y = 0; y < lats.length; y++) {
    const row = voids.subarray(y * width, (y + 1) * width);
    const runs: typeof above = new Map();
    for (let start = row.indexOf(1), end; start >= 0; start = row.indexOf(1, end)) {
      end = row.indexOf(0, start);
      if (end < 0) end = width;
      const key = start * (width + 1) + end;
      const box = above.get(key) ?? [lonAt(start), 0, lonAt(end), latAt(y)];
      if (!above.has(key)) boxes.push(box);
      box[1] = latAt(y + 1);
      runs.set(key, box);
    }
    above = runs;
  }
  return boxes;
}
