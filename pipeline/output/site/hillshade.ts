import { MEAN_DEGREE_KM, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { indexedPng } from "./png.js";
import type { Relief } from "./relief.js";

const SHADES = 48;
const DARKEST_ALPHA = 0.5;
const SHADOW = [72, 70, 66];

/** From transparent on flat ground to dark on the steepest slopes that face away from a light in the north-west. */
export function shades({ extent, width, lats, heightsM }: Relief): Uint8Array {
  const height = lats.length;
  const levels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const pixelM =
      ((extent[2] - extent[0]) / width) * MEAN_DEGREE_KM * 1000 * Math.cos(lats[y] * RADIANS_PER_DEGREE);
    // Slopes flatten as pixels grow, so they are exaggerated to look alike at every scale.
    const gain = (2.2 * Math.max(1, Math.sqrt(pixelM / 60))) / (2 * pixelM);
    const [up, down] = [y > 0 ? width : 0, y < height - 1 ? width : 0];
    for (let x = 1, i = y * width + 1; x < width - 1; x++, i++) {
      const [east, south] = [
        (heightsM[i + 1] - heightsM[i - 1]) * gain,
        (heightsM[i + down] - heightsM[i - up]) * gain,
      ];
      const dark = 0.9 * Math.sqrt(east * east + south * south) - 0.55 * (east + south);
      // Beside missing terrain this is NaN, which is stored as 0.
      levels[i] = ((SHADES - 1) * dark) / (1 + dark) + 0.5;
    }
  }
  return levels;
}

export function hillshadePng(relief: Relief): Uint8Array {
  const palette = Array.from({ length: SHADES }, (_, level) => [
    ...SHADOW,
    Math.round((255 * DARKEST_ALPHA * level) / (SHADES - 1)),
  ]);
  return indexedPng(relief.width, shades(relief), palette);
}
