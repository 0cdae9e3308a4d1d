export {
  CONFIDENCE_PERCENT,
  type Estimate,
  estimate,
  stepsToResolve,
  withoutInterference,
} from "./estimate.js";
export { type CellOrder, countCellsNeeded, smallestZone } from "./exclusion.js";
export { extendedLoss, type PathStatistics } from "./extended-loss.js";
export {
  AMBIENT_K,
  eirpInBandwidthDbw,
  receiverTemperatureK,
  REFERENCE_BANDWIDTH_MHZ,
  systemTemperatureK,
  thermalNoiseDbw,
  wantedSignalDbw,
} from "./fixed-link.js";
export { harmByPoint } from "./harm.js";
export { BINS_PER_DB, countAbove, type Histogram, LOWEST_DB } from "./histogram.js";
export { copyPaths, levelPowers, meanOverTime, setPath, silencePath, silentTable } from "./level-table.js";
export {
  type Chunk,
  chunksOf,
  type Hop,
  type Objective,
  type Scenario,
  type WantedSignal,
} from "./scenario.js";
export { addDistributions, type Distributions, NO_STEPS, simulate } from "./simulate.js";
export { meanCarriersPerPoint, type Population } from "./traffic.js";
