import { type LatLon, wrapLongitude } from "../../../geo/position.js";
import { type Points, pointsOf } from "../../../geo/terrain/points.js";
import { applyAffine, invertAffine } from "../../../geo/terrain/raster.js";
import type { RasterFile } from "./raster-file.js";

/** A projection is evaluated at every so many posts, and interpolated between. */
const STRIDE = 64;

/** Where some posts of one row lie. The columns rise. */
export function postPositions(
  { toPosts, projection }: RasterFile,
  row: number,
  columns: readonly number[],
): Points {
  const fromPosts = invertAffine(toPosts);
  const place = (column: number): LatLon => {
    const [x, y] = applyAffine(fromPosts, column, row);
    return projection ? (projection.toWgs84(x, y) ?? { lat: NaN, lon: NaN }) : { lat: y, lon: x };
  };
  const [lats, lons] = [new Float64Array(columns.length), new Float64Array(columns.length)];
  for (let i = 0; i < columns.length;) {
    const first = columns[i];
    const [from, to] = [place(first), place(first + STRIDE)];
    const [northDeg, eastDeg] = [to.lat - from.lat, wrapLongitude(to.lon - from.lon)];
    for (; i < columns.length && columns[i] < first + STRIDE; i++) {
      lats[i] = from.lat + (northDeg * (columns[i] - first)) / STRIDE;
      lons[i] = from.lon + (eastDeg * (columns[i] - first)) / STRIDE;
    }
  }
  return pointsOf(lats, lons);
}
