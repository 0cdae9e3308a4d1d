import { curvature } from "./climate.js";
import { checkedCoverM, COVER_GAP_KM, type Skyline, Survey } from "./survey.js";
import type { AntennaHeights, TerrainProfile } from "./types.js";

// Reused, since allocating it would take longer than the scan.
let covered = new Float64Array(0);

/**
 * Surveys one path by looking at every point. The slopes are `slopeTo` written out, so that one division serves
 * two curvatures.
 */
export class ProfileScan extends Survey {
  constructor(profile: TerrainProfile, heights: AntennaHeights, radiusKm: number) {
    super(profile, heights);
    this.placeReceiver(profile.distancesKm.length - 1);
    this.bare.curvature = this.median.curvature = curvature(radiusKm);
    const { heightsM, coverM } = profile;
    this.scanGround();
    if (coverM) this.scanCover(coverM);
    this.scanClearRay(heightsM, this.bare);
    if (coverM) this.scanClearRay(covered, this.median);
    this.scanClearRay(coverM ? covered : heightsM, this.anomalous);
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

  /** Bare ground on the median, the anomalous and a flat Earth. */
  private scanGround(): void {
    const { distancesKm: x, heightsM: h } = this.profile;
    const { bare, anomalous, obstacle, end, distanceKm: D, txAltitudeM: t, rxAltitudeM: r, raySlope } = this;
    const c = bare.curvature;
    const cBeta = anomalous.curvature;
    let tx = -Infinity;
    let rx = -Infinity;
    let txBeta = -Infinity;
    let rxBeta = -Infinity;
    let txFlat = -Infinity;
    let rxFlat = -Infinity;
    let highest = -Infinity;
    for (let i = 1; i < end; i++) {
      const near = x[i];
      const far = D - near;
      const fromTx = (h[i] - t) / near;
      const fromRx = (h[i] - r) / far;
      if (fromTx - c * near > tx) {
        tx = fromTx - c * near;
        bare.txIndex = i;
      }
      if (fromRx - c * far >= rx) {
        rx = fromRx - c * far;
        bare.rxIndex = i;
      }
      if (fromTx - cBeta * near > txBeta) txBeta = fromTx - cBeta * near;
      if (fromRx - cBeta * far > rxBeta) rxBeta = fromRx - cBeta * far;
      if (fromTx <= raySlope) continue;
      if (fromTx > txFlat) txFlat = fromTx;
      if (fromRx > rxFlat) rxFlat = fromRx;
      if (h[i] - raySlope * near > highest) highest = h[i] - raySlope * near;
    }
    bare.txSlope = tx;
    bare.rxSlope = rx;
    anomalous.txSlope = txBeta;
    anomalous.rxSlope = rxBeta;
    obstacle.heightM = Math.max(0, highest - t); // (165)
    obstacle.fromTx = Math.max(0, txFlat - raySlope);
    obstacle.fromRx = Math.max(0, rxFlat + raySlope);
  }

  /** Cover can only raise the skylines of the ground. */
  private scanCover(coverM: ArrayLike<number>): void {
    const { distancesKm: x, heightsM: h } = this.profile;
    const { median, anomalous, end, distanceKm: D, txAltitudeM: t, rxAltitudeM: r } = this;
    if (covered.length < x.length) covered = new Float64Array(2 * x.length);
    const g = covered;
    const c = median.curvature;
    const cBeta = anomalous.curvature;
    let { txSlope: tx, rxSlope: rx } = this.bare;
    let { txSlope: txBeta, rxSlope: rxBeta } = anomalous;
    for (let i = 1; i < end; i++) {
      const near = x[i];
      g[i] = h[i];
      if (coverM[i] === 0 || near < COVER_GAP_KM || near > D - COVER_GAP_KM) continue;
      const top = (g[i] += checkedCoverM(coverM, i));
      const far = D - near;
      const fromTx = (top - t) / near;
      const fromRx = (top - r) / far;
      if (fromTx - c * near > tx) tx = fromTx - c * near;
      if (fromRx - c * far > rx) rx = fromRx - c * far;
      if (fromTx - cBeta * near > txBeta) txBeta = fromTx - cBeta * near;
      if (fromRx - cBeta * far > rxBeta) rxBeta = fromRx - cBeta * far;
    }
    median.txSlope = tx;
    median.rxSlope = rx;
    anomalous.txSlope = txBeta;
    anomalous.rxSlope = rxBeta;
  }

  private scanClearRay(y: ArrayLike<number>, skyline: Skyline): void {
    if (!this.isBlocked(skyline)) this.seekLeastClearance(y, 1, this.end - 1, skyline);
  }
}
