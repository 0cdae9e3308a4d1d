import type { Sgp4Satellite } from "../../geo/orbits/index.js";

/** The first case of Vallado, Crawford, Hujsak and Kelso, "Revisiting Spacetrack Report #3". */
export const VANGUARD = [
  "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
  "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
];

export const EPOCH_MS = Date.UTC(2026, 3, 1);

/** A synthetic low orbit. */
export const lowOrbit = (changes: Partial<Sgp4Satellite> = {}): Sgp4Satellite => ({
  kind: "sgp4",
  name: "SYNTHETIC",
  catalogueNumber: "90001",
  epochMs: EPOCH_MS,
  meanMotionRevPerDay: 15.1,
  eccentricity: 0.0002,
  inclinationDeg: 53,
  ascendingNodeDeg: 100,
  argumentOfPerigeeDeg: 90,
  meanAnomalyDeg: 0,
  bstar: 0.0001,
  ...changes,
});

/** It comes down about a day after its epoch. */
export const decaying = (changes: Partial<Sgp4Satellite> = {}) =>
  lowOrbit({
    name: "FALLING",
    catalogueNumber: "90999",
    meanMotionRevPerDay: 16.3,
    bstar: 0.005,
    ...changes,
  });

export const omm = (satellite: Sgp4Satellite) => ({
  OBJECT_NAME: satellite.name,
  NORAD_CAT_ID: Number(satellite.catalogueNumber),
  EPOCH: new Date(satellite.epochMs).toISOString().slice(0, -1),
  MEAN_MOTION: satellite.meanMotionRevPerDay,
  ECCENTRICITY: satellite.eccentricity,
  INCLINATION: satellite.inclinationDeg,
  RA_OF_ASC_NODE: satellite.ascendingNodeDeg,
  ARG_OF_PERICENTER: satellite.argumentOfPerigeeDeg,
  MEAN_ANOMALY: satellite.meanAnomalyDeg,
  BSTAR: satellite.bstar,
});

/** A TLE line with text written over it from a column, which counts from 1, and its checksum made right. */
export function edited(line: string, column: number, text: string) {
  const body = (line.slice(0, column - 1) + text + line.slice(column - 1 + text.length)).slice(0, 68);
  const digits = [...body.replaceAll("-", "1").replace(/\D/g, "")];
  return body + (digits.reduce((sum, digit) => sum + Number(digit), 0) % 10);
}
