import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "ngso",
  title: "Non-geostationary constellations",
  standards: ["ITU-R SF.1484-0", "ITU-R SF.1395-0", "Radio Regulations Article 21"],
  options,
  aliases,
  findingColumns: [
    "time_percent",
    "azimuth_deg",
    "elevation_deg",
    "failing_time_percent",
    "events",
    "longest_event_s",
    "longest_event_start",
    "peak_i_over_n_db",
    "interference_dbw",
    "frequency_mhz",
    "arrival_deg",
    "lat",
    "lon",
    "detail",
    "first_node_deg",
  ],
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
