import { z } from "zod";
import { InputError } from "../../ingest/input-error.js";
import type { Alias } from "../../ingest/study/aliases.js";
import { analysisOptions, identifier, maxDetails, p452Percent } from "../common/options/keys.js";

const shortTerm = z.strictObject({
  time_percent: p452Percent.describe("The percentage of time of the short-term criterion."),
  max_i_over_n_db: z.number().describe("The I/N that one transmitter may exceed for no longer than that."),
});

export const options = analysisOptions("interference", {
  long_term_percent: p452Percent.default(20).describe("The percentage of time of the long-term criterion."),
  max_i_over_n_db: z
    .number()
    .default(-10)
    .describe("The long-term criterion, for each transmitter and for their sum."),
  short_term: shortTerm.optional().describe("A second criterion, for each transmitter by itself."),
  worst_month: z
    .boolean()
    .default(false)
    .describe("The percentages are of the worst month, not of the average year."),
  max_distance_km: z
    .number()
    .positive()
    .max(2000)
    .default(200)
    .describe("How far from each receiver transmitters are sought."),
  transmitters: z
    .array(identifier)
    .min(1)
    .optional()
    .describe("Only these stations interfere: a new link against a register."),
  receivers: z.array(identifier).min(1).optional().describe("Only these stations are protected."),
  spectrum: z
    .enum(["flat", "masks"])
    .default("flat")
    .describe(
      "With masks, filters reject by frequency out to the third adjacent channel. With flat, only overlapping channels interfere.",
    ),
  site_isolation_db: z
    .number()
    .min(0)
    .max(200)
    .optional()
    .describe(
      "The loss between the ports of two antennas on one mast. With masks, dishes have 70 dB by default.",
    ),
  cross_polar: z
    .boolean()
    .default(false)
    .describe("Couples two antennas through their co-polar and cross-polar patterns."),
  same_operator: z
    .enum(["together", "apart"])
    .default("together")
    .describe(
      "With apart, pairs within one network go to own-network.csv, outside the verdict and the sums.",
    ),
  above_50_ghz: z.boolean().default(false).describe("Assesses 50 to 100 GHz, by an extension of P.452."),
  water_vapour_g_m3: z
    .number()
    .min(0)
    .max(30)
    .default(3)
    .describe("The water vapour on interfering paths above 50 GHz."),
  polarization_loss_db: z
    .number()
    .min(0)
    .default(0)
    .describe(
      "Taken off between horizontal and vertical antennas; at most 3 dB between linear and circular.",
    ),
  screening: z
    .boolean()
    .default(true)
    .describe("Counts, and does not list, the pairs that are clear over any terrain."),
  screening_margin_db: z
    .number()
    .min(0)
    .default(10)
    .describe("How far under the criteria a pair's bound must be to be screened."),
  max_details: maxDetails(
    "How many paths get a stored profile and budget, and how many receivers a breakdown, worst first.",
    10_000,
  ),
});

export const aliases: readonly Alias[] = [
  { old: "time_percent", key: "long_term_percent" },
  { old: "polarization_discrimination_db", key: "polarization_loss_db" },
];

export type Options = z.infer<typeof options>;

export interface Criterion {
  readonly name: "long-term" | "short-term";
  readonly timePercent: number;
  readonly maxIOverNDb: number;
}

/** The options that decide a pair's result. */
export interface Rules {
  /** The long-term one first. */
  readonly criteria: readonly Criterion[];
  readonly worstMonth: boolean;
  readonly maxDistanceKm: number;
  readonly spectrum: Options["spectrum"];
  readonly siteIsolationDb?: number;
  readonly crossPolar: boolean;
  readonly polarizationLossDb: number;
  readonly isOwnNetworkApart: boolean;
  /** Present where frequencies above 50 GHz are assessed. */
  readonly waterVapourDensity?: number;
  readonly screening: boolean;
  readonly screeningMarginDb: number;
}

export function rulesOf(given: Options): Rules {
  if (given.cross_polar && given.polarization_loss_db > 0) {
    throw new InputError(
      "with cross_polar, this would count the discrimination twice",
      "remove one of the two",
      {
        field: "polarization_loss_db",
      },
    );
  }
  const criterion = (name: Criterion["name"], keys: z.infer<typeof shortTerm>): Criterion => ({
    name,
    timePercent: keys.time_percent,
    maxIOverNDb: keys.max_i_over_n_db,
  });
  return {
    criteria: [
      criterion("long-term", { ...given, time_percent: given.long_term_percent }),
      ...(given.short_term ? [criterion("short-term", given.short_term)] : []),
    ],
    worstMonth: given.worst_month,
    maxDistanceKm: given.max_distance_km,
    spectrum: given.spectrum,
    siteIsolationDb: given.site_isolation_db,
    crossPolar: given.cross_polar,
    polarizationLossDb: given.polarization_loss_db,
    isOwnNetworkApart: given.same_operator === "apart",
    waterVapourDensity: given.above_50_ghz ? given.water_vapour_g_m3 : undefined,
    screening: given.screening,
    screeningMarginDb: given.screening_margin_db,
  };
}
