import { createRequire } from "node:module";
import type * as SatelliteJs from "satellite.js";
import type { Gap } from "../gap.js";
import { EQUATORIAL_RADIUS_KM, type Vector } from "./earth-fixed.js";
import { onTurnedEarth } from "./rotation.js";
import { DAY_MS, J2000_MS, type Sgp4Satellite, type State } from "./satellite.js";

const J2000_JULIAN_DAY = 2_451_545;

// SGP4 flies on down to the ground, but nothing stays in orbit below this.
const LOWEST_RADIUS_KM = EQUATORIAL_RADIUS_KM + 60;

// Loaded on first use: studies of presets and slots never need it.
let library: typeof SatelliteJs | undefined;
const satelliteJs = (): typeof SatelliteJs =>
  (library ??= createRequire(import.meta.url)("satellite.js") as typeof SatelliteJs);

/** SGP4, or SDP4 for high orbits. UT1 is taken as UTC, and polar motion as nil: under 0.004° of longitude. */
export function sgp4Propagator(satellite: Sgp4Satellite): (timeMs: number) => State | Gap {
  const { json2satrec, sgp4, gstime, checkForDecay, SatRecError } = satelliteJs();
  const record = json2satrec({
    OBJECT_NAME: satellite.name,
    OBJECT_ID: "",
    NORAD_CAT_ID: satellite.catalogueNumber,
    ELEMENT_SET_NO: 0,
    EPOCH: new Date(satellite.epochMs).toISOString(),
    MEAN_MOTION: satellite.meanMotionRevPerDay,
    ECCENTRICITY: satellite.eccentricity,
    INCLINATION: satellite.inclinationDeg,
    RA_OF_ASC_NODE: satellite.ascendingNodeDeg,
    ARG_OF_PERICENTER: satellite.argumentOfPerigeeDeg,
    MEAN_ANOMALY: satellite.meanAnomalyDeg,
    BSTAR: satellite.bstar,
    // SGP4 uses neither.
    MEAN_MOTION_DOT: 0,
    MEAN_MOTION_DDOT: 0,
  });
  return (timeMs) => {
    const inertial = sgp4(record, (timeMs - satellite.epochMs) / 60_000);
    // Long after its decay, SGP4 puts a satellite back into a high orbit and reports no error.
    if (
      record.error === SatRecError.Decayed ||
      checkForDecay(record) ||
      (inertial && hasFallen(inertial.position))
    ) {
      return { kind: "out-of-range", gap: `${satellite.name} has decayed, by its elements` };
    }
    if (inertial) {
      const siderealRad = gstime(J2000_JULIAN_DAY + (timeMs - J2000_MS) / DAY_MS);
      const state = onTurnedEarth(inertial.position, inertial.velocity, siderealRad);
      if (Number.isFinite(state.x + state.y + state.z + state.vx + state.vy + state.vz)) return state;
    }
    return {
      kind: "out-of-range",
      gap: `the elements of ${satellite.name} give no orbit (SGP4 error ${record.error})`,
    };
  };
}

const hasFallen = ({ x, y, z }: Vector): boolean => x * x + y * y + z * z < LOWEST_RADIUS_KM ** 2;
