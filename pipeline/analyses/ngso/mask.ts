import { bandBetween, type KnownBand, mayOverlap } from "../../ingest/stations/band.js";
import { pfdLimits } from "../../itu/article21/pfd-limits.js";
import { namedPfdMask } from "../../itu/named-pfd-masks.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import type { Band } from "../../itu/radio.js";
import { tableMask } from "../common/options/pfd-table.js";
import type { Options } from "./options.js";

export interface DownlinkMask {
  readonly name: string;
  readonly pfd: PfdMask;
  /** Where the satellites transmit; absent if that is anywhere. */
  readonly bands?: readonly Band[];
  /** Where the mask is the limit; absent for the study's own table. */
  readonly ownBands?: readonly Band[];
}

export const SF1484_BANDS = [bandBetween([37_500, 42_500])];

export function chooseMask({ mask, band_mhz }: Options): DownlinkMask {
  const given = band_mhz && [bandBetween(band_mhz)];
  if (typeof mask !== "string") return { name: "mask", pfd: tableMask(mask), bands: given };
  const pfd = namedPfdMask(mask);
  const ownBands = pfd.bandsGHz.map(([low, high]) =>
    bandBetween([Math.round(low * 1e3), Math.round(high * 1e3)]),
  );
  // Annex 1 itself tries the upper band's mask in the lower band.
  return { name: mask, pfd, ownBands, bands: given ?? (mask.startsWith("sf1484") ? SF1484_BANDS : ownBands) };
}

export const mayBeIn = (bands: readonly Band[] | undefined, channel: KnownBand): boolean =>
  bands?.some((band) => mayOverlap(band, channel)) ?? true;

/** Of a channel with no width, only the centre is certain. */
export const isIn = (
  bands: readonly Band[] | undefined,
  { frequencyMHz, bandwidthMHz }: KnownBand,
): boolean => mayBeIn(bands, { frequencyMHz, bandwidthMHz: bandwidthMHz ?? 0.001 });

/** The limit that really holds in a channel, if one is known. */
export const limitIn = (mask: DownlinkMask, channel: KnownBand): PfdMask | undefined =>
  isIn(mask.ownBands, channel)
    ? mask.pfd
    : pfdLimits([Number(channel.frequencyMHz), Number(channel.frequencyMHz) + 0.001], {
        orbit: "ngso",
        satellites: 1,
      }).at(0);
