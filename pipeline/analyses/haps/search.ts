import type { Area } from "../../../geo/area.js";
import { boundsAround } from "../../../geo/bounds.js";
import { type Bounds, type LatLon, LONGEST_DEGREE_KM, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { Emission, Exposure } from "./emission.js";
import { type Block, blockBounds, CELLS, quarters, wholeTile } from "./relief.js";
import type { Surface } from "./surfaces.js";

export interface Spot extends LatLon {
  readonly tile: number;
  readonly altitudeM: number;
  readonly exposure: Exposure;
}

export interface Search {
  readonly emission: Emission;
  readonly area: Area;
  readonly surface: Surface;
  readonly stepArcsec: number;
  /** Moves the border outwards, or inwards if negative. */
  readonly growKm?: number;
}

/** A block is left unsearched if it cannot beat the worst point so far by this much. */
export const TOLERANCE_DB = 0.005;

/**
 * The point of a territory that is furthest over the mask, by branch and bound. A block's bound puts its highest
 * ground at the worst distance and the worst angle to every beam; each cell that survives is searched post by post.
 */
export async function worstSpot(search: Search): Promise<Spot | undefined> {
  return explore(search, -Infinity, false);
}

/** Whether any point is over the mask. */
export async function exceedsAnywhere(search: Search): Promise<boolean> {
  return (await explore(search, 0, true)) !== undefined;
}

async function explore(search: Search, floorDb: number, firstWillDo: boolean): Promise<Spot | undefined> {
  let worst: Spot | undefined;
  const toBeatDb = (): number => worst?.exposure.excessDb ?? floorDb;
  const visit = async (blocks: readonly Block[]): Promise<void> => {
    const ranked = blocks
      .map((block) => ({ block, boundDb: bound(search, block) }))
      .sort((a, b) => b.boundDb - a.boundDb || 0);
    for (const { block, boundDb } of ranked) {
      if (boundDb <= toBeatDb() + TOLERANCE_DB || (firstWillDo && worst)) return;
      const parts = quarters(block);
      if (parts.length > 0) await visit(parts);
      else worst = (await searchCell(search, block, toBeatDb())) ?? worst;
    }
  };
  await visit(search.surface.tiles.map(wholeTile));
  return worst;
}

function bound({ emission, area, surface, growKm = 0 }: Search, block: Block): number {
  const box = blockBounds(block);
  const [west, south, east, north] = box;
  const centre = { lat: (south + north) / 2, lon: (west + east) / 2 };
  const widest = Math.cos(Math.min(Math.abs(south), Math.abs(north)) * RADIANS_PER_DEGREE);
  const radiusKm = (Math.hypot((east - west) * widest, north - south) * LONGEST_DEGREE_KM) / 2;
  const boxes = growKm > 0 ? boundsAround(centre, radiusKm + growKm) : [box];
  if (!boxes.some((near) => area.mayReach(near))) return -Infinity;
  if (radiusKm < -growKm && depthKm(area, centre) + radiusKm < -growKm) return -Infinity;
  const span = surface.span(block);
  if (!span) return -Infinity;
  const reliefKm = (span.highestM - span.lowestM) / 1000;
  return (
    emission.worst({ ...centre, altitudeKm: span.highestM / 1000, radiusKm, reliefKm })?.excessDb ?? -Infinity
  );
}

/** How far inside a point is; negative outside. */
const depthKm = (area: Area, point: LatLon): number =>
  (area.contains(point) ? 1 : -1) * area.nearestEdgePoint(point).distanceKm;

const ZOOM_STEPS = 8;

/** The posts of a cell and the border within it; then, since a beam or the border can peak between posts, closer in. */
async function searchCell(search: Search, cell: Block, toBeatDb: number): Promise<Spot | undefined> {
  const limits = blockBounds(cell);
  let steps = Math.max(3600 / CELLS / search.stepArcsec, 20);
  let box = limits;
  let worst: Spot | undefined;
  for (let round = 0; round < 4; round++) {
    worst =
      (await searchBox(search, cell, box, steps, worst?.exposure.excessDb ?? toBeatDb - ZOOM_WITHIN_DB)) ??
      worst;
    if (!worst) return undefined;
    const stepDeg = (box[3] - box[1]) / steps;
    const { lat, lon } = worst;
    box = [
      Math.max(lon - stepDeg, limits[0]),
      Math.max(lat - stepDeg, limits[1]),
      Math.min(lon + stepDeg, limits[2]),
      Math.min(lat + stepDeg, limits[3]),
    ];
    steps = ZOOM_STEPS;
  }
  return worst && worst.exposure.excessDb > toBeatDb ? worst : undefined;
}

// More than the narrowest beam can lose between two posts.
const ZOOM_WITHIN_DB = 20;

async function searchBox(
  search: Search,
  cell: Block,
  box: Bounds,
  steps: number,
  toBeatDb: number,
): Promise<Spot | undefined> {
  const { emission, area, surface, growKm = 0 } = search;
  const [west, south, east, north] = box;
  const posts = Array.from({ length: (steps + 1) ** 2 }, (_, i) => ({
    lat: south + ((north - south) * Math.floor(i / (steps + 1))) / steps,
    lon: west + ((east - west) * (i % (steps + 1))) / steps,
  }));
  const stepKm = ((north - south) * LONGEST_DEGREE_KM) / steps;
  const points =
    growKm === 0
      ? [...posts.filter((post) => area.contains(post)), ...area.edgePointsIn(box, stepKm)]
      : posts;
  const heightsM = await surface.heightsM(points, cell);
  let worst: Spot | undefined;
  points.forEach(({ lat, lon }, i) => {
    const exposure = Number.isNaN(heightsM[i])
      ? undefined
      : emission.worst({ lat, lon, altitudeKm: heightsM[i] / 1000 });
    if (!exposure || exposure.excessDb <= (worst?.exposure.excessDb ?? toBeatDb)) return;
    if (growKm === 0 || depthKm(area, { lat, lon }) >= -growKm)
      worst = { lat, lon, tile: cell.tile, altitudeM: heightsM[i], exposure };
  });
  return worst;
}
