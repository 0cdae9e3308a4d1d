export { arrayFactor, type BeamArray, beamCount, sideLobeSum } from "./array.js";
export {
  type Altitudes,
  distanceAtElevationKm,
  radioHorizonKm,
  type SlantPath,
  slantPath,
} from "./geometry.js";
export { type HapsBudget, hapsPfd, onAxisThreshold } from "./pfd.js";
export {
  HAPS_BANDS_MHZ,
  HAPS_COVERAGE,
  HAPS_MASK,
  HAPS_RAIN_MARGIN_DB,
  HAPS_TRANSMITTERS,
  HAPS_VICTIM,
} from "./tables.js";
