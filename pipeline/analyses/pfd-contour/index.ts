import type { Analysis } from "../analysis.js";
import type { Judged } from "./judge.js";
import { type Options, options, PATH_COLUMNS } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";

export const analysis: Analysis<Options, Scope, Judged> = {
  type: "pfd-contour",
  title: "Terrain prediction of pfd",
  standards: ["ITU-R P.452-18", "ITU-R P.676-11"],
  options,
  findingColumns: ["lat", "lon", ...PATH_COLUMNS, "detail"],
  tasks,
  // Worker threads only run tasks, and start sooner without the borders and contours.
  plan: async (...given) => (await import("./plan.js")).plan(...given),
  judge: async (...given) => (await import("./judge.js")).judge(...given),
  present: async (...given) => (await import("./present.js")).present(...given),
};
