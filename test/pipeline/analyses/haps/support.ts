import { course } from "../../../../geo/geodesic.js";
import { options } from "../../../../pipeline/analyses/haps/options.js";
import { platformOf } from "../../../../pipeline/analyses/haps/platform.js";
import { runTestStudy } from "../../../support/study.js";

/** Figure 4's platform. */
export const FIGURE_4 = {
  id: "haps",
  type: "haps",
  lat: 51.4,
  lon: 17,
  frequency_mhz: 47_200,
  power_dbw: 0,
  gain_dbi: 38.4,
  feeder_loss_db: 5,
  bandwidth_mhz: 11,
};

export const testPlatform = (more = {}) => platformOf(options.parse({ ...FIGURE_4, ...more }));

/** Figure 4's case by the law of cosines, with its own copy of the gas formula and the mask. */
export function byHand(distanceKm: number, groundKm = 0) {
  const [ground, platform] = [6378 + groundKm, 6378 + 21];
  const slantKm = Math.sqrt(
    ground ** 2 + platform ** 2 - 2 * ground * platform * Math.cos(distanceKm / 6378),
  );
  const sine = (platform ** 2 - ground ** 2 - slantKm ** 2) / (2 * ground * slantKm);
  const elevationDeg = (Math.asin(Math.min(sine, 1)) * 180) / Math.PI;
  const [t, h] = [Math.max(elevationDeg, 0), groundKm];
  const level = 1 + 0.6872 * t + 0.03637 * t ** 2 - 0.001105 * t ** 3 + 8.087e-6 * t ** 4;
  const gasDb = 46.7 / (level + h * (0.2472 + 0.1819 * t) + h ** 2 * (0.04858 + 0.03221 * t));
  const pfd = 38.4 - 5 - gasDb - 10 * Math.log10(11 * 4 * Math.PI * slantKm ** 2) - 60;
  const limit = -141 + 2 * Math.min(Math.max(elevationDeg - 3, 0), 10);
  return { elevationDeg, pfd, excessDb: pfd - limit };
}

export const QUICK = { ...FIGURE_4, resolution_m: 40_000 };
export const SEA_LEVEL = { max_ground_altitude_m: 0 };

/** A run against one territory, given as a shape. */
export async function against(shape, keys = {}, study = {}, files = {}) {
  const analyses = [{ ...QUICK, countries: ["next.geojson"], ...keys }];
  const result = await runTestStudy(
    { ...study, analyses },
    { "next.geojson": JSON.stringify(shape), ...files },
  );
  const rows = await result.findings("haps");
  return { ...result, rows, row: rows.find(({ counterpart }) => counterpart === "next") };
}

export const distanceKm = (point) => course(FIGURE_4, point).distanceKm;
export const highestByHand = (fromKm, toKm, groundKm = 0) =>
  Math.max(
    ...Array.from(
      { length: 2001 },
      (_, i) => byHand(fromKm + ((toKm - fromKm) * i) / 2000, groundKm).excessDb,
    ),
  );
