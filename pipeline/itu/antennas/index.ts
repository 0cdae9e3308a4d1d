export {
  type AntennaSize,
  BUILT_IN_PATTERNS,
  builtInPattern,
  isPatternName,
  type PatternName,
} from "./built-in.js";
export { assumedCrossDbi, couplingGainDb, type PolarGains } from "./cross-polar.js";
export { diameterInWavelengths, type Dish, dishBeamwidthDeg } from "./dish.js";
export { appendix7Pattern, appendix8Pattern, s465Pattern } from "./earth-station.js";
export { f1245Pattern } from "./f1245.js";
export { f1336OmniPattern, type Omni } from "./f1336-omni.js";
export { f1336SectorPattern, type Sector } from "./f1336-sector.js";
export { f699Pattern } from "./f699.js";
export { isotropicPattern } from "./isotropic.js";
export { measuredPattern } from "./measured.js";
export { offAxisAngleDeg } from "./off-axis.js";
export type { PatternCut, PatternTable } from "./pattern-table.js";
export type { DirectionalGain, OffAxisGain, Pattern, Pointing, SymmetricPattern } from "./pattern.js";
export { type CircularBeam, s672Pattern } from "./s672.js";
