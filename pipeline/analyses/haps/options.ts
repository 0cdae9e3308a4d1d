import { z } from "zod";
import type { Alias } from "../../ingest/study/aliases.js";
import { HAPS_MASK_NAMES } from "../../itu/f1820/resolutions.js";
import {
  analysisOptions,
  bandEdges,
  identifier,
  ituRegion,
  latitude,
  longitude,
  maxDetails,
} from "../common/options/keys.js";
import { pfdTable } from "../common/options/pfd-table.js";

export const HIGHEST_GROUND_M = 8850;

const power = z.number().min(-100).max(60);
const gain = z.number().min(0).max(60);
const loss = z.number().min(0).max(100);
const groundAltitude = z.number().min(0).max(HIGHEST_GROUND_M);
const ceiling = groundAltitude.refine((m) => m >= 9 || m % 1 === 0, "this looks like km: give whole metres");
const frequency = z.number().min(100).max(300_000);

const beam = z.strictObject({
  id: identifier.optional().describe("The beam's name on the map. By default its number."),
  lat: latitude
    .optional()
    .describe("The point at which the beam is aimed. Or give azimuth_deg and distance_km."),
  lon: longitude.optional().describe("The longitude of that point, east positive."),
  azimuth_deg: z.number().min(0).max(360).optional().describe("The bearing of that point from the nadir."),
  distance_km: z.number().min(0).max(1000).optional().describe("The distance of that point from the nadir."),
  altitude_m: groundAltitude.default(0).describe("The altitude of that point above sea level."),
  power_dbw: power.optional().describe("This beam's power. By default the platform's power_dbw."),
  gain_dbi: gain.optional().describe("This beam's peak gain. By default the platform's gain_dbi."),
  beamwidth_deg: z
    .number()
    .min(0.15)
    .max(180)
    .optional()
    .describe("Between the 3 dB points. By default from the gain."),
  off: z.boolean().default(false).describe("Switches this beam off."),
});

const array = z.strictObject({
  gain_dbi: z
    .number()
    .min(10)
    .max(55)
    .optional()
    .describe(
      "The gain of the beams other than the one that points at the victim. By default the platform's gain_dbi.",
    ),
  min_elevation_deg: z
    .number()
    .min(0)
    .max(80)
    .default(5)
    .describe("The platform's elevation from where the outermost beams land."),
  reuse: z.literal([1, 3, 4, 7, 9, 12, 13]).default(7).describe("The number of cells in the frequency plan."),
  beam_off: z
    .boolean()
    .default(false)
    .describe(
      "The beam that points at the victim is switched off, which leaves the other beams' side lobes.",
    ),
});

export const options = analysisOptions("haps", {
  name: identifier.optional().describe("The platform's name in the findings. By default the analysis's id."),
  lat: latitude.describe("The latitude of the platform's nominal nadir."),
  lon: longitude.describe("The longitude of the nadir, east positive."),
  altitude_km: z.number().min(10).max(50).default(21).describe("The platform's altitude above sea level."),
  station_keeping_km: z
    .number()
    .min(0)
    .max(100)
    .default(0)
    .describe(
      "The radius within which the platform keeps its station. Each point is judged for the worst position.",
    ),
  administration: z
    .string()
    .min(1)
    .optional()
    .describe("The platform's own country, as an ISO 3166 code. By default the one beneath it."),
  countries: z
    .array(z.string().min(1))
    .min(1)
    .optional()
    .describe(
      "The neighbours to assess, each an ISO 3166 code or a file of polygons or of a border line. By default all within the radio horizon.",
    ),
  frequency_mhz: frequency.describe(
    "The centre of the channel. Outside the bands of Resolutions 122 and 165 to 168, a mask must be given.",
  ),
  bandwidth_mhz: z
    .number()
    .min(0.001)
    .max(10_000)
    .describe("B, the bandwidth over which power_dbw is spread."),
  band_mhz: bandEdges
    .optional()
    .describe(
      "The lowest and highest frequency that the platform fills with such channels, for I/N. By default the one channel.",
    ),
  transmitter: z
    .enum(["uac", "sac", "rac", "gateway-uac", "gateway-sac"])
    .optional()
    .describe("Takes power_dbw and gain_dbi from this row of F.1820's Table 2, where they are not given."),
  power_dbw: power.optional().describe("P, the power of one beam in one channel, before the feeder."),
  gain_dbi: gain
    .optional()
    .describe("Gt, a beam's peak gain. With no beams, it applies towards every point."),
  feeder_loss_db: loss
    .default(0)
    .describe("Ltf, the loss between transmitter and antenna. F.1820's example has 5 dB."),
  other_loss_db: loss.default(0).describe("Lp, any other loss that holds on every path at all times."),
  power_control_db: loss
    .default(0)
    .describe(
      "How far power control lowers the power under a clear sky. F.1820 allows for 20 dB on rural beams.",
    ),
  beams: z
    .array(beam)
    .min(1)
    .max(1000)
    .optional()
    .describe("The beams on this channel, each with the S.672 pattern. Their powers add."),
  array: array
    .optional()
    .describe(
      "Annex 1's array, in place of beams: a beam towards every point, and the side lobes of all that share its channel. `{}` takes the defaults.",
    ),
  near_side_lobe_db: z
    .literal([-20, -25])
    .default(-20)
    .describe("LN of the S.672 pattern, for beams and array."),
  gaseous_loss: z.boolean().default(true).describe("Takes off La, the least gaseous loss."),
  gas_model: z
    .enum(["f1820", "local"])
    .default("f1820")
    .describe(
      "f1820 takes the least loss, that of high latitudes at 47.2 GHz, everywhere; local takes SF.1395's for the latitude and band.",
    ),
  refraction: z
    .boolean()
    .default(false)
    .describe(
      "Takes the gaseous loss at the elevation as refraction raises it (P.834), which is stricter near the horizon. F.1820 does not.",
    ),
  mask: z
    .union([z.enum(HAPS_MASK_NAMES), pfdTable])
    .optional()
    .describe(
      "The pfd limit, by name or as a table. By default that of the Resolution for the platform's band and Region.",
    ),
  region: ituRegion
    .optional()
    .describe(
      "The platform's ITU Region, for the limits that depend on it. By default that of its position.",
    ),
  max_ground_altitude_m: z
    .union([ceiling, z.record(z.string(), ceiling)])
    .optional()
    .describe(
      "The highest that the ground can be where the study has no terrain: one number, or one for each country code. By default 8,850 m.",
    ),
  terrain_step_arcsec: z
    .literal([1, 3, 6, 30])
    .default(3)
    .describe("The spacing at which the neighbours' terrain is searched. Match it to the data."),
  levels_dbw_m2_mhz: z
    .array(z.number().min(-300).max(0))
    .min(1)
    .max(12)
    .default([-141, -131, -121, -111, -101, -91])
    .describe("The levels of the pfd contours."),
  resolution_m: z
    .number()
    .min(100)
    .max(50_000)
    .optional()
    .describe(
      "The cell size of the map, which has 400 cells across by default and 2,500 at most. The findings do not depend on it.",
    ),
  max_i_over_n_db: z
    .number()
    .min(-60)
    .max(60)
    .default(-10)
    .describe("The criterion at the register's receivers."),
  max_details: maxDetails("How many receivers, worst first, get a detail file.", 100_000),
});

export const aliases: readonly Alias[] = [{ old: "resolution_km", key: "resolution_m", factor: 1000 }];

export type Options = z.output<typeof options>;
