import type { Station } from "../../ingest/stations/station.js";
import type { Detail, Panel } from "../../output/manifest/detail.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { ReceiverView } from "./receiver.js";
import type { Scene, Tracked } from "./scene.js";
import { dayChart, skyChart, type Window } from "./sky-chart.js";

const NEAR_BEAM_DEG = 20;
const LOWEST_DEG = -5;
const TABLE_ROWS = 20;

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
