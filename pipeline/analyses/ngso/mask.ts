import { namedPfdMask, type PfdMask } from "../../itu/pfd-mask.js";
import { tableMask } from "../common/options/pfd-table.js";
import type { NgsoOptions } from "./options.js";

export type BandMHz = readonly [lowest: number, highest: number];

export interface Mask {
  readonly name: string;
  readonly pfd: PfdMask;
  /** Where the satellites transmit; absent if that is anywhere. */
  readonly bands?: readonly BandMHz[];
  /** Where the mask is the limit. */
  readonly ownBands?: readonly BandMHz[];
}

export const SF1484_BAND: BandMHz = [37_500, 42_500];

export function chooseMask({ mask, band_mhz }: NgsoOptions): Mask {
  const given = band_mhz && [band_mhz];
  if (typeof mask !== "string") return { name: "mask", pfd: tableMask(mask), bands: given };
  const pfd = namedPfdMask(mask);
  const ownBands = pfd.bandsGHz.map(([lowest, highest]): BandMHz => [
    Math.round(lowest * 1000),
    Math.round(highest * 1000),
  ]);
  // Annex 1 itself tries the upper band's mask in the lower band.
  return {
    name: mask,
    pfd,
    ownBands,
    bands: given ?? (mask.startsWith("sf1484") ? [SF1484_BAND] : ownBands),
  };
}

/** Whether any part of a channel lies in the bands. */
export function inBands(bands: readonly BandMHz[], frequencyMHz: number, bandwidthMHz = 0): boolean {
  return bands.some(([lowest, highest]) => {
    const outsideMHz = Math.max(lowest - frequencyMHz, frequencyMHz - highest);
    return outsideMHz <= 0 || outsideMHz < bandwidthMHz / 2;
  });
}

export const bandsText = (bands: readonly BandMHz[]): string =>
  `${bands.map((band) => band.join("–")).join(", ")} MHz`;
