import type { MultiPolygon } from "geojson";
import { boundsAround } from "../../../geo/bounds.js";
import { type Contour, contours } from "../../../geo/contour.js";
import type { Grid, GridShape } from "../../../geo/grid.js";
import { type LatLon, MEAN_DEGREE_KM, RADIANS_PER_DEGREE, wrapLongitude } from "../../../geo/position.js";
import { difference } from "../../../geo/shapes/index.js";
import { simplifyLine } from "../../../geo/shapes/line.js";
import { multiPolygon } from "../../../geo/shapes/ring.js";
import { tilesIn } from "../../../geo/terrain/tiles.js";
import { Emission } from "./emission.js";
import type { Platform } from "./platform.js";
import { type Land, peakLookup } from "./surfaces.js";

export interface MapInput {
  readonly kind: "map";
  readonly platform: Platform;
  readonly land: Land;
  readonly resolutionKm?: number;
  readonly levels: readonly number[];
  /** The platform's own country, where the mask does not apply. */
  readonly home?: MultiPolygon;
}

export interface MapResult {
  readonly kind: "map";
  readonly pfd: Grid;
  readonly contours: readonly Contour[];
  readonly overMask: MultiPolygon;
}

const CELLS_ACROSS = 400;
const MOST_CELLS_ACROSS = 2500;
const SURVEY_CELL_KM = 20;

export function drawMap(input: MapInput): MapResult {
  const { platform, land, levels, home } = input;
  const emission = new Emission(platform);
  const peakM = peakLookup(land);
  const radiusKm = radiusOfInterestKm(emission, land, Math.min(...levels));
  const resolutionKm = Math.max(
    input.resolutionKm ?? (2 * radiusKm) / CELLS_ACROSS,
    (2 * radiusKm) / MOST_CELLS_ACROSS,
  );
  const shape = gridAround(platform, radiusKm + resolutionKm, resolutionKm);
  const [pfd, excess] = [0, 1].map(() => new Float32Array(shape.width * shape.height).fill(NaN));
  for (let cell = 0; cell < pfd.length; cell++) {
    const { lat, lon } = centreOf(shape, cell);
    const target = { lat, lon, altitudeKm: peakM({ lat, lon }) / 1000 };
    const worst = emission.worst(target);
    if (!worst) continue;
    excess[cell] = worst.excessDb;
    pfd[cell] = (platform.stationKeepingKm > 0 ? emission.worst(target, "pfd") : worst)?.pfd ?? NaN;
  }
  const [{ area }] = contours({ ...shape, values: excess }, [0], { maxVertices: 8000 });
  // The map is no finer than its cells, and clipping by a surveyed border in full takes seconds.
  const outline =
    home &&
    multiPolygon(home.coordinates.map((rings) => rings.map((ring) => simplifyLine(ring, resolutionKm / 20))));
  return {
    kind: "map",
    pfd: { ...shape, values: pfd },
    contours: contours({ ...shape, values: pfd }, levels, { maxVertices: 8000 }),
    overMask: outline ? difference(area, outline) : area,
  };
}

function centreOf(shape: GridShape, cell: number): LatLon {
  return {
    lat: shape.northDeg - (Math.floor(cell / shape.width) + 0.5) * shape.latStepDeg,
    lon: wrapLongitude(shape.westDeg + ((cell % shape.width) + 0.5) * shape.lonStepDeg),
  };
}

/** Beyond it no ground reaches the lowest level or the mask, so the map's cells are better spent within. */
function radiusOfInterestKm(emission: Emission, { reliefs }: Land, lowestLevel: number): number {
  const peaksKm = new Map(
    reliefs.map(({ tile, highestM }) => [tile, highestM.reduce((a, b) => (b > a ? b : a), 0) / 1000]),
  );
  const horizonKm = emission.horizonKm(Math.max(0, ...peaksKm.values()));
  const shape = gridAround(emission.platform, horizonKm, SURVEY_CELL_KM);
  let radiusKm = SURVEY_CELL_KM;
  for (let cell = 0; cell < shape.width * shape.height; cell++) {
    const centre = centreOf(shape, cell);
    const farKm = emission.distanceKm(centre) + SURVEY_CELL_KM;
    if (farKm <= radiusKm) continue;
    const altitudeKm = Math.max(
      ...boundsAround(centre, SURVEY_CELL_KM)
        .flatMap(tilesIn)
        .map((tile) => peaksKm.get(tile) ?? 0),
    );
    const target = { ...centre, altitudeKm, radiusKm: SURVEY_CELL_KM, reliefKm: altitudeKm };
    const worst = emission.worst(target);
    if (worst && (worst.excessDb >= 0 || (emission.worst(target, "pfd") ?? worst).pfd >= lowestLevel))
      radiusKm = farKm;
  }
  return Math.min(radiusKm, horizonKm);
}

/** Cells that are square at the nadir. Round a pole the grid takes in all longitudes, in no more than 4,000 columns. */
function gridAround(centre: Platform, radiusKm: number, resolutionKm: number): GridShape {
  const boxes = boundsAround(centre, radiusKm);
  const [westDeg, southDeg, , northDeg] = boxes[0];
  const widthDeg = boxes.reduce((sum, [west, , east]) => sum + east - west, 0);
  const stepDeg = resolutionKm / MEAN_DEGREE_KM;
  const height = Math.ceil((northDeg - southDeg) / stepDeg);
  const width = Math.min(
    4000,
    Math.max(height, Math.ceil((widthDeg * Math.cos(centre.lat * RADIANS_PER_DEGREE)) / stepDeg)),
  );
  return {
    westDeg,
    northDeg,
    width,
    height,
    lonStepDeg: widthDeg / width,
    latStepDeg: (northDeg - southDeg) / height,
  };
}
