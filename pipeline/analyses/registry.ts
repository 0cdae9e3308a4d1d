import type { Analysis } from "./analysis.js";

/** One line for each type of analysis. Each loads on demand, so a run pays only for those that it uses. */
const LOADERS = {
  interference: () => import("./interference/index.js"),
  "pfd-contour": () => import("./pfd-contour/index.js"),
  "bss-border": () => import("./bss-border/index.js"),
  "inclined-orbit": () => import("./inclined-orbit/index.js"),
  "earth-station": () => import("./earth-station/index.js"),
  ngso: () => import("./ngso/index.js"),
  haps: () => import("./haps/index.js"),
  "mobile-earth-stations": () => import("./mobile-earth-stations/index.js"),
};

export type AnalysisType = keyof typeof LOADERS;

export const ANALYSIS_TYPES = Object.keys(LOADERS) as AnalysisType[];

export async function loadAnalysis(type: AnalysisType): Promise<Analysis> {
  return (await LOADERS[type]()).analysis;
}
