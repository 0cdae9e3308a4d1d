import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "bss-border",
  title: "Broadcasting-satellite service area",
  standards: ["Radio Regulations Appendix 30 Annex 3", "Radio Regulations Appendix 7", "ITU-R P.452-18"],
  options,
  aliases,
  findingColumns: [
    "lat",
    "lon",
    "distance_km",
    "loss_db",
    "duct_loss_db",
    "troposcatter_loss_db",
    "azimuth_deg",
    "eirp_dbw",
    "satellite_elevation_deg",
    "nearest_km",
    "contour_km",
    "administrations",
    "refined_status",
    "refined_pfd_dbw_m2",
    "refined_margin_db",
    "tx_lat",
    "tx_lon",
    "detail",
    "method",
  ],
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
