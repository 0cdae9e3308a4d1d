import { runTestStudy, stationsCsv } from "../support/study.js";
import { hgtTiles } from "../support/terrain.js";

export const MARKUP = '<img src=x onerror="alert(1)">';
export const FORMULA = "=1+1, ../../x";

export const PLACES = {
  victim: [50.5, 15.3],
  near: [50.5, 15.5],
  far: [50.7, 15.3],
  beyond: [50.3, 16.2],
} as const;

/** One receiver and three transmitters: two exceed, and the path of the third crosses a missing tile. */
export function runSmallStudy(more = {}) {
  const radio = { height_m: 60, frequency_mhz: 8000, bandwidth_mhz: 28, gain_dbi: 30 };
  const station = (id: string, [lat, lon]: readonly number[], role: string) => ({
    id,
    lat,
    lon,
    role,
    eirp_dbw: 50,
    ...radio,
  });
  const stations = [
    station(MARKUP, PLACES.victim, "rx"),
    station(FORMULA, PLACES.near, "tx"),
    station("FAR", PLACES.far, "tx"),
    station("BEYOND", PLACES.beyond, "tx"),
  ];
  const study = {
    name: `</title>${MARKUP}`,
    terrain: ["dem/"],
    stations: ["stations.csv"],
    analyses: [
      { id: "links", type: "interference", title: MARKUP, max_details: 1 },
      { id: "again", type: "interference", stations: [MARKUP, "FAR"] },
    ],
    ...more,
  };
  const files = { "stations.csv": stationsCsv(stations), ...hgtTiles(["N50E015"], () => 300, 121) };
  return runTestStudy(study, files, { until: "site" });
}
