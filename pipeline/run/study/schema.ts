import { z } from "zod";
import { DEFAULT_GROUND, LEGEND_NAMES } from "../../ingest/ground/ground-settings.js";
import { antennaRule } from "../../ingest/patterns/antenna-models.js";
import { stationColumns, stationDefaults, stationSource } from "../../ingest/stations/station-source.js";

const filePath = z.string().min(1);
const webAddress = z.url({
  protocol: /^https?$/,
  error: "give an address that starts with https:// or http://",
});

const rasterKeys = z.strictObject({
  path: filePath.describe("A file or a folder."),
  crs: z
    .string()
    .optional()
    .describe(
      "EPSG:2180, a PROJ string or WKT: in place of a file's own, or for a folder's files that name none.",
    ),
  unit: z.enum(["m", "ft", "us-ft"]).optional().describe("The unit of the heights, in place of the file's."),
  nodata: z.number().optional().describe("A value that marks no data, where the file does not declare it."),
});

const classHeights = z
  .record(z.string().regex(/^(0|[1-9]\d?|[1-8]\d\d)$/), z.number().min(0).max(900), {
    error: ({ code }) =>
      code === "invalid_key" ? "name each class by its code, a whole number from 0 to 899" : undefined,
  })
  .refine((table) => Object.keys(table).length > 0, "give the height of at least one code");

const coverKeys = rasterKeys.extend({
  classes: z
    .union([z.enum(LEGEND_NAMES), classHeights])
    .optional()
    .describe("For a raster of land-cover classes: its legend, or a table of code to metres."),
});

const atmosphere = z.strictObject({
  delta_n: z
    .number()
    .positive()
    .max(150)
    .default(DEFAULT_GROUND.deltaN)
    .describe("ΔN, the fall of refractivity over the lowest kilometre, in N-units."),
  n0: z.number().min(200).max(500).default(DEFAULT_GROUND.n0).describe("N0, the refractivity at sea level."),
  maps: filePath
    .optional()
    .describe("A folder with ITU's DN50.TXT and N050.TXT, used in place of delta_n and n0."),
  pressure_hpa: z.number().min(300).max(1100).default(1013).describe("Dry air pressure."),
  temperature_c: z.number().min(-80).max(60).default(15).describe("Air temperature."),
});

/** A study's own keys. Each entry of `analyses` is then checked by the schema of its type. */
export const studySchema = z.strictObject({
  $schema: z.string().optional().describe("For editors; isoflux ignores it."),
  format_version: z.literal(1).default(1).describe("The version of the study format."),
  name: z
    .string()
    .min(1)
    .optional()
    .describe("The heading of the map and the report; the file's name by default."),
  synthetic: z.boolean().default(false).describe("Marks the result as made from generated data."),
  terrain: z
    .array(z.union([filePath, rasterKeys]))
    .default([])
    .describe("Files or folders of heights. The first with data at a point wins."),
  cover: z
    .array(z.union([filePath, coverKeys]))
    .default([])
    .describe("Rasters of ground cover, such as trees and buildings: its heights, or its classes."),
  zones: filePath.optional().describe("A raster of radio-climatic zones, in place of the derived ones."),
  coast: filePath.optional().describe("Land polygons, in place of Natural Earth's. They decide what is sea."),
  sea_tiles: z
    .array(z.string().regex(/^[NSns]\d\d[EWew]\d{3}$/, "name the tile as in N16W061"))
    .default([])
    .describe("1° tiles that have no terrain file and that you accept as sea, whatever the coastline shows."),
  borders: filePath
    .optional()
    .describe("Countries' polygons. Natural Earth gives the countries that it leaves out."),
  stations: z.array(stationSource).default([]).describe("Station lists, read as one register."),
  columns: stationColumns.optional().describe("For every station list: the header that holds each column."),
  defaults: stationDefaults
    .optional()
    .describe("For every station list: values for the cells that are empty."),
  crs: z.string().optional().describe("For every station list: the system that its coordinates are in."),
  antennas: z
    .array(antennaRule)
    .default([])
    .describe("Patterns by antenna_model. The first match wins, and a station's own pattern outranks it."),
  atmosphere: atmosphere.prefault({}).describe("The atmosphere that P.452 assumes."),
  profile_step_m: z
    .number()
    .min(1)
    .max(10_000)
    .default(DEFAULT_GROUND.profileStepM)
    .describe("The greatest spacing of a profile's points."),
  max_void_km: z
    .number()
    .min(0)
    .max(50)
    .default(DEFAULT_GROUND.maxVoidKm)
    .describe("The longest void in the terrain that is bridged. A path over a longer one is not assessed."),
  terrain_cache_mb: z
    .number()
    .min(16)
    .default(DEFAULT_GROUND.cacheMb)
    .describe("The memory kept for decoded terrain."),
  terrain_url: webAddress.optional().describe("Where `isoflux terrain fetch` downloads from."),
  basemap_style_url: webAddress
    .optional()
    .describe("A MapLibre style that the viewer draws in place of its own land and names."),
  analyses: z
    .array(z.unknown())
    .min(1)
    .describe("What to work out: a list, each entry with an id and a type."),
});

export type StudyKeys = z.infer<typeof studySchema>;
