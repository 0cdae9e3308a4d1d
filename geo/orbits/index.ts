export { type WalkerPattern, walkerConstellation } from "./circular.js";
export {
  earthFixed,
  EQUATORIAL_RADIUS_KM,
  SIDEREAL_DAY_S,
  type SubPoint,
  subPoint,
  type Vector,
} from "./earth-fixed.js";
export {
  dailyTrack,
  GEOSYNCHRONOUS_RADIUS_KM,
  geostationaryPosition,
  geosynchronousPosition,
  geosynchronousSatellite,
  isGeosynchronous,
} from "./geosynchronous.js";
export { apogeeAltitudeKm, fastestOverheadDegS, periodS, type Propagator, propagator } from "./propagate.js";
export {
  type CircularSatellite,
  DAY_MS,
  J2000_MS,
  type Satellite,
  type Sgp4Satellite,
  type State,
} from "./satellite.js";
export {
  alongKm,
  cosineOff,
  type LookAngles,
  lookAngles,
  pointing,
  rangeKm,
  type Site,
  siteAt,
} from "./site.js";
export { formatUtc, parseUtc } from "./utc.js";
