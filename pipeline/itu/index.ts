// `isoflux/itu`: the models as pure functions, with no I/O, for Node or a browser. Only what is to last is listed.

export { DomainError } from "./domain.js";
export { freeSpaceLossDb, noisePowerDbw, powerToPfdDb } from "./radio.js";

// Propagation.
export { annualPercent, clearAirLoss, p452, pathGeometry } from "./p452/index.js";
export type { ClearAirLoss, Mechanism, PathGeometry, PathInput, SignalInput } from "./p452/index.js";
export type { TerrainProfile, WorstMonthInput } from "./p452/index.js";
export { enhancementPercent, fadePercent, type FadingHop, multipathOccurrencePercent } from "./p530.js";
export { type Atmosphere, specificAttenuationDbPerKm } from "./p676/index.js";
export { refractionDeg } from "./p834.js";
export { type GasSite, slantGasLossDb } from "./sf1395.js";

// Antennas.
export {
  appendix7Pattern,
  appendix8Pattern,
  f1245Pattern,
  f699Pattern,
  s465Pattern,
} from "./antennas/index.js";
export { f1336OmniPattern, f1336SectorPattern, offAxisAngleDeg, s672Pattern } from "./antennas/index.js";
export type {
  CircularBeam,
  Dish,
  Omni,
  Pattern,
  Pointing,
  Sector,
  SymmetricPattern,
} from "./antennas/index.js";

// Coordination distances: Appendices 7 and 30.
export {
  minDistanceKm,
  mode1Distance,
  mode1Model,
  mode2Radius,
  rainScatterLossDb,
} from "./appendix7/index.js";
export { rainHeightKm, rainRateMmH, zonePath } from "./appendix7/index.js";
export type {
  Bearing,
  ClimateZone,
  CoordinationDistance,
  Mode1Inputs,
  Mode1Loss,
} from "./appendix7/index.js";
export type { Mode1Model, Mode2Inputs, RainZone, SiteHorizon, ZonePath, ZoneRun } from "./appendix7/index.js";
export { bssCoordinationDistance, bssLimit, bssPathModel } from "./appendix30/index.js";
export type { BssAssignment, BssInterferer, BssLimit, BssTransmitter } from "./appendix30/index.js";

// Satellites: Article 21, SF.406, SF.1008 and SF.1484.
export { namedPfdMask, type PfdMaskName } from "./named-pfd-masks.js";
export { maskPfdDbwM2, type PfdMask } from "./pfd-mask.js";
export { antennaPowerLimit, type AntennaPowerLimit } from "./article21/fixed-stations.js";
export { type FixedTransmitter, orbitAvoidance, type OrbitAvoidance } from "./sf406.js";
export { declinationDensity, driftedInclinationDeg, geosynchronousLookAngles } from "./sf1008/index.js";
export { horizonShare, leastPreInclinationDeg, mainBeamExposure } from "./sf1008/index.js";
export type { Exposure, ExposureCase, HorizonShare, SatelliteView } from "./sf1008/index.js";
export { aggregateIOverNDb, type Arrival, criteriaFor, type Criterion } from "./sf1484/index.js";
export type { FixedReceiver, ProtectedLink } from "./sf1484/index.js";

// Platforms: F.1820.
export { arrayFactor, type BeamArray, HAPS_MASK, type HapsBudget, hapsPfd } from "./f1820/index.js";

// Mobile earth stations: M.1469.
export { extendedLoss, type PathStatistics } from "./m1469/extended-loss.js";
export { type WantedPath, wantedSignalDbw } from "./m1469/fixed-link.js";
