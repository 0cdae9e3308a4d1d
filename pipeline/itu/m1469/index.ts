export {
  CONFIDENCE_PERCENT,
  type Estimate,
  estimate,
  type GridError,
  signOf,
  stepsToResolve,
  withGridError,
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
export { BAND_POWERS, Forecast, type Spot } from "./forecast.js";
export { harmByPath } from "./harm.js";
export { BINS_PER_DB, countAbove, type Histogram, LOWEST_DB } from "./histogram.js";
export {
  bandOfDb,
  copyPaths,
  levelPowers,
  meanOverTime,
  medianBand,
  roughMeans,
  setPath,
  silencePath,
  silentTable,
} from "./level-table.js";
export { placingCostsDb } from "./placing.js";
export { RandomStream } from "./random.js";
export {
  carriersByPath,
  type Chunk,
  chunksOf,
  type Hop,
  type Objective,
  type Scenario,
  type WantedSignal,
} from "./scenario.js";
export { addDistributions, type Distributions, NO_STEPS, simulate } from "./simulate.js";
export { meanCarriers, type Population } from "./traffic.js";
