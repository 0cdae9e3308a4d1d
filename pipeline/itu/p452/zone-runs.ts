import { DomainError } from "../domain.js";
import type { TerrainProfile } from "./types.js";

const INLAND = 2;
const SEA = 3;

/** The runs of land, inland and sea from the transmitter outwards. A run reaches half-way to the next point. */
export class ZoneRuns {
  /** dtm, dlm, ω, dct and dcr of the path that ends at the point last reached. */
  longestLandKm = 0;
  longestInlandKm = 0;
  seaFraction = 0;
  txCoastKm = Infinity;
  rxCoastKm = Infinity;

  private reached = 0;
  private zoneStartKm = 0;
  private landStartKm = 0;
  private pastSeaKm = 0;

  constructor(private readonly profile: TerrainProfile) {
    checkZone(profile.zones[0], 0);
    if (profile.zones[0] === SEA) this.txCoastKm = 0;
  }

  reach(end: number): void {
    const { distancesKm: x, zones } = this.profile;
    let zone = zones[this.reached];
    for (let i = this.reached + 1; i <= end; i++) {
      if (zones[i] === zone) continue;
      this.cross(zone, checkZone(zones[i], i), (x[i - 1] + x[i]) / 2);
      zone = zones[i];
    }
    this.reached = end;
    const D = x[end];
    this.extend(zone, D);
    this.seaFraction = Math.min(1, (this.pastSeaKm + (zone === SEA ? D - this.zoneStartKm : 0)) / D);
    if (this.txCoastKm < Infinity) this.rxCoastKm = zone === SEA ? 0 : D - this.landStartKm;
  }

  private cross(from: number, to: number, atKm: number): void {
    this.extend(from, atKm);
    if (from === SEA) {
      this.pastSeaKm += atKm - this.zoneStartKm;
      this.landStartKm = atKm;
    }
    if (to === SEA) this.txCoastKm = Math.min(this.txCoastKm, atKm);
    this.zoneStartKm = atKm;
  }

  private extend(zone: number, toKm: number): void {
    if (zone !== SEA) this.longestLandKm = Math.max(this.longestLandKm, toKm - this.landStartKm);
    if (zone === INLAND) this.longestInlandKm = Math.max(this.longestInlandKm, toKm - this.zoneStartKm);
  }
}

function checkZone(zone: number, index: number): number {
  if (zone === 1 || zone === INLAND || zone === SEA) return zone;
  throw new DomainError(`zones[${index}] is ${zone}; expected 1 (coastal land), 2 (inland) or 3 (sea)`);
}
