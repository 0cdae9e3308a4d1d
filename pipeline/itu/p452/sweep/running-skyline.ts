import { type Skyline, slopeTo, type Survey } from "../survey.js";
import { Hull } from "./hull.js";

const BLOCK_BITS = 3;
const GROUP_BITS = 6;

/** The horizons of a growing profile on an Earth of one curvature. */
class Horizons {
  readonly hull: Hull;
  txIndex = 1;
  txSlope = -Infinity;

  constructor(
    x: Float64Array,
    y: Float64Array,
    readonly curvature: number,
  ) {
    this.hull = new Hull(x, y, curvature);
  }
}

/**
 * A surface's skyline as the receiver moves outwards, for any curvature within a range. Each horizon moves towards
 * its antenna as the curvature grows, so it lies between the horizons at the two ends of the range.
 */
export class RunningSkyline {
  private settled = 0;
  private readonly flattest: Horizons;
  private readonly roundest: Horizons;
  /** The greatest slope from the transmitter in each block of 8 points and each group of 64. */
  private readonly blockSlopes: Float64Array;
  private readonly groupSlopes: Float64Array;

  constructor(
    private readonly survey: Survey,
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    [least, greatest]: readonly [number, number],
  ) {
    this.flattest = new Horizons(x, y, least);
    this.roundest = greatest === least ? this.flattest : new Horizons(x, y, greatest);
    this.blockSlopes = new Float64Array((x.length >> BLOCK_BITS) + 1).fill(-Infinity);
    this.groupSlopes = new Float64Array((x.length >> GROUP_BITS) + 1).fill(-Infinity);
  }

  /** Takes in the surface up to this point. Later points count as bare ground. */
  settle(last: number): void {
    const { flattest, roundest, blockSlopes, groupSlopes } = this;
    for (let i = this.settled + 1; i <= last; i++) {
      const slope = this.add(flattest, i);
      if (roundest !== flattest) this.add(roundest, i);
      if (slope > blockSlopes[i >> BLOCK_BITS]) blockSlopes[i >> BLOCK_BITS] = slope;
      if (slope > groupSlopes[i >> GROUP_BITS]) groupSlopes[i >> GROUP_BITS] = slope;
    }
    this.settled = last;
  }

  look(skyline: Skyline): void {
    const { survey, flattest, roundest, settled, y } = this;
    const ground = survey.profile.heightsM;
    const last = survey.end - 1;
    skyline.txSlope = -Infinity;
    if (settled > 0) this.seekFromTx(y, roundest.txIndex, flattest.txIndex, skyline);
    if (settled < last) this.seekFromTx(ground, settled + 1, last, skyline);

    if (survey.isBlocked(skyline)) {
      skyline.rxSlope = -Infinity;
      if (settled > 0) {
        const first = flattest.hull.horizonFrom(survey);
        this.seekFromRx(y, first, roundest === flattest ? first : roundest.hull.horizonFrom(survey), skyline);
      }
      if (settled < last) this.seekFromRx(ground, settled + 1, last, skyline);
    } else {
      skyline.leastSquare = Infinity;
      if (settled > 0) this.seekLeastClearance(skyline);
      if (settled < last) survey.seekLeastClearance(ground, settled + 1, last, skyline);
    }
  }

  /** The vertices that any curvature in the range can have. */
  get hull(): Hull {
    return this.roundest.hull;
  }

  private add(horizons: Horizons, i: number): number {
    horizons.hull.add(i);
    const slope = slopeTo(this.y[i], this.survey.txAltitudeM, this.x[i], horizons.curvature);
    if (slope > horizons.txSlope) {
      horizons.txSlope = slope;
      horizons.txIndex = i;
    }
    return slope;
  }

  private seekFromTx(y: ArrayLike<number>, from: number, to: number, skyline: Skyline): void {
    const c = skyline.curvature;
    for (let i = Math.min(from, to); i <= Math.max(from, to); i++) {
      const slope = slopeTo(y[i], this.survey.txAltitudeM, this.x[i], c);
      if (slope <= skyline.txSlope) continue;
      skyline.txSlope = slope;
      skyline.txIndex = i;
    }
  }

  private seekFromRx(y: ArrayLike<number>, from: number, to: number, skyline: Skyline): void {
    const c = skyline.curvature;
    const { rxAltitudeM, distanceKm } = this.survey;
    for (let i = Math.min(from, to); i <= Math.max(from, to); i++) {
      const slope = slopeTo(y[i], rxAltitudeM, distanceKm - this.x[i], c);
      if (slope < skyline.rxSlope) continue;
      skyline.rxSlope = slope;
      skyline.rxIndex = i;
    }
  }

  /**
   * The point of least clearance is often not on the hull. Its square is (ray's slope − point's slope)²·x/(D − x),
   * so a stretch's greatest slope and first distance bound it, and few stretches need a look.
   */
  private seekLeastClearance(skyline: Skyline): void {
    const c = skyline.curvature;
    const { survey, x, y, settled, blockSlopes, groupSlopes } = this;
    const D = survey.distanceKm;
    const ray = survey.raySlope - c * D - 1e-9; // less a margin for rounding
    const previous = Math.min(skyline.nearestIndex, settled);
    survey.seekLeastClearance(y, previous, previous, skyline);
    for (let group = settled >> GROUP_BITS; group >= 0; group--) {
      const start = group << GROUP_BITS;
      if (isClearer(ray - groupSlopes[group], x[start || 1], D, skyline.leastSquare)) continue;
      const end = Math.min(start + (1 << GROUP_BITS) - 1, settled);
      for (let block = end >> BLOCK_BITS; block >= start >> BLOCK_BITS; block--) {
        const first = block << BLOCK_BITS || 1;
        if (isClearer(ray - blockSlopes[block], x[first], D, skyline.leastSquare)) continue;
        survey.seekLeastClearance(y, first, Math.min(first | ((1 << BLOCK_BITS) - 1), settled), skyline);
      }
    }
  }
}

function isClearer(slopeUnderRay: number, atKm: number, distanceKm: number, square: number): boolean {
  return slopeUnderRay > 0 && slopeUnderRay * slopeUnderRay * atKm > square * (distanceKm - atKm);
}
