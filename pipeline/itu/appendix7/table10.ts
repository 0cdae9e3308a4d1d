import { checkRange } from "../domain.js";
import { type Band, overlapsGHz } from "../radio.js";
import type { SpaceService } from "./services.js";

/** The terrestrial stations that Table 10 has a distance for. */
export const PREDETERMINED_STATIONS = ["aircraft", "radiosonde", "meteorological-aids", "ground"] as const;

/** An earth station, and the terrestrial stations that it shares its band with. */
export interface SharingSituation extends Band {
  readonly service?: SpaceService;
  readonly transmits: boolean;
  readonly airborne: boolean;
  readonly terrestrial: (typeof PREDETERMINED_STATIONS)[number];
}

// prettier-ignore
const BANDS_GHZ = {
  spaceResearch: [[2.2, 2.29]],
  radiosonde: [[0.40015, 0.401], [1.6684, 1.675]],
  radiodetermination: [[1.61, 1.6265], [2.4835, 2.5165]],
} as const;

/**
 * Radio Regulations Appendix 7 Table 10: the predetermined coordination distance, where the table has one.
 * The horizon counts against meteorological aids alone.
 */
export function predeterminedDistanceKm(situation: SharingSituation, horizonDeg: number): number | undefined {
  checkRange("horizonDeg", horizonDeg, -90, 90);
  const { service, transmits, airborne } = situation;
  const isIn = (bands: keyof typeof BANDS_GHZ): boolean => overlapsGHz(situation, BANDS_GHZ[bands]);
  switch (situation.terrestrial) {
    case "aircraft":
      if (airborne) return 1000;
      return service === "space-research" && !transmits && isIn("spaceResearch") ? 880 : 500;
    case "radiosonde":
      if (!isIn("radiosonde")) return undefined;
      return airborne ? 1080 : 580;
    case "meteorological-aids": {
      if (service !== "meteorological-satellite" || transmits || airborne) return undefined;
      const x = 0.254 * Math.max(horizonDeg, 0);
      return horizonDeg >= 11 ? 100 : 582 * (Math.hypot(1, x) - x);
    }
    case "ground":
      if (service === "radiodetermination-satellite" && isIn("radiodetermination"))
        return airborne ? 400 : 100;
      return airborne ? 500 : undefined;
  }
}
