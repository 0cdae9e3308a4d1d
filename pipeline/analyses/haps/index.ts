import type { Analysis } from "../former.js";
import { type HapsOptions, options } from "./options.js";
import { type HapsInput, type HapsResult, runTask } from "./tasks.js";

export const analysis: Analysis<HapsOptions, HapsInput, HapsResult> = {
  type: "haps",
  title: "High-altitude platform",
  standards: ["ITU-R F.1820-0", "ITU-R F.1501", "ITU-R S.672-4"],
  options,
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
  plan: async (given, context) => (await import("./plan.js")).planHaps(given, context),
  run: runTask,
};
