import type { MultiPolygon } from "geojson";
import { boundsAround } from "../../../geo/bounds.js";
import { type Contour, contours } from "../../../geo/contour.js";
import type { Grid } from "../../../geo/grid.js";
import { RADIANS_PER_DEGREE, wrapLongitude } from "../../../geo/position.js";
import { MEAN_DEGREE_KM } from "../../../geo/shapes/curve.js";
import { difference } from "../../../geo/shapes/index.js";
import { simplifyLine } from "../../../geo/shapes/line.js";
import { multiPolygon } from "../../../geo/shapes/ring.js";
import { Emission } from "./emission.js";
import type { Platform } from "./platform.js";
import { type Land, peakLookup } from "./surfaces.js";

export interface MapInput {
  readonly kind: "map";
  readonly platform: Platform;
  readonly land: Land;
  readonly resolutionKm: number;
  readonly levels: readonly number[];
  /** The platform's own country, where the mask does not apply. */
  readonly home?: MultiPolygon;
}

export interface MapResult {
  readonly kind: "map";
  readonly pfd: Grid;
  readonly contours: readonly Contour[];
  readonly overMask: MultiPolygon;
  /** Where the map has the ground at sea level for want of terrain. */
  readonly missing: MultiPolygon;
}

export function drawMap({ platform, land, resolutionKm, levels, home }: MapInput): MapResult {
  const emission = new Emission(platform);
  const peakM = peakLookup(land);
  const highestM = land.reliefs.reduce((most, relief) => relief.highestM.reduce((a, b) => (b > a ? b : a), most), 0);
  const shape = gridAround(platform, emission.horizonKm(highestM / 1000) + resolutionKm, resolutionKm);
  const [pfd, excess, missing] = [0, 1, 2].map(() => new Float32Array(shape.width * shape.height).fill(NaN));
  for (let cell = 0; cell < pfd.length; cell++) {
    const lat = shape.northDeg - (Math.floor(cell / shape.width) + 0.5) * shape.latStepDeg;
    const lon = wrapLongitude(shape.westDeg + ((cell % shape.width) + 0.5) * shape.lonStepDeg);
    const heightM = peakM({ lat, lon });
    const target = { lat, lon, altitudeKm: (heightM || 0) / 1000 };
    const worst = emission.worst(target);
    if (!worst) continue;
    excess[cell] = worst.excessDb;
    pfd[cell] = (platform.stationKeepingKm > 0 ? emission.worst(target, "pfd") : worst)?.pfd ?? NaN;
    if (Number.isNaN(heightM)) missing[cell] = 1;
  }
  const areaOf = (values: Float32Array): MultiPolygon => contours({ ...shape, values }, [0], { maxVertices: 8000 })[0].area;
  // The map is no finer than its cells, and clipping by a surveyed border in full takes seconds.
  const outline = home && multiPolygon(home.coordinates.map((rings) => rings.map((ring) => simplifyLine(ring, resolutionKm / 20))));
  return {
    kind: "map",
    pfd: { ...shape, values: pfd },
    contours: contours({ ...shape, values: pfd }, levels, { maxVertices: 8000 }),
    overMask: outline ? difference(areaOf(excess), outline) : areaOf(excess),
    missing: areaOf(missing),
  };
}

/** Cells that are square at the nadir. Round a pole the grid takes in all longitudes, in no more than 4,000 columns. */
function gridAround(centre: Platform, radiusKm: number, resolutionKm: number): Omit<Grid, "values"> {
  const boxes = boundsAround(centre, radiusKm);
  const [westDeg, southDeg, , northDeg] = boxes[0];
  const widthDeg = boxes.reduce((sum, [west, , east]) => sum + east - west, 0);
  const stepDeg = resolutionKm / MEAN_DEGREE_KM;
  const height = Math.ceil((northDeg - southDeg) / stepDeg);
  const width = Math.min(4000, Math.max(height, Math.ceil((widthDeg * Math.cos(centre.lat * RADIANS_PER_DEGREE)) / stepDeg)));
  return { westDeg, northDeg, width, height, lonStepDeg: widthDeg / width, latStepDeg: (northDeg - southDeg) / height };
}
