import { curvature } from "./climate.js";
import { checkedCoverM, COVER_GAP_KM, type Skyline, Survey } from "./survey.js";
import type { AntennaHeights, TerrainProfile } from "./types.js";



// Reused, since allocating it would take longer than the scan.
let covered = new Float64Array(0);

/** Surveys one path by looking at every point. */
export class ProfileScan extends Survey {
  constructor(profile: TerrainProfile, heights: AntennaHeights, radiusKm: number) {
    super(profile, heights);
    this.placeReceiver(profile.distancesKm.length - 1);
    this.bare.curvature = this.median.curvature = curvature(radiusKm);
    const { heightsM, coverM } = profile;
    const surface = coverM && this.withCover(coverM);
    this.scanHorizons(heightsM, this.bare);
    if (surface) this.scanHorizons(surface, this.median);
    this.scanObstacle();
    this.scanClearRay(heightsM, this.bare);
    if (surface) this.scanClearRay(surface, this.median);
    this.scanClearRay(surface ?? heightsM, this.anomalous);
  }

  highestAbove(slope: number, first: number, last: number): number {
    const { distancesKm: x, heightsM: h } = this.profile;
    let highest = -Infinity;
    for (let i = first; i <= last; i++) {
      const height = h[i] - slope * x[i];
      if (height > highest) highest = height;
    }
    return highest;
  }

  private withCover(coverM: ArrayLike<number>): Float64Array {
    const { distancesKm: x, heightsM: h } = this.profile;
    if (covered.length < x.length) covered = new Float64Array(2 * x.length);
    const g = covered;
    const lastKm = this.distanceKm - COVER_GAP_KM;
    for (let i = 1; i < this.end; i++) {
      g[i] = x[i] < COVER_GAP_KM || x[i] > lastKm ? h[i] : h[i] + checkedCoverM(coverM, i);
    }
    return g;
  }

  /** Also fills the anomalous skyline, which needs the same divisions. */
  private scanHorizons(y: ArrayLike<number>, a: Skyline): void {
    const b = this.anomalous;
    const ca = a.curvature;
    const cb = b.curvature;
    const x = this.profile.distancesKm;
    const { end, distanceKm: D, txAltitudeM: t, rxAltitudeM: r } = this;
    let txA = -Infinity;
    let rxA = -Infinity;
    let txB = -Infinity;
    let rxB = -Infinity;
    let txIndex = 1;
    let rxIndex = 1;
    for (let i = 1; i < end; i++) {
      const near = x[i];
      const far = D - near;
      const fromTx = (y[i] - t) / near;
      const fromRx = (y[i] - r) / far;
      if (fromTx - ca * near > txA) {
        txA = fromTx - ca * near;
        txIndex = i;
      }
      if (fromRx - ca * far >= rxA) {
        rxA = fromRx - ca * far;
        rxIndex = i;
      }
      if (fromTx - cb * near > txB) txB = fromTx - cb * near;
      if (fromRx - cb * far > rxB) rxB = fromRx - cb * far;
    }
    a.txSlope = txA;
    a.rxSlope = rxA;
    a.txIndex = txIndex;
    a.rxIndex = rxIndex;
    b.txSlope = txB;
    b.rxSlope = rxB;
  }

  /** (165): only points above the ray can count. */
  private scanObstacle(): void {
    const { distancesKm: x, heightsM: h } = this.profile;
    const { end, distanceKm: D, txAltitudeM: t, raySlope } = this;
    let highest = 0;
    let alphaT = 0;
    let alphaR = 0;
    for (let i = 1; i < end; i++) {
      const H = h[i] - t - raySlope * x[i];
      if (H <= 0) continue;
      if (H > highest) highest = H;
      if (H > alphaT * x[i]) alphaT = H / x[i];
      if (H > alphaR * (D - x[i])) alphaR = H / (D - x[i]);
    }
    this.obstacle.heightM = highest;
    this.obstacle.fromTx = alphaT;
    this.obstacle.fromRx = alphaR;
  }

  private scanClearRay(y: ArrayLike<number>, skyline: Skyline): void {
    if (!this.isBlocked(skyline)) this.seekLeastClearance(y, 1, this.end - 1, skyline);
  }
}
