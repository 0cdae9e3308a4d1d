import type { Vector } from "./earth-fixed.js";

/** 2000-01-01 12:00 UTC. Times are milliseconds since 1970, as `Date` counts them. */
export const J2000_MS = Date.UTC(2000, 0, 1, 12);
export const DAY_MS = 86_400_000;

/** The mean elements of a TLE or an OMM. */
export interface Sgp4Satellite {
  readonly kind: "sgp4";
  /** Unique within its file. */
  readonly name: string;
  /** Text, since Alpha-5 numbers hold a letter: "A0001" is kept as "100001". */
  readonly catalogueNumber: string;
  readonly epochMs: number;
  readonly meanMotionRevPerDay: number;
  readonly eccentricity: number;
  readonly inclinationDeg: number;
  /** Right ascension. */
  readonly ascendingNodeDeg: number;
  readonly argumentOfPerigeeDeg: number;
  readonly meanAnomalyDeg: number;
  /** The drag term, in 1/Earth radii. */
  readonly bstar: number;
}

/** An unperturbed circular orbit. */
export interface CircularSatellite {
  readonly kind: "circular";
  readonly name: string;
  readonly epochMs: number;
  /** From the Earth's centre. */
  readonly radiusKm: number;
  readonly inclinationDeg: number;
  /** The longitude of the ascending node at the epoch. */
  readonly nodeLongitudeDeg: number;
  /** The angle from the ascending node at the epoch. */
  readonly argumentOfLatitudeDeg: number;
}

/** Plain data, so that it can travel in a task. */
export type Satellite = Sgp4Satellite | CircularSatellite;

/** An Earth-fixed position in km, with its Earth-fixed velocity in km/s. */
export interface State extends Vector {
  readonly vx: number;
  readonly vy: number;
  readonly vz: number;
}
