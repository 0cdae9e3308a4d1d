import type { Analysis } from "../former.js";
import { FINDING_COLUMNS } from "./judge.js";
import { type Options, options } from "./options.js";
import { type Input, type Result, runTask } from "./tasks.js";

export const analysis: Analysis<Options, Input, Result> = {
  type: "mobile-earth-stations",
  title: "Mobile earth stations",
  standards: ["ITU-R M.1469-2", "ITU-R P.452-18", "ITU-R P.530-17"],
  options,
  findingColumns: FINDING_COLUMNS,
  // Workers only run tasks, so they never load the geometry that planning needs.
  plan: async (given, context) => (await import("./plan.js")).plan(given, context),
  run: runTask,
};
