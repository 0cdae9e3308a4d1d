import { bullingtonLossDb } from "./bullington.js";
import type { Carrier } from "./carrier.js";
import { sphericalEarthLossDb } from "./spherical-earth.js";
import { inverseNormal, type TimeTerms } from "./time-percentage.js";
import type { DiffractionGeometry, PathGeometry } from "./types.js";

/** P.452-18 §4.2.3: the delta-Bullington loss on one Earth. Only Ldsph depends on the polarization. */
export class DeltaBullington {
  private readonly terrainDb: number;
  private smoothDb = NaN;
  /** Ldsph of the latest call. */
  sphericalDb = 0;

  constructor(
    private readonly path: PathGeometry,
    private readonly earth: DiffractionGeometry,
    private readonly carrier: Carrier,
  ) {
    this.terrainDb = bullingtonLossDb(earth.terrainNu * carrier.nuScale, path.distanceKm);
  }

  /** Ld (40) */
  lossDb(polarization: "H" | "V"): number {
    const { path, earth, carrier } = this;
    const surfaces = polarization === "H" ? carrier.horizontal : carrier.vertical;
    this.sphericalDb = sphericalEarthLossDb(path, earth, carrier, surfaces);
    if (this.sphericalDb <= 0) return this.terrainDb;
    if (Number.isNaN(this.smoothDb)) {
      this.smoothDb = bullingtonLossDb(earth.smoothNu * carrier.nuScale, path.distanceKm);
    }
    return this.terrainDb + Math.max(0, this.sphericalDb - this.smoothDb);
  }
}

/** §4.2.4, Fi (41): 0 at the median, 1 from β0 down. */
export function anomalousShare(time: TimeTerms, beta0Percent: number): number {
  return time.percent > beta0Percent ? time.deviate / inverseNormal(beta0Percent / 100) : 1;
}
