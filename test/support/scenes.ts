import { seededRandom } from "./random.js";
import { stationsCsv } from "./study.js";
import { hgtTiles } from "./terrain.js";

export const hills = (lat: number, lon: number) =>
  400 + 150 * Math.sin(23 * lat) * Math.cos(17 * lon) + 40 * Math.sin(90 * lon + 50 * lat);

/** Transmitters and receivers scattered over 50–51° N, 15–17° E, on a few overlapping channels. */
export function scatteredStations(count: number, seed = 1) {
  const random = seededRandom(seed);
  const pick = <T>(choices: T[]) => choices[Math.floor(random() * choices.length)];
  return Array.from({ length: count }, (_, i) => ({
    id: `S${i}`,
    lat: Number((50.05 + 0.9 * random()).toFixed(4)),
    lon: Number((15.05 + 1.9 * random()).toFixed(4)),
    height_m: pick([5, 30, 300]),
    frequency_mhz: pick([7500, 7510, 7700, 18_000]),
    bandwidth_mhz: pick([7, 28]),
    eirp_dbw: Math.round(10 + 35 * random()),
    gain_dbi: pick([12, 33, 41, 49]),
    azimuth_deg: Math.round(359 * random()),
    elevation_deg: pick([0, -3, 8]),
    pattern: pick(["f699", "f1245"]),
    polarization: pick(["H", "V"]),
    role: i % 2 === 0 ? "tx" : "rx",
  }));
}

/** A study of those stations with its files, for the tests of running. */
export function linkStudy(count: number, analysis: object = {}) {
  return {
    study: {
      terrain: ["dem"],
      stations: ["links.csv"],
      analyses: [{ id: "links", type: "interference", max_details: 3, ...analysis }],
    },
    files: {
      ...hgtTiles(["N50E015", "N50E016"], hills, 121),
      "links.csv": stationsCsv(scatteredStations(count)),
    },
  };
}
