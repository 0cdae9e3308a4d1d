import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { aliases, type Options, options } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "haps",
  title: "High-altitude platform",
  standards: [
    "ITU-R F.1820-0",
    "ITU-R F.1501",
    "ITU-R S.672-4",
    "Radio Regulations Resolutions 122 and 165–168",
  ],
  options,
  aliases,
  findingColumns: [
    "lat",
    "lon",
    "distance_km",
    "elevation_deg",
    "azimuth_deg",
    "altitude_m",
    "gaseous_loss_db",
    "power_reduction_db",
    "border_distance_km",
    "compliant_distance_km",
    "missing_terrain_margin_db",
    "detail",
  ],
  // Beyond the radio horizon of the highest platform from the highest ground, with its drift.
  counterpartsIn: ({ lat, lon }) => ({ centre: { lat, lon }, rangeKm: 1500 }),
  tasks,
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
