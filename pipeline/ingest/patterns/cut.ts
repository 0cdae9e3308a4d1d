import type { PatternCut, PatternTable } from "../../itu/antennas/pattern-table.js";
import { interpolate } from "../../itu/interpolate.js";
import { InputError, type Place } from "../input-error.js";
import { reconcile } from "./crossing.js";

export type Point = readonly [angleDeg: number, relativeGainDb: number];
export type Plane = "azimuth" | "elevation";

export interface MeasuredCut extends PatternCut {
  readonly plane: Plane;
  readonly polarization?: string;
  /** Absent for one that was not measured behind the antenna. */
  readonly isWhole?: boolean;
}

/** What a pattern file holds. `cuts` are the co-polar ones, for every polarization and frequency. */
export interface PatternFile {
  readonly cuts: readonly MeasuredCut[];
  readonly crossCuts?: readonly MeasuredCut[];
  readonly model?: string;
  readonly gainDbi?: number;
  readonly bandMHz?: readonly [lowest: number, highest: number];
  readonly assumption?: string;
}

const MOST_POINTS = 100_000;
/** An envelope's step is two points at one angle. They are set this far to each side of it. */
const STEP_DEG = 1e-6;

/** A cut from points at 0…180° (mirrored), 0…360° or −180…180°. */
export function makeCut(given: readonly Point[], plane: Plane, place: Place): MeasuredCut {
  const refuse = (problem: string, fix: string): InputError =>
    new InputError(`the ${plane} cut ${problem}`, fix, place);
  if (given.length < 2 || given.length > MOST_POINTS)
    throw refuse(`has ${given.length} points`, `give 2 to ${MOST_POINTS}`);
  if (given.some(([angleDeg]) => Math.abs(angleDeg) > 360))
    throw refuse("has an angle beyond 360°", "give angles in degrees, then gains");
  if (given.some(([, gainDb]) => gainDb > 0.5 || gainDb < -400)) {
    throw refuse("has a gain above the antenna's own, or an absurd one", "check its units");
  }

  const rising = given[0][0] > given[given.length - 1][0] ? given.toReversed() : given;
  let points = rising.map(([angleDeg, gainDb], i): Point => {
    const isInner = Math.abs(angleDeg) % 180 !== 0;
    const shift = rising[i + 1]?.[0] === angleDeg ? -1 : rising[i - 1]?.[0] === angleDeg ? 1 : 0;
    const turn = angleDeg > 180 ? -360 : angleDeg < -180 ? 360 : 0;
    return [angleDeg + turn + (isInner ? shift * STEP_DEG : 0), Math.min(gainDb, 0)];
  });
  if (given.every(([angleDeg]) => angleDeg >= 0 && angleDeg <= 180)) {
    points = points.concat(points.map(([angleDeg, gainDb]): Point => [0 - angleDeg, gainDb]));
  }
  const highest = new Map<number, number>();
  for (const [angleDeg, gainDb] of points)
    highest.set(angleDeg, Math.max(gainDb, highest.get(angleDeg) ?? -Infinity));
  points = [...highest].sort(([a], [b]) => a - b);

  const [first, last] = [points[0], points[points.length - 1]];
  const gapDeg = 360 - (last[0] - first[0]);
  const isWhole = gapDeg <= 90 || given.some(([angleDeg]) => Math.abs(angleDeg) >= 270);
  if (!isWhole && plane === "azimuth")
    throw refuse(`covers only ${first[0]}° to ${last[0]}°`, "continue it to 180°");
  // Round the back where the cut nearly closes. An elevation cut that stops at the zenith keeps its last gain.
  const backDb =
    !isWhole || gapDeg === 0 ? undefined : interpolate([last[0], first[0] + 360], [last[1], first[1]], 180);
  if (first[0] > -180) points.unshift([-180, backDb ?? first[1]]);
  if (last[0] < 180) points.push([180, backDb ?? last[1]]);
  return {
    plane,
    isWhole,
    anglesDeg: points.map(([angleDeg]) => angleDeg),
    relativeGainsDb: points.map(([, gainDb]) => gainDb + 0),
  };
}

/** The highest gain at each angle over the cuts for this polarization, or over all where there are none for it. */
export function tableFor(
  { cuts, crossCuts = [], gainDbi }: PatternFile,
  polarization?: string,
  file = "the pattern",
): PatternTable {
  const inPlane = (among: readonly MeasuredCut[], plane: Plane): MeasuredCut[] => {
    const all = among.filter((cut) => cut.plane === plane);
    const matching = all.filter((cut) => cut.polarization === polarization);
    return matching.length > 0 ? matching : all;
  };
  const [across, upright] = [envelope(inPlane(cuts, "azimuth")), inPlane(cuts, "elevation")];
  const isWhole = upright.every((cut) => cut.isWhole);
  const table: PatternTable = {
    ...(gainDbi === undefined ? {} : { gainDbi }),
    ...(upright.length === 0 ? { azimuthCut: across } : reconcile(across, envelope(upright), isWhole, file)),
  };
  const [crossAcross, crossUpright] = [inPlane(crossCuts, "azimuth"), inPlane(crossCuts, "elevation")];
  // Where a tilted beam's cross-polar cuts cross cannot be told from them.
  if (crossAcross.length === 0 || table.beam) return table;
  const elevation = crossUpright.length === 0 ? {} : { elevationCut: envelope(crossUpright) };
  return { ...table, crossPolar: { azimuthCut: envelope(crossAcross), ...elevation } };
}

function envelope(cuts: readonly PatternCut[]): PatternCut {
  const anglesDeg = [...new Set(cuts.flatMap((cut) => cut.anglesDeg))].sort((a, b) => a - b);
  const highestAt = (angleDeg: number): number =>
    cuts.reduce(
      (best, cut) => Math.max(best, interpolate(cut.anglesDeg, cut.relativeGainsDb, angleDeg)),
      -Infinity,
    );
  return { anglesDeg, relativeGainsDb: anglesDeg.map(highestAt) };
}
