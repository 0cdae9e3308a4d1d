import type { Analysis } from "../former.js";
import { type Options, options } from "./options.js";
import { type Input, type Result, runTask } from "./task.js";

export const analysis: Analysis<Options, Input, Result> = {
  type: "pfd-contour",
  title: "Terrain prediction of pfd",
  standards: ["ITU-R P.452-18", "ITU-R P.676-11"],
  options,
  findingColumns: [
    "lat",
    "lon",
    "distance_km",
    "loss_db",
    "azimuth_deg",
    "tx_gain_dbi",
    "mechanism",
    "detail",
  ],
  // Worker threads only run tasks, and start sooner without the borders and contours.
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  run: runTask,
};
