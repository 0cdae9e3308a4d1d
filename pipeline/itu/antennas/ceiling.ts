import type { OffAxisGain } from "./pattern.js";

/** The highest gain at an angle or any greater one, for a gain that peaks only at these corners. */
export function ceilingOf(gain: OffAxisGain, cornersDeg: readonly number[]): OffAxisGain {
  const corners = [...new Set([...cornersDeg, 180])].sort((a, b) => a - b);
  const highest = corners.map((deg) => gain(deg));
  for (let i = highest.length - 2; i >= 0; i--) highest[i] = Math.max(highest[i], highest[i + 1]);
  return (offAxisDeg) => {
    let [low, high] = [0, corners.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (corners[middle] < offAxisDeg) low = middle + 1;
      else high = middle;
    }
    return Math.max(gain(offAxisDeg), highest[low]);
  };
}
