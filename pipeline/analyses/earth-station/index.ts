import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "earth-station",
  title: "Earth-station coordination",
  standards: [
    "Radio Regulations Appendix 7",
    "Radio Regulations Article 21",
    "ITU-R SF.1008-1",
    "ITU-R P.452-18",
  ],
  options,
  aliases,
  findingColumns: [
    "kind",
    "distance_km",
    "azimuth_deg",
    "contour_km",
    "added_by_inclination",
    "time_percent",
    "loss_db",
    "earth_gain_dbi",
    "terrestrial_gain_dbi",
    "short_term_margin_db",
    "long_term_margin_db",
    "stationary_margin_db",
    "gain_increase_db",
    "gain_increase_10_percent_db",
    "lat",
    "lon",
    "detail",
  ],
  counterpartsIn: ({ lat, lon }) => ({ centre: { lat, lon }, rangeKm: MAX_DISTANCE_KM.C }),
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
