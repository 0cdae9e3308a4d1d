import type { Gap } from "../../../geo/gap.js";
import { destination } from "../../../geo/geodesic.js";
import { tilesCrossed } from "../../../geo/path-tiles.js";
import type { Bounds, LatLon } from "../../../geo/position.js";
import { trackFrom } from "../../../geo/profile/track.js";
import { ClearAirModel, RadialSweep } from "../../itu/p452/index.js";
import type { Task, TaskContext } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { domainGap, mradToDeg, yearPercent } from "../common/paths/path-loss.js";
import { antennaHeightM } from "../common/stations/values.js";
import { Emitter, type PfdSource } from "./emitter.js";
import type { Ray } from "./fan.js";

export interface RayBatch {
  readonly source: PfdSource;
  readonly rays: readonly Ray[];
}

export interface SweptRay extends Ray {
  /** The loss and the pfd on each ring. NaN from `end` on. */
  readonly values: Float32Array;
  /** The first ring with no value, and why where the ray ends early. */
  readonly end: number;
  readonly gap?: Gap;
  readonly bridgedPoints: number;
}

export const POINTS_PER_TASK = 100_000;

export const pfdOn = (ray: SweptRay, ring: number): number => ray.values[2 * (ring - ray.first) + 1];

export const placeOn = (site: LatLon, ray: Ray, ring: number): LatLon =>
  destination(site, ray.azimuthDeg, ring * ray.stepKm);

export function tilesUnder(site: LatLon, rays: readonly Ray[]): Bounds[] {
  return tilesCrossed(
    site,
    rays.map((ray) => placeOn(site, ray, ray.last)),
  );
}

export function sectorsOf(source: PfdSource, rays: readonly Ray[], reads?: Bounds[]): Task<RayBatch>[] {
  const longest = rays.reduce((most, { last }) => Math.max(most, last), 1);
  return inBatches(rays, Math.ceil(POINTS_PER_TASK / longest)).map((some) => ({
    input: { source, rays: some },
    reads: reads ?? tilesUnder(source.station, some),
  }));
}

export async function sweepSector({ source, rays }: RayBatch, context: TaskContext): Promise<SweptRay[]> {
  const emitter = new Emitter(source);
  const swept = [];
  for (const ray of rays) swept.push(await sweepRay(emitter, ray, context));
  return swept;
}

/** To the end of the ray or of the terrain, or to where P.452 ceases to apply. */
async function sweepRay(emitter: Emitter, ray: Ray, { ground, air }: TaskContext): Promise<SweptRay> {
  const { azimuthDeg, first, last } = ray;
  const { station, receiverHeightM: rxHeightM, worstMonth, timePercent } = emitter.source;
  const profile = await ground.radial(station, azimuthDeg, 1000 * ray.stepKm, last);
  const values = new Float32Array(2 * (last + 1 - first)).fill(NaN);
  const end = profile.heightsM.length;
  const swept = { ...ray, values, end, gap: profile.cutShort, bridgedPoints: profile.bridgedPoints };
  if (end <= first) return swept;
  // Each path has the climate of its midpoint.
  const { lats, lons, release } = trackFrom(station, azimuthDeg, ray.stepKm / 2, end - 1);
  const climates = [];
  const deltaNRange: [number, number] = [Infinity, -Infinity];
  for (let ring = first; ring < end; ring++) {
    const { deltaN, n0 } = ground.refractivityAt({ lat: lats[ring], lon: lons[ring] });
    climates.push({ latitudeDeg: lats[ring], deltaN, n0 });
    if (deltaN < deltaNRange[0]) deltaNRange[0] = deltaN;
    if (deltaN > deltaNRange[1]) deltaNRange[1] = deltaN;
  }
  release();
  let ring = first;
  let horizonMrad = NaN;
  let gainDbi = NaN;
  try {
    const model = new ClearAirModel({ ...emitter.request(0), ...air });
    const sweep = new RadialSweep({ profile, txHeightM: antennaHeightM(station), rxHeightM, deltaNRange });
    for (; ring < end; ring++) {
      const geometry = sweep.geometryAt(ring, climates[ring - first]);
      // Behind a horizon the signal leaves in one direction for many rings.
      if (geometry.txHorizonMrad !== horizonMrad) {
        horizonMrad = geometry.txHorizonMrad;
        const towardsHorizonDbi = emitter.antenna.gainDbi(azimuthDeg, mradToDeg(horizonMrad));
        if (towardsHorizonDbi !== gainDbi) model.setGains((gainDbi = towardsHorizonDbi), 0);
      }
      if (worstMonth) model.setTimePercent(yearPercent(geometry, timePercent));
      const { lossDb } = model.lossOver(geometry);
      values[2 * (ring - first)] = lossDb;
      values[2 * (ring - first) + 1] = emitter.pfd(gainDbi, lossDb);
    }
  } catch (error) {
    return { ...swept, end: ring, gap: domainGap(error) };
  }
  return swept;
}
