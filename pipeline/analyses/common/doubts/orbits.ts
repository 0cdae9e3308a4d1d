import { formatNumber } from "../../../output/manifest/format.js";
import { wording } from "./wording.js";

/** The kinds of doubt that only inclined-orbit and ngso can have. */
export const ORBIT_KINDS = {
  "stale-orbit": wording<{ satellite: string; days: number }>({
    meaning: "A satellite's elements are used so far from their epoch that it may be somewhere else.",
    says: ({ satellite, days }) =>
      `the elements of ${satellite} are used ${Math.round(days)} days from their epoch`,
    fix: "use newer elements, or a start nearer to their epoch",
  }),
  "failed-satellite": wording<{ reason: string; others: number }>({
    meaning: "A satellite could not be propagated for the whole run, and what it would add could matter.",
    says: ({ reason, others }) =>
      `not every satellite could be propagated (${reason}${others > 0 ? `, and ${others} more failed` : ""})`,
    fix: "renew their elements, or list them in exclude_satellites",
  }),
  "short-run": wording<{ hours: number }>({
    meaning: "The simulation is shorter than a day, and a pass that comes later could exceed the criterion.",
    says: ({ hours }) => `a pass after the ${formatNumber(hours)} h simulated could exceed this`,
    fix: "give a duration_h of 24 or more",
  }),
  "coarse-steps": wording({
    meaning: "Satellites cross a narrow beam so fast that the samples may miss the top of a pass.",
    says: () => "satellites cross this narrow beam too fast for the samples",
    fix: "shorten refined_step_s",
  }),
  "low-beam": wording<{ horizonDeg: number }>({
    meaning: "A beam points under the lowest satellites counted, and lower ones would exceed the criterion.",
    says: ({ horizonDeg }) =>
      `over an open horizon the beam sees satellites down to ${formatNumber(horizonDeg, 1)}°, which would exceed this`,
    fix: "lower min_elevation_deg, unless the terrain hides them",
  }),

  "mask-band": wording<{ mask: string; frequencyMHz: number }>({
    meaning: "A named pfd mask is applied outside its band, and the limit there could change the answer.",
    says: ({ mask, frequencyMHz }) => `${mask} is not the limit at ${frequencyMHz} MHz`,
    fix: "name that band's mask, or give it as a table",
  }),
  "unknown-band": wording<{ id: string; mask: string }>({
    meaning:
      "A receiver is outside the mask's band, and the study does not say where the satellites transmit.",
    says: ({ id, mask }) =>
      `${id} receives outside the band of ${mask}, where the satellites may transmit too`,
    fix: "give band_mhz",
  }),
};
