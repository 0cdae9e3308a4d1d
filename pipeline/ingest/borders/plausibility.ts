import { boundsOverlap } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import type { Bounds } from "../../../geo/position.js";
import { areaKm2 } from "../../../geo/shapes/measure.js";
import { boundsOfLines, multiPolygon, type Ring } from "../../../geo/shapes/ring.js";
import { InputError } from "../input-error.js";
import type { Outline } from "./outline.js";

// A file's country that is smaller than this share of Natural Earth's is probably only a piece of it.
const WHOLE_SHARE = 0.9;

/** Warns of a file's country that is misplaced or partial, and refuses one whose coordinates are swapped. */
export function checkExtent(
  known: Country,
  polygons: Ring[][],
  first: Outline,
  warn: (text: string) => void,
): void {
  const [west, south, east, north] = boundsOfLines(polygons.map(([shell]) => shell));
  const reaches = (box: Bounds): boolean => known.bounds.some((own) => boundsOverlap(own, box));
  if (!reaches([west - 1, south - 1, east + 1, north + 1])) {
    const problem = `the polygon named ${known.code} lies nowhere near ${known.name}`;
    if (reaches([south, west, north, east]))
      throw new InputError(problem, "put the longitude first", first.place);
    warn(`${problem}, and is assessed in its place`);
    return;
  }
  const { geometry } = known.area;
  const share = geometry.type === "MultiPolygon" ? areaKm2(multiPolygon(polygons)) / areaKm2(geometry) : 1;
  if (share >= WHOLE_SHARE) return;
  warn(
    `it holds only about ${Math.round(100 * share)} % of ${known.name}, so Natural Earth stands in for the rest`,
  );
}
