import { z } from "zod";
import type { Alias } from "../../ingest/study/aliases.js";
import { BUILT_IN_PATTERNS } from "../../itu/antennas/index.js";
import { PFD_MASK_NAMES } from "../../itu/named-pfd-masks.js";
import { CRITERIA, type CriterionName } from "../../itu/sf1484/index.js";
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
import { orbitKeys } from "../common/options/satellites.js";
import { startOption } from "../common/options/start-time.js";

const elevation = z.number().min(-90).max(90);
const lossDb = z.number().min(0).max(30);
const fadeMargin = z.number().min(0).max(100);

const firstNode = z.number().min(-180).max(360).optional();

const walker = z
  .strictObject({
    planes: z.int().min(1).max(1000).describe("The number of orbital planes."),
    satellites_per_plane: z.int().min(1).max(1000).describe("The number of satellites in each plane."),
    altitude_km: z
      .number()
      .min(150)
      .max(50_000)
      .describe("The altitude of the circular orbits above the equator."),
    inclination_deg: z.number().min(0).max(180).describe("The inclination of the planes."),
    phasing: z
      .number()
      .min(0)
      .max(1000)
      .default(1)
      .describe("Walker's F: each plane leads the last by F × 360° over the number of satellites."),
    node_spread_deg: z
      .number()
      .min(0)
      .max(360)
      .default(360)
      .describe("The arc over which the planes are spread: 360 for a delta, 180 for a star."),
    first_node_deg: firstNode.describe(
      "The longitude at which the first satellite crosses the equator at J2000; 0° by default.",
    ),
    worst_phase: z
      .boolean()
      .optional()
      .describe(
        "Turns the pattern to its worst phase, where that matters. On unless first_node_deg is given.",
      ),
  })
  .overwrite((keys) => ({
    ...keys,
    first_node_deg: keys.first_node_deg ?? 0,
    worst_phase: keys.worst_phase ?? keys.first_node_deg === undefined,
  }));

const constellation = z
  .strictObject({
    name: z
      .string()
      .min(1)
      .optional()
      .describe("Its name in the results. By default that of the preset or the file."),
    preset: z.string().min(1).optional().describe("One of SF.1484's systems, leo-v1 to leo-v4."),
    first_node_deg: firstNode.describe(
      "A preset's phase, as in walker. By default the worst, where it matters.",
    ),
    walker: walker.optional().describe("A pattern of circular orbits."),
    ...orbitKeys,
    pfd: pfdTable
      .optional()
      .describe(
        "The system's own free-space pfd. It is checked against the limit, and simulated in its place.",
      ),
  })
  .refine(
    ({ preset, orbits, walker }) =>
      [preset, orbits, walker].filter((source) => source !== undefined).length === 1,
    "give exactly one of preset, orbits and walker",
  )
  .refine(({ preset, first_node_deg }) => first_node_deg === undefined || preset !== undefined, {
    message: "this is for a preset: a pattern has it within walker, and real orbits have their own phase",
    path: ["first_node_deg"],
  });

const criterion = z.strictObject({
  name: z.string().min(1).describe("Its name in the findings."),
  max_i_over_n_db: z.number().min(-60).max(60).describe("The level of the aggregate I/N."),
  time_percent: z
    .number()
    .min(1e-7)
    .lt(100)
    .describe("The percentage of time for which that level may be exceeded."),
});

const receiver = z
  .strictObject({
    id: identifier.describe("Its name in the findings."),
    lat: latitude.describe("Latitude, north positive."),
    lon: longitude.describe("Longitude, east positive."),
    height_m: z
      .number()
      .min(0)
      .max(10_000)
      .default(0)
      .describe("Above the ground, which is at sea level in a study with no terrain."),
    frequency_mhz: z.number().min(100).max(300_000).describe("The centre of the channel."),
    bandwidth_mhz: z
      .number()
      .positive()
      .max(10_000)
      .optional()
      .describe("Gives the interference power as well as I/N."),
    gain_dbi: z.number().min(-10).max(80).describe("The antenna's highest gain."),
    pattern: z.enum(BUILT_IN_PATTERNS).optional().describe("The antenna pattern; f699 by default."),
    beamwidth_deg: z.number().min(1).max(120).optional().describe("A sector's 3 dB beamwidth in azimuth."),
    vertical_beamwidth_deg: z
      .number()
      .min(0.5)
      .max(180)
      .optional()
      .describe("A sector's 3 dB beamwidth in elevation."),
    azimuth_deg: z
      .number()
      .min(0)
      .max(360)
      .optional()
      .describe("Clockwise from north. Not used with worst_azimuth."),
    elevation_deg: elevation.optional().describe("The beam's elevation; 0° by default."),
    polarization: z.enum(["H", "V", "C"]).optional().describe("Horizontal, vertical or circular."),
    noise_figure_db: z
      .number()
      .min(0)
      .max(40)
      .optional()
      .describe("The receiver's noise figure; 4 dB by default."),
    noise_temperature_k: z
      .number()
      .min(10)
      .max(1e6)
      .optional()
      .describe("The system noise temperature, in place of the noise figure."),
    feeder_loss_db: lossDb.optional().describe("Between the antenna and the receiver; 0 dB by default."),
    fade_margin_db: fadeMargin.optional().describe("Chooses the short-term criteria."),
  })
  .refine(
    (keys) => keys.noise_figure_db === undefined || keys.noise_temperature_k === undefined,
    "give noise_figure_db or noise_temperature_k, not both",
  );

export const options = analysisOptions("ngso", {
  constellations: z
    .array(z.union([z.string().min(1), constellation]))
    .min(1)
    .max(20)
    .describe(
      "The systems, whose interference adds up: presets (leo-v1 to leo-v4), TLE or OMM files, or sets of keys.",
    ),
  mask: z
    .union([z.enum(PFD_MASK_NAMES), pfdTable])
    .optional()
    .describe(
      "What each satellite in view radiates, unless its system has its own pfd: a name or a table. By default the limit of Article 21 for each system's orbit and each receiver's band and Region.",
    ),
  region: ituRegion
    .optional()
    .describe(
      "The ITU Region, for the limits that depend on it. By default that of each receiver's position.",
    ),
  band_mhz: bandEdges
    .optional()
    .describe(
      "The satellites' band as [lowest, highest]. Receivers outside it are clear. By default that of a named mask, or with no mask every band in which Article 21 has a limit.",
    ),
  start: startOption,
  duration_h: z.number().min(0.001).max(8784).default(48).describe("The time simulated."),
  step_s: z
    .number()
    .min(0.01)
    .max(60)
    .default(1)
    .describe("The longest time between samples. Steps are divided while a satellite is near the beam."),
  refined_step_s: z
    .number()
    .min(0.001)
    .max(0.1)
    .default(0.02)
    .describe(
      "The shortest time between samples. With the duration, it sets the rarest percentage resolved.",
    ),
  inline_receivers: z
    .array(receiver)
    .min(1)
    .optional()
    .describe("Receivers described here, in place of the register. Those that `stations` names are added."),
  worst_azimuth: z
    .boolean()
    .default(false)
    .describe(
      "Turns each antenna to the azimuth that is worst for each criterion, in place of its real pointing.",
    ),
  beam_elevations_deg: z
    .array(elevation)
    .min(1)
    .max(100)
    .optional()
    .describe("With worst_azimuth, the beam elevations to study. By default each receiver's own."),
  criteria: z
    .array(z.union([z.enum(Object.keys(CRITERIA) as CriterionName[]), criterion]))
    .min(1)
    .max(20)
    .optional()
    .describe("C1 to C6, or your own. By default they follow from each receiver's fade margin and antenna."),
  fade_margin_db: fadeMargin
    .optional()
    .describe("For receivers that give none. With none at all, C1 to C5 all apply."),
  min_elevation_deg: z
    .number()
    .min(-5)
    .max(89)
    .default(0)
    .describe("Satellites lower than this, seen from the receiver, are silent or hidden."),
  gaseous_loss: z.boolean().default(true).describe("Applies SF.1395's least gaseous loss to each satellite."),
  polarization_loss_db: lossDb
    .default(0)
    .describe("For receivers that are not circularly polarized; SF.1484 allows 3 dB."),
  circular_polarization_loss_db: lossDb
    .default(0)
    .describe("For circularly polarized receivers: 0 dB if the satellites may use the same hand."),
  polarization_loss_everywhere: z
    .boolean()
    .default(false)
    .describe("Applies the polarization loss in the side lobes too, and not only in the main beam."),
  max_details: maxDetails("How many receivers, worst first, get charts and a link budget."),
});

export const aliases: readonly Alias[] = [
  { old: "receivers", key: "inline_receivers" },
  { old: "elevations_deg", key: "beam_elevations_deg" },
  { within: "constellations", old: "exclude", key: "exclude_satellites" },
];

export type Options = z.output<typeof options>;
export type ConstellationOptions = z.output<typeof constellation>;
export type ReceiverOptions = z.output<typeof receiver>;
