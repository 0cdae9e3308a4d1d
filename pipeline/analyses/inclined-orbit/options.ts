import { z } from "zod";
import type { Alias } from "../../ingest/study/aliases.js";
import { PFD_MASK_NAMES } from "../../itu/named-pfd-masks.js";
import { EXPOSURE_LATITUDES_DEG } from "../../itu/sf1008/index.js";
import { HORIZON_FORMS, horizonRange, horizonsOption } from "../common/options/horizon.js";
import {
  analysisOptions,
  bandEdges,
  identifier,
  ituRegion,
  longitude,
  maxDetails,
} from "../common/options/keys.js";
import { pfdTable } from "../common/options/pfd-table.js";
import { orbitKeys } from "../common/options/satellites.js";
import { startOption } from "../common/options/start-time.js";

const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);

const arc = z.strictObject({
  west_deg: longitude.describe("The first slot."),
  east_deg: longitude.describe("The last slot. The arc runs eastwards, across 180° if need be."),
  spacing_deg: between(0.1, 180).describe("Between slots."),
});

const latitudes = (...byDefault: number[]): z.ZodDefault<z.ZodArray<z.ZodNumber>> =>
  z
    .array(between(EXPOSURE_LATITUDES_DEG[0], EXPOSURE_LATITUDES_DEG[1]))
    .min(1)
    .default(byDefault)
    .describe("The receivers' latitudes, north or south.");

const exposure = z.strictObject({
  latitudes_deg: latitudes(20, 30, 40, 50, 60),
  spacing_deg: between(0.1, 180).optional().describe("Between satellites: the arc's, or else 3°."),
  hops: z.int().min(1).default(50).describe("The hops of the reference circuit."),
  fade_percent: between(0, 100).default(0.5).describe("The time for which fading takes an exposed hop out."),
  area_per_station_km2: between(0.01, 1e7).default(2500).describe("For §2.4.5: of populated land."),
  populated_percent: between(0, 100)
    .default(20)
    .describe("For §2.4.5: the part of the band that has stations."),
  beamwidth_deg: between(0.01, 360).default(2).describe("For §2.4.5: of those stations."),
});

const azimuthStatistics = z.strictObject({
  latitudes_deg: latitudes(40, 60),
  frequency_mhz: between(1000, 100_000).default(4000).describe("The receiver's frequency."),
  gain_dbi: between(20, 70).optional().describe("Of its F.699 antenna; by default that of a 3 m dish."),
  noise_temperature_k: between(1, 100_000).default(750).describe("Its system noise."),
  feeder_loss_db: between(0, 30).default(3).describe("Its feeder's loss."),
  diversity_spacing_m: between(0.1, 50)
    .optional()
    .describe("Adds a second antenna this far above the first (§2.3.5.4.1)."),
});

const route = z.strictObject({
  id: identifier.describe("The subject of the route's findings."),
  receivers: z.array(identifier).min(1).max(1000).describe("The receiver of each hop, in one direction."),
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
  duration_h: between(1, 8784)
    .default(336)
    .describe("How long a real satellite that drifts in longitude is followed."),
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
  max_aggregate_i_over_n_db: z
    .number()
    .optional()
    .describe("The criterion for the sum over all satellites; `max_i_over_n_db` by default."),
  mask: z
    .union([z.enum(PFD_MASK_NAMES), pfdTable])
    .optional()
    .describe("The pfd limit, by name or as a table. By default Table 21-4's, by band, orbit and Region."),
  region: ituRegion.optional().describe("The ITU Region for Table 21-4; by default that of each receiver."),
  pfd: pfdTable
    .optional()
    .describe("Each satellite's own free-space pfd, in place of the limit and judged against it."),
  band_mhz: bandEdges
    .optional()
    .describe(
      "The satellite's band as [lowest, highest]. Receivers outside it are clear. Every band by default.",
    ),
  polarization_loss_db: z.number().min(0).default(0).describe("Taken off the interference."),
  site_diversity: z
    .union([z.boolean(), z.array(identifier).min(1)])
    .default(false)
    .describe(
      "All receivers, or those with these ids, combine two antennas: 3 dB more at worst (§2.3.5.4.1).",
    ),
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
  pfd_over_limit_db: between(-100, 100)
    .default(0)
    .describe(
      "The satellite's pfd under 5° of elevation, relative to Article 21's limit. At 0, that of `pfd` is taken if it is given.",
    ),
  years_without_station_keeping: between(0, 100)
    .optional()
    .describe("N of recommends 1. Adds the table of the drift, and studies the inclination that it reaches."),
  pre_inclination_deg: between(0, 15)
    .optional()
    .describe("The inclination at launch; recommends 1's least by default."),
  routes: z
    .array(route)
    .optional()
    .describe("Chains of hops whose outage is judged from end to end (§2.3.4)."),
  max_outage_increase_percent: between(0.001, 1e6)
    .default(10)
    .describe("By how much the satellites may raise a route's outage."),
  fade_margin_db: between(0, 100).optional().describe("For the receivers of routes whose row has none."),
  geoclimatic_factor: z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe("P.530's K, for the receivers of routes whose row has none."),
  exposure: exposure.prefault({}).describe("The exposure models of §2.3.2 and §2.4."),
  azimuth_statistics: azimuthStatistics
    .optional()
    .describe(
      "Adds §2.3.5's statistics for a receiver that may point on any azimuth. `{}` takes the text's.",
    ),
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
  "max_aggregate_i_over_n_db",
  "polarization_loss_db",
  "gaseous_loss",
  "refraction",
  "horizon_range_km",
  "beam_margin_deg",
] as const;

export type StationKeys = Pick<Options, (typeof STATION_KEYS)[number]>;
