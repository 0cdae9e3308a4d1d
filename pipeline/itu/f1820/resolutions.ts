// The limits that the Radio Regulations 2024 set on a platform's pfd in other countries, in 1 MHz and under a clear sky.
// A step in a limit has its two ends 0.001° apart.

import { maskEnvelope, pfdMask, type PfdMask } from "../pfd-mask.js";
import type { Region } from "../regions.js";
import { HAPS_BANDS_MHZ, HAPS_MASK } from "./tables.js";

export interface HapsLimits {
  readonly source: string;
  readonly bandsMHz: readonly (readonly [lowest: number, highest: number])[];
  /** Every Region, if absent. */
  readonly region?: Region;
  /** By the service that each protects. */
  readonly masks: { readonly fixed?: PfdMask; readonly mobile?: PfdMask };
  /** How far over the masks a beam may rise in rain, where the Resolution limits that. */
  readonly rainAllowanceDb?: number;
  /** A country that sees the platform higher than this must agree to it, whatever the pfd. */
  readonly agreementElevationDeg?: number;
  /** What else the Resolution asks. */
  readonly otherConditions: string;
}

const RESOLUTION_166 = {
  source: "Resolution 166 (Rev.WRC-23)",
  region: 2,
  rainAllowanceDb: 20,
  otherConditions:
    "the e.i.r.p. over 85.5° from the nadir, unwanted emissions, and the limits on ground stations",
} as const;

// prettier-ignore
const LIMITS = {
  "resolution-122": {
    source: "Resolution 122 (Rev.WRC-19)",
    bandsMHz: HAPS_BANDS_MHZ,
    masks: { fixed: HAPS_MASK, mobile: pfdMask([[4, -106], [11.5, -97]]) },
    otherConditions: "over 50 km from the nadir to any radio astronomy station at 48.94–49.04 GHz; and ground stations within their antenna pattern, and within 6.4, 22.57 and 28 dB(W/MHz) above 30°, 15° and 5° of elevation",
  },
  "resolution-165": {
    source: "Resolution 165 (Rev.WRC-23)",
    bandsMHz: [[21_400, 22_000]],
    region: 2,
    masks: { fixed: pfdMask([[0, -135], [10, -128], [20, -104], [60, -86]]) },
    rainAllowanceDb: 20,
    otherConditions: "an e.i.r.p. of 17.5 dB(W/100 MHz) at most at 21.4–21.5 GHz, and the limits on unwanted emissions",
  },
  "resolution-166-24ghz": {
    ...RESOLUTION_166,
    bandsMHz: [[24_250, 25_250]],
    masks: { mobile: pfdMask([[4, -110.3], [9, -104.3]]) },
  },
  "resolution-166-27ghz": {
    ...RESOLUTION_166,
    bandsMHz: [[27_000, 27_500]],
    masks: {
      fixed: pfdMask([[0, -132.12], [12.999, -127.05], [13, -127.005], [20, -108], [60, -90]]),
      mobile: pfdMask([[0, -114], [5.699, -108.586], [5.7, -108.58], [20, -100]]),
    },
  },
  "resolution-167": {
    source: "Resolution 167 (Rev.WRC-23)",
    bandsMHz: [[31_000, 31_300]],
    masks: { fixed: pfdMask([[0, -143], [7.999, -136.001], [8, -135.96], [20, -105], [60, -90]]) },
    otherConditions: "the limits on unwanted emissions at 31.3–31.8 GHz, from the platform and its ground stations",
  },
  "resolution-168": {
    source: "Resolution 168 (Rev.WRC-23)",
    bandsMHz: [[38_000, 39_500]],
    masks: { fixed: pfdMask([[13, -137], [25, -99.5], [50, -87]]), mobile: pfdMask([[4, -107.8], [10, -98.8]]) },
    agreementElevationDeg: 10,
    otherConditions: "the pfd at earth stations that see the platform near the geostationary orbit, unwanted emissions at 37–38 GHz, and the limits on ground stations",
  },
} satisfies Record<string, HapsLimits>;

export type HapsMaskName = keyof typeof LIMITS;

export const HAPS_LIMITS: Readonly<Record<HapsMaskName, HapsLimits>> = LIMITS;

export const HAPS_MASK_NAMES = Object.keys(LIMITS) as readonly HapsMaskName[];

/**
 * The one mask that a platform must meet under a clear sky: the lowest of them all at each angle. Power control beyond
 * the rain allowance would take a beam too far over the masks in rain, so it lowers them by as much.
 */
export function hapsMask(limits: readonly HapsLimits[], powerControlDb = 0): PfdMask {
  const masks = limits.flatMap(({ masks, rainAllowanceDb = Infinity }) =>
    Object.values(masks).map((mask) => ({
      ...mask,
      pfdsDbwM2: mask.pfdsDbwM2.map((pfd) => pfd - Math.max(powerControlDb - rainAllowanceDb, 0)),
    })),
  );
  return maskEnvelope(masks, Math.min);
}
