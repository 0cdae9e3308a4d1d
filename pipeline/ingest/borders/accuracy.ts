import type { Accuracy, Projection } from "../crs/system.js";
import type { Outline } from "./outline.js";

/** A shift's accuracy changes only from one region to the next. */
const SAMPLES = 200;

/** At points spread evenly through the outlines. */
export function accuracyAlong(outlines: readonly Outline[], projection: Projection): Accuracy[] {
  const points = outlines.flatMap(({ polygons, lines }) => [...polygons.flat(), ...lines].flat());
  const stride = Math.ceil(points.length / SAMPLES);
  return points.filter((_, i) => i % stride === 0).map(([x, y]) => projection.accuracyAt(x, y));
}
