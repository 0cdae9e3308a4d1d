import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "mobile-earth-stations",
  title: "Mobile earth stations",
  standards: ["ITU-R M.1469-2", "ITU-R P.452-18", "ITU-R P.530-17"],
  options,
  aliases,
  findingColumns: [
    "quantity",
    "time_percent",
    "failing_time_percent",
    "margin_low_db",
    "margin_high_db",
    "margin_without_interference_db",
    "worst_deployment_margin_db",
    "best_deployment_margin_db",
    "deployments_exceeding",
    "exclusion_km2",
    "steps",
    "seed",
    "lat",
    "lon",
    "detail",
    "grid_error_db",
  ],
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
