import { Area } from "../../../geo/area.js";
import { pixelCentre } from "../../../geo/grid.js";
import { type LatLon, MEAN_DEGREE_KM } from "../../../geo/position.js";
import { boundsOfLines, multiPolygon, type Ring } from "../../../geo/shapes/ring.js";

/** Points of a lattice that lie in a polygon, and not in `outside`. They are at most a step apart. */
export function pointsIn(rings: Ring[], stepKm: number, outside?: Area): LatLon[] {
  const [westDeg, southDeg, eastDeg, northDeg] = boundsOfLines(rings);
  const stepDeg = stepKm / MEAN_DEGREE_KM;
  const [width, height] = [eastDeg - westDeg, northDeg - southDeg].map((spanDeg) =>
    Math.ceil(spanDeg / stepDeg),
  );
  const grid = { width, height, westDeg, northDeg, lonStepDeg: stepDeg, latStepDeg: stepDeg };
  const [cells, barred] = [new Area(multiPolygon([rings])).rasterise(grid), outside?.rasterise(grid)];
  const points: LatLon[] = [];
  for (let i = 0; i < cells.length; i++) if (cells[i] && !barred?.[i]) points.push(pixelCentre(grid, i));
  return points;
}
