import { type ClimateZone, FULL_CORRECTION_KM, MAX_DISTANCE_KM } from "./distance-limits.js";

/** A stretch of one zone. A list of them runs outwards from the station. */
export interface ZoneRun {
  readonly zone: ClimateZone;
  /** From the station to the far end of the stretch. */
  readonly endKm: number;
}

/** What mode 1 needs to know of a path. */
export interface ZonePath {
  readonly distanceKm: number;
  /** dt. */
  readonly landKm: number;
  /** dtm. */
  readonly longestLandKm: number;
  /** dlm. */
  readonly longestInlandKm: number;
  /** Of a path over 375 km long: the dlm of its first 375 km, which sets C2. */
  readonly correctedInlandKm?: number;
  /** dc: over land to the coast; 0 at sea, Infinity where the path meets no sea. */
  readonly coastKm: number;
  /** The largest dmax of the zones crossed. Appendix 7 may stop sooner: see `zoneLimitKm`. */
  readonly maxDistanceKm: number;
}

/** Whose distance to the coast counts: the station's (Appendix 7), or the smaller of the two ends' (Appendix 30). */
export type CoastRule = "station" | "either-end";

export const isSeaZone = (zone: ClimateZone): boolean => zone === "B" || zone === "C";

/** The first `distanceKm` of a line of zones. The last zone is taken to go on. */
export function zonePath(runs: readonly ZoneRun[], distanceKm: number, coastRule: CoastRule): ZonePath {
  let [landKm, longestLandKm, longestInlandKm, maxDistanceKm] = [0, 0, 0, 0];
  let [landRunKm, inlandRunKm, startKm] = [0, 0, 0];
  let coastKm = Infinity;
  for (let i = 0; i < runs.length && startKm <= distanceKm; i++) {
    const { zone, endKm } = runs[i];
    const lengthKm = (i === runs.length - 1 ? distanceKm : Math.min(endKm, distanceKm)) - startKm;
    const sea = isSeaZone(zone);
    if (sea) coastKm = Math.min(coastKm, startKm);
    else landKm += lengthKm;
    landRunKm = sea ? 0 : landRunKm + lengthKm;
    inlandRunKm = zone === "A2" ? inlandRunKm + lengthKm : 0;
    longestLandKm = Math.max(longestLandKm, landRunKm);
    longestInlandKm = Math.max(longestInlandKm, inlandRunKm);
    maxDistanceKm = Math.max(maxDistanceKm, MAX_DISTANCE_KM[zone]);
    startKm = endKm;
  }
  if (coastRule === "either-end" && coastKm < Infinity) coastKm = Math.min(coastKm, landRunKm);
  const correctedInlandKm =
    distanceKm > FULL_CORRECTION_KM
      ? zonePath(runs, FULL_CORRECTION_KM, coastRule).longestInlandKm
      : undefined;
  return { distanceKm, landKm, longestLandKm, longestInlandKm, correctedInlandKm, coastKm, maxDistanceKm };
}

/** Appendix 7 §4.3: where the total length in any one zone reaches that zone's dmax. The last zone is taken to go on. */
export function zoneLimitKm(runs: readonly ZoneRun[]): number {
  const leftKm = { ...MAX_DISTANCE_KM };
  let startKm = 0;
  for (const [i, { zone, endKm }] of runs.entries()) {
    if (i === runs.length - 1 || endKm - startKm >= leftKm[zone]) return startKm + leftKm[zone];
    leftKm[zone] -= endKm - startKm;
    startKm = endKm;
  }
  return Infinity;
}

/** No real path of this length loses less: it ducts like the sea, and absorbs as little as the land. */
export function mostOpenPath(distanceKm: number): ZonePath {
  return {
    distanceKm,
    landKm: distanceKm,
    longestLandKm: 0,
    longestInlandKm: 0,
    coastKm: 0,
    maxDistanceKm: MAX_DISTANCE_KM.C,
  };
}
