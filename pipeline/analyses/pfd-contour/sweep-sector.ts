import type { Radial } from "../../../geo/ground.js";
import { trackFrom } from "../../../geo/profile/track.js";
import { type RadioClimate, RadialSweep } from "../../itu/p452/index.js";
import type { TaskContext } from "../analysis.js";
import { domainGap, mradToDeg, pathLoss } from "../common/path-loss.js";
import { antennaHeightM } from "../common/station-values.js";
import { Emitter, type Source } from "./emitter.js";
import { azimuthOf, type Fan, firstRing, samplesIn } from "./fan.js";

export interface Sector {
  readonly kind: "sector";
  readonly source: Source;
  readonly fan: Fan;
  readonly first: number;
  readonly count: number;
}

/** Where a radial ends before the edge, and why. */
export interface Break {
  readonly radial: number;
  /** The first ring with no value. */
  readonly ring: number;
  readonly gap: string;
}

export interface SectorResult {
  readonly kind: "sector";
  /** The loss and the pfd of each sample, radial after radial. NaN past a break. */
  readonly values: Float32Array;
  readonly breaks: readonly Break[];
  readonly bridgedPoints: number;
}

export async function sweepSector(
  { source, fan, first, count }: Sector,
  context: TaskContext,
): Promise<SectorResult> {
  const emitter = new Emitter(source);
  const values = new Float32Array(2 * samplesIn(fan, first, count)).fill(NaN);
  const breaks: Break[] = [];
  let bridgedPoints = 0;
  let at = 0;
  for (let radial = first; radial < first + count; radial++) {
    const azimuthDeg = azimuthOf(fan, radial);
    const start = firstRing(fan, radial);
    const profile = await context.ground.radial(source.station, azimuthDeg, 1000 * fan.stepKm, fan.intervals);
    const ray = { profile, azimuthDeg, start, stepKm: fan.stepKm };
    const stop = sweepRadial(emitter, ray, context, values.subarray(at));
    if (stop) breaks.push({ radial, ...stop });
    else if (profile.gap !== undefined)
      breaks.push({ radial, ring: profile.heightsM.length, gap: profile.gap });
    bridgedPoints += profile.bridgedPoints;
    at += 2 * (fan.intervals + 1 - start);
  }
  return { kind: "sector", values, breaks, bridgedPoints };
}

interface Ray {
  readonly profile: Radial;
  readonly azimuthDeg: number;
  readonly start: number;
  readonly stepKm: number;
}

/** Fills `values` from ring `start` to the profile's end, or to where P.452 ceases to apply. */
function sweepRadial(
  emitter: Emitter,
  ray: Ray,
  context: TaskContext,
  values: Float32Array,
): Omit<Break, "radial"> | undefined {
  const { profile, azimuthDeg, start } = ray;
  if (profile.heightsM.length <= start) return undefined;
  const { station, receiverHeightM: rxHeightM } = emitter.source;
  const { climates, deltaNRange } = climatesAlong(emitter.source, ray, context);
  let ring = start;
  let horizonMrad = NaN;
  let request = emitter.request(0);
  try {
    const sweep = new RadialSweep({ profile, txHeightM: antennaHeightM(station), rxHeightM, deltaNRange });
    for (; ring < profile.heightsM.length; ring++) {
      const geometry = sweep.geometryAt(ring, climates[ring - start]);
      // Behind a horizon the signal leaves in one direction for many rings.
      if (geometry.txHorizonMrad !== horizonMrad) {
        horizonMrad = geometry.txHorizonMrad;
        request = emitter.request(emitter.antenna.gainDbi(azimuthDeg, mradToDeg(horizonMrad)));
      }
      const loss = pathLoss({ geometry, air: context.air }, request);
      if ("gap" in loss) return { ring, ...loss };
      values[2 * (ring - start)] = loss.lossDb;
      values[2 * (ring - start) + 1] = emitter.pfd(request.txGainDbi, loss.lossDb);
    }
  } catch (error) {
    return { ring, ...domainGap(error) };
  }
  return undefined;
}

/** The climate at the midpoint of each path. */
function climatesAlong(
  { station }: Source,
  { profile, azimuthDeg, start, stepKm }: Ray,
  { ground }: TaskContext,
): { climates: RadioClimate[]; deltaNRange: [number, number] } {
  const midpoints = trackFrom(station, azimuthDeg, stepKm / 2, profile.heightsM.length - 1);
  const climates: RadioClimate[] = [];
  let least = Infinity;
  let greatest = -Infinity;
  for (let ring = start; ring < midpoints.count; ring++) {
    const latitudeDeg = midpoints.lats[ring];
    const { deltaN, n0 } = ground.refractivityAt({ lat: latitudeDeg, lon: midpoints.lons[ring] });
    climates.push({ latitudeDeg, deltaN, n0 });
    least = Math.min(least, deltaN);
    greatest = Math.max(greatest, deltaN);
  }
  midpoints.release();
  return { climates, deltaNRange: [least, greatest] };
}
