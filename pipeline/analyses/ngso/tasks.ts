import { levelExceededDb } from "./simulation/histogram.js";
import { simulate, type TimeSlice } from "./simulation/simulate.js";

/** For one receiver: by aim, the I/N at each criterion's percentage. */
function scanAzimuths(slice: TimeSlice): number[][] {
  return simulate(slice, true).statistics[0].map(([{ histogram }]) =>
    slice.receivers[0].criteria.map(({ timePercent }) => levelExceededDb(histogram, timePercent)),
  );
}

export const tasks = { scanAzimuths, simulateSlice: (slice: TimeSlice) => simulate(slice) };
