import type { MultiPolygon } from "geojson";
import { boundsAround } from "../../../geo/bounds.js";
import { type Contour, contours } from "../../../geo/contour.js";
import { type Grid, gridAround, pixelCentre } from "../../../geo/grid.js";
import { difference } from "../../../geo/shapes/index.js";
import { simplifyLine } from "../../../geo/shapes/line.js";
import { multiPolygon } from "../../../geo/shapes/ring.js";
import { tilesIn } from "../../../geo/terrain/tiles.js";
import { Emission } from "./emission.js";
import type { Platform } from "./platform.js";
import { type SurveyedTiles, peakLookup } from "./surfaces.js";

export interface PfdMapInput {
  readonly platform: Platform;
  readonly land: SurveyedTiles;
  readonly resolutionM?: number;
  readonly levels: readonly number[];
  /** The platform's own country, where the mask does not apply. */
  readonly home?: MultiPolygon;
}

export interface PfdMap {
  readonly pfd: Grid;
  readonly contours: readonly Contour[];
  readonly overMask: MultiPolygon;
}

const CELLS_ACROSS = 400;
const MOST_CELLS_ACROSS = 2500;
const SURVEY_CELL_KM = 20;

export function drawPfdMap(input: PfdMapInput): PfdMap {
  const { platform, land, levels, home } = input;
  const emission = new Emission(platform);
  const peakM = peakLookup(land);
  const radiusKm = radiusOfInterestKm(emission, land, Math.min(...levels));
  const acrossM = 2000 * radiusKm;
  const resolutionM = Math.max(input.resolutionM ?? acrossM / CELLS_ACROSS, acrossM / MOST_CELLS_ACROSS);
  const resolutionKm = resolutionM / 1000;
  const shape = gridAround(platform, radiusKm + resolutionKm, resolutionM);
  const [pfd, excess] = [0, 1].map(() => new Float32Array(shape.width * shape.height).fill(NaN));
  for (let cell = 0; cell < pfd.length; cell++) {
    const { lat, lon } = pixelCentre(shape, cell);
    const patch = { lat, lon, altitudeKm: peakM({ lat, lon }) / 1000 };
    const worst = emission.worst(patch);
    if (!worst) continue;
    excess[cell] = worst.excessDb;
    pfd[cell] = (platform.stationKeepingKm > 0 ? emission.worst(patch, "pfd") : worst)?.pfd ?? NaN;
  }
  const [{ area }] = contours({ ...shape, values: excess }, [0], { maxVertices: 8000 });
  // The map is no finer than its cells, and clipping by a surveyed border in full takes seconds.
  const outline =
    home &&
    multiPolygon(home.coordinates.map((rings) => rings.map((ring) => simplifyLine(ring, resolutionKm / 20))));
  return {
    pfd: { ...shape, values: pfd },
    contours: contours({ ...shape, values: pfd }, levels, { maxVertices: 8000 }),
    overMask: outline ? difference(area, outline) : area,
  };
}

/** Beyond it no ground reaches the lowest level or the mask, so the map's cells are better spent within. */
function radiusOfInterestKm(emission: Emission, { reliefs }: SurveyedTiles, lowestLevel: number): number {
  const peaksKm = new Map(
    reliefs.map(({ tile, highestM }) => [tile, highestM.reduce((a, b) => (b > a ? b : a), 0) / 1000]),
  );
  const horizonKm = emission.horizonKm(1000 * Math.max(0, ...peaksKm.values()));
  const shape = gridAround(emission.platform, horizonKm, 1000 * SURVEY_CELL_KM);
  let radiusKm = SURVEY_CELL_KM;
  for (let cell = 0; cell < shape.width * shape.height; cell++) {
    const centre = pixelCentre(shape, cell);
    const farKm = emission.distanceKm(centre) + SURVEY_CELL_KM;
    if (farKm <= radiusKm) continue;
    const altitudeKm = Math.max(
      ...boundsAround(centre, SURVEY_CELL_KM)
        .flatMap(tilesIn)
        .map((tile) => peaksKm.get(tile) ?? 0),
    );
    const patch = { ...centre, altitudeKm, radiusKm: SURVEY_CELL_KM, reliefKm: altitudeKm };
    const worst = emission.worst(patch);
    if (worst && (worst.excessDb >= 0 || (emission.worst(patch, "pfd") ?? worst).pfd >= lowestLevel))
      radiusKm = farKm;
  }
  return Math.min(radiusKm, horizonKm);
}
