import type { Vector } from "../../../geo/orbits/index.js";
import { wrapLongitude } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { toDb } from "../../itu/radio.js";
import type { Axis, Chart, Mark } from "../../output/manifest/chart.js";
import type { Detail, Panel } from "../../output/manifest/detail.js";
import type { Row } from "../../output/manifest/finding.js";
import type { Tone } from "../../output/manifest/layer.js";
import { seriesTone } from "../common/present/colours.js";
import { tablePanel } from "../common/present/panels.js";
import { overhead, valueAt } from "./search.js";
import type { StationSky } from "./sky.js";
import { type Interference, sumOf } from "./sum.js";
import { pointAtShare, type TrackedFleet, type TrackedGroup, type TrackedSatellite } from "./track.js";

const TRACK_STEPS = 144;
const NEAR_BEAM_DEG = 20;
const LOWEST_DEG = -5;
const TABLE_ROWS = 20;

interface Window {
  readonly azimuthDeg: number;
  readonly halfWidthDeg: number;
  readonly elevationsDeg: readonly [number, number];
}

const degrees = ({ inclinationDeg }: TrackedSatellite): string => `${Number(inclinationDeg.toFixed(1))}°`;
const labelOf = (satellite: TrackedSatellite): string =>
  `${satellite.name} at ${degrees(satellite)}${satellite.day ? ` on day ${satellite.day}` : ""}`;

/** A station with what it sees, and its rows as a receiver and as a transmitter. */
export interface ChartedStation {
  readonly station: Station;
  readonly sky: StationSky;
  readonly iOverN?: Interference;
  readonly received: readonly Row[];
  readonly sent: readonly Row[];
}

/** A station's sky as in SF.1008's Figure 3, the part round its beam, and its I/N through the day. */
export function skyDetail(charted: ChartedStation, { groups }: TrackedFleet, limitDb: number): Detail {
  const { station, sky, iOverN, sent } = charted;
  const received = charted.received.map((row): Row => ({
    ...row,
    satellite: row.counterpart,
    i_over_n_db: row.value,
  }));
  // The first row of each group names its worst.
  const satellites = groups.flatMap((group) => {
    for (const { satellite, inclination_deg: deg, worst_day: day } of received.length > 0 ? received : sent) {
      const found = group.satellites.find(
        (one) => one.name === satellite && one.inclinationDeg === deg && one.day === day,
      );
      if (found) return [found];
    }
    return [];
  });
  const chart = (
    title: string,
    azimuthDeg: number,
    halfWidthDeg: number,
    ...elevationsDeg: [number, number]
  ): Chart => skyChart(title, charted, satellites, { azimuthDeg, halfWidthDeg, elevationsDeg });
  // Towards the equator, so that the orbit is in one piece.
  const charts = [chart("The sky", station.lat >= 0 ? 180 : 0, 180, LOWEST_DEG, 90)];
  if (sky.beam) {
    const { azimuthDeg, elevationDeg } = sky.beam;
    const [lowestDeg, highestDeg] = [Math.max(elevationDeg - 10, LOWEST_DEG), Math.max(elevationDeg, 0) + 15];
    charts.push(chart("Round the beam", azimuthDeg, NEAR_BEAM_DEG, lowestDeg, highestDeg));
  }
  if (iOverN && satellites.length > 0) charts.push(dayChart(iOverN, satellites, groups, limitDb));
  const table = (title: string, rows: readonly Row[], ...own: string[]): Panel[] => {
    const columns = ["satellite", "inclination_deg", "min_separation_deg", ...own];
    return rows.length === 0 ? [] : [tablePanel(title, columns, rows.slice(0, TABLE_ROWS))];
  };
  const panels = [
    ...charts.map((chart): Panel => ({ kind: "chart", chart })),
    ...table("As a receiver", received, "i_over_n_db", "minutes_per_day", "stationary_i_over_n_db"),
    ...table("As a transmitter", sent, "enters_beam", "minutes_per_day", "orbit_separation_deg"),
  ];
  return { title: `${station.id}: sky chart`, panels };
}

function skyChart(
  title: string,
  { station, sky }: ChartedStation,
  satellites: readonly TrackedSatellite[],
  window: Window,
): Chart {
  const { azimuthDeg: centre, halfWidthDeg, elevationsDeg } = window;
  const curve = (tone: Tone, label: string, positions: readonly Vector[], dashed?: boolean): Mark => {
    const directions = positions.map((position) => sky.direction(position));
    return { draw: "line", tone, dashed, label, ...windowed(directions, window) };
  };
  const parallel = (lat: number): Vector[] =>
    Array.from({ length: 181 }, (_, i) => overhead(lat, station.lon + 2 * i - 180));
  const azimuths = Array.from(
    { length: 2 * halfWidthDeg + 1 },
    (_, i) => Math.round(centre) - halfWidthDeg + i,
  );
  const y = azimuths.map((azimuth) => sky.skyline.at(azimuth).elevationDeg);
  const marks: Mark[] = [
    ...satellites.flatMap((satellite, i) => {
      const { track, inclinationDeg } = satellite;
      const day = Array.from({ length: TRACK_STEPS + 1 }, (_, k) => pointAtShare(track, k / TRACK_STEPS));
      const edge = (lat: number): Mark =>
        curve(seriesTone(i), `Band of ±${degrees(satellite)}`, parallel(lat), true);
      return [edge(inclinationDeg), edge(-inclinationDeg), curve(seriesTone(i), labelOf(satellite), day)];
    }),
    curve("ink", "Geostationary orbit", parallel(0)),
    { draw: "band", tone: "terrain", label: "Horizon", x: azimuths, y, y0: y.map(() => elevationsDeg[0]) },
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

function dayChart(
  iOverN: Interference,
  satellites: readonly TrackedSatellite[],
  groups: readonly TrackedGroup[],
  limitDb: number,
): Chart {
  const line = (valuesDb: number[], i: number, label: string, dashed?: boolean): Mark => {
    // The highest of each few points, so that thinning loses no peak.
    const stride = Math.ceil(valuesDb.length / (2 * TRACK_STEPS));
    const starts = [...valuesDb.keys()].filter((index) => index % stride === 0);
    const y = starts
      .map((index) => Math.max(...valuesDb.slice(index, index + stride)))
      .map((value) => (Number.isFinite(value) ? value : null));
    const x = starts.map((index) => (24 * index) / (valuesDb.length - 1));
    return { draw: "line", tone: seriesTone(i), dashed, label, x, y };
  };
  const lines = satellites.flatMap((satellite, i) => {
    const measure = iOverN[satellite.orbit];
    const group = groups.find((one) => one.satellites.includes(satellite));
    if (!measure || !group) return [];
    const own = line(
      satellite.track.points.map((point) => valueAt(measure, point)),
      i,
      labelOf(satellite),
    );
    if (group.size === 1) return [own];
    const { series, day } = sumOf(iOverN, group);
    const at = group.inclinationDeg === undefined ? "" : ` at ${degrees(satellite)}`;
    return [own, line(Array.from(series, toDb), i, `Sum${at}${day ? ` on day ${day}` : ""}`, true)];
  });
  return {
    title: "I/N through the day",
    x: { label: "Time from the start of the day (h)", domain: [0, 24] },
    y: { label: "I/N (dB)" },
    marks: [...lines, { draw: "rule", tone: "exceeds", dashed: true, label: "Criterion", y: limitDb }],
  };
}
