import { course } from "../../../../geo/geodesic.js";
import type { LatLon } from "../../../../geo/position.js";
import type { Chart } from "../../../output/manifest/chart.js";
import type { Row } from "../../../output/manifest/finding.js";
import { areaOfPoint, type GridPoints } from "../grid-points.js";
import { sphereKm } from "../path-plan.js";
import { meanDb } from "./reported.js";

export const CONTRIBUTION_COLUMNS = [
  "area",
  "lat",
  "lon",
  "distance_km",
  "azimuth_deg",
  "mean_i_over_n_db",
  "share_percent",
];

const contributing = (means: Float32Array): number[] => [...means.keys()].filter((point) => means[point] > 0);

export function strongestPoints(means: Float32Array, count: number): number[] {
  return contributing(means)
    .sort((a, b) => means[b] - means[a] || a - b)
    .slice(0, count);
}

export function contributionRows(
  means: Float32Array,
  count: number,
  receiver: LatLon,
  grid: GridPoints,
): Row[] {
  const total = contributing(means).reduce((sum, point) => sum + means[point], 0);
  return strongestPoints(means, count).map((point) => {
    const place = grid.lattice.centre(grid.cells[point]);
    const { distanceKm, azimuthDeg } = course(receiver, place);
    const part = { mean_i_over_n_db: meanDb(means[point]), share_percent: (100 * means[point]) / total };
    return {
      area: areaOfPoint(grid, point).name,
      ...place,
      distance_km: distanceKm,
      azimuth_deg: azimuthDeg,
      ...part,
    };
  });
}

const RINGS = 60;

/** §4.1 wants the area wide enough to hold every significant contribution: this curve should have levelled off. */
export function reachChart(means: Float32Array, receiver: LatLon, { lattice, cells }: GridPoints): Chart {
  const points = contributing(means);
  const distancesKm = points.map((point) => {
    const { lat, lon } = lattice.centre(cells[point]);
    return sphereKm(receiver, lat, lon);
  });
  const ringKm = distancesKm.reduce((most, km) => Math.max(most, km), 0.001) / RINGS;
  const sums = new Array<number>(RINGS + 1).fill(0);
  points.forEach((point, i) => (sums[Math.min(Math.ceil(distancesKm[i] / ringKm), RINGS)] += means[point]));
  let total = 0;
  const within = sums.map((sum) => (total += sum));
  return {
    title: "Where the mean interference comes from",
    x: { label: "Distance from the receiver (km)" },
    y: { label: "Share from nearer points (%)", domain: [0, 100] },
    marks: [
      {
        draw: "line",
        tone: "series-1",
        x: within.map((_, i) => i * ringKm),
        y: within.map((sum) => (100 * sum) / total),
      },
    ],
  };
}
