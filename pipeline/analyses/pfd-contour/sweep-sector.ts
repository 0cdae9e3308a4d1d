import type { Radial } from "../../../geo/ground.js";
import { trackFrom } from "../../../geo/profile/track.js";
import { ClearAirModel, RadialSweep } from "../../itu/p452/index.js";
import type { TaskContext } from "../analysis.js";
import { domainGap, mradToDeg, yearPercent } from "../common/paths/path-loss.js";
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
  /** The terrain is there, but P.452 does not apply. */
  readonly outOfRange?: true;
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
    else if (profile.cutShort)
      breaks.push({ radial, ring: profile.heightsM.length, gap: profile.cutShort.gap });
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
  const { station, receiverHeightM: rxHeightM, worstMonth, timePercent } = emitter.source;
  const climates = new Climates(emitter.source, ray, context);
  let ring = start;
  let horizonMrad = NaN;
  let gainDbi = NaN;
  try {
    const model = new ClearAirModel({ ...emitter.request(0), ...context.air });
    const { deltaNRange } = climates;
    const sweep = new RadialSweep({ profile, txHeightM: antennaHeightM(station), rxHeightM, deltaNRange });
    for (; ring < profile.heightsM.length; ring++) {
      const geometry = sweep.geometryAt(ring, climates.at(ring));
      // Behind a horizon the signal leaves in one direction for many rings.
      if (geometry.txHorizonMrad !== horizonMrad) {
        horizonMrad = geometry.txHorizonMrad;
        const towardsHorizonDbi = emitter.antenna.gainDbi(azimuthDeg, mradToDeg(horizonMrad));
        if (towardsHorizonDbi !== gainDbi) model.setGains((gainDbi = towardsHorizonDbi), 0);
      }
      if (worstMonth) model.setTimePercent(yearPercent(geometry, timePercent));
      const { lossDb } = model.lossOver(geometry);
      values[2 * (ring - start)] = lossDb;
      values[2 * (ring - start) + 1] = emitter.pfd(gainDbi, lossDb);
    }
  } catch (error) {
    return { ring, outOfRange: true, ...domainGap(error) };
  }
  return undefined;
}

/** The climate at the midpoint of each path of a radial. */
class Climates {
  readonly deltaNRange: [number, number] = [Infinity, -Infinity];
  private readonly values: Float64Array;
  private readonly current = { latitudeDeg: NaN, deltaN: NaN, n0: NaN };

  constructor({ station }: Source, { profile, azimuthDeg, start, stepKm }: Ray, { ground }: TaskContext) {
    const { count, lats, lons, release } = trackFrom(
      station,
      azimuthDeg,
      stepKm / 2,
      profile.heightsM.length - 1,
    );
    const values = (this.values = new Float64Array(3 * count));
    const range = this.deltaNRange;
    for (let ring = start; ring < count; ring++) {
      const { deltaN, n0 } = ground.refractivityAt({ lat: lats[ring], lon: lons[ring] });
      values[3 * ring] = lats[ring];
      values[3 * ring + 1] = deltaN;
      values[3 * ring + 2] = n0;
      if (deltaN < range[0]) range[0] = deltaN;
      if (deltaN > range[1]) range[1] = deltaN;
    }
    release();
  }

  at(ring: number): typeof this.current {
    const { current, values } = this;
    current.latitudeDeg = values[3 * ring];
    current.deltaN = values[3 * ring + 1];
    current.n0 = values[3 * ring + 2];
    return current;
  }
}
