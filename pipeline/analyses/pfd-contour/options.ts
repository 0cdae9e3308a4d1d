import { z } from "zod";
import { analysisOptions, maxDetails, p452Percent } from "../common/options/keys.js";

const pfd = z.number().min(-400).max(100);

const MAP_RADIUS_KM = 60;

/** Set where the study gives no radius. A symbol, so that the manifest's options hold only a study's keys. */
export const SEARCHES_ON = Symbol("searches on");

export const PATH_COLUMNS = ["distance_km", "loss_db", "azimuth_deg", "tx_gain_dbi", "mechanism"];

export const options = analysisOptions("pfd-contour", {
  radius_km: z
    .number()
    .min(0.1)
    .max(2000)
    .optional()
    .meta({ default: MAP_RADIUS_KM })
    .describe("How far the map and the search reach. Without it the search goes on, up to 200 km."),
  resolution_m: z
    .number()
    .min(5)
    .max(20_000)
    .default(90)
    .describe(
      "The size of a pixel. The terrain is read at this step or at profile_step_m, whichever is finer.",
    ),
  time_percent: p452Percent.default(1).describe("The pfd is exceeded for this percentage of the time."),
  worst_month: z
    .boolean()
    .default(false)
    .describe("time_percent is of the worst month, not of the average year."),
  receiver_height_m: z
    .number()
    .min(1)
    .max(10_000)
    .default(10)
    .describe("The height above ground of the pfd."),
  reference_bandwidth_mhz: z
    .number()
    .min(1e-6)
    .max(100_000)
    .optional()
    .describe(
      "The pfd, levels and limit are in this bandwidth. By default they are over the whole emission.",
    ),
  levels_dbw_m2: z
    .array(pfd)
    .max(20)
    .optional()
    .describe(
      "The contours to draw. By default 20 and 10 dB under the limit, or with no limit −120 and −100.",
    ),
  limit_dbw_m2: pfd
    .refine((limit) => limit <= 20, "this looks like a field strength: subtract 145.76 from dB(µV/m)")
    .optional()
    .describe(
      "The highest pfd allowed in a neighbouring country. Without it there are maps, but no verdict.",
    ),
  max_details: maxDetails("How many of the worst points get a profile and a row in losses.csv.", 100_000),
}).transform((keys) => ({
  ...keys,
  radius_km: keys.radius_km ?? MAP_RADIUS_KM,
  [SEARCHES_ON]: keys.radius_km === undefined && keys.limit_dbw_m2 !== undefined,
}));

export type Options = z.infer<typeof options>;

/** Rising, without repeats. */
export function contourLevels({ levels_dbw_m2: levels, limit_dbw_m2: limit }: Options): number[] {
  const asked = levels ?? (limit === undefined ? [-120, -100] : [limit - 20, limit - 10]);
  return [...new Set(asked)].sort((a, b) => a - b);
}

export function pfdUnit({ reference_bandwidth_mhz: mhz }: Options): string {
  if (mhz === undefined) return "dB(W/m²)";
  const width = mhz === 1 ? "MHz" : mhz < 1 ? `${Number((mhz * 1000).toPrecision(9))} kHz` : `${mhz} MHz`;
  return `dB(W/(m²·${width}))`;
}
