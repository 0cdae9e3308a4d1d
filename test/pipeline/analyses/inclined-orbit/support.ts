import { runTestStudy, stationsCsv } from "../../../support/study.js";

const RAD = Math.PI / 180;

/** By spherical trigonometry, apart from the product's vectors. The ellipsoid moves it by up to 0.04°. */
export function look(
  station: { lat: number; lon: number },
  slotDeg: number,
  inclinationDeg: number,
  uDeg: number,
) {
  const [i, u, lat] = [inclinationDeg * RAD, uDeg * RAD, station.lat * RAD];
  const declination = Math.asin(Math.sin(i) * Math.sin(u));
  const offset = (slotDeg - station.lon) * RAD + Math.atan2(Math.cos(i) * Math.sin(u), Math.cos(u)) - u;
  const cosine =
    Math.sin(lat) * Math.sin(declination) + Math.cos(lat) * Math.cos(declination) * Math.cos(offset);
  const azimuth = Math.atan2(
    Math.sin(offset),
    Math.cos(lat) * Math.tan(declination) - Math.sin(lat) * Math.cos(offset),
  );
  return {
    azimuth_deg: (azimuth / RAD + 360) % 360,
    elevation_deg: Math.atan2(cosine - 1 / 6.611, Math.sqrt(1 - cosine ** 2)) / RAD,
  };
}

export const separation = (a: ReturnType<typeof look>, b: typeof a) =>
  Math.acos(
    Math.min(
      1,
      Math.sin(a.elevation_deg * RAD) * Math.sin(b.elevation_deg * RAD) +
        Math.cos(a.elevation_deg * RAD) *
          Math.cos(b.elevation_deg * RAD) *
          Math.cos((a.azimuth_deg - b.azimuth_deg) * RAD),
    ),
  ) / RAD;

export const RX = {
  id: "R",
  lat: 40,
  lon: 0,
  height_m: 0,
  frequency_mhz: 4000,
  bandwidth_mhz: 20,
  gain_dbi: 39.7,
  role: "rx",
};

export async function run(
  stations: Record<string, unknown>[],
  options: object,
  more: object = {},
  files = {},
) {
  const analyses = [
    {
      id: "a",
      type: "inclined-orbit",
      inclinations_deg: [5],
      visibility_elevations_deg: [0],
      refraction: false,
      max_details: 1,
      ...options,
    },
  ];
  const result = await runTestStudy(
    { stations: ["s.csv"], analyses, ...more },
    { "s.csv": stationsCsv(stations), ...files },
  );
  // The administrations and the rules of Article 21 have rows too.
  const all = await result.findings("a");
  const isOther = ({ doubts, counterpart }: Record<string, string>) =>
    doubts === "no-threshold" || /^(No\. 21|Table 21)/.test(counterpart);
  return { ...result, all, rows: all.filter((row) => !isOther(row)) };
}
