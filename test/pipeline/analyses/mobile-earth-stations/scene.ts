import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles, landBoxes } from "../../../support/terrain.js";

const radio = { height_m: 60, frequency_mhz: 2000, bandwidth_mhz: 10, gain_dbi: 33, link_id: "L" };

/** A hop due south over a plain 100 m high, whose receiver looks north. */
export const TX = { id: "T", lat: 50.5, lon: 15.5, ...radio, azimuth_deg: 180, role: "tx", eirp_dbw: 30 };
export const RX = {
  id: "R",
  lat: 50.2,
  lon: 15.5,
  ...radio,
  azimuth_deg: 0,
  role: "rx",
  noise_figure_db: 5,
  feeder_loss_db: 2,
};

export const GROUND = {
  ...hgtTiles(["N50E015"], () => 100, 121),
  "coast.geojson": landBoxes([10, 45, 20, 55]),
};

export const AREA = { lat: 50.45, lon: 15.5, radius_km: 25, busy_hour_carriers: 4, eirp_dbw: -10 };

export function study(options: object) {
  const defaults = { steps: 20_000, resolution_m: 5559.75, geoclimatic_factor: 1e-4, areas: [AREA] };
  const analyses = [{ id: "m", type: "mobile-earth-stations", ...defaults, ...options }];
  return {
    name: "test",
    terrain: ["dem"],
    coast: "coast.geojson",
    profile_step_m: 500,
    stations: ["s.csv"],
    analyses,
  };
}

export function runMobile(options: object, stations: Record<string, unknown>[] = [TX, RX], files = {}) {
  return runTestStudy(study(options), { ...GROUND, "s.csv": stationsCsv(stations), ...files });
}
