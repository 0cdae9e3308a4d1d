import { Area } from "../../../geo/area.js";
import { boundsOverlap } from "../../../geo/bounds.js";
import type { Countries, Country } from "../../../geo/countries.js";
import type { Bounds, LatLon } from "../../../geo/position.js";
import { areaKm2 } from "../../../geo/shapes/measure.js";
import { boundsOfLines, multiPolygon, type Ring } from "../../../geo/shapes/ring.js";
import { InputError } from "../input-error.js";
import type { Outline } from "./outline.js";
import { pointsIn } from "./points-in.js";
import { stateOf } from "./states.js";

// A file's country that is smaller than this share of Natural Earth's is probably only a piece of it.
const WHOLE_SHARE = 0.9;
const SAMPLES = 100;

/** Warns of a file's country that is misplaced or partial, and refuses one whose coordinates are swapped. */
export function checkExtent(
  known: Country,
  polygons: Ring[][],
  first: Outline,
  warn: (text: string) => void,
): void {
  const place = placeOf(known, polygons);
  if (place !== "near") {
    const problem = `the polygon named ${known.code} lies nowhere near ${known.name}`;
    if (place === "swapped") throw new InputError(problem, "put the longitude first", first.place);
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

function placeOf(known: Country, polygons: Ring[][]): "near" | "swapped" | "elsewhere" {
  const [west, south, east, north] = boundsOfLines(polygons.map(([shell]) => shell));
  const reaches = (box: Bounds): boolean => known.bounds.some((own) => boundsOverlap(own, box));
  if (reaches([west - 1, south - 1, east + 1, north + 1])) return "near";
  return reaches([south, west, north, east]) ? "swapped" : "elsewhere";
}

/** Whether polygons only share a country's name: they lie more in other countries than in it, and do not hold it. */
export function isNamesake(known: Country, polygons: Ring[][], world: Countries): boolean {
  if (placeOf(known, polygons) === "swapped" || known.area.geometry.type !== "MultiPolygon") return false;
  const points = samples(polygons);
  const outside = points.filter((point) => !known.area.contains(point));
  if (2 * outside.length <= points.length) return false;
  const beyond = outside.filter((point) => known.area.distanceKm(point) > known.accuracyKm);
  const abroad = beyond
    .flatMap((point) => world.at(point) ?? [])
    .filter(({ code }) => stateOf(code)?.code !== known.code);
  if (abroad.length <= points.length - beyond.length) return false;
  const [drawn, own] = [new Area(multiPolygon(polygons)), samples(known.area.geometry.coordinates)];
  return 2 * own.filter((point) => drawn.contains(point)).length < own.length;
}

/** Spread evenly over the polygons. */
function samples(polygons: Ring[][]): LatLon[] {
  const [west, south, east, north] = boundsOfLines(polygons.map(([shell]) => shell));
  // The second term keeps the lattice to about a thousand steps across a long, thin shape.
  const stepKm = Math.max(
    0.1,
    Math.max(east - west, north - south) / 10,
    Math.sqrt(areaKm2(multiPolygon(polygons)) / SAMPLES),
  );
  return polygons.flatMap((rings) => pointsIn(rings, stepKm));
}
