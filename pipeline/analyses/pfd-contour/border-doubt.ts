import type { Grid } from "../../../geo/grid.js";
import { MEAN_DEGREE_KM, RADIANS_PER_DEGREE, wrapAzimuth } from "../../../geo/position.js";
import type { Neighbour } from "./plan-map.js";

/** Whether moving the drawn border by its own error could change the verdict. */
export function borderMatters(
  pfd: Grid,
  neighbour: Neighbour,
  inside: Uint8Array,
  limit: number,
  exceeds: boolean,
): boolean {
  if (neighbour.country.accuracyKm === 0) return false;
  const near = nearBorder(pfd, neighbour);
  const { values } = pfd;
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (!(values[pixel] > limit)) continue;
    if (exceeds && inside[pixel] && !near[pixel]) return false;
    if (!exceeds && near[pixel]) return true;
  }
  return exceeds;
}

function nearBorder(grid: Grid, { border, country: { accuracyKm } }: Neighbour): Uint8Array {
  const near = new Uint8Array(grid.values.length);
  const rowKm = grid.latStepDeg * MEAN_DEGREE_KM;
  let [lastRow, lastColumn] = [Infinity, Infinity];
  for (const { lat, lon } of border) {
    const columnKm = grid.lonStepDeg * MEAN_DEGREE_KM * Math.cos(lat * RADIANS_PER_DEGREE);
    const row = (grid.northDeg - lat) / grid.latStepDeg;
    const column = wrapAzimuth(lon - grid.westDeg) / grid.lonStepDeg;
    if (Math.hypot((row - lastRow) * rowKm, (column - lastColumn) * columnKm) < accuracyKm / 8) continue;
    [lastRow, lastColumn] = [row, column];
    const rows = accuracyKm / rowKm;
    for (let y = Math.max(0, Math.floor(row - rows)); y <= row + rows && y < grid.height; y++) {
      const half = (accuracyKm * Math.sqrt(Math.max(0, 1 - ((y + 0.5 - row) / rows) ** 2))) / columnKm;
      const [from, to] = [
        Math.max(0, Math.floor(column - half)),
        Math.min(grid.width, Math.ceil(column + half)),
      ];
      near.fill(1, y * grid.width + from, y * grid.width + to);
    }
  }
  return near;
}
