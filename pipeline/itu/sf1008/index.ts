export {
  AGREEMENT_ELEVATION_DEG,
  AGREEMENT_INCLINATION_DEG,
  driftedInclinationDeg,
  leastPreInclinationDeg,
} from "./drift.js";
export {
  declinationDensity,
  type Exposure,
  EXPOSURE_LATITUDES_DEG,
  type ExposureCase,
  mainBeamExposure,
} from "./exposure.js";
export {
  coverageRadiusDeg,
  geosynchronousLookAngles,
  horizonCrossing,
  type SatelliteView,
} from "./geometry.js";
export { type HorizonShare, horizonShare } from "./horizon-share.js";
