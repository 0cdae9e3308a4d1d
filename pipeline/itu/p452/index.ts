export { effectiveRadiusKm } from "./climate.js";
export { pathGeometry } from "./geometry.js";
export { P452_LIMITS } from "./limits.js";
export { lossLowerBoundDb, type LowerBoundInput } from "./lower-bound.js";
export { clearAirLoss, ClearAirModel, p452 } from "./overall.js";
export { type RadialInput, RadialSweep } from "./sweep/radial-sweep.js";
export { annualPercent, type WorstMonthInput } from "./time-percentage.js";
export type {
  ClearAirLoss,
  Mechanism,
  PathGeometry,
  PathInput,
  RadioClimate,
  SignalInput,
  TerrainProfile,
} from "./types.js";
