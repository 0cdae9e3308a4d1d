import type { MultiLineString, Position } from "geojson";
import { splitBounds } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import { type Bounds, clamp } from "../../../geo/position.js";
import { multiLine, type Ring, samePosition, WORLD } from "../../../geo/shapes/ring.js";
import type { Extent } from "../manifest/manifest.js";
import { clipLine, clipPolygon } from "./clip.js";
import type { CoarseWorld } from "./coarse-world.js";

// About a continent. The detailed outlines of more would outweigh the result.
const LARGEST_SQUARE_DEG = 5000;

/** Where the basemap is detailed: the study's area with a wide margin, in whole degrees. */
export function detailBounds(extent: Extent | null): Bounds[] {
  if (extent === null) return [];
  // A window is about twice as wide as it is high, and Mercator stretches latitude.
  const latDeg = clamp((extent[3] - extent[1]) / 2, 3, 6);
  const lonDeg = clamp(1.5 * (extent[3] - extent[1]), 6, 18);
  const [west, east] = [Math.floor(extent[0] - lonDeg), Math.ceil(extent[2] + lonDeg)];
  const south = Math.max(Math.floor(extent[1] - latDeg), -90);
  const north = Math.min(Math.ceil(extent[3] + latDeg), 90);
  return (east - west) * (north - south) > LARGEST_SQUARE_DEG ? [] : splitBounds(west, south, east, north);
}

/** The rest of the world, round one box or round the two halves of a box that crosses 180°. */
function outside(boxes: readonly Bounds[]): Bounds[] {
  if (boxes.length === 0) return [WORLD];
  const [west, south, east, north] = boxes[0];
  const beside: Bounds[] =
    boxes.length === 2
      ? [[boxes[1][2], south, west, north]]
      : [
          [-180, south, west, north],
          [east, south, 180, north],
        ];
  const all: Bounds[] = [[-180, -90, 180, south], [-180, north, 180, 90], ...beside];
  return all.filter((box) => box[0] < box[2] && box[1] < box[3]);
}

/** To about a metre near the study and a hundred elsewhere, which halves the files. */
function rounded(line: readonly Position[], steps: number): Position[] {
  return line
    .map(([lon, lat]) => [Math.round(lon * steps) / steps, Math.round(lat * steps) / steps])
    .filter((position, i, all) => i === 0 || !samePosition(position, all[i - 1]));
}

export function landPolygons(
  world: CoarseWorld,
  detailed: readonly Ring[][],
  boxes: readonly Bounds[],
): Ring[][] {
  const within = (polygons: readonly Ring[][], places: readonly Bounds[], steps: number): Ring[][] =>
    places
      .flatMap((box) => polygons.map((rings) => clipPolygon(rings, box).map((ring) => rounded(ring, steps))))
      .filter((rings) => rings[0]?.length >= 4);
  return [...within(world.land, outside(boxes), 1e3), ...within(detailed, boxes, 1e5)];
}

/** Near the study, the very borders that the analyses used. */
export function borderLines(
  world: CoarseWorld,
  near: readonly Country[],
  boxes: readonly Bounds[],
): MultiLineString {
  const within = (lines: readonly Position[][], places: readonly Bounds[], steps: number): Position[][] =>
    places
      .flatMap((box) => lines.flatMap((line) => clipLine(line, box)))
      .map((line) => rounded(line, steps))
      .filter((line) => line.length >= 2);
  const detailed = near.flatMap(({ area }) => area.edge.coordinates);
  return multiLine([...within(world.lines, outside(boxes), 1e3), ...within(detailed, boxes, 1e5)]);
}
