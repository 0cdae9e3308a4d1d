import { z } from "zod";
import { type Alias, scaled } from "../../ingest/study/aliases.js";
import {
  analysisOptions,
  bandEdges,
  identifier,
  latitude,
  longitude,
  maxDetails,
} from "../common/options/keys.js";

export const METRES_PER_DEGREE = 111_195;
export const GRID_TOLERANCE_DB = 0.5;

const placeKeys = {
  country: z.string().optional().describe("The area as a country's ISO 3166 code."),
  file: z.string().optional().describe("The area as a file of polygons."),
  polygon: z
    .array(z.strictObject({ lat: latitude.describe("A corner."), lon: longitude.describe("A corner.") }))
    .min(3)
    .optional()
    .describe("The area as its corners, joined by geodesics."),
  lat: latitude.optional().describe("The centre, for an area given by its radius."),
  lon: longitude.optional().describe("The centre, for an area given by its radius."),
  radius_km: z.number().positive().max(5000).optional().describe("The area as a circle round lat and lon."),
};

const hourly = (most: number): z.ZodArray<z.ZodNumber> => z.array(z.number().min(0).max(most)).length(24);

const inherited = " A sub-area takes its area's.";

const trafficKeys = {
  name: identifier.optional().describe("Names the area in the result."),
  ...placeKeys,
  busy_hour_carriers: z
    .number()
    .min(0)
    .max(100_000)
    .describe(
      "The mean number of carriers active in the busy hour within the receivers' 1 MHz, sub-areas aside.",
    ),
  terminals: z
    .int()
    .min(1)
    .max(1_000_000)
    .optional()
    .describe(
      "How many stations share the carriers, and stay in place within a deployment. By default very many.",
    ),
  surface: z
    .enum(["land", "sea", "both"])
    .optional()
    .describe(`Where the stations can be; both by default.${inherited}`),
  daily_profile: hourly(1)
    .optional()
    .describe(
      `The share of the busy hour's traffic in each hour from local midnight; 1 all day by default.${inherited}`,
    ),
  time_offset_h: z
    .number()
    .min(-24)
    .max(24)
    .multipleOf(0.25)
    .optional()
    .describe(`How far the area's local time is ahead of the receivers'; 0 by default.${inherited}`),
  bandwidth_mhz: z
    .number()
    .positive()
    .max(1000)
    .optional()
    .describe(`Of one carrier. By default all of its power lies within the reference bandwidth.${inherited}`),
  height_m: z
    .number()
    .min(1)
    .max(20_000)
    .optional()
    .describe(`The stations' antennas above the ground or the sea; 1.5 m by default.${inherited}`),
};

const eirp = z.number().min(-100).max(80).describe(`Of one carrier, towards the horizon.${inherited}`);

const subArea = z.strictObject({
  ...trafficKeys,
  eirp_dbw: eirp.optional().describe(eirp.description ?? ""),
});

const area = z.strictObject({
  ...trafficKeys,
  eirp_dbw: eirp,
  sub_areas: z
    .array(subArea)
    .max(1000)
    .optional()
    .describe("Parts of the area with their own traffic. Where two overlap, the first holds the point."),
});

const criterionKeys = {
  name: identifier.optional().describe("The finding's counterpart; by default the criterion in words."),
  min_c_over_n_plus_i_db: z.number().min(-50).max(140).optional().describe("A threshold of C/(N+I)."),
  max_i_over_n_db: z
    .number()
    .min(-100)
    .max(200)
    .optional()
    .describe("A threshold of I/N, in place of one of C/(N+I)."),
  time_percent: z
    .number()
    .min(1e-9)
    .max(99)
    .describe("The percentage of the worst month for which the threshold may be missed."),
};

const oneThreshold = [
  (given: { min_c_over_n_plus_i_db?: number; max_i_over_n_db?: number }): boolean =>
    (given.min_c_over_n_plus_i_db === undefined) !== (given.max_i_over_n_db === undefined),
  "give either min_c_over_n_plus_i_db or max_i_over_n_db",
] as const;

const criterion = z
  .strictObject({
    ...criterionKeys,
    receivers: z
      .array(identifier)
      .min(1)
      .optional()
      .describe("The receivers that it applies to; all by default."),
  })
  .refine(...oneThreshold);

const route = z.strictObject({
  id: identifier.describe("The subject of the route's findings."),
  receivers: z.array(identifier).min(1).max(100).describe("The receiver of each hop."),
  repeaters: z
    .enum(["regenerative", "analogue"])
    .default("regenerative")
    .describe(
      "A regenerative route is as good as its worst hop at each step; an analogue one adds its hops' noise.",
    ),
  criteria: z
    .array(z.strictObject(criterionKeys).refine(...oneThreshold))
    .min(1)
    .max(50)
    .optional()
    .describe("From end to end; by default those that apply to all receivers."),
});

export const options = analysisOptions("mobile-earth-stations", {
  seed: z.int().min(0).default(1).describe("Starts the random numbers: the same seed gives the same result."),
  steps: z.int().min(96).max(1e10).default(1_000_000).describe("Time steps in each deployment."),
  deployments: z
    .int()
    .min(1)
    .max(1000)
    .default(1)
    .describe(
      "How many times the steps are run. The verdict rests on all of them, and the findings give their spread.",
    ),
  resolution_m: z
    .number()
    .min(scaled(0.0005, METRES_PER_DEGREE))
    .max(scaled(5, METRES_PER_DEGREE))
    .default(2223.9)
    .describe(
      "A cell's side from north to south, before it is refined. The step in longitude is the same angle.",
    ),
  grid_tolerance_db: z
    .number()
    .min(0.1)
    .max(10)
    .default(GRID_TOLERANCE_DB)
    .describe("Each receiver's grid is refined until its error in every margin is within this."),
  areas: z
    .array(area)
    .min(1)
    .max(1000)
    .describe("Where the mobile stations are, and their traffic. Overlapping areas add."),
  exclude_areas: z
    .array(z.strictObject(placeKeys))
    .optional()
    .describe("Places where no station may transmit. Their share of the traffic is lost, not moved."),
  band_mhz: bandEdges
    .default([1000, 3000])
    .describe("The mobile stations' band. Receivers that overlap it are studied, each as co-channel."),
  max_distance_km: z
    .number()
    .positive()
    .max(5000)
    .default(500)
    .describe("Cells further than this from a receiver are left out of its interference."),
  criteria: z
    .array(criterion)
    .min(1)
    .max(50)
    .optional()
    .describe(
      "The receivers' criteria; by default I/N over −10 dB for 20 % of the time, and that of outage_time_percent.",
    ),
  outage_time_percent: criterionKeys.time_percent
    .optional()
    .describe(
      "How long C/(N+I) may lie under the threshold that a receiver's fade_margin_db gives; 0.01 where there are no criteria.",
    ),
  routes: z.array(route).optional().describe("Chains of hops to judge from end to end."),
  geoclimatic_factor: z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe("P.530's K, for the receivers whose row has none."),
  fading_daily_profile: hourly(24)
    .refine((factors) => factors.some((factor) => factor > 0), "give at least one hour with fading")
    .optional()
    .describe(
      "How often multipath occurs in each hour from midnight, relative to the others; scaled to a mean of 1.",
    ),
  noise_allowance_db: z
    .number()
    .min(0)
    .max(30)
    .default(0)
    .describe("Added to the thermal noise, for the fixed system's other degradations."),
  interference_fading: z
    .enum(["independent", "correlated"])
    .default("independent")
    .describe("With correlated, every interfering path is at the same percentage of time at each step."),
  min_loss_db: z
    .number()
    .min(0)
    .max(400)
    .optional()
    .describe(
      "Where the loss stops falling below 0.001 % of the year; by default at the path's line-of-sight loss.",
    ),
  exclusion_zones: z
    .boolean()
    .default(true)
    .describe("Whether to find the zones that would meet the criteria."),
  max_details: maxDetails(
    "How many receivers and routes, worst first, get charts, a contribution map and a path profile.",
  ),
});

export const aliases: readonly Alias[] = [
  { old: "objectives", key: "criteria" },
  { within: "routes", old: "objectives", key: "criteria" },
  { old: "exclude", key: "exclude_areas" },
  { old: "grid_step_deg", key: "resolution_m", factor: METRES_PER_DEGREE },
];

export type Options = z.infer<typeof options>;
export type AreaOptions = z.infer<typeof area>;
export type PlaceOptions = z.infer<z.ZodObject<typeof placeKeys>>;
export type CriterionOptions = z.infer<typeof criterion>;
