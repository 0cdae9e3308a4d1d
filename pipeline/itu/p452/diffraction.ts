import { bullingtonLossDb } from "./bullington.js";
import type { Carrier, Surfaces } from "./carrier.js";
import { sphericalEarthLossDb } from "./spherical-earth.js";
import { inverseNormal, type TimeTerms } from "./time-percentage.js";
import type { DiffractionGeometry, PathGeometry } from "./types.js";

/** P.452-18 §4.2.3: the delta-Bullington loss on one Earth. Only Ldsph depends on the polarization. */
export class DeltaBullington {
  /** Ld and Ldsph */
  lossDb = NaN;
  sphericalDb = NaN;
  private terrainDb = NaN;
  private smoothDb = NaN;

  /** Once for a path and a carrier. */
  prepare(path: PathGeometry, earth: DiffractionGeometry, carrier: Carrier): void {
    this.terrainDb = bullingtonLossDb(earth.terrainNu * carrier.nuScale, path.distanceKm);
    this.smoothDb = bullingtonLossDb(earth.smoothNu * carrier.nuScale, path.distanceKm);
  }

  /** Then once for each polarization. */
  evaluate(path: PathGeometry, earth: DiffractionGeometry, carrier: Carrier, surfaces: Surfaces): void {
    this.sphericalDb =
      earth.smoothClearance * carrier.nuScale > 1 ? 0 : sphericalEarthLossDb(path, earth, carrier, surfaces);
    this.lossDb = this.terrainDb + Math.max(0, this.sphericalDb - this.smoothDb); // (40)
  }
}

/** §4.2.4, Fi (41): 0 at the median, 1 from β0 down. */
export function anomalousShare(time: TimeTerms, { beta0Percent, lgBeta0Percent }: PathGeometry): number {
  return time.percent > beta0Percent ? time.deviate / inverseNormal(lgBeta0Percent) : 1;
}
