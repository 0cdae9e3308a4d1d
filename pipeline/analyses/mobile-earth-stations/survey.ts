import type { Area } from "../../../geo/area.js";
import { boundsOverlap } from "../../../geo/bounds.js";
import { type LatLon, MEAN_DEGREE_KM } from "../../../geo/position.js";
import { between } from "../../../geo/shapes/line.js";
import { boundsOfLines } from "../../../geo/shapes/ring.js";
import { type Segment, segmentsOf } from "../../../geo/shapes/segments.js";
import { groupBy } from "../common/batches.js";
import type { Lattice } from "./lattice.js";
import { type Patch, pointAt, quartersOf } from "./patch.js";

// An edge is followed in squares of about 30 m: larger where all the edges would need too many, smaller round a small shape.
const EDGE_STEP_DEG = 0.03 / MEAN_DEGREE_KM;
const MOST_EDGE_STEPS = 50_000;
const LEAST_STEPS_ROUND_A_SHAPE = 200;
// A coast is known only point by point. It is looked for at the first step, and followed at the second.
const COAST_STEPS_KM = [2.5, 0.1];
const MOST_COAST_STEPS = [250, 2000];
const CORNERS = [0.001, 0.999].flatMap((down) => [0.001, 0.999].map((across) => [down, across]));
// An edge along a square's side, to within the rounding of a file, does not cross it.
const ROUNDING_DEG = 1e-7;

/** An area, and what divides it. */
export interface Region<Part> {
  readonly shape: Area;
  /** The shapes of its sub-areas and of the excluded areas. */
  readonly others: readonly Area[];
  /** Present where land and sea belong to different parts. */
  readonly isSea?: (point: LatLon) => Promise<boolean>;
  partAt(point: LatLon): Promise<Part | undefined>;
  isSilent(point: LatLon): boolean;
}

/** What one part of an area has of a square. */
export interface Cover<Part> {
  readonly part: Part;
  readonly areaKm2: number;
  /** Without what is silent. */
  readonly patch?: Patch;
}

interface Edge {
  readonly segment: Segment;
  readonly stepDeg: number;
}

/** Every cell that holds some of an area, in order, with what it holds. `inside` are those with their centre in it. */
export async function* survey<Part>(
  region: Region<Part>,
  lattice: Lattice,
  inside: readonly number[],
): AsyncGenerator<[cell: number, cover: Cover<Part>]> {
  const { shape, others, isSea } = region;
  const lengthDeg = (segments: Segment[]): number =>
    segments.reduce((sum, [a, b]) => sum + Math.hypot(a[0] - b[0], a[1] - b[1]), 0);
  const isNear = (segment: Segment): boolean =>
    shape.bounds.some((box) => boundsOverlap(box, boundsOfLines([[...segment]])));
  const outlines = [shape, ...others].map(({ edge }) => segmentsOf(edge.coordinates));
  const near = outlines.map((segments, i) => (i === 0 ? segments : segments.filter(isNear)));
  const usualDeg = Math.max(EDGE_STEP_DEG, lengthDeg(near.flat()) / MOST_EDGE_STEPS);
  const edges = new Map<number, Edge[]>();
  const cells = new Set(inside);
  near.forEach((segments, i) => {
    const stepDeg = Math.min(usualDeg, lengthDeg(outlines[i]) / LEAST_STEPS_ROUND_A_SHAPE);
    for (const [cell, segment] of segments.flatMap((whole) => [...cellsAlong(whole, lattice)])) {
      if (!edges.get(cell)?.push({ segment, stepDeg })) edges.set(cell, [{ segment, stepDeg }]);
      if (i === 0) cells.add(cell);
    }
  });

  const extentDeg = Math.sqrt(shape.bounds.reduce((sum, [w, s, e, n]) => sum + (e - w) * (n - s), 0));
  const [searchDeg, coastDeg] = COAST_STEPS_KM.map((km, i) =>
    Math.max(km / MEAN_DEGREE_KM, extentDeg / MOST_COAST_STEPS[i]),
  );
  const mayHoldCoast = async (whole: Patch): Promise<boolean> => {
    if (!isSea || whole.sideDeg <= coastDeg) return false;
    if (whole.sideDeg > searchDeg) return true;
    const atCentre = await isSea(pointAt(whole));
    for (const [down, across] of CORNERS)
      if ((await isSea(pointAt(whole, down, across))) !== atCentre) return true;
    return false;
  };
  const coversOf = async (whole: Patch, around: readonly Edge[]): Promise<Cover<Part>[]> => {
    const own = around.filter(({ segment, stepDeg }) => whole.sideDeg > stepDeg && crosses(segment, whole));
    if (own.length === 0 && !(await mayHoldCoast(whole))) {
      const centre = pointAt(whole);
      const part = await region.partAt(centre);
      return part
        ? [{ part, areaKm2: whole.areaKm2, patch: region.isSilent(centre) ? undefined : whole }]
        : [];
    }
    const covers: Cover<Part>[] = [];
    for (const quarter of quartersOf(whole)) covers.push(...(await coversOf(quarter, own)));
    return [...groupBy(covers, ({ part }) => part).values()].map((quarters) => joined(whole, quarters));
  };
  for (const cell of [...cells].sort((a, b) => a - b))
    for (const cover of await coversOf(lattice.square(cell), edges.get(cell) ?? [])) yield [cell, cover];
}

function joined<Part>(whole: Patch, covers: readonly Cover<Part>[]): Cover<Part> {
  const sumKm2 = (some: readonly { areaKm2: number }[]): number =>
    some.reduce((sum, { areaKm2 }) => sum + areaKm2, 0);
  const quarters = covers.flatMap(({ patch }) => patch ?? []);
  const { part } = covers[0];
  if (quarters.length === 4 && quarters.every((quarter) => !quarter.quarters))
    return { part, areaKm2: whole.areaKm2, patch: whole };
  const patch = quarters.length > 0 ? { ...whole, areaKm2: sumKm2(quarters), quarters } : undefined;
  return { part, areaKm2: sumKm2(covers), patch };
}

/** The cells that a segment crosses, each with a short piece of it. */
function* cellsAlong([from, to]: Segment, lattice: Lattice): Generator<[number, Segment]> {
  const pieces = Math.ceil(Math.hypot(from[0] - to[0], from[1] - to[1]) / lattice.stepDeg);
  for (let i = 0; i < pieces; i++) {
    const piece: Segment = [between(from, to, i / pieces), between(from, to, (i + 1) / pieces)];
    const corners = piece.flatMap(([lon]) => piece.map(([, lat]) => lattice.cellAt({ lat, lon })));
    for (const cell of new Set(corners)) if (crosses(piece, lattice.square(cell))) yield [cell, piece];
  }
}

function crosses([a, b]: Segment, whole: Patch): boolean {
  const { lat, lon } = pointAt(whole);
  const half = whole.sideDeg / 2 - ROUNDING_DEG;
  const [east, north] = [b[0] - a[0], b[1] - a[1]];
  return (
    Math.abs(a[0] + east / 2 - lon) <= half + Math.abs(east) / 2 &&
    Math.abs(a[1] + north / 2 - lat) <= half + Math.abs(north) / 2 &&
    Math.abs(east * (lat - a[1]) - north * (lon - a[0])) <= half * (Math.abs(east) + Math.abs(north))
  );
}
