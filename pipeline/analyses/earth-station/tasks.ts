import { type Gap, isGap } from "../../../geo/gap.js";
import type { TaskContext } from "../analysis.js";
import { findContours } from "./contours.js";
import { type PathBatch, type PathBudget, reportPaths } from "./interference.js";

/** Profiles are too large to keep for every path, so `reportPaths` finds those of the worst again. */
async function assessPaths(batch: PathBatch, context: TaskContext): Promise<(PathBudget | Gap)[]> {
  return (await reportPaths(batch, context)).map((result) => (isGap(result) ? result : result.budget));
}

export const tasks = { findContours, assessPaths, reportPaths };
