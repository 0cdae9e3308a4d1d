import { runTestStudy, stationsCsv } from "../../../support/study.js";

export const dish = {
  lat: 50.5,
  lon: 16.5,
  height_m: 20,
  frequency_mhz: 41_000,
  bandwidth_mhz: 28,
  gain_dbi: 44,
  azimuth_deg: 180,
  elevation_deg: 2,
};
const quick = {
  id: "a",
  type: "ngso",
  constellations: ["leo-v2"],
  mask: "sf1484-40ghz",
  duration_h: 24,
  step_s: 20,
};

export function run(
  keys: object,
  stations?: Record<string, unknown>[],
  files: Record<string, string | Uint8Array> = {},
  study: object = {},
) {
  const register = stations ? { stations: ["s.csv"] } : {};
  const all = stations ? { ...files, "s.csv": stationsCsv(stations) } : files;
  return runTestStudy({ name: "test", ...register, ...study, analyses: [{ ...quick, ...keys }] }, all);
}

export const row = (rows: Record<string, string>[], subject: string, counterpart: string) =>
  rows.find((each) => each.subject === subject && each.counterpart === counterpart)!;

/** One satellite that stands over 0° N 0° E, so that I/N is the same all the time and can be worked by hand. */
export const overhead = {
  planes: 1,
  satellites_per_plane: 1,
  altitude_km: 35_786.033,
  inclination_deg: 0,
  first_node_deg: 0,
};
export const under = {
  id: "R",
  lat: 0,
  lon: 0,
  frequency_mhz: 41_000,
  gain_dbi: 40,
  azimuth_deg: 0,
  elevation_deg: 90,
  noise_figure_db: 6,
};
export const still = {
  constellations: [{ walker: overhead }],
  duration_h: 2,
  criteria: ["C1"],
  gaseous_loss: false,
};
