import type { Gap } from "../gap.js";
import { course, destination } from "../geodesic.js";
import { type PathProfile, type Radial, ZONE } from "../ground.js";
import type { LatLon } from "../position.js";
import type { Mosaic } from "../terrain/mosaic.js";
import type { Points } from "../terrain/points.js";
import type { Surface } from "../zones/surface.js";
import { applyZoneRaster } from "../zones/zone-raster.js";
import { coastDistancesKm } from "./coast-distance.js";
import { bridgeVoids, missingAlong } from "./gaps.js";
import { middleOf, trackBetween, trackFrom } from "./track.js";

/** Half-way round the Earth at 2 m. */
const MAX_INTERVALS = 10_000_000;

export interface Layers {
  readonly terrain: Mosaic;
  readonly surface: Surface;
  readonly cover?: Mosaic;
  readonly zones?: Mosaic;
}

export class Profiler {
  constructor(
    private readonly layers: Layers,
    private readonly maxVoidKm: number,
  ) {}

  async profile(from: LatLon, to: LatLon, stepM: number): Promise<PathProfile | Gap> {
    const path = course(from, to);
    if (path.distanceKm < 1e-6) return { kind: "one-site", gap: "the two ends of the path coincide" };
    // The allowance keeps rounding from adding an interval to a path that is a whole number of steps.
    const intervals = checked(Math.max(3, Math.ceil((path.distanceKm * 1000) / stepM - 1e-7)), stepM);
    const stepKm = path.distanceKm / intervals;
    const track = trackBetween(from, to, path, intervals);
    const midpoint = middleOf(track, stepKm) ?? destination(from, path.azimuthDeg, path.distanceKm / 2);
    const { distancesKm, heightsM, coverM, zones, bridgedPoints, cutShort } = await this.read(
      track,
      stepKm,
      true,
    );
    track.release();
    if (cutShort) return cutShort;
    distancesKm[intervals] = path.distanceKm;
    const [startCoastKm, endCoastKm] = coastDistancesKm(zones, stepKm);
    const { azimuthDeg, backAzimuthDeg } = path;
    return {
      distancesKm,
      heightsM,
      coverM,
      zones,
      azimuthDeg,
      backAzimuthDeg,
      midpoint,
      startCoastKm,
      endCoastKm,
      bridgedPoints,
    };
  }

  async radial(from: LatLon, azimuthDeg: number, stepM: number, intervals: number): Promise<Radial> {
    const track = trackFrom(from, azimuthDeg, stepM / 1000, checked(intervals, stepM));
    const radial = await this.read(track, stepM / 1000, false);
    track.release();
    return radial;
  }

  /** A path that must be whole names all its missing tiles; a radial names the one at which it ends. */
  private async read(points: Points, stepKm: number, whole: boolean): Promise<Radial> {
    const { terrain, surface, cover } = this.layers;
    const { count } = points;
    // One allocation serves all the arrays.
    const buffer = new ArrayBuffer(count * (cover ? 25 : 17));
    const distancesKm = new Float64Array(buffer, 0, count);
    const heightsM = new Float64Array(buffer, 8 * count, count);
    const coverM = cover && new Float64Array(buffer, 16 * count, count);
    const zones = new Uint8Array(buffer, buffer.byteLength - count, count);
    fillSteps(distancesKm, stepKm);

    const complete = await surface.read(points, heightsM, zones);
    // There is no cover on water, whether the heights or the raster of zones say that it is.
    if (coverM) for (let i = 0; i < count; i++) coverM[i] = zones[i] === ZONE.B ? 0 : NaN;
    if (this.layers.zones) await applyZoneRaster(this.layers.zones, points, zones);
    if (cover && coverM) {
      await cover.sample(points, coverM);
      for (let i = 0; i < count; i++) if (!(coverM[i] > 0) || zones[i] === ZONE.B) coverM[i] = 0;
    }
    if (complete) return { distancesKm, heightsM, coverM, zones, bridgedPoints: 0 };

    const { knownPoints, bridgedPoints, gap } = await bridgeVoids(
      terrain,
      points,
      heightsM,
      stepKm,
      this.maxVoidKm,
    );
    if (gap === undefined) return { distancesKm, heightsM, coverM, zones, bridgedPoints };
    return {
      distancesKm: distancesKm.subarray(0, knownPoints),
      heightsM: heightsM.subarray(0, knownPoints),
      coverM: coverM?.subarray(0, knownPoints),
      zones: zones.subarray(0, knownPoints),
      bridgedPoints,
      cutShort: (whole ? missingAlong(terrain, points, heightsM) : undefined) ?? gap,
    };
  }
}

function fillSteps(distancesKm: Float64Array, stepKm: number): void {
  for (let i = 0, count = distancesKm.length | 0; i < count; i++) distancesKm[i] = i * stepKm;
}

export function checked(intervals: number, stepM: number): number {
  if (Number.isInteger(intervals) && intervals >= 0 && intervals <= MAX_INTERVALS && stepM > 0)
    return intervals;
  throw new RangeError(
    `Expected up to ${MAX_INTERVALS} intervals above 0 m, and found ${intervals} of ${stepM} m.`,
  );
}
