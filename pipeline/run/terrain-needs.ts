import type { Bounds } from "../../geo/position.js";

/** Each box once: thousands of tasks name the same ones. */
export function distinctBoxes(boxes: readonly Bounds[]): Bounds[] {
  return [...new Map(boxes.map((box) => [box.join(), box])).values()];
}
