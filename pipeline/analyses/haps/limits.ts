import { InputError } from "../../ingest/input-error.js";
import { bandBetween, mayOverlap } from "../../ingest/stations/band.js";
import { HAPS_LIMITS, type HapsLimits, hapsMask } from "../../itu/f1820/resolutions.js";
import { maskInBandwidth, type PfdMask } from "../../itu/pfd-mask.js";
import { regionAt } from "../../itu/regions.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { describeMask, tableMask } from "../common/options/pfd-table.js";
import { excessDb } from "../common/pfd-compliance.js";
import type { Options } from "./options.js";

// From the lower edge of F.1820's bands to the upper, with room to spare.
const WIDEST_CHANNEL_MHZ = 1200;

const ALL = Object.values(HAPS_LIMITS);

// No country is an exception to the lines round Region 2, the only one that has limits of its own.
const holdsAt = ({ region }: HapsLimits, options: Options): boolean =>
  region === undefined || region === (options.region ?? regionAt(options));

const holdsCentre = ({ bandsMHz }: HapsLimits, { frequency_mhz: mhz }: Options): boolean =>
  bandsMHz.some(([low, high]) => mhz >= low && mhz <= high);

/** The Resolutions that hold in the platform's Region, in any part of its band. None, unless one holds its channel's centre. */
export function limitsInForce(options: Options): HapsLimits[] {
  const { band_mhz, frequency_mhz: frequencyMHz, bandwidth_mhz: bandwidthMHz } = options;
  const band = band_mhz ? bandBetween(band_mhz) : { frequencyMHz, bandwidthMHz };
  const here = ALL.filter((limits) => holdsAt(limits, options));
  if (!here.some((limits) => holdsCentre(limits, options))) return [];
  return here.filter(({ bandsMHz }) => bandsMHz.some((edges) => mayOverlap(bandBetween(edges), band)));
}

/** Those that the platform is judged by. None where the study gives a table. */
export function limitsApplied(options: Options): HapsLimits[] {
  const { mask } = options;
  if (mask === undefined) return limitsInForce(options);
  return typeof mask === "string" ? [HAPS_LIMITS[mask]] : [];
}

/** In 1 MHz. The search for the worst point takes the mask to have corners, but no steps. */
export function maskOf(options: Options): PfdMask {
  const { mask } = options;
  if (typeof mask !== "object") return hapsMask(checkedLimits(options), options.power_control_db);
  const { points } = mask;
  const step = points.findIndex(([angle], i) => i > 0 && angle === points[i - 1][0]);
  if (step < 0) return maskInBandwidth(tableMask(mask), 1);
  const fix = "put the two ends of a step 0.001° apart";
  throw new InputError(`${points[step][0]}° is given twice`, fix, { field: `mask.points[${step}]` });
}

function checkedLimits(options: Options): HapsLimits[] {
  const { frequency_mhz: frequencyMHz, bandwidth_mhz: bandwidthMHz } = options;
  const limits = limitsApplied(options);
  if (limits.length === 0) {
    const elsewhere = ALL.find((one) => holdsCentre(one, options));
    const bands = ALL.filter((one) => holdsAt(one, options))
      .flatMap(({ bandsMHz }) => bandsMHz)
      .sort(([a], [b]) => a - b);
    const problem = elsewhere
      ? `${elsewhere.source} sets the limit at ${frequencyMHz} MHz only in Region ${elsewhere.region}, and the platform is not there`
      : `a platform here has a pfd limit at ${bands.map((edges) => edges.map(formatCount).join("–")).join(", ")} MHz, and not at ${frequencyMHz} MHz`;
    throw new InputError(problem, "correct the frequency, or give that band's limit as mask", {
      field: "frequency_mhz",
    });
  }
  const widthsMHz = limits.flatMap(({ bandsMHz }) => bandsMHz.map(([low, high]) => high - low));
  const widestMHz = Math.max(WIDEST_CHANNEL_MHZ, ...widthsMHz);
  if (bandwidthMHz <= widestMHz) return limits;
  const problem = `the bands of ${limits[0].source} lie within ${formatCount(widestMHz)} MHz`;
  throw new InputError(problem, "give it in MHz, or give mask as a table", { field: "bandwidth_mhz" });
}

/** Of a named mask that is not the limit here, unless the limit is known and a clear finding's margin covers it. */
export function maskDoubt(options: Options, marginDb: number | undefined): Doubt | undefined {
  const { mask, frequency_mhz: frequencyMHz, power_control_db: controlDb } = options;
  if (typeof mask !== "string" || marginDb === undefined) return undefined;
  const inForce = limitsInForce(options);
  if (inForce.length > 0 && excessDb(maskOf(options), hapsMask(inForce, controlDb)) <= marginDb)
    return undefined;
  return { kind: "mask-band", mask, frequencyMHz };
}

/** The assumptions that say which limits are applied, and which of their conditions are not. */
export function describeLimits(options: Options): string[] {
  const controlDb = options.power_control_db;
  return limitsApplied(options).flatMap(({ source, masks, rainAllowanceDb = Infinity, otherConditions }) => [
    ...Object.entries(masks).map(
      ([service, mask]) => `The mask of ${source} for the ${service} service applies: ${describeMask(mask)}`,
    ),
    ...(controlDb > rainAllowanceDb
      ? [
          `In rain, ${source} lets a beam pass the masks by ${rainAllowanceDb} dB. Power control has ${controlDb} dB, so the clear-sky limit is lowered by the difference`,
        ]
      : []),
    `The other conditions of ${source} are taken as met: ${otherConditions}`,
  ]);
}
