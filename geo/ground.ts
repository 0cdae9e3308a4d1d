import type { Gap } from "./gap.js";
import type { Bounds, LatLon } from "./position.js";

/** Radio-climatic zones. The first three are the codes of ITU's profile files; only `climateZones` gives C. */
export const ZONE = { A1: 1, A2: 2, B: 3, C: 4 } as const;

/** Equally spaced points from the start (index 0) to the end. The arrays are the caller's to keep. */
export interface Profile {
  readonly distancesKm: Float64Array;
  /** Above sea level; never NaN. */
  readonly heightsM: Float64Array;
  /** Absent where the study has no raster of cover heights. */
  readonly coverM?: Float64Array;
  /** A1, A2 or B of `ZONE`. */
  readonly zones: Uint8Array;
}

export interface PathProfile extends Profile {
  readonly azimuthDeg: number;
  readonly backAzimuthDeg: number;
  readonly midpoint: LatLon;
  /** Over land to the coast along the path: 0 at sea, Infinity where the path meets no sea. */
  readonly startCoastKm: number;
  readonly endCoastKm: number;
  /** Points whose height was interpolated across a short void. */
  readonly bridgedPoints: number;
}

/** A profile that ends early, with `cutShort` set, where the terrain does. It may then have no points. */
export interface Radial extends Profile {
  readonly cutShort?: Gap;
  readonly bridgedPoints: number;
}

export interface Horizon {
  /** Apparent elevation of the skyline from the antenna, on the median effective Earth. */
  readonly elevationDeg: number;
  readonly distanceKm: number;
  /** Set where the terrain ended before the range asked for: the true skyline can only be higher. */
  readonly cutShort?: Gap;
}

export interface Refractivity {
  readonly deltaN: number;
  readonly n0: number;
}

/** The Earth's surface as a study describes it: terrain, cover, coast, zones and refractivity. */
export interface Ground {
  /** False where the study names no terrain. Heights are then 0 m, and `profile` and `radial` give a gap. */
  readonly hasTerrain: boolean;
  /** The step of the study's profiles. */
  readonly profileStepM: number;
  heightAt(point: LatLon): Promise<number | Gap>;
  /** Heights of many points, NaN where unknown. Water has the height of its surface. */
  heights(lats: Float64Array, lons: Float64Array): Promise<Float64Array>;
  /** Along the geodesic in max(3, ⌈D/step⌉) intervals, at the study's step by default. Coincident ends give a gap. */
  profile(from: LatLon, to: LatLon, stepM?: number): Promise<PathProfile | Gap>;
  /** `intervals` + 1 points, `stepM` apart, along the geodesic that leaves on an azimuth. */
  radial(from: LatLon, azimuthDeg: number, stepM: number, intervals: number): Promise<Radial>;
  /** The skyline within `rangeKm` of an antenna `heightM` above the ground. A gap where its own site has no height. */
  horizon(from: LatLon, heightM: number, azimuthDeg: number, rangeKm: number): Promise<Horizon | Gap>;
  /** Zones A1, A2, B and C of `intervals` + 1 points. Needs no terrain: land near the sea with no height is A1. */
  climateZones(from: LatLon, azimuthDeg: number, stepKm: number, intervals: number): Promise<Uint8Array>;
  /** A large lake counts as sea. */
  isSea(point: LatLon): Promise<boolean>;
  /** From ITU's maps where the study has them, else the study's constants. */
  refractivityAt(point: LatLon): Refractivity;
  /** Every file whose content can change an answer within these boxes, in order of precedence. Reads no heights. */
  filesFor(boxes: readonly Bounds[]): string[];
  /** The names of the 1° tiles in these boxes that may hold land and that no terrain file covers. */
  missingTiles(boxes: readonly Bounds[]): Promise<string[]>;
}
