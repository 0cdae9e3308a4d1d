import { destination } from "../../../../geo/geodesic.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { landBoxes } from "../../../support/terrain.js";

// At 45° N and 12 GHz, Annex 3's loss is known by hand: 176.9899 dB over 200 km inland, 162.5082 dB over 200 km of
// sea and 222.8906 dB over 600 km of sea. 10 lg(4π/λ²) is 43.0393 dB.
export const TO_PFD_DB = 43.0393;
export const HOME = { lat: 45, lon: 20 };
export const SOUTH_LAT = destination(HOME, 180, 200).lat;
const BSS = {
  id: "bss",
  type: "bss-border",
  service_area: "area.geojson",
  region: 1,
  assignment: "digital",
  elevation_deg: 30,
  frequency_mhz: 12000,
  bandwidth_mhz: 27,
  polarization: "circular",
};
export const TX = {
  ...HOME,
  height_m: 30,
  frequency_mhz: 12000,
  bandwidth_mhz: 28,
  eirp_dbw: 30,
  role: "tx",
};
export const DISH = { ...TX, gain_dbi: 40, polarization: "V" };
const LAND = landBoxes([0, 30, 40, 60]);
export const SEA = landBoxes([100, 0, 101, 1]);

export async function run(stations, keys = {}, files = {}, study = {}) {
  const result = await runTestStudy(
    { name: "test", stations: ["s.csv"], coast: "coast.geojson", ...study, analyses: [{ ...BSS, ...keys }] },
    {
      "s.csv": stationsCsv(stations),
      "coast.geojson": LAND,
      "area.geojson": landBoxes([18, 42, 22, SOUTH_LAT]),
      ...files,
    },
  );
  const list = await result.findings("bss");
  const bySubject = (some) => Object.fromEntries(some.map((row) => [row.subject, row]));
  const [rows, refined] = [false, true].map((flag) =>
    bySubject(list.filter((row) => (row.method === "P.452") === flag)),
  );
  return { ...result, rows, refined, entry: result.manifest.analyses[0] };
}
