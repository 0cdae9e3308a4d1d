import type { Chart, Mark } from "../../output/manifest/chart.js";
import { AZIMUTH_AXIS, azimuthLine } from "../common/coordination/contour-marks.js";
import type { Contours, EarthSpoke } from "./contours.js";

const MOST_TRACK_DOTS = 120;

/** Distance, gain and the horizon with the track, each against azimuth. */
export function contourCharts({ main, stationary, minDistanceKm }: Contours): Chart[] {
  const both = (value: (spoke: EarthSpoke) => number): Mark[] => [
    azimuthLine(main.spokes, value, { label: stationary ? "Inclined" : "Contour", tone: "exceeds" }),
    ...(stationary
      ? [azimuthLine(stationary.spokes, value, { label: "Stationary", tone: "ink", dashed: true })]
      : []),
  ];
  const rain =
    main.spokes[0].mode2Km === undefined
      ? []
      : [azimuthLine(main.spokes, (spoke) => spoke.mode2Km ?? 0, { label: "Mode 2", tone: "series-4" })];
  const every = Math.ceil(main.beams.length / MOST_TRACK_DOTS);
  const track = main.beams.filter((_, i) => i % every === 0);
  return [
    {
      title: "Coordination distance",
      x: AZIMUTH_AXIS,
      y: { label: "Distance (km)" },
      marks: [
        { draw: "rule", y: minDistanceKm, label: "dmin", tone: "neutral", dashed: true },
        ...rain,
        ...both((spoke) => spoke.distanceKm),
      ],
    },
    {
      title: "Gain towards the horizon",
      x: AZIMUTH_AXIS,
      y: { label: "Gain (dBi)" },
      marks: both((spoke) => spoke.gainDbi),
    },
    {
      title: "Horizon and the satellite's daily track",
      x: AZIMUTH_AXIS,
      y: { label: "Elevation (°)" },
      marks: [
        azimuthLine(main.spokes, (spoke) => spoke.horizonElevationDeg, {
          label: "Horizon",
          tone: "series-5",
        }),
        {
          draw: "dots",
          label: "Satellite",
          tone: "series-1",
          x: track.map((beam) => beam.azimuthDeg),
          y: track.map((beam) => beam.elevationDeg),
        },
      ],
    },
  ];
}
