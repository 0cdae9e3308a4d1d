import { expectValidGeoJson } from "../../../support/geojson.js";
import { runTestStudy } from "../../../support/study.js";
import { landBoxes } from "../../../support/terrain.js";

// At 45°, 12 GHz and 0.3 %, mode 1 loses 162.5082 dB over 200 km of sea, where there is no correction C2.
// With −10 dBi towards the horizon, this station needs 20 − 10 + 45 + 107.5 = 162.5 dB.
export const STATION = {
  id: "es",
  type: "earth-station",
  lat: 45,
  lon: -30,
  satellite_longitude_deg: -30,
  role: "tx",
  frequency_mhz: 12000,
  bandwidth_mhz: 10,
  gain_dbi: 55,
  power_dbw: 30,
  terrestrial_gain_dbi: 45,
  max_interference_dbw: -107.5,
  time_percent: 0.3,
  rain_zone: "K",
  auxiliary_db: [],
};
export const RECEIVING = { role: "rx", power_dbw: undefined, terrestrial_power_dbw: 20 };
export const SEA = { "coast.geojson": landBoxes([100, 0, 101, 1]) };
export const LAND = { "coast.geojson": landBoxes([0, 30, 40, 60]) };

/** Surveyed countries 0.04° square, each round a point. */
export function borders(places: Record<string, { lat: number; lon: number }>) {
  const boxes = Object.values(places).map(({ lat, lon }) => [lon - 0.02, lat - 0.02, lon + 0.02, lat + 0.02]);
  const file = JSON.parse(landBoxes(...boxes));
  Object.keys(places).forEach((code, i) => (file.features[i].properties = { ISO_A2: code }));
  return { "b.geojson": JSON.stringify(file) };
}

/** Over the open sea, with these countries in it. */
export const runAmong = (keys, places) => run(keys, { ...SEA, ...borders(places) }, { borders: "b.geojson" });

export async function run(keys, files = SEA, study = {}) {
  const { time_percent, max_interference_dbw, ...rest } = { ...STATION, ...keys };
  const analyses = [{ ...rest, short_term: { time_percent, max_interference_dbw } }];
  const result = await runTestStudy({ name: "test", coast: "coast.geojson", ...study, analyses }, files);
  const findings = await result.findings("es");
  const [rules, rows] = [true, false].map((isRule) =>
    Object.fromEntries(
      findings.filter((row) => (row.kind === "beam") === isRule).map((row) => [row.counterpart, row]),
    ),
  );
  const [entry] = result.manifest.analyses;
  for (const { name } of entry.layers) expectValidGeoJson(result.layer("es", name));
  const azimuths = () => result.table("es", "azimuths");
  const contour = () => result.layer("es", "contour").features[0];
  return { ...result, rows, rules, entry, azimuths, contour };
}
