import { checkRange, DomainError } from "./domain.js";
import { interpolate } from "./interpolate.js";
import { toDb } from "./radio.js";

/** Power flux-density against the angle of arrival above the horizontal: linear between points, flat beyond. */
export interface PfdMask {
  /** Rising. */
  readonly anglesDeg: readonly number[];
  /** In the reference bandwidth. */
  readonly pfdsDbwM2: readonly number[];
  readonly referenceBandwidthMHz: number;
}

export interface NamedPfdMask extends PfdMask {
  readonly name: string;
  readonly source: string;
  readonly orbit: "gso" | "ngso";
  readonly bandsGHz: readonly (readonly [lowest: number, highest: number])[];
}

/** A mask from [angle, pfd] points, checked. */
export function pfdMask(points: readonly (readonly [number, number])[], referenceBandwidthMHz = 1): PfdMask {
  if (points.length === 0) throw new DomainError("a pfd mask has no points; expected at least one");
  checkRange("reference bandwidth (MHz)", referenceBandwidthMHz, 1e-6, 1e5);
  points.forEach(([angleDeg, pfd], i) => {
    checkRange("angle of arrival (°)", angleDeg, i === 0 ? -90 : points[i - 1][0], 90);
    checkRange("pfd (dB(W/m²))", pfd, -400, 100);
  });
  return {
    anglesDeg: points.map(([angle]) => angle),
    pfdsDbwM2: points.map(([, pfd]) => pfd),
    referenceBandwidthMHz,
  };
}

/** In the mask's own reference bandwidth. */
export function maskPfdDbwM2(mask: PfdMask, arrivalDeg: number): number {
  return interpolate(mask.anglesDeg, mask.pfdsDbwM2, arrivalDeg);
}

/** The same mask in another bandwidth, for an emission of even density. */
export function maskInBandwidth(mask: PfdMask, referenceBandwidthMHz: number): PfdMask {
  const shiftDb = toDb(referenceBandwidthMHz / mask.referenceBandwidthMHz);
  return {
    anglesDeg: mask.anglesDeg,
    pfdsDbwM2: mask.pfdsDbwM2.map((pfd) => pfd + shiftDb),
    referenceBandwidthMHz,
  };
}

/** Flat to 5°, linear to 25°, flat above. */
function ramp(lowDbwM2: number, highDbwM2: number, referenceBandwidthMHz: number): PfdMask {
  return { anglesDeg: [5, 25], pfdsDbwM2: [lowDbwM2, highDbwM2], referenceBandwidthMHz };
}

const GSO = { source: "Radio Regulations, Article 21", orbit: "gso" } as const;
const NGSO = { ...GSO, orbit: "ngso" } as const;
const SF1484 = { source: "ITU-R SF.1484", orbit: "ngso" } as const;

// prettier-ignore
const PFD_MASKS = [
  { name: "article21-gso-4ghz", ...GSO, bandsGHz: [[3.4, 4.2], [4.5, 4.8], [7.25, 7.9]], ...ramp(-152, -142, 0.004) },
  { name: "article21-gso-11ghz", ...GSO, bandsGHz: [[10.7, 11.7]], ...ramp(-150, -140, 0.004) },
  { name: "article21-gso-12ghz", ...GSO, bandsGHz: [[12.2, 12.75]], ...ramp(-148, -138, 0.004) },
  { name: "article21-gso-18ghz", ...GSO, bandsGHz: [[17.7, 19.7]], ...ramp(-115, -105, 1) },
  { name: "article21-ngso-11ghz", ...NGSO, bandsGHz: [[10.7, 11.7]], ...ramp(-126, -116, 1) },
  { name: "article21-ngso-12ghz", ...NGSO, bandsGHz: [[11.7, 12.75]], ...ramp(-124, -114, 1) },
  { name: "sf1484-37ghz", ...SF1484, bandsGHz: [[37.5, 40.5]], ...ramp(-120, -105, 1) },
  { name: "sf1484-40ghz", ...SF1484, bandsGHz: [[40.5, 42.5]], ...ramp(-115, -105, 1) },
] as const satisfies readonly NamedPfdMask[];

export type PfdMaskName = (typeof PFD_MASKS)[number]["name"];

export const PFD_MASK_NAMES: readonly PfdMaskName[] = PFD_MASKS.map(({ name }) => name);

export function namedPfdMask(name: PfdMaskName): NamedPfdMask {
  return PFD_MASKS[PFD_MASK_NAMES.indexOf(name)];
}

/** The limit that applies at a frequency, if one is known. On the edge of two bands, the higher limit. */
export function pfdMaskAt(frequencyGHz: number, orbit: "gso" | "ngso"): NamedPfdMask | undefined {
  const masks: readonly NamedPfdMask[] = PFD_MASKS;
  return masks
    .filter((mask) => mask.orbit === orbit)
    .filter((mask) =>
      mask.bandsGHz.some(([lowest, highest]) => frequencyGHz >= lowest && frequencyGHz <= highest),
    )
    .at(-1);
}
