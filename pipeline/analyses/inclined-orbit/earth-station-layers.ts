import type { Feature } from "geojson";
import { contours } from "../../../geo/contour.js";
import { cellCentre, type Grid } from "../../../geo/grid.js";
import { dailyTrack } from "../../../geo/orbits/index.js";
import { wrapLongitude } from "../../../geo/position.js";
import { feature } from "../../../geo/shapes/index.js";
import {
  distanceGrowth,
  TRACKING_ELEVATIONS_DEG,
  type TrackingChange,
  trackingChange,
} from "../../itu/sf1008/index.js";
import type { Colouring } from "../../output/manifest/layer.js";
import type { ResultWriter } from "../analysis.js";
import { layers } from "../common/present/layers.js";
import { coverage, discPolygon } from "./coverage.js";
import type { SlotSatellite } from "./fleet.js";

interface Figure {
  readonly name: string;
  readonly title: string;
  readonly property: string;
  readonly unit: string;
  readonly levels: readonly number[];
  /** For the stations at one latitude. */
  valuesAt(latitudeDeg: number): (change: TrackingChange) => number;
}

// Near the zenith a beam has no azimuth to speak of, and the text's figures stop at 48°.
const whereLow = (change: TrackingChange, value: number): number =>
  change.lowestElevationDeg < TRACKING_ELEVATIONS_DEG[1] ? value : NaN;

const FIGURES: readonly Figure[] = [
  {
    name: "horizon-gain",
    title: "Earth stations: rise in horizon gain (Figure 9)",
    property: "gain_increase_db",
    unit: " dB",
    levels: [0.5, 1, 2, 3, 5, 7.5, 10],
    valuesAt: () => (change) => change.gainIncreaseDb,
  },
  {
    name: "azimuth-shift",
    title: "Earth stations: shift in azimuth (Figure 9)",
    property: "azimuth_shift_deg",
    unit: "°",
    levels: [1, 2, 4, 6, 8, 10, 15],
    valuesAt: () => (change) => whereLow(change, change.azimuthShiftDeg),
  },
  {
    name: "common-volume-shift",
    title: "Earth stations: shift at 4 km up (Figure 9d)",
    property: "shift_km",
    unit: " km",
    levels: [0.5, 1, 2, 5, 10],
    valuesAt: () => (change) => whereLow(change, change.commonVolumeShiftKm),
  },
  {
    name: "coordination-distance",
    title: "Earth stations: growth in coordination distance (Figure 11)",
    property: "growth_percent",
    unit: " %",
    levels: [2, 5, 10, 15, 20],
    valuesAt: distanceGrowth,
  },
];

// The satellite is under 3° farther than this from its slot.
const HALF_SPAN_DEG = 79;
const TRACK_STEPS = 180;
const TOLERANCE_KM = 5;

/** SF.1008-1 Annex 1 §3: what following each satellite changes for an earth station, by where that stands. */
export function writeEarthStationLayers(
  out: ResultWriter,
  members: readonly SlotSatellite[],
  colour: Colouring,
): void {
  const drawn = FIGURES.map((): Feature[] => []);
  const limits: Feature[] = [];
  const side = 2 * HALF_SPAN_DEG + 1;
  const shape = {
    width: side,
    height: side,
    westDeg: -side / 2,
    northDeg: side / 2,
    lonStepDeg: 1,
    latStepDeg: 1,
  };
  const latitudes = Array.from({ length: side }, (_, row) => cellCentre(shape, 0, row).lat);
  const values = members.length === 0 ? [] : FIGURES.map((figure) => latitudes.map(figure.valuesAt));
  for (const { lonDeg, satellite } of members) {
    const { name, inclinationDeg } = satellite;
    const about = { satellite: name, inclination_deg: inclinationDeg };
    const changes = latitudes.flatMap((lat) =>
      Array.from({ length: side }, (_, column) =>
        trackingChange(lat, HALF_SPAN_DEG - column, inclinationDeg),
      ),
    );
    FIGURES.forEach(({ property, unit, levels }, i) => {
      const grid: Grid = {
        ...shape,
        westDeg: wrapLongitude(lonDeg + shape.westDeg),
        values: Float32Array.from(changes, (change, cell) =>
          change ? values[i][Math.floor(cell / side)](change) : NaN,
        ),
      };
      for (const { level, line } of contours(grid, levels))
        if (line.coordinates.length > 0)
          drawn[i].push(feature(line, { ...about, [property]: level, label: `${level}${unit}` }));
    });
    for (const deg of TRACKING_ELEVATIONS_DEG) {
      const disc = coverage(lonDeg, dailyTrack(lonDeg, inclinationDeg, TRACK_STEPS), deg)?.always;
      if (disc)
        limits.push(
          feature(discPolygon(disc, TOLERANCE_KM), { ...about, elevation_deg: deg, label: `${deg}°` }),
        );
    }
  }
  const look = { colour, visible: false, optional: true, label: "label" };
  FIGURES.forEach(({ name, title }, i) => layers(out).line(name, title, drawn[i], look));
  layers(out).line("tracking-limits", "Earth stations: always above 3° and 48° (Figure 9)", limits, {
    ...look,
    dashed: true,
  });
}
