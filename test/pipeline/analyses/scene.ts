import { intersection } from "../../../geo/shapes/boolean.js";
import { box } from "../../../geo/shapes/polygon.js";
import { loadCountries } from "../../../pipeline/ingest/borders/index.js";
import { runTestStudy, stationsCsv } from "../../support/study.js";
import { hgtTiles } from "../../support/terrain.js";

// A synthetic scene in which all eight analyses share one band, 11,990–12,010 MHz, and each finds station X at fault.
// X stands in Poland, 11 km north of the Czech border, and looks south at the geostationary orbit's edge.

const radio = { height_m: 60, frequency_mhz: 12_000, bandwidth_mhz: 20, gain_dbi: 20, polarization: "V" };

export const X = {
  id: "X",
  lat: 50.87,
  lon: 15.95,
  ...radio,
  eirp_dbw: 30,
  azimuth_deg: 180,
  elevation_deg: 10,
  noise_figure_db: 4,
  role: "both",
  administration: "PL",
};

/** It faces X across the edge of a tile. The study names X alone, so only `interference` sees it as its counterpart. */
export const Y = { ...X, id: "Y", lat: 50.8, lon: 16.05, azimuth_deg: 318, elevation_deg: 0 };

const BAND = { frequency_mhz: 12_000, bandwidth_mhz: 20 };
const EDGES = { band_mhz: [11_990, 12_010] };
const pfd = (dbwM2) => ({ points: [[0, dbwM2]], reference_bandwidth_mhz: 1 });
const ONLY_X = { stations: ["X*"] };

export const ANALYSES = [
  { type: "interference" },
  {
    type: "pfd-contour",
    ...ONLY_X,
    radius_km: 20,
    resolution_m: 1000,
    reference_bandwidth_mhz: 1,
    limit_dbw_m2: -110,
    time_percent: 50,
  },
  { type: "bss-border", ...ONLY_X, ...BAND, service_area: "CZ", region: 1, elevation_deg: 30 },
  {
    type: "inclined-orbit",
    ...ONLY_X,
    ...EDGES,
    satellite_longitude_deg: 16,
    inclinations_deg: [0],
    pfd: pfd(-90),
    horizon_range_km: 5,
  },
  {
    type: "earth-station",
    ...BAND,
    lat: 50.82,
    lon: 15.95,
    height_m: 30,
    administration: "PL",
    role: "tx",
    satellite_longitude_deg: 16,
    gain_dbi: 45,
    power_dbw: 20,
    terrestrial_gain_dbi: 40,
    short_term: { time_percent: 0.01, max_interference_dbw: -110 },
    rain_zone: "E",
    horizon: 0,
    auxiliary_db: [],
  },
  {
    type: "ngso",
    ...ONLY_X,
    ...EDGES,
    constellations: ["leo-v1"],
    mask: pfd(-90),
    duration_h: 1,
    step_s: 10,
    criteria: [{ name: "long", max_i_over_n_db: -10, time_percent: 20 }],
  },
  {
    type: "haps",
    ...BAND,
    lat: 50.9,
    lon: 15.95,
    administration: "PL",
    power_dbw: 10,
    gain_dbi: 30,
    countries: ["CZ"],
    mask: pfd(-100),
    terrain_step_arcsec: 30,
    resolution_m: 50_000,
  },
  {
    type: "mobile-earth-stations",
    ...ONLY_X,
    ...EDGES,
    steps: 2000,
    exclusion_zones: false,
    areas: [{ lat: 50.82, lon: 15.95, radius_km: 2, busy_hour_carriers: 3, eirp_dbw: 20 }],
  },
].map((analysis) => ({ id: analysis.type, max_details: 0, ...analysis }));

export const TILES = ["N50E015", "N50E016"];

const czechia = (await loadCountries()).byCode("CZ").area.geometry;

/** A borders file that holds the part of Czechia within a box. */
function cutCzechia(bounds) {
  return JSON.stringify({
    type: "Feature",
    properties: { ISO_A2: "CZ" },
    geometry: intersection(czechia, box(...bounds)),
  });
}

/** Each analysis's findings, by its type. */
export async function runScene({
  rows = [X, Y],
  tiles = TILES,
  czechBox = undefined,
  analyses = ANALYSES,
} = {}) {
  const study = {
    terrain: ["dem"],
    profile_step_m: 500,
    stations: ["s.csv"],
    analyses,
    ...(czechBox && { borders: "cz.geojson" }),
  };
  const files = {
    ...hgtTiles(tiles, () => 300, 121),
    "s.csv": typeof rows === "string" ? rows : stationsCsv(rows),
    ...(czechBox && { "cz.geojson": cutCzechia(czechBox) }),
  };
  const { findings } = await runTestStudy(study, files, { until: "assess", cache: false });
  return Object.fromEntries(await Promise.all(analyses.map(async ({ id }) => [id, await findings(id)])));
}
