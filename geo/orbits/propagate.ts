import type { Gap } from "../ground.js";
import { circularRateRadS, circularState } from "./circular.js";
import { DAY_MS, type Satellite, type State } from "./satellite.js";
import { sgp4Propagator } from "./sgp4.js";

/** The Earth-fixed state at a time, never NaN; or a gap that names the satellite and says why there is none. */
export type Propagator = (timeMs: number) => State | Gap;

/** Make it once for each satellite: setting SGP4 up costs several evaluations. */
export function propagator(satellite: Satellite): Propagator {
  if (satellite.kind === "sgp4") return sgp4Propagator(satellite);
  return (timeMs) => circularState(satellite, timeMs);
}

export function periodS(satellite: Satellite): number {
  if (satellite.kind === "sgp4") return DAY_MS / 1000 / satellite.meanMotionRevPerDay;
  return (2 * Math.PI) / circularRateRadS(satellite.radiusKm);
}
