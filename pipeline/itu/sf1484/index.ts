export { type Compliance, worstCompliance } from "./compliance.js";
export {
  LARGEST_SAFE_SYSTEM_AT_37_GHZ,
  LARGEST_STUDIED_SYSTEM,
  REFERENCE_SYSTEMS,
  type ReferenceSystem,
  type ReferenceSystemName,
} from "./constellations.js";
export { CRITERIA, criteriaFor, type Criterion, type CriterionName, type ProtectedLink } from "./criteria.js";
export {
  aggregateIOverNDb,
  type Arrival,
  type FixedReceiver,
  inMainBeam,
  singleEntryIOverNDb,
} from "./interference.js";
