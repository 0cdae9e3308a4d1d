import type { MultiLineString, MultiPolygon } from "geojson";
import { Area } from "../../../geo/area.js";
import { boxHolds } from "../../../geo/bounds.js";
import { geostationaryPosition, lookAngles, siteAt } from "../../../geo/orbits/index.js";
import type { Bounds, LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import type { Territories } from "../common/territories/territories.js";
import type { Options } from "./options.js";

/** A part of the edge for which the filing gives an elevation (Annex 3 §2.4, Note 1). */
type EdgePart = { readonly elevationDeg: number } & (
  { readonly box: Bounds } | { readonly geometry: MultiPolygon | MultiLineString }
);

/** What gives the satellite's elevation along the edge, as plain data. The parts outrank the rest. */
export type SatellitePosition = { readonly parts?: readonly EdgePart[] } & (
  { readonly longitudeDeg: number } | { readonly elevationDeg: number }
);

export async function readSatellite(options: Options, territories: Territories): Promise<SatellitePosition> {
  const { satellite_longitude_deg: longitudeDeg, elevation_deg: elevationDeg, edge_parts: given } = options;
  const parts: EdgePart[] = [];
  for (const [i, { within_deg: box, area = "", elevation_deg: elevationDeg }] of (given ?? []).entries()) {
    const request = { field: `edge_parts[${i}].area`, role: "part of the edge", needsInside: true };
    const shape = box ? { box } : { geometry: (await territories.named(area, request)).area.geometry };
    parts.push({ ...shape, elevationDeg });
  }
  const own = given && { parts };
  if (longitudeDeg !== undefined && elevationDeg === undefined) return { ...own, longitudeDeg };
  if (longitudeDeg === undefined && elevationDeg !== undefined) return { ...own, elevationDeg };
  // The parts must then cover the drawn edge. The lowest serves for what the borders file lacks of the country.
  if (longitudeDeg === undefined && own)
    return { parts, elevationDeg: Math.min(...parts.map((part) => part.elevationDeg)) };
  const problem = `the satellite's position is ${longitudeDeg === undefined ? "missing" : "given twice"}`;
  throw new InputError(problem, "give either satellite_longitude_deg or elevation_deg", {
    field: "satellite_longitude_deg",
  });
}

/** Refuses a part that misses the edge, and a stretch of the edge that is left with no elevation. */
export function checkParts({ parts }: SatellitePosition, edge: readonly LatLon[], options: Options): void {
  if (!parts) return;
  const tests = parts.map(holderOf);
  const idle = tests.findIndex((holds) => !edge.some(holds));
  if (idle >= 0) {
    const fix = "draw it round a stretch of the edge; within_deg is west, south, east, north";
    throw new InputError("this holds no point of the service area's edge", fix, {
      field: `edge_parts[${idle}]`,
    });
  }
  const hasRest = (options.satellite_longitude_deg ?? options.elevation_deg) !== undefined;
  const bare = hasRest ? undefined : edge.find((point) => !tests.some((holds) => holds(point)));
  if (!bare) return;
  throw new InputError(
    `no part holds the edge at latitude ${bare.lat.toFixed(3)}, longitude ${bare.lon.toFixed(3)}`,
    "widen a part, or give elevation_deg or satellite_longitude_deg for the rest of the edge",
    { field: "edge_parts" },
  );
}

/** Where parts overlap, the lowest elevation applies, since it gives the lowest limit. */
export function satelliteElevation(satellite: SatellitePosition): (point: LatLon) => number {
  const parts = (satellite.parts ?? [])
    .toSorted((a, b) => a.elevationDeg - b.elevationDeg)
    .map((part) => ({ ...part, holds: holderOf(part) }));
  const elsewhere =
    "elevationDeg" in satellite ? (): number => satellite.elevationDeg : seenFrom(satellite.longitudeDeg);
  return (point) => parts.find(({ holds }) => holds(point))?.elevationDeg ?? elsewhere(point);
}

function seenFrom(longitudeDeg: number): (point: LatLon) => number {
  const position = geostationaryPosition(longitudeDeg);
  return (point) => lookAngles(siteAt(point), position).elevationDeg;
}

const ON_OUTLINE_KM = 0.05;
// An area indexes itself on first use, and a task asks for many points.
const areas = new WeakMap<EdgePart, Area>();

function holderOf(part: EdgePart): (point: LatLon) => boolean {
  if ("box" in part) return (point) => boxHolds(part.box, point);
  const area = areas.get(part) ?? new Area(part.geometry);
  areas.set(part, area);
  // A province of the service area shares its edge, so a point on the part's own outline is in it.
  return (point) => area.distanceKm(point) <= ON_OUTLINE_KM;
}
