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
import type { Detail, Panel } from "../../output/manifest/detail.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { seriesTone } from "../common/tones.js";
import type { ReceiverView } from "./receiver.js";
import type { Scene, Tracked } from "./scene.js";
import { type Measure, valueAt } from "./search.js";
import type { Sky } from "./sky.js";
import { pointAt } from "./track.js";

const TRACK_STEPS = 144;
const NEAR_BEAM_DEG = 20;
const LOWEST_DEG = -5;
const TABLE_ROWS = 20;

interface Window {
  readonly azimuthDeg: number;
  readonly halfWidthDeg: number;
  readonly elevationsDeg: readonly [number, number];
}

/** A station's sky as in SF.1008's Figure 3, the part round its beam, and its I/N through the day. */
export function skyDetail(
  station: Station,
  view: ReceiverView,
  scene: Scene,
  findings: readonly Finding[],
  transmitterRows: readonly Row[],
): Detail {
  const { sky } = view;
  const satellites = worstSatellites(scene, findings.length > 0 ? findings : transmitterRows);
  // Towards the equator, so that the orbit is in one piece.
  const whole: Window = {
    azimuthDeg: station.lat >= 0 ? 180 : 0,
    halfWidthDeg: 180,
    elevationsDeg: [LOWEST_DEG, 90],
  };
  const charts = [skyChart("The sky", station, sky, satellites, whole)];
  if (sky.beam) {
    const { azimuthDeg, elevationDeg } = sky.beam;
    const elevationsDeg = [Math.max(elevationDeg - 10, LOWEST_DEG), Math.max(elevationDeg, 0) + 15] as const;
    charts.push(
      skyChart("Round the beam", station, sky, satellites, {
        azimuthDeg,
        halfWidthDeg: NEAR_BEAM_DEG,
        elevationsDeg,
      }),
    );
  }
  if ("measure" in view.radio && findings.length > 0 && satellites.length > 0) {
    charts.push(dayChart(view.radio.measure, satellites, scene.radio.maxIOverNDb));
  }
  const received = findings.map((finding) => ({
    ...finding,
    satellite: finding.counterpart,
    i_over_n_db: finding.value,
  }));
  return {
    title: `${station.id}: sky chart`,
    panels: [
      ...charts.map((chart): Panel => ({ kind: "chart", chart })),
      ...table("As a receiver", ["i_over_n_db", "minutes_per_day", "stationary_i_over_n_db"], received),
      ...table(
        "As a transmitter",
        ["enters_beam", "minutes_per_day", "orbit_separation_deg"],
        transmitterRows,
      ),
    ],
  };
}

function table(title: string, own: readonly string[], rows: readonly Row[]): Panel[] {
  const columns = ["satellite", "inclination_deg", "min_separation_deg", ...own];
  const cells = rows.slice(0, TABLE_ROWS).map((row) => columns.map((column) => row[column]));
  return rows.length === 0 ? [] : [{ kind: "table", title, columns, rows: cells }];
}

/** The first row of each group names its worst. */
function worstSatellites({ orbits }: Scene, rows: readonly Row[]): Tracked[] {
  return orbits.groups.flatMap(({ satellites }) => {
    for (const { counterpart, satellite = counterpart, inclination_deg: inclinationDeg } of rows) {
      const found = satellites.find((one) => one.name === satellite && one.inclinationDeg === inclinationDeg);
      if (found) return [found];
    }
    return [];
  });
}

const labelOf = ({ name, inclinationDeg }: Tracked): string =>
  `${name} at ${Number(inclinationDeg.toFixed(1))}°`;

function dayPoints({ track }: Tracked): Vector[] {
  return Array.from({ length: TRACK_STEPS + 1 }, (_, i) =>
    pointAt(track, (i / TRACK_STEPS) * (track.points.length - 1)),
  );
}

function skyChart(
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

function dayChart(measure: Measure, satellites: readonly Tracked[], limitDb: number): Chart {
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
