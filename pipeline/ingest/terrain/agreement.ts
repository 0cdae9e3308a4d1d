import { MEAN_DEGREE_KM } from "../../../geo/position.js";
import type { Points } from "../../../geo/terrain/points.js";
import { VOID } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import { postPositions } from "./post-positions.js";
import { blockWindow, type RasterFile } from "./raster-file.js";

/** Trees, buildings and datums of height part two models of the same ground by up to this. */
const LEEWAY_M = 50;
/** And so does the slope between the posts of the coarser one. */
const LEEWAY_SLOPE = 0.5;
/** Along each side of a block. */
const PROBES = 24;
/** A quarry or a cliff parts them at a few places, and a file that is not what it seems at many. */
const WIDE = { share: 0.25, probes: 4 };

export interface Overlapping {
  readonly name: string;
  /** The wider of the two files' spacings. */
  readonly spacingDeg: number;
  heights(points: Points): Promise<Float64Array>;
}

/** Refuses a block that other files of its entry contradict, since only their names or spacings would choose between them. */
export async function checkAgreement(
  raster: RasterFile,
  block: number,
  posts: Int16Array | Float32Array,
  others: readonly Overlapping[],
): Promise<void> {
  if (others.length === 0) return;
  const { left, top, columns, rows } = blockWindow(raster, block);
  const probed = spread(columns);
  const lines = spread(rows).map((row) => ({
    points: postPositions(
      raster,
      top + row,
      probed.map((column) => left + column),
    ),
    ownM: probed.map((column) => posts[row * raster.blockWidth + column]),
  }));
  for (const other of others) {
    const leewayM = LEEWAY_M + LEEWAY_SLOPE * other.spacingDeg * MEAN_DEGREE_KM * 1000;
    let shared = 0;
    const apart: { lat: number; lon: number; ownM: number; otherM: number }[] = [];
    for (const { points, ownM } of lines) {
      for (const [i, otherM] of (await other.heights(points)).entries()) {
        // One file may have the sea's surface where the other has its floor.
        if (Number.isNaN(otherM) || ownM[i] === VOID || Math.max(ownM[i], otherM) <= 2) continue;
        shared++;
        if (Math.abs(ownM[i] - otherM) > leewayM)
          apart.push({ lat: points.lats[i], lon: points.lons[i], ownM: ownM[i], otherM });
      }
    }
    if (apart.length < WIDE.probes || apart.length < WIDE.share * shared) continue;
    const { lat, lon, ownM, otherM } = apart[apart.length >> 1];
    throw new InputError(
      `the file has ${ownM.toFixed(0)} m at ${lat.toFixed(4)}, ${lon.toFixed(4)}, where ${other.name} has ${otherM.toFixed(0)} m, and they disagree as widely at ${apart.length} of ${shared} places tried`,
      "remove the one that is not terrain. If both are, check their units, and list them one by one with the better first",
      { file: raster.name },
    );
  }
}

function spread(count: number): number[] {
  const probes = Math.min(PROBES, count);
  return Array.from({ length: probes }, (_, i) => Math.floor(((i + 0.5) * count) / probes));
}
