import { worstPhases } from "./phase/search.js";
import { criterionLevelsDb, simulate, type TimeSlice } from "./simulation/simulate.js";

export const tasks = {
  scanAzimuths: criterionLevelsDb,
  worstPhases,
  simulateSlice: (slice: TimeSlice) => simulate(slice),
};
