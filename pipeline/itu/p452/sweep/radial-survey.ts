import { ANOMALOUS_RADIUS_KM, curvature } from "../climate.js";
import { checkedCoverM, COVER_GAP_KM, slopeTo, Survey } from "../survey.js";
import type { AntennaHeights, TerrainProfile } from "../types.js";
import { Hull } from "./hull.js";
import { RunningSkyline } from "./running-skyline.js";

const ANOMALOUS = curvature(ANOMALOUS_RADIUS_KM);

const typed = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : Float64Array.from(values);

/** Surveys the paths to a receiver that moves outwards, each for the work of a few points. */
export class RadialSurvey extends Survey {
  private readonly x: Float64Array;
  private readonly h: Float64Array;
  private readonly runningBare: RunningSkyline;
  private readonly runningCover: RunningSkyline | undefined;
  private readonly runningAnomalous: RunningSkyline;
  private readonly flatHull: Hull;
  /** The median Earth's hull without the insides of level stretches, which over sea are all of it. */
  private readonly corners: Hull;
  private coveredTo = 0;

  constructor(profile: TerrainProfile, heights: AntennaHeights, curvatures: readonly [number, number]) {
    super(profile, heights);
    const x = (this.x = typed(profile.distancesKm));
    const h = (this.h = typed(profile.heightsM));
    const { coverM } = profile;
    const g = coverM
      ? h.map((ground, i) => (x[i] < COVER_GAP_KM ? ground : ground + checkedCoverM(coverM, i)))
      : h;
    this.runningBare = new RunningSkyline(this, x, h, curvatures);
    this.runningCover = coverM && new RunningSkyline(this, x, g, curvatures);
    this.runningAnomalous = new RunningSkyline(this, x, g, [ANOMALOUS, ANOMALOUS]);
    this.flatHull = new Hull(x, h, 0);
    this.corners = new Hull(x, h, curvatures[1]);
  }

  moveTo(end: number, c: number): void {
    const { x, h, flat, flatHull, runningBare, runningCover, runningAnomalous } = this;
    for (let i = Math.max(this.end, 1); i < end; i++) {
      flatHull.add(i);
      if (h[i] !== h[i - 1] || h[i] !== h[i + 1]) this.corners.add(i);
      flat.txSlope = Math.max(flat.txSlope, slopeTo(h[i], this.txAltitudeM, x[i], 0));
    }
    this.placeReceiver(end);
    const D = this.distanceKm;

    runningBare.settle(end - 1);
    runningBare.look(this.bare, c);
    if (runningCover) {
      while (x[this.coveredTo + 1] <= D - COVER_GAP_KM) this.coveredTo++;
      runningCover.settle(this.coveredTo);
      runningCover.look(this.median, c);
    }
    runningAnomalous.settle(runningCover ? this.coveredTo : end - 1);
    runningAnomalous.look(this.anomalous, ANOMALOUS);

    this.obstacleM = 0;
    if (flat.txSlope > this.raySlope) {
      const i = flatHull.horizonFrom(this);
      flat.rxSlope = slopeTo(h[i], this.rxAltitudeM, D - x[i], 0);
      this.obstacleM = flatHull.highestAbove(this.raySlope) - this.txAltitudeM;
    }
  }

  /** Between two horizons the highest point is a vertex of their hull, or of any rounder Earth's. */
  highestAbove(slope: number, first: number, last: number): number {
    const { x, h } = this;
    const { vertices, size } = this.corners;
    let highest = Math.max(h[first] - slope * x[first], h[last] - slope * x[last]);
    if (first === last) return highest;
    for (let k = size - 1; k >= 0 && vertices[k] > first; k--) {
      const i = vertices[k];
      if (i < last && h[i] - slope * x[i] > highest) highest = h[i] - slope * x[i];
    }
    return highest;
  }
}
