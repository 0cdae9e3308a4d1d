import { z } from "zod";
import { RAIN_ZONES } from "../../itu/appendix7/index.js";
import { horizonOption, horizonRange } from "../common/options/horizon.js";
import {
  analysisOptions,
  identifier,
  latitude,
  longitude,
  maxDetails,
  p452Percent,
} from "../common/options/keys.js";

const gain = z.number().min(0).max(90);
const power = z.number().min(-100).max(70);

export const options = analysisOptions("earth-station", {
  name: identifier
    .optional()
    .describe("The earth station's name in the findings. By default the analysis's id."),
  lat: latitude.describe("The earth station's latitude."),
  lon: longitude.describe("The earth station's longitude, east positive."),
  height_m: z.number().min(1).max(1000).default(5).describe("The antenna's centre above ground."),
  administration: z
    .string()
    .min(1)
    .optional()
    .describe("The earth station's own country, as an ISO 3166 code. By default the one in which it stands."),
  satellite_longitude_deg: longitude.describe("The satellite's nominal longitude, east positive."),
  inclination_deg: z
    .number()
    .min(0)
    .max(30)
    .default(0)
    .describe("The orbit's inclination. Above 0, the stationary contour is given beside the inclined one."),
  min_elevation_deg: z
    .number()
    .min(0)
    .max(90)
    .optional()
    .describe("The antenna is not used below this elevation. By default it follows the whole daily track."),
  role: z.enum(["tx", "rx"]).describe("Whether the earth station transmits (tx) or receives (rx)."),
  frequency_mhz: z.number().min(790).max(60_000).describe("The centre of the earth station's band."),
  bandwidth_mhz: z.number().positive().max(10_000).describe("The width of the earth station's band."),
  polarization: z
    .enum(["H", "V", "C"])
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
    .enum(["appendix7", "appendix8", "f699", "f1245"])
    .default("appendix7")
    .describe(
      "The antenna's pattern. appendix7 has side lobes of 29 − 25 lg φ, and appendix8 of 32 − 25 lg φ.",
    ),
  power_dbw: power
    .optional()
    .describe(
      "For tx: the power into the antenna, spread evenly over bandwidth_mhz. Or give power_density_dbw_hz.",
    ),
  power_density_dbw_hz: z
    .number()
    .min(-150)
    .max(10)
    .optional()
    .describe("For tx: the highest power density into the antenna."),
  terrestrial_gain_dbi: gain.describe(
    "The gain assumed for a terrestrial station, pointed at the earth station.",
  ),
  terrestrial_power_dbw: power
    .optional()
    .describe("For rx: the power assumed into a terrestrial antenna, in the reference bandwidth."),
  reference_bandwidth_mhz: z
    .number()
    .positive()
    .max(1000)
    .default(1)
    .describe("The bandwidth in which interference is counted: 0.004 for 4 kHz."),
  max_interference_dbw: z
    .number()
    .min(-250)
    .max(-30)
    .describe("Pr(p): the interference in the reference bandwidth that may be exceeded for time_percent."),
  time_percent: p452Percent.describe(
    "p: the share of the year for which max_interference_dbw may be exceeded.",
  ),
  long_term_percent: p452Percent
    .default(20)
    .describe("The time percentage of the register's long-term test."),
  max_i_over_n_db: z
    .number()
    .min(-60)
    .max(60)
    .default(-10)
    .describe("The I/N allowed in the long-term test."),
  noise_temperature_k: z
    .number()
    .min(1)
    .max(100_000)
    .optional()
    .describe("For rx: the earth station's system noise. Without it there is no long-term test."),
  horizon: horizonOption
    .optional()
    .describe(
      "terrain; one elevation in degrees; rows of azimuth_deg, elevation_deg and distance_km; or a CSV file of them. " +
        "By default terrain where the study has any, else 0°.",
    ),
  horizon_range_km: horizonRange,
  rain_zone: z
    .enum(RAIN_ZONES)
    .optional()
    .describe("The rain climatic zone, for mode 2. By default whichever gives the largest circle."),
  rain_height_km: z
    .number()
    .min(0)
    .max(10)
    .optional()
    .describe("hR. By default from the station's position."),
  auxiliary_db: z
    .array(z.number().positive().max(100))
    .max(6)
    .default([5, 10, 15, 20])
    .describe("Auxiliary mode 1 contours are drawn for these reductions of the required loss."),
  max_details: maxDetails(
    "How many of the register's stations, worst first, get a profile and a detail.",
    100_000,
  ),
});

export type Options = z.infer<typeof options>;
