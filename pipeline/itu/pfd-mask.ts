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

/**
 * The lowest or the highest of some masks at every angle, in the narrowest of their bandwidths. They may have no steps.
 * @example maskEnvelope([fixed, mobile], Math.min)
 */
export function maskEnvelope(masks: readonly PfdMask[], pick: (...pfds: number[]) => number): PfdMask {
  const referenceBandwidthMHz = Math.min(...masks.map((mask) => mask.referenceBandwidthMHz));
  const all = masks.map((mask) => maskInBandwidth(mask, referenceBandwidthMHz));
  const rising = (angles: number[]): number[] => [...new Set(angles)].sort((a, b) => a - b);
  const corners = rising(all.flatMap((mask) => mask.anglesDeg));
  const crossings = all.flatMap((one, i) =>
    all.slice(0, i).flatMap((other) => {
      const gaps = corners.map((deg) => maskPfdDbwM2(one, deg) - maskPfdDbwM2(other, deg));
      return corners.flatMap((deg, k) =>
        k > 0 && gaps[k - 1] * gaps[k] < 0
          ? deg - ((deg - corners[k - 1]) * gaps[k]) / (gaps[k] - gaps[k - 1])
          : [],
      );
    }),
  );
  const anglesDeg = rising([...corners, ...crossings]);
  const pfdsDbwM2 = anglesDeg.map((deg) => pick(...all.map((mask) => maskPfdDbwM2(mask, deg))));
  return { anglesDeg, pfdsDbwM2, referenceBandwidthMHz };
}

/** Flat to 5°, linear to 25°, flat above: the shape of most limits on satellites. */
export function rampMask(lowDbwM2: number, highDbwM2: number, referenceBandwidthMHz = 1): PfdMask {
  return { anglesDeg: [5, 25], pfdsDbwM2: [lowDbwM2, highDbwM2], referenceBandwidthMHz };
}
