import { DomainError } from "../domain.js";
import type { TerrainProfile } from "./types.js";

/**
 * P.452-18 Attachment 2 §5.1.6: the least-squares line through the terrain, from the transmitter outwards.
 * It is the first to read each distance and height, so it also checks them.
 */
export class SurfaceFit {
  /** hst and hsr of the path that ends at the point last reached. */
  txM = 0;
  rxM = 0;

  private reached = 0;
  private v1 = 0;
  private v2 = 0;

  constructor(private readonly profile: TerrainProfile) {}

  reach(end: number): void {
    const { distancesKm: x, heightsM: h } = this.profile;
    let { v1, v2 } = this;
    let x0 = x[this.reached];
    let h0 = h[this.reached];
    for (let i = this.reached + 1; i <= end; i++) {
      const x1 = x[i];
      const h1 = h[i];
      const step = x1 - x0;
      if (!(step > 0)) throw new DomainError(`distancesKm[${i}] is ${x[i]}; expected more than ${x[i - 1]}`);
      v1 += step * (h1 + h0); // (161)
      v2 += step * (h1 * (2 * x1 + x0) + h0 * (x1 + 2 * x0)); // (162)
      x0 = x1;
      h0 = h1;
    }
    if (!Number.isFinite(v2)) throw notFinite(this.profile);
    this.reached = end;
    this.v1 = v1;
    this.v2 = v2;
    const D = x[end];
    this.txM = (2 * v1 * D - v2) / (D * D); // (163)
    this.rxM = (v2 - v1 * D) / (D * D); // (164)
  }
}

function notFinite(profile: TerrainProfile): DomainError {
  const key = Array.from(profile.distancesKm).every(Number.isFinite) ? "heightsM" : "distancesKm";
  const i = Array.from(profile[key]).findIndex((value) => !(Math.abs(value) < 1e6));
  return new DomainError(`${key}[${i}] is ${profile[key][i]}; expected a finite number`);
}
