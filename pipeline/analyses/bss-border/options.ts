import { z } from "zod";

import type { Alias } from "../../ingest/study/aliases.js";
import { HORIZON_FORMS, horizonRange, horizonsOption } from "../common/options/horizon.js";
import { analysisOptions, box, longitude, maxDetails, polarization } from "../common/options/keys.js";

const elevation = z.number().min(0).max(90);

const edgePart = z
  .strictObject({
    within_deg: box.optional().describe("West, south, east, north: a box round this part of the edge."),
    area: z.string().min(1).optional().describe("A file of polygons round this part, instead of a box."),
    elevation_deg: elevation.describe("The satellite's elevation along this part."),
  })
  .refine(({ within_deg, area }) => !within_deg !== !area, "give either within_deg or area");

export const options = analysisOptions("bss-border", {
  service_area: z
    .string()
    .min(1)
    .describe("The area to protect: an ISO 3166 country code, or a file of polygons or of a border line."),
  administration: z
    .string()
    .min(1)
    .optional()
    .describe(
      "The service area's administration, whose own transmitters are left out. By default its country.",
    ),
  region: z.literal([1, 2, 3]).describe("The ITU Region of the service area."),
  assignment: z
    .enum(["digital", "analogue"])
    .default("digital")
    .describe("The kind of assignment to protect."),
  satellite_longitude_deg: longitude
    .optional()
    .describe("The satellite's longitude, east positive. It gives the elevation at each point of the edge."),
  elevation_deg: elevation
    .optional()
    .describe("One elevation of the satellite for the whole edge, instead of satellite_longitude_deg."),
  edge_parts: z
    .array(edgePart)
    .min(1)
    .max(200)
    .optional()
    .describe(
      "Parts of the edge that have an elevation of their own (§2.4, Note 1). The two keys above then give that of the rest.",
    ),
  frequency_mhz: z.number().min(10_700).max(13_250).describe("The centre of the assignment's channel."),
  bandwidth_mhz: z
    .number()
    .positive()
    .max(1000)
    .refine((mhz) => mhz >= 0.1, "this looks like GHz: give it in MHz")
    .default(27)
    .describe("The assignment's necessary bandwidth."),
  polarization: z
    .enum([...polarization.options, "circular", "linear"])
    .optional()
    .describe("The assignment's polarization: H and V are linear, C is circular. Without it P is 0 dB."),
  horizon: horizonsOption
    .optional()
    .describe(`For all transmitters, or under each one's id: ${HORIZON_FORMS}. By default 0°.`),
  horizon_range_km: horizonRange,
  levels_dbw_m2: z
    .array(z.number().min(-200).max(0))
    .max(6)
    .default([-120, -110, -100])
    .describe("The levels of the pfd contours."),
  refine: z.boolean().default(false).describe("Also find the pfd along the edge with P.452 over terrain."),
  refine_step_km: z.number().min(0.1).max(50).default(1).describe("The spacing of the refined points."),
  receiver_height_m: z
    .number()
    .min(1)
    .max(300)
    .default(10)
    .describe("The refined points' height above ground."),
  max_details: maxDetails(
    "How many transmitters, worst first, get contours, tables, a detail and the refinement.",
    5000,
  ),
});

export const aliases: readonly Alias[] = [{ old: "shielding", key: "horizon" }];

export const PFD_UNIT = "dB(W/m²)";

export type Options = z.infer<typeof options>;
