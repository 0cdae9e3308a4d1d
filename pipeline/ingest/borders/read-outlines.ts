import path from "node:path";
import type { Position } from "geojson";
import { Area } from "../../../geo/area.js";
import { type PositionError, sayError, worstError } from "../../../geo/position-error.js";
import { cutLine } from "../../../geo/shapes/antimeridian.js";
import { difference, union } from "../../../geo/shapes/boolean.js";
import { between } from "../../../geo/shapes/line.js";
import { enclosedBy } from "../../../geo/shapes/polygon.js";
import { multiPolygon, orientPolygon, type Ring, toLatLon, samePosition } from "../../../geo/shapes/ring.js";
import { tidyLine, tidyRing } from "../../../geo/shapes/ring.js";
import { isTangled } from "../../../geo/shapes/segments.js";
import { InputError, type Place } from "../input-error.js";
import { openProjection, type Projection } from "../projection.js";
import { accuracyAlong } from "./accuracy.js";
import type { Outline } from "./outline.js";
import { readDrawings } from "./read-drawings.js";
import { withoutRepeatedLayers } from "./layers.js";

export interface OutlineFile {
  /** On WGS84 within ±180°, each polygon valid. Features with neither a polygon nor a line are left out. */
  readonly outlines: readonly Outline[];
  readonly warnings: readonly string[];
  /** The worst, where the file's coordinate system leaves its position unsure. */
  readonly error?: PositionError;
}

type Warn = (text: string) => void;

// A straight edge of a projected file is a curve in degrees. These are its units, metres or feet.
const LONGEST_PROJECTED_EDGE = 5000;
const MOST_PIECES = 2000;

/** The polygons and lines of a file in any of the formats. There is at least one. */
export async function readOutlines(file: string): Promise<OutlineFile> {
  const warnings = new Set<string>();
  const warn: Warn = (text) =>
    warnings.add(`${path.basename(file)}: ${text[0].toLowerCase()}${text.slice(1)}`);
  const outlines: Outline[] = [];
  let error: PositionError | undefined;
  for (const drawing of await readDrawings(file)) {
    drawing.warnings?.forEach(warn);
    const projection = drawing.crs === undefined ? undefined : await openProjection(drawing.crs, { file });
    const accuracies = projection ? accuracyAlong(drawing.outlines, projection) : [];
    for (const { assumption } of accuracies)
      if (assumption) warnings.add(`${path.basename(file)}: ${assumption}`);
    error = worstError([error, ...accuracies.map((one) => one.error)]);
    for (const outline of drawing.outlines) outlines.push(onMap(outline, projection, warn));
  }
  const drawn = withoutRepeatedLayers(
    outlines.filter(({ polygons, lines }) => polygons.length + lines.length > 0),
    warn,
  );
  if (drawn.length === 0)
    throw new InputError("the file holds no polygon or line", "check that it is the right file", { file });
  if (error) warn(`It ${sayError(error)}`);
  return { outlines: drawn, warnings: [...warnings], error };
}

function onMap(outline: Outline, projection: Projection | undefined, warn: Warn): Outline {
  const degrees = (line: Position[]): Position[] => toDegrees(line, projection, outline.place);
  const lines = outline.lines.map((line) => tidyLine(degrees(line)));
  const isLoop = (line: Position[]): boolean =>
    line.length > 3 && samePosition(line[0], line[line.length - 1]);
  const rings = outline.polygons.map((polygon) =>
    polygon.map((ring) => tidyRing(degrees([...ring, ...ring.slice(0, 1)]))),
  );
  // A loop among open lines is an enclave's border. Alone, it is an area drawn with the wrong tool.
  if (lines.length > 0 && lines.every(isLoop)) {
    warn("A closed line is taken as the area inside it");
    for (const loop of lines.splice(0)) rings.push([loop]);
  }
  if ([...lines, ...rings.flat()].some(jumps))
    warn("An edge that spans over 180° of longitude is taken the short way, across 180°");
  const polygons = rings
    .filter((polygon) => polygon.length > 0)
    .flatMap((polygon) => validPolygons(polygon, warn));
  return { ...outline, polygons, lines: lines.flatMap((line) => cutLine(halved(line))) };
}

function toDegrees(line: Position[], projection: Projection | undefined, place: Place): Position[] {
  const dense =
    projection && !projection.geographic
      ? line.flatMap((p, i) => (i === 0 ? [p] : pieces(line[i - 1], p)))
      : line;
  return dense.map(([x, y]) => {
    const point = projection ? projection.toWgs84(x, y) : { lat: y, lon: x };
    const inRange = Math.abs(y) <= 90.000001 && Math.abs(x) <= 360;
    if (point && (inRange || projection?.geographic === false)) {
      // Wrapping would turn 180° into −180°, and send an edge along that meridian round the world.
      const laps = projection?.geographic ? Math.round((x - point.lon) / 360) : 0;
      return [point.lon + 360 * laps, Math.max(-90, Math.min(90, point.lat))];
    }
    const swapped = Math.abs(x) <= 90 && Math.abs(y) <= 180;
    const fix = swapped
      ? "put the longitude first"
      : "export the file in WGS84, or give a shapefile its own .prj";
    throw new InputError(`the position ${x}, ${y} is not on the Earth`, fix, place);
  });
}

function pieces(a: Position, b: Position): Position[] {
  const count =
    Math.min(MOST_PIECES, Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / LONGEST_PROJECTED_EDGE)) || 1;
  return Array.from({ length: count }, (_, i) => (i + 1 === count ? b : between(a, b, (i + 1) / count)));
}

/** An edge that ends on the map's frame is drawn as RFC 7946 means it. Any other that long is meant the short way. */
const isJump = (a: Position, b: Position): boolean =>
  Math.abs(b[0] - a[0]) > 180 && !(Math.abs(a[0]) === 180 && Math.abs(b[0]) === 180);
const jumps = (line: Position[]): boolean => line.some((p, i) => i > 0 && isJump(line[i - 1], p));

/** An edge from −180° to 180° goes all the way round, which takes points in between to say. */
function halved(line: Position[]): Position[] {
  if (jumps(line)) return line;
  return line.flatMap((p, i) =>
    i > 0 && Math.abs(p[0] - line[i - 1][0]) === 360
      ? [1, 2, 3].map((k) => between(line[i - 1], p, k / 3))
      : [p],
  );
}

function validPolygons(rings: Ring[], warn: Warn): Ring[][] {
  if (rings.some((ring) => jumps(ring) || ring.some(([lon]) => Math.abs(lon) > 180))) {
    const [shell, ...holes] = rings.map((ring) => enclosedBy(halved(ring)));
    return (holes.length === 0 ? shell : difference(shell, union(...holes))).coordinates;
  }
  const [shell, ...holes] = rings;
  const inShell = new Area(multiPolygon([[shell]]));
  const strays = holes.filter((hole) => !hole.some((position) => inShell.contains(toLatLon(position))));
  if (strays.length === 0 && !isTangled(rings, false)) {
    return [orientPolygon(rings)].filter((polygon) => polygon.length > 0);
  }
  warn("A polygon that crosses itself, or has a hole outside it, is taken as all that it encloses");
  const kept = rings.filter((ring) => !strays.includes(ring));
  return union(multiPolygon([kept, ...strays.map((ring) => [ring])])).coordinates;
}
