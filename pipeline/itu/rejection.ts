/** Frequency-dependent rejection: how little of a transmitter's spectrum passes a receiver's filter. */
import { interpolate } from "./interpolate.js";
import { fromDb, toDb } from "./radio.js";

/** A corner of a spectrum mask, which is mirrored about the centre and straight in decibels between its corners. */
export type MaskCorner = readonly [offsetMHz: number, attenuationDb: number];

// For a station with only a bandwidth: offsets in bandwidths, near the poorest of the planning masks in use.
// prettier-ignore
const DEFAULT_CORNERS: Readonly<Record<"tx" | "rx", readonly MaskCorner[]>> = {
  tx: [[0, 0], [0.33, 0], [0.45, 2], [0.5, 6.5], [0.54, 12.7], [0.585, 25], [1.6, 47], [2.5, 47], [3.5, 52]],
  rx: [[0, 0], [0.33, 0], [0.45, 2], [0.51, 8], [0.55, 14.2], [0.575, 36], [0.73, 53], [2.5, 53], [3.5, 58]],
};

export class Mask {
  readonly offsetsMHz: readonly number[];
  private readonly attenuationsDb: readonly number[];
  readonly spanMHz: number;
  /** The width of the rectangle with the same area: for a filter, its noise bandwidth. */
  readonly widthMHz: number;

  constructor(given: readonly MaskCorner[]) {
    const corners: readonly MaskCorner[] = given[0][0] > 0 ? [[0, 0], ...given] : given;
    this.offsetsMHz = corners.map(([offsetMHz]) => offsetMHz);
    this.attenuationsDb = corners.map(([, db]) => db);
    this.spanMHz = this.offsetsMHz[corners.length - 1];
    this.widthMHz = 2 * areaMHz(this.offsetsMHz, (mhz) => this.db(mhz));
  }

  static default(role: "tx" | "rx", bandwidthMHz: number): Mask {
    return new Mask(DEFAULT_CORNERS[role].map(([offset, db]) => [offset * bandwidthMHz, db]));
  }

  /** Beyond its last corner it keeps that corner's level. */
  db(offsetMHz: number): number {
    return interpolate(this.offsetsMHz, this.attenuationsDb, Math.abs(offsetMHz));
  }
}

/**
 * FDR, with the centres so far apart. Each mask is `held` at its last level over the span of both. HCM4A `cut`s them
 * instead, which flatters a narrow transmitter beside a wide receiver.
 */
export function maskRejectionDb(
  tx: Mask,
  rx: Mask,
  offsetMHz: number,
  ends: "held" | "cut" = "held",
): number {
  const corners = [
    ...tx.offsetsMHz.flatMap((mhz) => [-mhz, mhz]),
    ...rx.offsetsMHz.flatMap((mhz) => [offsetMHz - mhz, offsetMHz + mhz]),
  ].sort((a, b) => a - b);
  const [lowest, highest] = [
    Math.max(-tx.spanMHz, offsetMHz - rx.spanMHz),
    Math.min(tx.spanMHz, offsetMHz + rx.spanMHz),
  ];
  const within = ends === "held" ? corners : corners.filter((mhz) => mhz >= lowest && mhz <= highest);
  const passedMHz = areaMHz(within, (mhz) => tx.db(mhz) + rx.db(mhz - offsetMHz));
  // A held skirt can add up to more than the whole power.
  return Math.max(toDb(tx.widthMHz / passedMHz), 0);
}

/** The integral of a ratio whose attenuation is straight between these rising corners. */
function areaMHz(cornersMHz: readonly number[], attenuationDb: (mhz: number) => number): number {
  let area = 0;
  for (let i = 1; i < cornersMHz.length; i++) {
    const width = cornersMHz[i] - cornersMHz[i - 1];
    if (width < 1e-9) continue;
    // Read within the piece, since either end may be a step.
    const [near, far] = [0.25, 0.75].map((share) => attenuationDb(cornersMHz[i - 1] + share * width));
    const [a, b] = [near - (far - near) / 2, far + (far - near) / 2];
    area +=
      width *
      (Math.abs(b - a) < 1e-6 ? fromDb(-a) : (fromDb(-a) - fromDb(-b)) / (((b - a) * Math.LN10) / 10));
  }
  return area;
}
