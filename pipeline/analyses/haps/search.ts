import type { Area } from "../../../geo/area.js";
import { boundsAround } from "../../../geo/bounds.js";
import { type LatLon, LONGEST_DEGREE_KM, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { Emission, PfdBudget } from "./emission.js";
import { type CellBlock, blockBounds, CELLS, quarters, square } from "./relief.js";
import type { HeightModel } from "./surfaces.js";

export interface GroundPoint extends LatLon {
  readonly tile: number;
  readonly altitudeM: number;
  readonly budget: PfdBudget;
}

export interface AreaSearch {
  readonly emission: Emission;
  readonly area: Area;
  readonly stepArcsec: number;
  /** Moves the border outwards, or inwards if negative. */
  readonly growKm?: number;
}

/** A block is left unsearched if it cannot beat the worst point so far by this much. */
export const TOLERANCE_DB = 0.005;

/**
 * The point of a territory that is furthest over the mask on any of the surfaces, if it beats `floorDb`, by branch and
 * bound. A block's bound puts its highest ground at the worst distance and the worst angle to every beam; each cell
 * that survives is searched post by post.
 */
export async function worstGroundPoint(
  search: AreaSearch,
  surfaces: readonly HeightModel[],
  { floorDb = -Infinity, firstWillDo = false } = {},
): Promise<GroundPoint | undefined> {
  let worst: GroundPoint | undefined;
  const toBeatDb = (): number => worst?.budget.excessDb ?? floorDb;
  const visit = async (surface: HeightModel, blocks: readonly CellBlock[]): Promise<void> => {
    const ranked = blocks
      .map((block) => ({ block, boundDb: bound(search, surface, block) }))
      .sort((a, b) => b.boundDb - a.boundDb || 0);
    for (const { block, boundDb } of ranked) {
      if (boundDb <= toBeatDb() + TOLERANCE_DB || (firstWillDo && worst)) return;
      const parts = quarters(block);
      if (parts.length > 0) await visit(surface, parts);
      else worst = (await searchCell(search, surface, block, toBeatDb())) ?? worst;
    }
  };
  for (const surface of surfaces)
    await visit(
      surface,
      surface.tiles.map((tile) => square(tile)),
    );
  return worst;
}

export const exceedsAnywhere = async (
  search: AreaSearch,
  surfaces: readonly HeightModel[],
): Promise<boolean> =>
  (await worstGroundPoint(search, surfaces, { floorDb: 0, firstWillDo: true })) !== undefined;

function bound({ emission, area, growKm = 0 }: AreaSearch, surface: HeightModel, block: CellBlock): number {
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
  const [altitudeKm, reliefKm] = [span.highestM / 1000, (span.highestM - span.lowestM) / 1000];
  return emission.worst({ ...centre, altitudeKm, radiusKm, reliefKm })?.excessDb ?? -Infinity;
}

/** How far inside a point is; negative outside. */
const depthKm = (area: Area, point: LatLon): number =>
  (area.contains(point) ? 1 : -1) * area.nearestEdgePoint(point).distanceKm;

const ZOOM_STEPS = 8;
// More than the narrowest beam can lose between two posts.
const ZOOM_WITHIN_DB = 20;

/** The posts of a cell and the border within it; then, since a beam or the border can peak between posts, closer in. */
async function searchCell(
  { emission, area, stepArcsec, growKm = 0 }: AreaSearch,
  surface: HeightModel,
  cell: CellBlock,
  toBeatDb: number,
): Promise<GroundPoint | undefined> {
  const limits = blockBounds(cell);
  let [box, steps] = [limits, Math.max(3600 / CELLS / stepArcsec, 20)];
  let worst: GroundPoint | undefined;
  for (let round = 0; round < 4; round++, steps = ZOOM_STEPS) {
    const [west, south, east, north] = box;
    const stepDeg = (north - south) / steps;
    const posts = Array.from({ length: (steps + 1) ** 2 }, (_, i) => ({
      lat: south + ((north - south) * Math.floor(i / (steps + 1))) / steps,
      lon: west + ((east - west) * (i % (steps + 1))) / steps,
    }));
    const points =
      growKm === 0
        ? [
            ...posts.filter((post) => area.contains(post)),
            ...area.edgePointsIn(box, stepDeg * LONGEST_DEGREE_KM),
          ]
        : posts;
    const heightsM = await surface.heightsM(points, cell);
    for (const [i, { lat, lon }] of points.entries()) {
      const altitudeM = heightsM[i];
      const budget = !Number.isNaN(altitudeM) && emission.worst({ lat, lon, altitudeKm: altitudeM / 1000 });
      if (!budget || budget.excessDb <= (worst?.budget.excessDb ?? toBeatDb - ZOOM_WITHIN_DB)) continue;
      if (growKm === 0 || depthKm(area, { lat, lon }) >= -growKm)
        worst = { lat, lon, tile: cell.tile, altitudeM, budget };
    }
    if (!worst) return undefined;
    box = [
      Math.max(worst.lon - stepDeg, limits[0]),
      Math.max(worst.lat - stepDeg, limits[1]),
      Math.min(worst.lon + stepDeg, limits[2]),
      Math.min(worst.lat + stepDeg, limits[3]),
    ];
  }
  return worst && worst.budget.excessDb > toBeatDb ? worst : undefined;
}
