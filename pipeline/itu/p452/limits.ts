import { DomainError } from "../domain.js";

/** The ranges within which this implementation of P.452-18 gives an answer. */
export const P452_LIMITS = {
  frequencyGHz: [0.1, 50],
  timePercent: [0.001, 50],
  /** Under 10 m two antennas share a site, and couple in ways that no propagation model describes. */
  distanceKm: [0.01, 10_000],
  /** Above ground. The method divides by these heights. */
  antennaHeightM: [0.001, 100_000],
  /** At 157 the effective Earth is flat. */
  deltaN: [0, 156.999],
  n0: [0, 1000],
  pressureHpa: [100, 2000],
  temperatureC: [-100, 100],
  gainDbi: [-400, 200],
  waterVapourDensity: [0, 50],
} as const;

const EXTENDED_GHZ = [P452_LIMITS.frequencyGHz[0], 100] as const;

/** With a density of water vapour, the same equations are run on to 100 GHz. That is no longer P.452. */
export const frequenciesGHz = (waterVapourDensity?: number): readonly [number, number] =>
  waterVapourDensity === undefined ? P452_LIMITS.frequencyGHz : EXTENDED_GHZ;

/** Gives the value back, or throws a `DomainError`. */
export function checkLimit(name: string, value: number, range: readonly [number, number]): number {
  if (typeof value === "number" && value >= range[0] && value <= range[1]) return value;
  throw outOfRange(name, value, range);
}

function outOfRange(name: string, value: unknown, [lowest, highest]: readonly [number, number]): DomainError {
  const found = typeof value === "string" ? `the text "${value}"` : String(value);
  return new DomainError(`${name} is ${found}; expected ${lowest} to ${highest}`);
}

export function withinLimit(value: number, range: readonly [number, number]): boolean {
  return value >= range[0] && value <= range[1];
}
