import {
  earthFixed,
  EQUATORIAL_RADIUS_KM,
  GEOSYNCHRONOUS_RADIUS_KM,
  type Vector,
} from "../../../geo/orbits/index.js";
import { wrapLongitude } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Pointing } from "../../itu/antennas/index.js";
import type { Axis, Chart, Mark } from "../../output/manifest/chart.js";
import { seriesTone } from "../common/present/colours.js";
import type { Tracked } from "./scene.js";
import { type Measure, valueAt } from "./search.js";
import type { Sky } from "./sky.js";
import { pointAt } from "./track.js";

const TRACK_STEPS = 144;

export interface Window {
  readonly azimuthDeg: number;
  readonly halfWidthDeg: number;
  readonly elevationsDeg: readonly [number, number];
}

const labelOf = ({ name, inclinationDeg }: Tracked): string =>
  `${name} at ${Number(inclinationDeg.toFixed(1))}°`;

function dayPoints({ track }: Tracked): Vector[] {
  return Array.from({ length: TRACK_STEPS + 1 }, (_, i) =>
    pointAt(track, (i / TRACK_STEPS) * (track.points.length - 1)),
  );
}

export function skyChart(
  title: string,
  station: Station,
  sky: Sky,
  satellites: readonly Tracked[],
  window: Window,
): Chart {
  const { azimuthDeg: centre, halfWidthDeg, elevationsDeg } = window;
  const curve = (positions: readonly Vector[]): { x: number[]; y: (number | null)[] } =>
    windowed(
      positions.map((position) => sky.direction(position)),
      window,
    );
  const parallel = (lat: number): Vector[] =>
    Array.from({ length: 181 }, (_, i) =>
      earthFixed({ lat, lon: station.lon + 2 * i - 180 }, GEOSYNCHRONOUS_RADIUS_KM - EQUATORIAL_RADIUS_KM),
    );
  const azimuths = Array.from(
    { length: 2 * halfWidthDeg + 1 },
    (_, i) => Math.round(centre) - halfWidthDeg + i,
  );
  const skyline = azimuths.map((azimuth) => sky.skyline.elevationsDeg[(azimuth + 360) % 360]);
  const marks: Mark[] = [
    ...satellites.flatMap((satellite, i): Mark[] => [
      ...[1, -1].map((side): Mark => {
        const edge = curve(parallel(side * satellite.inclinationDeg));
        return {
          draw: "line",
          tone: seriesTone(i),
          dashed: true,
          label: `Band of ±${Number(satellite.inclinationDeg.toFixed(1))}°`,
          ...edge,
        };
      }),
      { draw: "line", tone: seriesTone(i), label: labelOf(satellite), ...curve(dayPoints(satellite)) },
    ]),
    { draw: "line", tone: "ink", label: "Geostationary orbit", ...curve(parallel(0)) },
    {
      draw: "band",
      tone: "terrain",
      label: "Horizon",
      x: azimuths,
      y: skyline,
      y0: azimuths.map(() => elevationsDeg[0]),
    },
  ];
  if (sky.beam) marks.push({ draw: "dots", tone: "exceeds", label: "Beam", ...windowed([sky.beam], window) });
  const x: Axis = { label: "Azimuth (°)", domain: [centre - halfWidthDeg, centre + halfWidthDeg] };
  return { title, x, y: { label: "Elevation (°)", domain: elevationsDeg }, marks };
}

/** Leaves out what lies well outside the window, and breaks the line there and where it wraps round. */
function windowed(
  directions: readonly Pointing[],
  { azimuthDeg: centre, halfWidthDeg, elevationsDeg }: Window,
): { x: number[]; y: (number | null)[] } {
  const x: number[] = [];
  const y: (number | null)[] = [];
  for (const { azimuthDeg, elevationDeg } of directions) {
    const offsetDeg = wrapLongitude(azimuthDeg - centre);
    const inside =
      Math.abs(offsetDeg) <= halfWidthDeg + 5 &&
      elevationDeg >= elevationsDeg[0] - 3 &&
      elevationDeg <= elevationsDeg[1] + 5;
    const last = x.at(-1);
    if (last !== undefined && y.at(-1) !== null && (!inside || Math.abs(centre + offsetDeg - last) > 90)) {
      x.push(last);
      y.push(null);
    }
    if (!inside) continue;
    x.push(centre + offsetDeg);
    y.push(elevationDeg);
  }
  return { x, y };
}

export function dayChart(measure: Measure, satellites: readonly Tracked[], limitDb: number): Chart {
  const lines = satellites.map((satellite, i): Mark => {
    const { points } = satellite.track;
    const values = points.map((point) => valueAt(measure, point));
    // The highest of each few points, so that thinning loses no peak.
    const stride = Math.ceil(points.length / (2 * TRACK_STEPS));
    const starts = [...points.keys()].filter((index) => index % stride === 0);
    const y = starts
      .map((index) => Math.max(...values.slice(index, index + stride)))
      .map((value) => (Number.isFinite(value) ? value : null));
    return {
      draw: "line",
      tone: seriesTone(i),
      label: labelOf(satellite),
      x: starts.map((index) => (24 * index) / (points.length - 1)),
      y,
    };
  });
  return {
    title: "I/N through the day",
    x: { label: "Time from the start (h)", domain: [0, 24] },
    y: { label: "I/N (dB)" },
    marks: [...lines, { draw: "rule", tone: "exceeds", dashed: true, label: "Criterion", y: limitDb }],
  };
}
