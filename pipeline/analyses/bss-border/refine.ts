import type { MergeContext } from "../former.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import type { LatLon } from "../../../geo/position.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { Task } from "../analysis.js";
import { type Edge, edgePoint, spacedIndexes } from "./edge.js";
import type { Footprint } from "./footprint.js";
import type { Options } from "./options.js";
import { pathBoxes } from "./refine-plan.js";
import type { ServiceArea } from "./service-area.js";
import { collect, inBatches, type Input, type Result } from "./tasks.js";
import type { TerrainPfd } from "./terrain-pfd.js";
import type { Candidate } from "./transmitter.js";
import type { Verdict } from "./worst-point.js";

export interface Mapped {
  readonly candidate: Candidate;
  readonly verdict: Verdict;
  readonly footprint: Footprint;
}

export interface Refinement {
  readonly status: Status;
  readonly reason: string;
  readonly worst?: { readonly point: LatLon; readonly pfd: TerrainPfd };
  /** At each point of the edge, from the refined point at or before it. −∞ where that has no path, NaN beyond dmax. */
  readonly marginsDb: Float32Array;
  readonly paths: number;
}

interface Probe {
  readonly point: LatLon;
  /** The points of the edge that it stands for. */
  readonly span: readonly [from: number, to: number];
  /** Annex 3 clears all of them. */
  readonly cleared: boolean;
}

const PATHS_PER_TASK = 200;

/** Annex 3 §1.3's more precise calculation: P.452 over terrain to points along the edge within dmax. */
export async function refine(
  mapped: readonly Mapped[],
  { edge, service }: ServiceArea,
  options: Options,
  context: MergeContext<Input, Result>,
): Promise<Refinement[]> {
  const indexes = spacedIndexes(edge, options.refine_step_km);
  const task = ({ candidate }: Mapped, points: readonly LatLon[], report: boolean): Task<Input> => ({
    input: {
      kind: "terrain",
      service,
      candidate: { ...candidate, horizon: undefined },
      points: points.map(({ lat, lon }) => ({ lat, lon })),
      heightM: options.receiver_height_m,
      report,
    },
    reads: pathBoxes(candidate.station, points),
  });
  const probes = mapped.map((one) => findProbes(one, edge, indexes));
  const tasks = mapped.flatMap((one, i) =>
    inBatches(probes[i], PATHS_PER_TASK).map((batch) =>
      task(
        one,
        batch.map((probe) => probe.point),
        false,
      ),
    ),
  );
  const results = await collect(context.runTasks(tasks), "terrain");
  let taken = 0;
  const refinements = mapped.map((one, i) =>
    judge(one, probes[i], results.slice(taken, (taken += probes[i].length))),
  );

  // Profiles are too large to keep for every path, so that of each worst point is found again.
  const again = refinements.flatMap(({ worst }, i) => (worst ? [task(mapped[i], [worst.point], true)] : []));
  const reports = await collect(context.runTasks(again), "terrain");
  return refinements.map((refinement) => {
    const pfd = refinement.worst && reports.shift();
    return refinement.worst && pfd && !isGap(pfd)
      ? { ...refinement, worst: { ...refinement.worst, pfd } }
      : refinement;
  });
}

function findProbes(
  { candidate, verdict, footprint }: Mapped,
  edge: Edge,
  indexes: readonly number[],
): Probe[] {
  if (candidate.inside) return [];
  const spaced = indexes.flatMap((index, i): Probe[] => {
    const span = [index, indexes[i + 1] ?? edge.lats.length] as const;
    const margins = footprint.marginsDb.subarray(...span);
    if (margins.every(Number.isNaN)) return [];
    return [{ point: edgePoint(edge, index), span, cleared: !margins.some((marginDb) => marginDb < 0) }];
  });
  const special = [...footprint.added, ...(verdict.worst ? [verdict.worst] : [])]
    .filter(({ marginDb }) => !Number.isNaN(marginDb))
    .map(({ target, marginDb }): Probe => {
      const span =
        target.index === undefined ? ([0, 0] as const) : ([target.index, target.index + 1] as const);
      return { point: target, span, cleared: marginDb >= 0 };
    });
  return [...spaced, ...special];
}

/** Where the terrain is missing, Annex 3's own result stands: that point is clear only if the model clears it. */
function judge(
  { candidate, footprint }: Mapped,
  probes: readonly Probe[],
  results: readonly (TerrainPfd | Gap)[],
): Refinement {
  const marginsDb = new Float32Array(footprint.marginsDb.length).fill(NaN);
  let worst: Refinement["worst"];
  const gaps: { gap: string; cleared: boolean }[] = [];
  for (const [i, { point, span, cleared }] of probes.entries()) {
    const pfd = results[i];
    if (isGap(pfd)) {
      gaps.push({ ...pfd, cleared });
      marginsDb.fill(-Infinity, ...span);
      continue;
    }
    if (!(marginsDb[span[0]] < pfd.marginDb)) marginsDb.fill(pfd.marginDb, ...span);
    if (!worst || pfd.marginDb < worst.pfd.marginDb) worst = { point, pfd };
  }
  const found = { worst, marginsDb, paths: probes.length - gaps.length };
  if (probes.length === 0) {
    const reason = candidate.inside ? "inside the service area" : "no point of the edge is within range";
    return { ...found, status: "not-assessed", reason };
  }
  const open = gaps.filter((gap) => !gap.cleared);
  const causes = joinGaps((open.length > 0 ? open : gaps).map(({ gap }) => gap));
  const standing =
    open.length > 0 ? `${open.length} of them not cleared by Annex 3` : "all cleared by Annex 3";
  const lacking = `${gaps.length} of ${probes.length} points have no path, ${standing}`;
  const reason = gaps.length === 0 ? `${probes.length} points` : `${lacking} (${causes})`;
  if (worst && worst.pfd.marginDb < 0) return { ...found, status: "exceeds", reason };
  return { ...found, status: worst && open.length === 0 ? "clear" : "not-assessed", reason };
}

/** Paths lack different sets of tiles: each tile is named once. */
function joinGaps(gaps: readonly string[]): string {
  const lacksTiles = (gap: string): boolean => /^terrain tiles? .* missing$/.test(gap);
  const tiles = [
    ...new Set(gaps.filter(lacksTiles).flatMap((gap) => gap.match(/[NS]\d\d[EW]\d{3}/g) ?? [])),
  ].sort();
  const others = [...new Set(gaps.filter((gap) => !lacksTiles(gap)))].slice(0, 3);
  return [...(tiles.length > 0 ? [`missing terrain: ${tiles.join(", ")}`] : []), ...others].join("; ");
}
