import { z } from "zod";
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
  readonly polarizationLossDb: number;
  readonly screening: boolean;
  readonly screeningMarginDb: number;
}

export function rulesOf(given: Options): Rules {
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
    polarizationLossDb: given.polarization_loss_db,
    screening: given.screening,
    screeningMarginDb: given.screening_margin_db,
  };
}
