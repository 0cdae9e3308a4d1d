import type { Analysis } from "../former.js";
import { NGSO_COLUMNS } from "./findings.js";
import { type NgsoOptions, ngsoOptions } from "./options.js";
import { planNgso } from "./plan.js";
import { type NgsoInput, type NgsoResult, runTask } from "./tasks.js";

export const analysis: Analysis<NgsoOptions, NgsoInput, NgsoResult> = {
  type: "ngso",
  title: "Non-geostationary constellations",
  standards: ["ITU-R SF.1484-0", "ITU-R SF.1395-0"],
  options: ngsoOptions,
  findingColumns: NGSO_COLUMNS,
  plan: planNgso,
  run: runTask,
};
