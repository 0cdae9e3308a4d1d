import { destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { azimuthOf, type Fan, firstRing, samplesIn } from "./fan.js";
import type { Break, SectorResult } from "./sweep-sector.js";

/** All the samples of one transmitter's fan. */
export class Samples {
  /** The loss on a radial's ring is at `offsets[radial] + 2 * ring`, and its pfd follows. */
  readonly values: Float32Array;
  readonly offsets: Int32Array;
  readonly breaks: Break[] = [];
  bridgedPoints = 0;
  private filled = 0;

  constructor(
    readonly fan: Fan,
    readonly site: LatLon,
  ) {
    this.values = new Float32Array(2 * samplesIn(fan));
    this.offsets = new Int32Array(fan.radials);
    for (let radial = 0, at = 0; radial < fan.radials; radial++) {
      const first = firstRing(fan, radial);
      this.offsets[radial] = at - 2 * first;
      at += 2 * (fan.intervals + 1 - first);
    }
  }

  /** Sectors come in order. */
  add(sector: SectorResult): void {
    this.values.set(sector.values, this.filled);
    this.filled += sector.values.length;
    for (const stop of sector.breaks) this.breaks.push(stop);
    this.bridgedPoints += sector.bridgedPoints;
  }

  /** NaN where the radial has no value on that ring. */
  pfd(radial: number, ring: number): number {
    return ring < firstRing(this.fan, radial) ? NaN : this.values[this.offsets[radial] + 2 * ring + 1];
  }

  position(radial: number, ring: number): LatLon {
    return destination(this.site, azimuthOf(this.fan, radial), ring * this.fan.stepKm);
  }
}
