import type { Feature } from "geojson";
import { Area } from "../../../geo/area.js";
import { splitBounds } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import { clamp, type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from "../../../geo/position.js";
import { feature, point } from "../../../geo/shapes/line.js";
import { boundsOfLines, multiPolygon, type Ring, signedArea } from "../../../geo/shapes/ring.js";
import type { Extent } from "../manifest/manifest.js";
import { clipPolygon } from "./clip.js";
import type { CoarseWorld } from "./coarse-world.js";

const CELLS = 11;
const REPEAT = { fromZoom: 7, everyDeg: 1.5, mostCells: 20_000 };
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
  const local = near.flatMap(({ name, area: { geometry } }) => {
    if (!view || geometry.type !== "MultiPolygon") return [];
    const parts = splitBounds(...view).flatMap((box) =>
      geometry.coordinates.map((rings) => clipPolygon(rings, box)),
    );
    return label(
      name,
      parts.filter((rings) => rings.length > 0),
      (side) => [Math.max(close, zoomFor(side, 40)), LAST_ZOOM],
    );
  });
  const far = world.countries.flatMap(({ name, polygons }) =>
    label(name, polygons, (side) => [Math.max(1, zoomFor(side, 50)), close]),
  );
  return [...local, ...(view ? repeated(near, view, local) : []), ...far];
}

/** The names again on a lattice, for a map so close that a country's middle is out of sight. */
function repeated(near: readonly Country[], view: Extent, others: readonly Feature[]): Feature[] {
  // Cells of a fifth of the spacing: a name needs its own cell and those beside it.
  const lonStepDeg = REPEAT.everyDeg / 5;
  const latStepDeg = lonStepDeg * Math.max(0.2, Math.cos(((view[1] + view[3]) / 2) * RADIANS_PER_DEGREE));
  const [width, height] = [
    Math.ceil((view[2] - view[0]) / lonStepDeg),
    Math.ceil((view[3] - view[1]) / latStepDeg),
  ];
  if (width * height > REPEAT.mostCells) return [];
  const grid = { width, height, westDeg: view[0], northDeg: view[3], lonStepDeg, latStepDeg };
  return near.flatMap(({ name, area }) => {
    const inside = area.hasInside ? area.rasterise(grid) : [];
    const places = others.flatMap(({ geometry, properties }) =>
      geometry.type === "Point" && properties?.name === name ? [geometry.coordinates] : [],
    );
    const first = places.length;
    inside.forEach((held, cell) => {
      if (!held || ![-width, -1, 1, width].every((step) => inside[cell + step]) || (cell + 1) % width < 2)
        return;
      const lon = wrapLongitude(view[0] + ((cell % width) + 0.5) * lonStepDeg);
      const lat = view[3] - (Math.floor(cell / width) + 0.5) * latStepDeg;
      const apart = places.every(
        (place) => Math.hypot((place[0] - lon) / lonStepDeg, (place[1] - lat) / latStepDeg) > 4.9,
      );
      if (apart) places.push([lon, lat]);
    });
    const properties = { name, min_zoom: REPEAT.fromZoom, max_zoom: LAST_ZOOM };
    return places.slice(first).map(([lon, lat]) => feature(point({ lat, lon }), properties));
  });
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
