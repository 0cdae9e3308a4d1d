import type { Feature } from "geojson";
import { Area } from "../../../geo/area.js";
import { splitBounds } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import { clamp, type LatLon, wrapLongitude } from "../../../geo/position.js";
import { feature, point } from "../../../geo/shapes/line.js";
import { boundsOfLines, multiPolygon, type Ring, signedArea } from "../../../geo/shapes/ring.js";
import type { Extent } from "../manifest/manifest.js";
import { clipPolygon } from "./clip.js";
import type { CoarseWorld } from "./coarse-world.js";

const CELLS = 11;
const LATTICE_CELLS = 80;
const LAST_ZOOM = 24;

/** The zoom at which a span of longitude is so many pixels wide. */
const zoomFor = (spanDeg: number, pixels: number): number =>
  Math.round(Math.log2((360 * pixels) / (512 * spanDeg)));

/** Each country's name in its middle; and, once the map is close to the study, in the part that the study shows. */
export function countryNames(world: CoarseWorld, near: readonly Country[], extent: Extent | null): Feature[] {
  const label = (
    name: string,
    polygons: readonly Ring[][],
    zooms: (sideDeg: number) => [number, number],
  ): Feature[] => {
    const areas = polygons.map(([shell]) => Math.abs(signedArea(shell)));
    const largest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
    const place = areas[largest] > 0 ? innermost(polygons[largest]) : undefined;
    const [from, to] = zooms(Math.sqrt(areas[largest]));
    return place && from < to ? [feature(point(place), { name, min_zoom: from, max_zoom: to })] : [];
  };
  const view = extent && near.length > 0 ? widened(extent) : undefined;
  const close = view ? clamp(zoomFor(view[2] - view[0], 300), 3, 7) : LAST_ZOOM;
  const local = near.flatMap(({ name, area }) => {
    const { geometry } = area;
    if (!view || geometry.type !== "MultiPolygon") return [];
    const parts = splitBounds(...view).flatMap((box) =>
      geometry.coordinates.map((rings) => clipPolygon(rings, box)),
    );
    const shown = parts.filter((rings) => rings.length > 0);
    return label(name, shown, (side) => [Math.max(close, zoomFor(side, 40)), LAST_ZOOM]).map(
      ({ geometry: middle, properties }) => feature(middle, { ...properties, places: placesIn(area, view) }),
    );
  });
  const far = world.countries.flatMap(({ name, polygons }) =>
    label(name, polygons, (side) => [Math.max(1, zoomFor(side, 50)), close]),
  );
  return [...local, ...far];
}

/** Points of a lattice that lie well inside an area. The viewer moves its name to one that is in sight. */
function placesIn(area: Area, [westDeg, south, east, northDeg]: Extent): number[][] {
  const size = LATTICE_CELLS;
  const [lonStepDeg, latStepDeg] = [(east - westDeg) / size, (northDeg - south) / size];
  const inside = area.rasterise({ width: size, height: size, westDeg, northDeg, lonStepDeg, latStepDeg });
  const places: number[][] = [];
  inside.forEach((held, cell) => {
    if (!held || (cell + 1) % size < 2 || ![-size, -1, 1, size].every((step) => inside[cell + step])) return;
    const lon = wrapLongitude(westDeg + ((cell % size) + 0.5) * lonStepDeg);
    const lat = northDeg - (Math.floor(cell / size) + 0.5) * latStepDeg;
    places.push([lon, lat].map((degrees) => Math.round(degrees * 1000) / 1000));
  });
  return places;
}

function widened([west, south, east, north]: Extent): Extent {
  const margin = Math.max(0.2, 0.1 * (north - south));
  return [west - 3 * margin, south - margin, east + 3 * margin, north + margin];
}

/** The centre of the cell that is furthest from any cell outside the polygon. */
function innermost(rings: Ring[]): LatLon | undefined {
  const [westDeg, south, east, northDeg] = boundsOfLines(rings);
  const [lonStepDeg, latStepDeg] = [(east - westDeg) / CELLS, (northDeg - south) / CELLS];
  const inside = new Area(multiPolygon([rings])).rasterise({
    width: CELLS,
    height: CELLS,
    westDeg,
    northDeg,
    lonStepDeg,
    latStepDeg,
  });
  let best: (LatLon & { room: number }) | undefined;
  for (let cell = 0; cell < inside.length; cell++) {
    if (!inside[cell]) continue;
    const [x, y] = [cell % CELLS, Math.floor(cell / CELLS)];
    let room = Math.min(x + 1, y + 1, CELLS - x, CELLS - y) ** 2;
    for (let other = 0; other < inside.length && room > (best?.room ?? 0); other++) {
      if (!inside[other])
        room = Math.min(room, ((other % CELLS) - x) ** 2 + (Math.floor(other / CELLS) - y) ** 2);
    }
    if (room > (best?.room ?? 0))
      best = { room, lat: northDeg - (y + 0.5) * latStepDeg, lon: westDeg + (x + 0.5) * lonStepDeg };
  }
  return best;
}
