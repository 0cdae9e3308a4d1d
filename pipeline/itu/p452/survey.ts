import { DomainError } from "../domain.js";
import { ANOMALOUS_RADIUS_KM, curvature } from "./climate.js";
import { checkLimit, P452_LIMITS } from "./limits.js";
import { SurfaceFit } from "./surface-fit.js";
import type { AntennaHeights, TerrainProfile } from "./types.js";
import { ZoneRuns } from "./zone-runs.js";

/** Ground cover is left out this near to either end. */
export const COVER_GAP_KM = 0.05;

/**
 * The highest points as the two antennas see them, on an Earth of one radius. A slope is
 * 1000 times the tangent of the elevation angle: (y − antenna)/s − c·s, for a point s km away.
 */
export class Skyline {
  curvature = NaN;
  /** Stim − Str (14, 15): positive where the ray is blocked. Only then is the receiver's horizon needed. */
  obstruction = NaN;
  txSlope = -Infinity;
  rxSlope = -Infinity;
  /** On a tie, the point nearest to the antenna. */
  txIndex = 1;
  rxIndex = 1;
  /** Where the ray is clear: the least clearance²/(x·(D − x)), and the last point that has it. ν is greatest there. */
  leastSquare = Infinity;
  nearestIndex = 1;
}

/**
 * The sums and extremes that P.452 takes from a profile. A single path finds them by scanning, and a sweep
 * from running hulls; `geometryOf` applies the Recommendation's formulas to either.
 */
export abstract class Survey {
  /** The receiver's index. */
  end = 0;
  distanceKm = NaN;
  readonly txAltitudeM: number = NaN;
  rxAltitudeM = NaN;
  /** Str (15) */
  raySlope = NaN;
  readonly zones: ZoneRuns;
  readonly fit: SurfaceFit;
  /** Bare ground on the median Earth. */
  readonly bare = new Skyline();
  /** hobs, αobt and αobr (165): how bare ground rises above the ray on a flat Earth. Needed only where it does. */
  readonly obstacle = { heightM: NaN, fromTx: NaN, fromRx: NaN };
  /** Ground with its cover, on the median and the anomalous Earth. */
  readonly median: Skyline;
  readonly anomalous = new Skyline();

  private readonly rxHeightM: number = NaN;

  constructor(
    readonly profile: TerrainProfile,
    { txHeightM, rxHeightM }: AntennaHeights,
  ) {
    checkShape(profile);
    checkLimit("txHeightM", txHeightM, P452_LIMITS.antennaHeightM);
    checkLimit("rxHeightM", rxHeightM, P452_LIMITS.antennaHeightM);
    this.txAltitudeM = profile.heightsM[0] + txHeightM;
    this.rxHeightM = rxHeightM;
    this.zones = new ZoneRuns(profile);
    this.fit = new SurfaceFit(profile);
    this.anomalous.curvature = curvature(ANOMALOUS_RADIUS_KM);
    this.median = profile.coverM ? new Skyline() : this.bare;
  }

  /** The greatest h − slope·x of bare ground over these points, which are horizons or one point. */
  abstract highestAbove(slope: number, first: number, last: number): number;

  /** Follows the search for `txSlope`. */
  isBlocked(skyline: Skyline): boolean {
    skyline.obstruction = skyline.txSlope + skyline.curvature * this.distanceKm - this.raySlope;
    return skyline.obstruction > 0;
  }

  /** Lowers `leastSquare` by these points. They are all under the ray, so squares can stand for (16)'s roots. */
  seekLeastClearance(y: ArrayLike<number>, first: number, last: number, skyline: Skyline): void {
    const c = skyline.curvature;
    const x = this.profile.distancesKm;
    const { distanceKm: D, txAltitudeM: t, raySlope } = this;
    let { leastSquare, nearestIndex } = skyline;
    for (let i = first; i <= last; i++) {
      const spread = x[i] * (D - x[i]);
      const above = y[i] + c * spread - t - raySlope * x[i];
      const square = (above * above) / spread;
      if (square <= leastSquare && (square < leastSquare || i > nearestIndex)) {
        leastSquare = square;
        nearestIndex = i;
      }
    }
    skyline.leastSquare = leastSquare;
    skyline.nearestIndex = nearestIndex;
  }

  protected placeReceiver(end: number): void {
    this.fit.reach(end);
    this.zones.reach(end);
    this.end = end;
    this.distanceKm = this.profile.distancesKm[end];
    this.rxAltitudeM = this.profile.heightsM[end] + this.rxHeightM;
    this.raySlope = (this.rxAltitudeM - this.txAltitudeM) / this.distanceKm;
  }
}

function checkShape({ distancesKm, heightsM, coverM, zones }: TerrainProfile): void {
  const points = distancesKm.length;
  if (points < 4) throw new DomainError(`the profile has ${points} points; expected at least 4`);
  if (heightsM.length !== points || zones.length !== points || (coverM && coverM.length !== points)) {
    throw new DomainError(
      `the profile has ${points} distances; expected as many heights, zones and cover heights`,
    );
  }
  if (distancesKm[0] !== 0) throw new DomainError(`distancesKm[0] is ${distancesKm[0]}; expected 0`);
}

export function checkedCoverM(coverM: ArrayLike<number>, index: number): number {
  const height = coverM[index];
  if (height >= 0 && height < Infinity) return height;
  throw new DomainError(`coverM[${index}] is ${height}; expected 0 or more`);
}

/** The slope from an antenna to a point `awayKm` from it. */
export function slopeTo(heightM: number, antennaM: number, awayKm: number, c: number): number {
  return (heightM - antennaM) / awayKm - c * awayKm;
}
