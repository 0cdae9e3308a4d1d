import { splitBounds } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import { type Bounds, clamp, MEAN_DEGREE_KM, wrapLongitude } from "../../../geo/position.js";
import { applyAffine, invertAffine, type Raster } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import type { NamedProjection, RasterFile } from "./raster-file.js";

export type Footprint = Pick<Raster, "bounds" | "extent" | "spacingDeg">;

/** In posts: lets a point on the very edge count, whatever the rounding. */
const SLACK = 1e-4;
const SAMPLES = 16;

export function footprintOf(raster: RasterFile): Footprint {
  const { projection } = raster;
  const [left, top, right, bottom] = extentOf(raster).map((edge, side) =>
    (side < 2 ? Math.max : Math.min)(edge, raster.window?.[side] ?? edge),
  );
  const extent = [left - SLACK, top - SLACK, right + SLACK, bottom + SLACK] as const;
  const { bounds, spacingDeg } =
    projection && !projection.geographic ? projected(raster, projection, extent) : geographic(raster, extent);
  if (bounds.length > 0 && spacingDeg > 0) return { bounds, extent, spacingDeg };
  const fix = "check its coordinate system, and give the right one as `crs`";
  throw new InputError("the file's coordinates are not on the Earth", fix, { file: raster.name });
}

/**
 * A pixel reaches half a step past its post. But a tile whose outer posts lie on whole degrees ends there, as SRTM's
 * do, and one that leaves that last row and column to its neighbours, as Copernicus's do, reaches a whole step.
 */
function extentOf({ width, height, toPosts, projection }: RasterFile): Raster["extent"] {
  const [a, b, c, d, e, f] = invertAffine(toPosts);
  const whole = (degrees: number): boolean => Math.abs(degrees - Math.round(degrees)) < 1e-7;
  const reach = (first: number, step: number, count: number): [number, number] => {
    if (projection || b !== 0 || d !== 0 || Math.abs(step) > 0.1 || !whole(first)) return [-0.5, count - 0.5];
    if (whole(first + step * count)) return [0, count];
    return whole(first + step * (count - 1)) ? [0, count - 1] : [-0.5, count - 0.5];
  };
  const [top, bottom] = reach(f, e, height);
  const [left, right] = reach(c, a, width);
  const wraps = (projection?.geographic ?? true) && Math.abs(a) * width > 360 - 1e-6;
  // Its own far side lends the posts, for as far as the points of one tile can run past the seam.
  return wraps ? [left - Math.abs(1 / a), top, right + Math.abs(1 / a), bottom] : [left, top, right, bottom];
}

function geographic(
  { toPosts, projection }: RasterFile,
  [left, top, right, bottom]: Raster["extent"],
): Omit<Footprint, "extent"> {
  const fromPosts = invertAffine(toPosts);
  const corners = [left, right].flatMap((column) =>
    [top, bottom].map((row) => applyAffine(fromPosts, column, row)),
  );
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const spacingDeg = Math.hypot(fromPosts[3], fromPosts[4]);
  if (xs.some((x) => Math.abs(x) > 540) || ys.some((y) => Math.abs(y) > 90.01 + spacingDeg))
    return { bounds: [], spacingDeg };
  // Another datum or prime meridian moves the whole raster.
  const middle = [(Math.min(...xs) + Math.max(...xs)) / 2, clamp(ys[0], -80, 80)] as const;
  const shiftDeg = wrapLongitude((projection?.toWgs84(...middle)?.lon ?? middle[0]) - middle[0]);
  const shifted = xs.map((x) => x + shiftDeg);
  return { bounds: enclose(shifted, ys, projection ? 0.02 : 0), spacingDeg };
}

function projected(
  raster: RasterFile,
  projection: NamedProjection,
  extent: Raster["extent"],
): Omit<Footprint, "extent"> {
  const [left, top, right, bottom] = extent;
  const fromPosts = invertAffine(raster.toPosts);
  const at = (column: number, row: number): ReturnType<NamedProjection["toWgs84"]> =>
    projection.toWgs84(...applyAffine(fromPosts, column, row));
  const [middleColumn, middleRow] = [(left + right) / 2, (top + bottom) / 2];
  const [centre, below] = [at(middleColumn, middleRow), at(middleColumn, middleRow + 1)];
  const back = centre && projection.fromWgs84(centre);
  if (!centre || !below || !back || Math.abs(applyAffine(raster.toPosts, ...back)[1] - middleRow) > 1) {
    return { bounds: [], spacingDeg: 0 };
  }
  const spacingDeg = course(centre, below).distanceKm / MEAN_DEGREE_KM;

  const steps = Array.from({ length: SAMPLES + 1 }, (_, i) => i / SAMPLES);
  const rim = steps.flatMap((t) => {
    const [column, row] = [left + t * (right - left), top + t * (bottom - top)];
    return [at(column, top), at(column, bottom), at(left, row), at(right, row)];
  });
  const found = rim.filter((point) => point !== undefined);
  const lons = found.map(({ lon }) => centre.lon + wrapLongitude(lon - centre.lon));
  const lats = found.map(({ lat }) => lat);
  if (found.length < rim.length) return { bounds: [[-180, -90, 180, 90]], spacingDeg };
  for (const lat of [-90, 90]) {
    const [column, row] = applyAffine(
      raster.toPosts,
      ...(projection.fromWgs84({ lat, lon: 0 }) ?? [NaN, NaN]),
    );
    if (!(column >= left && column <= right && row >= top && row <= bottom)) continue;
    lats.push(lat);
    lons.push(-180, 180);
  }
  // The rim bulges a little between the points taken on it.
  const sizeDeg = spacingDeg * Math.max(raster.width, raster.height);
  return { bounds: enclose(lons, lats, 1e-6 + (sizeDeg * sizeDeg) / 2000), spacingDeg };
}

function enclose(lons: readonly number[], lats: readonly number[], marginDeg: number): Bounds[] {
  const south = Math.max(Math.min(...lats) - marginDeg, -90);
  const north = Math.min(Math.max(...lats) + marginDeg, 90);
  return splitBounds(Math.min(...lons) - marginDeg, south, Math.max(...lons) + marginDeg, north);
}
