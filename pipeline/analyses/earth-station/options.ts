import { z } from "zod";
import type { Alias } from "../../ingest/study/aliases.js";
import { RAIN_ZONES } from "../../itu/appendix7/index.js";
import { MODULATIONS, SPACE_SERVICES, TERRESTRIAL_SERVICES } from "../../itu/appendix7/services.js";
import { PREDETERMINED_STATIONS } from "../../itu/appendix7/table10.js";
import { HORIZON_FORMS, horizonOption, horizonRange } from "../common/options/horizon.js";
import {
  analysisOptions,
  identifier,
  ituRegion,
  latitude,
  longitude,
  maxDetails,
  p452Percent,
  polarization,
} from "../common/options/keys.js";

const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
const gain = between(0, 90);
const power = between(-100, 70);

const shortTerm = z.strictObject({
  time_percent: p452Percent.optional().describe("p: the share of the year for which Pr(p) may be exceeded."),
  max_interference_dbw: between(-250, -30).optional().describe("Pr(p), in the reference bandwidth."),
});

const predetermined = z.strictObject({
  terrestrial_station: z.enum(PREDETERMINED_STATIONS).describe("The kind of terrestrial station."),
  earth_station: z.enum(["ground", "aircraft"]).default("ground").describe("Where the earth station is."),
});

export const TYPED_REFERENCE_MHZ = 1;

export const options = analysisOptions("earth-station", {
  name: identifier.optional().describe("Its name in the findings. By default the analysis's id."),
  lat: latitude.describe("The earth station's latitude."),
  lon: longitude.describe("The earth station's longitude, east positive."),
  height_m: between(1, 1000).default(5).describe("The antenna's centre above ground."),
  administration: z
    .string()
    .min(1)
    .optional()
    .describe("The earth station's own country, as an ISO 3166 code. By default the one in which it stands."),
  region: ituRegion
    .optional()
    .describe("The earth station's ITU Region. By default No. 21.8 is applied in the bands of every Region."),
  satellite_longitude_deg: longitude.describe("The satellite's nominal longitude, east positive."),
  inclination_deg: between(0, 30)
    .default(0)
    .describe("The orbit's inclination. Above 0, the stationary contour is given beside the inclined one."),
  min_elevation_deg: between(0, 90)
    .optional()
    .describe("The antenna is not used below this elevation. By default it follows the whole daily track."),
  role: z.enum(["tx", "rx"]).describe("Whether the earth station transmits (tx) or receives (rx)."),
  frequency_mhz: between(790, 60_000).describe("The centre of the earth station's band."),
  bandwidth_mhz: z.number().positive().max(10_000).describe("The width of the earth station's band."),
  polarization: polarization
    .optional()
    .describe("A transmitting earth station's polarization, for P.452. It earns no discrimination."),
  gain_dbi: gain.describe("The earth station's gain on boresight."),
  diameter_m: z
    .number()
    .positive()
    .max(200)
    .optional()
    .describe("The dish's diameter. By default from the gain."),
  pattern: z
    .enum(["appendix7", "appendix8", "s465", "f699", "f1245"])
    .default("appendix7")
    .describe(
      "The pattern. appendix7 has side lobes of 29 − 25 lg φ, and appendix8 and s465 of 32 − 25 lg φ.",
    ),
  power_dbw: power
    .optional()
    .describe("For tx: the power into the antenna, even over bandwidth_mhz. Or give power_density_dbw_hz."),
  power_density_dbw_hz: between(-150, 10)
    .optional()
    .describe("For tx: the highest power density into the antenna."),
  service: z
    .enum(SPACE_SERVICES)
    .optional()
    .describe(
      "The earth station's service. Appendix 7's Table 7 or 8 then gives whichever of terrestrial_gain_dbi, terrestrial_power_dbw, short_term and reference_bandwidth_mhz the study leaves out.",
    ),
  modulation: z
    .enum(MODULATIONS)
    .optional()
    .describe("For rx: the earth station's own, to choose among Table 8's columns."),
  manned: z
    .boolean()
    .optional()
    .describe("For space research: whether the spacecraft has a crew, to choose among Table 8's columns."),
  terrestrial_service: z
    .enum(TERRESTRIAL_SERVICES)
    .optional()
    .describe(
      "Whom the contour is drawn for. It chooses among the columns, and only the fixed service earns the correction C2.",
    ),
  terrestrial_modulation: z
    .enum(MODULATIONS)
    .optional()
    .describe("The terrestrial station's, to choose among the columns."),
  terrestrial_gain_dbi: gain.optional().describe("The gain assumed for a terrestrial station that faces it."),
  terrestrial_power_dbw: power
    .optional()
    .describe("For rx: the power assumed into a terrestrial antenna, in the reference bandwidth."),
  reference_bandwidth_mhz: z
    .number()
    .positive()
    .max(1000)
    .optional()
    .describe(
      "The bandwidth in which interference is counted: 0.004 for 4 kHz. By default the column's, or 1 with no column. It must be given where a level is typed over a column that is not in 1 MHz.",
    ),
  short_term: shortTerm
    .optional()
    .describe("The criterion of the contour, and of the register's short-term test."),
  predetermined_distance: predetermined
    .optional()
    .describe(
      "Adds the area of Appendix 7's Table 10, for sharing with aircraft, radiosondes and the like. By default only where the column of Table 8 has meteorological aids.",
    ),
  long_term_percent: p452Percent.default(20).describe("The percentage of time of the long-term test."),
  max_i_over_n_db: between(-60, 60).default(-10).describe("The I/N allowed in the long-term test."),
  noise_temperature_k: between(1, 100_000)
    .optional()
    .describe(
      "For rx: the earth station's system noise. The long-term test needs it, and so does a column with no Pr(p).",
    ),
  horizon: horizonOption
    .optional()
    .describe(`${HORIZON_FORMS}. By default terrain where the study has any, else 0°.`),
  horizon_range_km: horizonRange,
  rain_zone: z
    .enum(RAIN_ZONES)
    .optional()
    .describe("The rain climatic zone, for mode 2. By default whichever gives the largest circle."),
  rain_height_km: between(0, 10).optional().describe("hR. By default from the station's position."),
  auxiliary_db: z
    .array(z.number().positive().max(100))
    .max(6)
    .default([5, 10, 15, 20])
    .describe("Auxiliary mode 1 contours are drawn for these reductions of the required loss."),
  max_details: maxDetails("How many stations, worst first, get a profile and a detail.", 100_000),
}).overwrite((keys) =>
  keys.service
    ? keys
    : { ...keys, reference_bandwidth_mhz: keys.reference_bandwidth_mhz ?? TYPED_REFERENCE_MHZ },
);

export const aliases: readonly Alias[] = [
  { old: "time_percent", key: "short_term.time_percent" },
  { old: "max_interference_dbw", key: "short_term.max_interference_dbw" },
];

export type Options = z.infer<typeof options>;
