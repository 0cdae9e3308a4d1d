export { type ClimateZone, MAX_DISTANCE_KM, minDistanceKm } from "./distance-limits.js";
export { type Bearing, type CoordinationDistance, mode1Distance, mode1ReachKm } from "./mode1-distance.js";
export { CORRECTION_DB, type Mode1Inputs, type Mode1Loss, type Mode1Model, mode1Model } from "./mode1.js";
export { mode2Applies, type Mode2Inputs, mode2OffsetKm, mode2Radius, rainScatterLossDb } from "./mode2.js";
export { orbitBox } from "./orbit-box.js";
export { RAIN_ZONES, rainHeightKm, rainRateMmH, type RainZone } from "./rain.js";
export { FLAT_HORIZON, type SiteHorizon, siteShieldingDb } from "./shielding.js";
export {
  type CoastRule,
  isSeaZone,
  mostOpenPath,
  type ZonePath,
  zonePath,
  type ZoneRun,
} from "./zone-path.js";
