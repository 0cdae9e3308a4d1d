import { pfdLimits } from "./article21/pfd-limits.js";
import { type PfdMask, rampMask } from "./pfd-mask.js";

export interface NamedPfdMask extends PfdMask {
  readonly name: string;
  readonly source: string;
  readonly orbit: "gso" | "ngso";
  readonly bandsGHz: readonly (readonly [lowest: number, highest: number])[];
}

type Unnamed = Omit<NamedPfdMask, "name">;

/** Bands in which Table 21-4 has the same limit. */
function article21(orbit: Unnamed["orbit"], ...bandsGHz: Unnamed["bandsGHz"]): Unnamed {
  const [lowest, highest] = bandsGHz[0];
  const [{ anglesDeg, pfdsDbwM2, referenceBandwidthMHz }] = pfdLimits([1000 * lowest, 1000 * highest], {
    orbit,
    satellites: 1,
  });
  return {
    source: "Radio Regulations, Article 21",
    orbit,
    bandsGHz,
    anglesDeg,
    pfdsDbwM2,
    referenceBandwidthMHz,
  };
}

const SF1484 = { source: "ITU-R SF.1484", orbit: "ngso" } as const;

// prettier-ignore
const PFD_MASKS = {
  "article21-gso-4ghz": article21("gso", [3.4, 4.2], [4.5, 4.8], [7.25, 7.9]),
  "article21-gso-11ghz": article21("gso", [10.7, 11.7]),
  "article21-gso-12ghz": article21("gso", [12.2, 12.75]),
  "article21-gso-18ghz": article21("gso", [17.7, 19.7]),
  "article21-ngso-11ghz": article21("ngso", [10.7, 11.7]),
  "article21-ngso-12ghz": article21("ngso", [11.7, 12.75]),
  "article21-ngso-38ghz": article21("ngso", [37.5, 40], [42, 42.5]),
  "article21-ngso-41ghz": article21("ngso", [40, 42]),
  "sf1484-37ghz": { ...SF1484, bandsGHz: [[37.5, 40.5]], ...rampMask(-120, -105) },
  "sf1484-40ghz": { ...SF1484, bandsGHz: [[40.5, 42.5]], ...rampMask(-115, -105) },
} satisfies Record<string, Unnamed>;

export type PfdMaskName = keyof typeof PFD_MASKS;

export const PFD_MASK_NAMES = Object.keys(PFD_MASKS) as readonly PfdMaskName[];

/** The masks that a study can name. The `sf1484` ones are that Recommendation's, and not all of them Article 21's. */
export function namedPfdMask(name: PfdMaskName): NamedPfdMask {
  return { name, ...PFD_MASKS[name] };
}
