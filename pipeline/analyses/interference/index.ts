import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "interference",
  title: "Interference between fixed links",
  standards: ["ITU-R P.452-18", "ITU-R P.676-11", "ITU-R F.699-8", "ITU-R F.1245-3"],
  options,
  aliases,
  findingColumns: [
    "distance_km",
    "loss_db",
    "tx_gain_dbi",
    "rx_gain_dbi",
    "frequency_mhz",
    "criterion",
    "time_percent",
    "long_term_i_over_n_db",
    "short_term_i_over_n_db",
    "mechanism",
    "bridged_points",
    "lat",
    "lon",
    "detail",
    "fdr_db",
  ],
  counterpartsIn: (given) => ({ rangeKm: given.max_distance_km }),
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
