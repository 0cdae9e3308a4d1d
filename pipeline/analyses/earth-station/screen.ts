import { isGap } from "../../../geo/gap.js";
import type { Course } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import { builtInPattern, type Pointing } from "../../itu/antennas/index.js";
import { type Mode1Model, mode2OffsetKm, mostOpenPath } from "../../itu/appendix7/index.js";
import { asinDeg, atan2Deg, cosDeg } from "../../itu/degrees.js";
import { P452_LIMITS } from "../../itu/p452/index.js";
import type { TaskContext } from "../analysis.js";
import { leastLossDb } from "../common/paths/path-loss.js";
import { HIGHEST_GROUND_M, seaHorizon } from "../common/paths/skyline.js";
import {
  azimuthCeiling,
  leastOffAxisDeg,
  offAxisCeiling,
  PATTERN_STEP_DB,
} from "../common/stations/gain-ceiling.js";
import { LOWEST_HORIZON_DEG } from "./contours.js";
import { clearAirModel } from "./earth-station.js";
import { coupling, type EarthEnd, terrestrialEnd } from "./interference.js";
import { commonVolume, scattersTooMuch } from "./rain-scatter.js";
import { type Tracking, tracking } from "./tracking.js";

/** In dBi and in dBW: what a station with no gain or no e.i.r.p. might have. */
export const STRONGEST_DB = 70;

// The beam never moves more than twice this between two steps of its track.
const HALF_STEP_DEG = 0.35;

type Sighted = Course & { readonly station: Station };

/**
 * Mode 1 over the most open path, for only the stretch between the sea horizons of two antennas at these altitudes:
 * its equations are for antennas near the ground. −∞ where that stretch is under dmin.
 */
export function beyondSightLossDb(
  model: Mode1Model,
  distanceKm: number,
  altitudesM: readonly number[],
  deltaN: number,
): number {
  const hiddenKm = altitudesM.reduce(
    (km, altitudeM) => km - seaHorizon(altitudeM, deltaN).distanceKm,
    distanceKm,
  );
  if (hiddenKm < model.minDistanceKm) return -Infinity;
  return model.loss(mostOpenPath(hiddenKm), { elevationDeg: LOWEST_HORIZON_DEG }).lossDb;
}

/** Rules out the register's stations that need no path. Each may stand anywhere within `rangeKm` of its position. */
export class Screen {
  private readonly antenna: Tracking;
  private readonly beams: readonly Pointing[];
  private readonly lowestBeamDeg: number;
  private readonly ceilingDbi: (offAxisDeg: number) => number;
  /** For the short term and the long. */
  private readonly mode1: readonly Mode1Model[];
  private readonly offAxisByAzimuth: number[] = [];

  constructor(
    private readonly own: EarthEnd,
    private readonly context: TaskContext,
  ) {
    const { earth, channel } = own;
    this.antenna = tracking(earth, earth.inclinationDeg);
    this.beams = [...new Set(this.antenna.sweeps.flat())];
    this.lowestBeamDeg = Math.min(90, ...this.beams.map((beam) => beam.elevationDeg));
    this.ceilingDbi = offAxisCeiling(builtInPattern(earth.pattern, earth.dish));
    this.mode1 = [earth.timePercent, channel.longTermPercent].map((timePercent) =>
      clearAirModel({ ...earth, timePercent }),
    );
  }

  /** Whether both tests pass over any terrain: at P.452's lower bound, and with each gain at its worst elevation. */
  clears(one: Sighted, rangeKm = 0): boolean {
    const degree = Math.round(one.azimuthDeg);
    const offAxisDeg = (this.offAxisByAzimuth[degree] ??= Math.min(
      180,
      ...this.beams.map((beam) => leastOffAxisDeg(cosDeg(beam.elevationDeg), degree - beam.azimuthDeg)),
    ));
    return this.passes(one, rangeKm, offAxisDeg - 0.5 - HALF_STEP_DEG);
  }

  /**
   * Less strictly, for a station outside the contour whose path cannot be computed. The earth station sees it no higher than
   * its horizon, or than the highest ground would stand there. The loss is at least `beyondSightLossDb`.
   */
  clearsUnseen(one: Sighted, horizonDeg: number, groundM: number, rangeKm = 0): boolean {
    const { earth } = this.own;
    const distanceKm = one.distanceKm - rangeKm;
    const summitM = HIGHEST_GROUND_M + (one.station.heightM ?? 0);
    const aboveDeg = Math.max(atan2Deg(summitM / 1000, distanceKm) - horizonDeg, 0);
    const { offAxisDeg } = this.antenna.closest({ azimuthDeg: one.azimuthDeg, elevationDeg: horizonDeg });
    const { deltaN } = this.context.ground.refractivityAt(earth);
    const altitudesM = [groundM + earth.heightM, summitM];
    const floorsDb = this.mode1.map((model) => beyondSightLossDb(model, distanceKm, altitudesM, deltaN));
    return this.passes(one, rangeKm, offAxisDeg - aboveDeg, floorsDb);
  }

  /** Both tests and rain scatter, where the path leaves no nearer to the beam than `offAxisDeg`. */
  private passes(
    one: Sighted,
    rangeKm: number,
    offAxisDeg: number,
    floorsDb: readonly number[] = [],
  ): boolean {
    const { earth } = this.own;
    const worst = this.atItsWorst(one.station);
    const unpointed = { ...worst, azimuthDeg: undefined };
    const pointed = terrestrialEnd(rangeKm > 0 ? unpointed : worst, earth);
    const end = isGap(pointed) ? terrestrialEnd(unpointed, earth) : pointed;
    const distanceKm = one.distanceKm - rangeKm;
    if (isGap(end) || distanceKm <= 0) return false;
    const { powerDbw, criteria, ...shared } = coupling(this.own, end);
    // Above P.452's range, the gases only absorb more.
    const frequencyGHz = Math.min(shared.frequencyGHz, P452_LIMITS.frequencyGHz[1]);
    const earthDbi =
      this.ceilingDbi(Math.max(offAxisDeg - asinDeg(rangeKm / one.distanceKm), 0)) + PATTERN_STEP_DB;
    const gainDbi = azimuthCeiling(end);
    const sentDbw = powerDbw + earthDbi + gainDbi(one.backAzimuthDeg);
    const isClearInAir = criteria.every(({ timePercent, limitDbw, feederLossDb }, i) => {
      const boundDb = leastLossDb(distanceKm, { frequencyGHz, timePercent }, this.context.air);
      return sentDbw - Math.max(boundDb, floorsDb.at(i) ?? -Infinity) - feederLossDb <= limitDbw;
    });
    if (!isClearInAir) return false;

    // Most are too far from the rain even at their full gain, which is quicker to tell.
    const rainKm =
      distanceKm - Math.max(mode2OffsetKm(earth.rainHeightKm, this.lowestBeamDeg, distanceKm), 0);
    if (!scattersTooMuch(earth, powerDbw, end.antenna.maxGainDbi, rainKm)) return true;
    const rain = commonVolume(earth, this.antenna, { ...one, distanceKm, riseKm: 0, gainDbi });
    return !scattersTooMuch(earth, powerDbw, rain.gainDbi, rain.distanceKm);
  }

  /** With whatever it lacks at the value that couples most. The height does not enter the bound. */
  private atItsWorst(station: Station): Station {
    const { earth, channel } = this.own;
    const hasBand = station.frequencyMHz !== undefined && station.bandwidthMHz !== undefined;
    const hasGain = (station.gainDbi ?? station.patternTable?.gainDbi) !== undefined;
    return {
      ...station,
      heightM: 0,
      eirpDbw: station.eirpDbw ?? STRONGEST_DB,
      ...(!hasBand && {
        frequencyMHz: channel.frequencyMHz,
        bandwidthMHz: station.bandwidthMHz ?? Math.min(channel.referenceMHz, channel.bandwidthMHz),
      }),
      ...(!hasGain && {
        gainDbi: earth.transmits ? STRONGEST_DB : 0,
        azimuthDeg: undefined,
        pattern: undefined,
      }),
    };
  }
}
