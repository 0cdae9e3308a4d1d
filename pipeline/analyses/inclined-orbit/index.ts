import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "inclined-orbit",
  title: "Inclined geosynchronous orbits",
  standards: [
    "ITU-R SF.1008-1",
    "Radio Regulations, Article 21",
    "ITU-R SF.406",
    "ITU-R P.834",
    "ITU-R F.699-8",
  ],
  options,
  aliases,
  globe: true,
  findingColumns: [
    "inclination_deg",
    "min_separation_deg",
    "minutes_per_day",
    "i_over_n_10_percent_db",
    "stationary_i_over_n_db",
    "stationary_separation_deg",
    "stationary_minutes_per_day",
    "satellite_azimuth_deg",
    "satellite_elevation_deg",
    "required_separation_deg",
    "frequency_mhz",
    "lat",
    "lon",
    "detail",
    "worst_day",
    "satellites_in_view",
    "mean_i_over_n_db",
    "state",
  ],
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
