export { type AzimuthStatistics, azimuthStatistics, type RandomlyPointed } from "./azimuth-statistics.js";
export { DIVERSITY_PEAK_DB, diversityFactor } from "./diversity.js";
export {
  AGREEMENT_ELEVATION_DEG,
  AGREEMENT_INCLINATION_DEG,
  driftedInclinationDeg,
  leastPreInclinationDeg,
  reachedInclinationDeg,
} from "./drift.js";
export {
  distanceGrowth,
  TRACKING_ELEVATIONS_DEG,
  type TrackingChange,
  trackingChange,
} from "./earth-stations.js";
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
export { type ExposedHop, routeOutagePercent } from "./route-outage.js";
export { BEAM_ELEVATIONS_DEG, beamBandAreaKm2, expectedIntersections } from "./uplink-exposure.js";
