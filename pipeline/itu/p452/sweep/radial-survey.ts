import { ANOMALOUS_RADIUS_KM, curvature } from "../climate.js";
import { checkedCoverM, COVER_GAP_KM, slopeTo, Survey } from "../survey.js";
import type { AntennaHeights, TerrainProfile } from "../types.js";
import { Hull } from "./hull.js";
import { RunningSkyline } from "./running-skyline.js";

const ANOMALOUS = curvature(ANOMALOUS_RADIUS_KM);

const typed = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : Float64Array.from(values);

const FEW_LEVEL_POINTS = 100;

const isLevel = (h: Float64Array, i: number): boolean => h[i] === h[i - 1] && h[i] === h[i + 1];

function levelPoints(h: Float64Array): number {
  let count = 0;
  for (let i = 1; i < h.length - 1; i++) if (isLevel(h, i)) count++;
  return count;
}

/** Surveys the paths to a receiver that moves outwards, each for the work of a few points. */
export class RadialSurvey extends Survey {
  private readonly x: Float64Array;
  private readonly h: Float64Array;
  private readonly runningBare: RunningSkyline;
  private readonly runningCover: RunningSkyline | undefined;
  private readonly runningAnomalous: RunningSkyline;
  private readonly flatHull: Hull;
  /** Over sea every point is a vertex. This hull then stands in, which leaves out the insides of level stretches. */
  private readonly corners: Hull | undefined;
  private flatSlope = -Infinity;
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
    this.corners = levelPoints(h) > FEW_LEVEL_POINTS ? new Hull(x, h, curvatures[1]) : undefined;
  }

  moveTo(end: number): void {
    const { x, h, flatHull, corners, runningBare, runningCover, runningAnomalous } = this;
    for (let i = Math.max(this.end, 1); i < end; i++) {
      flatHull.add(i);
      if (corners && !isLevel(h, i)) corners.add(i);
      this.flatSlope = Math.max(this.flatSlope, slopeTo(h[i], this.txAltitudeM, x[i], 0));
    }
    this.placeReceiver(end);

    runningBare.settle(end - 1);
    runningBare.look(this.bare);
    if (runningCover) {
      while (x[this.coveredTo + 1] <= this.distanceKm - COVER_GAP_KM) this.coveredTo++;
      runningCover.settle(this.coveredTo);
      runningCover.look(this.median);
    }
    runningAnomalous.settle(runningCover ? this.coveredTo : end - 1);
    runningAnomalous.look(this.anomalous);
    this.findObstacle();
  }

  private findObstacle(): void {
    const { obstacle, flatHull, raySlope } = this;
    obstacle.heightM = obstacle.fromRx = 0;
    obstacle.fromTx = this.flatSlope - raySlope;
    if (obstacle.fromTx <= 0) return;
    const i = flatHull.horizonFrom(this);
    obstacle.fromRx = slopeTo(this.h[i], this.rxAltitudeM, this.distanceKm - this.x[i], 0) + raySlope;
    obstacle.heightM = flatHull.highestAbove(raySlope) - this.txAltitudeM;
  }

  /** Between two horizons the highest point is a vertex of their hull, or of any rounder Earth's. */
  highestAbove(slope: number, first: number, last: number): number {
    const { x, h } = this;
    const { vertices, size } = this.corners ?? this.runningBare.hull;
    let highest = Math.max(h[first] - slope * x[first], h[last] - slope * x[last]);
    if (first === last) return highest;
    for (let k = size - 1; k >= 0 && vertices[k] > first; k--) {
      const i = vertices[k];
      if (i < last && h[i] - slope * x[i] > highest) highest = h[i] - slope * x[i];
    }
    return highest;
  }
}
