import type { Chart, Mark } from "../../output/manifest/chart.js";
import { AZIMUTH_AXIS, azimuthLine } from "../common/coordination/contour-marks.js";
import type { Contours } from "./contours.js";

const MOST_TRACK_DOTS = 120;

/** Distance, gain and the horizon with the track, each against azimuth. */
export function contourCharts({ main, stationary, minDistanceKm, rain }: Contours): Chart[] {
  const both = (key: "distanceKm" | "gainDbi"): Mark[] => [
    azimuthLine(main.spokes, (spoke) => spoke[key], {
      label: stationary ? "Inclined" : "Contour",
      tone: "exceeds",
    }),
    ...(stationary
      ? [
          azimuthLine(stationary.spokes, (spoke) => spoke[key], {
            label: "Stationary",
            tone: "ink",
            dashed: true,
          }),
        ]
      : []),
  ];
  const mode2 = azimuthLine(main.spokes, (spoke) => spoke.mode2Km ?? 0, {
    label: "Mode 2",
    tone: "series-4",
  });
  const every = Math.ceil(main.beams.length / MOST_TRACK_DOTS);
  const track = main.beams.filter((_, i) => i % every === 0);
  const [x, y] = [track.map((beam) => beam.azimuthDeg), track.map((beam) => beam.elevationDeg)];
  const chart = (title: string, label: string, marks: Mark[]): Chart => ({
    title,
    x: AZIMUTH_AXIS,
    y: { label },
    marks,
  });
  return [
    chart("Coordination distance", "Distance (km)", [
      { draw: "rule", y: minDistanceKm, label: "dmin", tone: "neutral", dashed: true },
      ...(rain ? [mode2] : []),
      ...both("distanceKm"),
    ]),
    chart("Gain towards the horizon", "Gain (dBi)", both("gainDbi")),
    chart("Horizon and the satellite's daily track", "Elevation (°)", [
      azimuthLine(main.spokes, (spoke) => spoke.horizonElevationDeg, { label: "Horizon", tone: "series-5" }),
      { draw: "dots", label: "Satellite", tone: "series-1", x, y },
    ]),
  ];
}
