import { z } from "zod";
import type { Alias } from "../../ingest/study/aliases.js";
import { EXPOSURE_LATITUDES_DEG } from "../../itu/sf1008/index.js";
import { HORIZON_FORMS, horizonRange, horizonsOption } from "../common/options/horizon.js";
import { analysisOptions, bandEdges, longitude, maxDetails } from "../common/options/keys.js";
import { pfdTable } from "../common/options/pfd-table.js";
import { orbitKeys } from "../common/options/satellites.js";
import { startOption } from "../common/options/start-time.js";

const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);

const arc = z.strictObject({
  west_deg: longitude.describe("The first slot."),
  east_deg: longitude.describe("The last slot. The arc runs eastwards, across 180° if need be."),
  spacing_deg: between(0.1, 180).describe("Between slots."),
});

const exposure = z.strictObject({
  latitudes_deg: z
    .array(between(EXPOSURE_LATITUDES_DEG[0], EXPOSURE_LATITUDES_DEG[1]))
    .min(1)
    .default([20, 30, 40, 50, 60])
    .describe("The receivers' latitudes, north or south."),
  spacing_deg: between(0.1, 180).optional().describe("Between satellites: the arc's, or else 3°."),
  hops: z.int().min(1).default(50).describe("The hops of the reference circuit."),
  fade_percent: between(0, 100).default(0.5).describe("The time for which fading takes an exposed hop out."),
});

const threshold = z
  .array(z.tuple([between(0, 90), z.number()]))
  .min(1)
  .refine(
    (pairs) => pairs.every(([x], i) => i === 0 || x >= pairs[i - 1][0]),
    "list the angles in rising order",
  );

export const options = analysisOptions("inclined-orbit", {
  satellite_longitude_deg: longitude.optional().describe("One nominal slot. Give this, `arc` or `orbits`."),
  arc: arc.optional().describe("Evenly spaced slots."),
  ...orbitKeys,
  start: startOption,
  inclinations_deg: z
    .array(between(0, 60))
    .min(1)
    .max(20)
    .optional()
    .describe(
      "The inclinations to study: 5°, 10° and 15° by default. With `orbits`, they are studied beside the real ones.",
    ),
  visibility_elevations_deg: z
    .array(between(0, 85))
    .min(1)
    .max(20)
    .default([0, 5])
    .describe("The elevations of the visibility bands."),
  max_i_over_n_db: z
    .number()
    .default(-10)
    .describe("The criterion for one satellite's worst I/N over the day."),
  pfd: pfdTable.optional().describe("Each satellite's own free-space pfd, in place of Article 21's limit."),
  band_mhz: bandEdges
    .optional()
    .describe(
      "The satellite's band as [lowest, highest]. Receivers outside it are clear. Every band by default.",
    ),
  polarization_loss_db: z.number().min(0).default(0).describe("Taken off the interference."),
  gaseous_loss: z
    .boolean()
    .default(false)
    .describe("Takes off SF.1395's least gaseous loss, in the bands that it covers."),
  refraction: z.boolean().default(true).describe("Raises the satellite by P.834's refraction."),
  horizon: horizonsOption
    .optional()
    .describe(`Of all receivers, or of each under its id: ${HORIZON_FORMS}. By default terrain.`),
  horizon_range_km: horizonRange
    .unwrap()
    .default(100)
    .describe("How far the terrain is searched for each skyline."),
  beam_margin_deg: between(0, 90)
    .default(1.5)
    .describe(
      "A satellite this near a transmitter's axis, or within its 3 dB beam, is in its beam (§2.4.2).",
    ),
  threshold_db: threshold
    .optional()
    .describe(
      "Recommends 2.2's Figure 1, as [sub-satellite latitude, dB relative to Article 21's limit] pairs.",
    ),
  pfd_over_limit_db: z
    .number()
    .default(0)
    .describe(
      "For `threshold_db`: the satellite's pfd under 5° of elevation, relative to Article 21's limit.",
    ),
  years_without_station_keeping: between(0, 100)
    .optional()
    .describe("N of recommends 1. Adds the table of the drift."),
  pre_inclination_deg: between(0, 15)
    .optional()
    .describe("The inclination at launch; recommends 1's least by default."),
  exposure: exposure.prefault({}).describe("The exposure model of §2.3.2."),
  max_details: maxDetails("How many stations get a sky chart, worst first.", 10_000),
});

export const aliases: readonly Alias[] = [
  { old: "longitude_deg", key: "satellite_longitude_deg" },
  { old: "exclude", key: "exclude_satellites" },
  { old: "elevations_deg", key: "visibility_elevations_deg" },
];

export type Options = z.infer<typeof options>;

/** The keys that decide a station's result, and so enter the cache's key. */
export const STATION_KEYS = [
  "max_i_over_n_db",
  "pfd",
  "band_mhz",
  "polarization_loss_db",
  "gaseous_loss",
  "refraction",
  "horizon_range_km",
  "beam_margin_deg",
] as const;

export type StationKeys = Pick<Options, (typeof STATION_KEYS)[number]>;
