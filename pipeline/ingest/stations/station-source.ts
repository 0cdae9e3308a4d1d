import { z } from "zod";
import { BUILT_IN_PATTERNS } from "../../itu/antennas/built-in.js";
import { nearest } from "../nearest.js";
import { box } from "../study/place.js";
import { COLUMN_NAMES, type ColumnName, COLUMNS } from "./columns.js";
import { headerMeaning } from "./header.js";
import { parseMask } from "./mask.js";

/** Keys are our columns in any spelling that a header could have: `eirp_dbm`, `height_ft`, `rx_lat`. */
export const stationColumns = z
  .record(z.string(), z.union([z.string().min(1), z.int().min(1), z.null()]))
  .superRefine((columns, context) => {
    for (const key of Object.keys(columns).filter((key) => headerMeaning(key) === undefined)) {
      const guess = nearest(key, COLUMN_NAMES);
      const fix = guess
        ? `did you mean ${guess}?`
        : "our name goes on the left, and the file's header on the right";
      context.addIssue({ code: "custom", path: [key], message: `${key} is not a station column: ${fix}` });
    }
  });

function amount(column: ColumnName, description: string): z.ZodOptional<z.ZodNumber> {
  const [lowest, highest] = COLUMNS[column].range ?? [-Infinity, Infinity];
  return z.number().min(lowest).max(highest).optional().describe(description);
}

export const stationDefaults = z.strictObject({
  height_m: amount("height_m", "The antenna's height above ground."),
  frequency_mhz: amount("frequency_mhz", "The centre frequency."),
  bandwidth_mhz: amount("bandwidth_mhz", "The width of the emission, or of the receiver."),
  eirp_dbw: amount("eirp_dbw", "On boresight, over the whole bandwidth, after the feeder."),
  gain_dbi: amount("gain_dbi", "The antenna's gain on boresight."),
  azimuth_deg: amount("azimuth_deg", "Of the boresight, clockwise from true north."),
  elevation_deg: amount("elevation_deg", "Of the boresight, above the horizontal."),
  polarization: z.enum(["H", "V", "C"]).optional().describe("Horizontal, vertical or circular."),
  pattern: z
    .string()
    .min(1)
    .optional()
    .describe(`A pattern file, or one of ${BUILT_IN_PATTERNS.join(", ")}.`),
  antenna_model: z.string().min(1).optional().describe("The antenna's model."),
  mask: z
    .string()
    .refine((text) => parseMask(text) !== undefined, "give its corners in MHz and dB, as in 0:0 12:2 14:30")
    .optional()
    .describe("The corners of the spectrum mask or filter, as MHz from the centre and dB: `0:0 12:2 14:30`."),
  noise_figure_db: amount("noise_figure_db", "The receiver's noise figure."),
  feeder_loss_db: amount("feeder_loss_db", "The loss between the antenna and the radio."),
  role: z.enum(["tx", "rx", "both"]).optional().describe("Whether the station transmits, receives or both."),
  operator: z.string().min(1).optional().describe("Who runs the station."),
  administration: z.string().min(1).optional().describe("The country responsible, as an ISO 3166 code."),
  station_class: z.enum(["fixed", "mobile", "earth"]).optional().describe("The kind of station."),
  modulation: z.literal("am-tv").optional().describe("Marks amplitude-modulated television."),
  diameter_m: amount("diameter_m", "The dish's diameter."),
  beamwidth_deg: amount("beamwidth_deg", "A sector antenna's 3 dB beamwidth in azimuth."),
  vertical_beamwidth_deg: amount("vertical_beamwidth_deg", "A sector antenna's 3 dB beamwidth in elevation."),
  fade_margin_db: amount("fade_margin_db", "The hop's margin against fading."),
  antenna_temperature_k: amount("antenna_temperature_k", "The antenna's noise temperature."),
  feeder_temperature_k: amount("feeder_temperature_k", "The feeder's physical temperature."),
  receiver_temperature_k: amount("receiver_temperature_k", "The receiver's noise temperature."),
  geoclimatic_factor: amount("geoclimatic_factor", "P.530's K for the hop that ends at the station."),
  synthetic: z.boolean().optional().describe("The stations are made up, and the result should say so."),
});

export const REGISTER_FORMATS = [
  "table",
  "fcc-uls",
  "ised-tafl",
  "hcm",
  "ofcom-wtr",
  "acma-rrl",
  "uke",
] as const;

const code = z.union([z.string(), z.number(), z.boolean()]);

const stationValues = z
  .record(z.string(), z.record(z.string(), z.union([z.string(), z.number(), z.null()])))
  .superRefine((values, context) => {
    for (const key of Object.keys(values).filter((key) => !Object.hasOwn(COLUMNS, key))) {
      const guess = headerMeaning(key)?.column ?? nearest(key, COLUMN_NAMES);
      const fix = guess ? `did you mean ${guess}?` : "give our name for it";
      context.addIssue({ code: "custom", path: [key], message: `${key} is not a station column: ${fix}` });
    }
  });

export const stationList = z.strictObject({
  path: z
    .string()
    .min(1)
    .describe("A CSV, TSV, xlsx or GeoJSON file, a regulator's download, or a folder of these."),
  format: z
    .enum(REGISTER_FORMATS)
    .optional()
    .describe("The register's layout. Found from the content by default."),
  where: z
    .record(z.string(), z.union([code, z.array(code).min(1)]))
    .optional()
    .describe("Keeps only the rows that have this value, or one of these, under each header."),
  values: stationValues
    .optional()
    .describe("For each of our columns, what the file's codes stand for; null is a missing value."),
  columns: stationColumns
    .optional()
    .describe(
      "For each of our columns, the header that holds it, or its number from 1; null leaves it unread.",
    ),
  defaults: stationDefaults.optional().describe("Values for the cells that are empty."),
  crs: z
    .union([z.string().min(1), z.int()])
    .optional()
    .describe(
      "The system that the coordinates are in: an EPSG code, a proj string or WKT. WGS84 by default.",
    ),
  sheet: z
    .union([z.string().min(1), z.int().min(1)])
    .optional()
    .describe("The workbook's sheet, by name or number."),
  encoding: z.string().min(1).optional().describe("Such as windows-1250. Found from the bytes by default."),
  separator: z.string().length(1).optional().describe("The character between cells. Found by default."),
  decimal: z
    .enum([".", ","])
    .optional()
    .describe("The decimal mark, for numbers such as 7,125. Found by default."),
  within_deg: box
    .optional()
    .describe(
      "West, south, east, north: keeps only the stations in this box, and the far ends of their hops.",
    ),
  band_mhz: z
    .tuple([z.number().min(0), z.number().min(0)])
    .refine(([lowest, highest]) => lowest < highest, "give the lower frequency first")
    .optional()
    .describe("Lowest and highest frequency: keeps only the stations whose emission reaches into this band."),
});

export const stationSource = z.union([z.string().min(1), stationList]);

export type StationColumns = z.infer<typeof stationColumns>;
export type FormatName = (typeof REGISTER_FORMATS)[number];
export type StationValues = z.infer<typeof stationValues>;
export type StationDefaults = z.infer<typeof stationDefaults>;
export type StationList = z.infer<typeof stationList>;
export type StationSource = z.infer<typeof stationSource>;
