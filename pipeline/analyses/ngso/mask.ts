import { bandBetween, type KnownBand, mayOverlap } from "../../ingest/stations/band.js";
import type { EdgesMHz } from "../../itu/article21/pfd-limits.js";
import { namedPfdMask } from "../../itu/named-pfd-masks.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import type { Band } from "../../itu/radio.js";
import { tableMask } from "../common/options/pfd-table.js";
import type { Options } from "./options.js";

/** The mask that a study gives in place of Article 21's limits. */
export interface DownlinkMask {
  readonly name: string;
  readonly pfd: PfdMask;
  /** The bands for which a named mask was made; absent for the study's own table. */
  readonly ownBandsMHz?: readonly EdgesMHz[];
}

export const SF1484_BANDS = [bandBetween([37_500, 42_500])];

export function givenMask({ mask }: Options): DownlinkMask | undefined {
  if (typeof mask !== "string") return mask && { name: "mask", pfd: tableMask(mask) };
  const pfd = namedPfdMask(mask);
  const ownBandsMHz = pfd.bandsGHz.map(([low, high]): EdgesMHz => [
    Math.round(low * 1e3),
    Math.round(high * 1e3),
  ]);
  return { name: mask, pfd, ownBandsMHz };
}

/** Where the satellites transmit; undefined if the study does not narrow that. */
export function downlinkBands({ band_mhz }: Options, mask?: DownlinkMask): readonly Band[] | undefined {
  if (band_mhz) return [bandBetween(band_mhz)];
  // Annex 1 itself tries the upper band's mask in the lower band.
  return mask?.name.startsWith("sf1484") ? SF1484_BANDS : mask?.ownBandsMHz?.map(bandBetween);
}

export const mayBeIn = (bands: readonly Band[] | undefined, channel: KnownBand): boolean =>
  bands?.some((band) => mayOverlap(band, channel)) ?? true;

/** Of a channel with no width, only the centre is certain. */
export const isIn = (
  bands: readonly Band[] | undefined,
  { frequencyMHz, bandwidthMHz }: KnownBand,
): boolean => mayBeIn(bands, { frequencyMHz, bandwidthMHz: bandwidthMHz ?? 0.001 });
