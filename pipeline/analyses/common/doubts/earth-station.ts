import { formatNumber } from "../../../output/manifest/format.js";
import { wording } from "./wording.js";

/** The kinds of doubt that only earth-station and inclined-orbit can have. */
export const EARTH_STATION_KINDS = {
  "rain-scatter": wording<{ id: string }>({
    meaning:
      "A station's antenna looks into the rain in an earth station's beam, and P.452 is for clear air.",
    says: ({ id }) => `rain in the earth station's beam could scatter too much between it and ${id}`,
    fix: "study the rain scatter of this pair",
  }),
  "unknown-noise": wording<{ belowK: number }>({
    meaning: "An earth station's noise is not given, and a quiet one would fail the long-term test.",
    says: ({ belowK }) => `the long-term test fails if the system noise is under ${Math.round(belowK)} K`,
    fix: "give noise_temperature_k",
  }),
  "stronger-station": wording<{ id: string; excessDb: number }>({
    meaning: "The register has a stronger station than was assumed, and its contour reaches another country.",
    says: ({ id, excessDb }) =>
      `a contour for ${id}, ${excessDb.toFixed(1)} dB stronger than the station assumed, reaches this country`,
    fix: "raise terrestrial_gain_dbi or terrestrial_power_dbw",
  }),
  "unknown-horizon": wording({
    meaning:
      "An earth station's horizon is taken as 0°, and with another the contour reaches another country.",
    says: () => "with another horizon than 0°, the contour could reach this country",
    fix: "give horizon or terrain",
  }),
  "low-elevation": wording<{ elevationDeg: number }>({
    meaning: "An earth station transmits below 3° of elevation, which No. 21.14 allows only by agreement.",
    says: ({ elevationDeg }) =>
      `the beam goes down to ${elevationDeg.toFixed(1)}°, and below 3° needs agreement`,
    fix: "give min_elevation_deg: 3, or obtain the agreement",
  }),

  "no-threshold": wording({
    meaning: "A country lies in the area of SF.1008's recommends 2.1, and 2.2's threshold is not given.",
    says: () => "other countries lie in the area of recommends 2.1, and recommends 2.2 could not be applied",
    fix: "give threshold_db",
  }),
  "greater-inclination": wording<{ inclinationDeg: number }>({
    meaning: "A satellite's drift takes it to a greater inclination than any that was studied.",
    says: ({ inclinationDeg }) =>
      `the inclination reaches ${formatNumber(inclinationDeg)}°, more than was studied`,
    fix: "add it to inclinations_deg",
  }),
};
