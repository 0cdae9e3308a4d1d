import { gapIn, joinGaps } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { RunContext, TaskFunction } from "../analysis.js";
import { collect, groupBy } from "../common/batches.js";
import { atMost, clear, joinReasons, type Judgement, notAssessed } from "../common/findings.js";
import { StationDoubts } from "../common/stations/unexamined.js";
import { borderDoubt } from "../common/territories/territories.js";
import type { BssContour } from "./contour.js";
import type { TestPoint } from "./edge.js";
import { PFD_UNIT } from "./options.js";
import { BEYOND_DMAX, edgeBatches, type EdgeTest, type Scope, type Variant } from "./plan.js";
import { refine, type Refinement } from "./refine.js";
import { type EdgeBatch, tasks } from "./tasks.js";
import type { TerrainPfd } from "./terrain-pfd.js";
import type { Candidate } from "./transmitter.js";
import type { Annex3Result, PointPfd } from "./worst-point.js";

/** A transmitter that the model was applied to. The worst `max_details` have a contour and the refinement. */
export type Modelled = Scope["tests"][number] & {
  readonly result: Annex3Result;
  readonly finding: Finding;
  readonly contour?: BssContour;
  readonly refinement?: Refinement;
  /** Its finding by P.452. */
  readonly refined?: Finding;
};

export interface Judged {
  readonly scope: Scope;
  readonly levelsDbwM2: readonly number[];
  /** Worst first. */
  readonly modelled: readonly Modelled[];
  /** The findings of the other stations, and of the rows that could not be examined. */
  readonly others: readonly Finding[];
}

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { options, area, tests, variants } = scope;
  const { doubts, notes } = context;
  const results = [...(await runOnEdge(tasks.testEdge, tests, context)).values()];
  const ranked = tests
    .map((test, i) => ({ ...test, result: results[i] }))
    .sort((a, b) => severity(a) - severity(b));

  const levelsDbwM2 = [...new Set(options.levels_dbw_m2)].sort((a, b) => a - b);
  const [worst, lesser] = [ranked.slice(0, options.max_details), ranked.slice(options.max_details)];
  const drawing = edgeBatches(worst, 1).map((task) => ({ ...task, input: { ...task.input, levelsDbwM2 } }));
  const contours = await collect(context.run(tasks.drawContour, drawing));
  const drawn = worst.map((one, i) => ({ ...one, contour: contours[i] }));
  const refinements = options.refine ? await refine(drawn, area.edge, options, context) : [];

  const varied = variants.flatMap(({ test }) => test ?? []);
  const ifTrue = await runOnEdge(tasks.testEdge, varied, context);
  const overTerrain = await runOnEdge(tasks.boundEdge, options.refine ? [...lesser, ...varied] : [], context);
  const turnsAnnex3 = ({ test }: Variant): boolean => {
    const result = test && ifTrue.get(test.candidate);
    return !result || result.isCloseCall || judgeAnnex3(test.candidate, result).status !== "clear";
  };
  const turnsP452 = ({ test }: Variant): boolean => !test || !!overTerrain.get(test.candidate);
  const isOpen = (one: Variant): boolean => turnsAnnex3(one) || turnsP452(one);
  const open = variants.filter(isOpen);
  const byId = groupBy(open, ({ id, doubt }) => (doubt.kind === "rejected-row" ? undefined : id));
  const findingOf = (
    station: Station,
    judgement: Judgement,
    turns = isOpen,
    isCloseCall = false,
  ): Finding => {
    const own = (byId.get(station.id) ?? []).filter(turns).map(({ doubt }) => doubt);
    const weighed = doubts.weigh(judgement, [isCloseCall && borderDoubt(area, 0), ...own]);
    const parties = { subject: station.id, counterpart: area.code, method: "Annex 3" };
    return { ...parties, ...weighed, tx_lat: station.lat, tx_lon: station.lon };
  };

  const modelled = ranked.map((one, i): Modelled => {
    const { candidate, result } = one;
    const { station } = candidate;
    const finding = findingOf(station, judgeAnnex3(candidate, result), turnsAnnex3, result.isCloseCall);
    if (result.horizonGap && finding.status === "exceeds" && result.worst?.model)
      notes.warn(`The horizon may be higher than it was taken to be: ${result.horizonGap.gap}`, station.id);
    const [contour, refinement] = [contours.at(i), refinements.at(i)];
    if (!options.refine) return { ...one, finding, contour };
    const judgement = judgeRefinement(candidate, refinement, !!overTerrain.get(candidate));
    const weighed = findingOf(station, judgement, turnsP452, refinement?.isCloseCall);
    const refined = { ...weighed, counterpart: `${area.code} (P.452)`, method: "P.452" };
    const { status: refined_status, value: refined_pfd_dbw_m2, margin_db: refined_margin_db } = refined;
    const beside = { refined_status, refined_pfd_dbw_m2, refined_margin_db };
    return { ...one, finding: { ...finding, ...beside }, contour, refinement, refined };
  });
  const inRange = await runOnEdge(tasks.testEdge, scope.standIns, context);
  const far = new Set(
    [...inRange].flatMap(([{ station }, { worst, isCloseCall }]) => (worst || isCloseCall ? [] : station.id)),
  );
  const settled = [...scope.settled].map(([station, judgement]) =>
    findingOf(station, far.has(station.id) ? BEYOND_DMAX : judgement),
  );
  const rows = new StationDoubts(open.flatMap(({ row }) => row ?? []));
  for (const { subject } of [...settled, ...modelled.map(({ finding }) => finding)])
    rows.about({ id: subject });
  const rest = rows.rest(doubts, (subject) => ({ subject, counterpart: area.code }));
  const others = [...settled, ...rest.map((row) => ({ ...row, tx_lat: row.lat, tx_lon: row.lon }))];
  return { scope, levelsDbwM2, modelled, others };
}

async function runOnEdge<T>(
  work: TaskFunction<EdgeBatch, T[]>,
  tests: readonly EdgeTest[],
  { run }: RunContext,
): Promise<Map<Candidate, T>> {
  const batches = edgeBatches(tests);
  const results = (await collect(run(work, batches))).flat();
  return new Map(batches.flatMap(({ input }) => input.candidates).map((one, i) => [one, results[i]]));
}

/** Inside or within dmin first, then by margin, then those with no point in range by distance. */
function severity({ candidate, result: { worst } }: Pick<Modelled, "candidate" | "result">): number {
  if (!worst) return 1e4 + candidate.nearest.distanceKm;
  return worst.model ? worst.marginDb : worst.marginDb - 1e4;
}

function pointCells(point: Candidate["nearest"] & Partial<TestPoint>, { nearest }: Candidate): Row {
  const { lat, lon, distanceKm: distance_km, azimuthDeg: azimuth_deg } = point;
  const satellite_elevation_deg = point.satelliteElevationDeg;
  return { lat, lon, distance_km, azimuth_deg, satellite_elevation_deg, nearest_km: nearest.distanceKm };
}

function judgeAnnex3(candidate: Candidate, result: Annex3Result): Judgement {
  const { worst, untracedMarginDb: leastDb, minDistanceKm, horizonGap, needsHorizon } = result;
  const untraced =
    leastDb !== undefined && `far points left untraced are clear by ${Math.floor(leastDb)} dB on any path`;
  const gap =
    needsHorizon && horizonGap && gapIn("its horizon is unknown, and a low one exceeds", horizonGap);
  const unknown = gap && { ...notAssessed(gap), margin_db: undefined };
  if (!worst) {
    const beyond = `the ${untraced ? "most exposed part of the " : ""}service area is beyond dmax`;
    const reason = joinReasons(beyond, untraced);
    return { status: "clear", reason, ...pointCells(candidate.nearest, candidate), ...unknown };
  }
  const { model } = worst;
  const judged = judgePoint(worst, worst.limit.limitDbwM2, candidate);
  if (!model) {
    const where = candidate.inside ? "inside" : `within dmin (${minDistanceKm.toFixed(1)} km) of`;
    const reason = `${where} the service area: coordination needed whatever the pfd, here that of free space`;
    return { ...judged, status: "exceeds", margin_db: undefined, reason };
  }
  const { ductLossDb: duct_loss_db, troposcatterLossDb: troposcatter_loss_db } = model.loss;
  const outcome = judged.status === "clear" ? "under the limit along the edge" : "coordination needed";
  const mechanism = worst.lossDb === duct_loss_db ? "ducting" : "troposcatter";
  const reason = joinReasons(`${outcome} (${mechanism})`, untraced);
  return { reason, ...judged, duct_loss_db, troposcatter_loss_db, ...unknown };
}

/** What was not computed is clear only where no terrain could make it exceed. */
function judgeRefinement(candidate: Candidate, done: Refinement | undefined, mayExceed: boolean): Judgement {
  const undone = (gap: string): Judgement => notAssessed({ kind: "out-of-range", gap });
  if (candidate.inside) return undone("inside the service area");
  if (!done && mayExceed) return undone("not refined, and some terrain would exceed: raise max_details");
  if (!done) return clear("not refined, but no point of the edge in range could exceed over any terrain");
  const { worst, paths, gaps, openGaps } = done;
  if (paths + gaps.length === 0) return clear("no point of the edge is within range");
  const judged = worst && judgePoint(worst, worst.limitDbwM2, candidate);
  const lacking = `${gaps.length} of ${paths + gaps.length} points have no path`;
  const reason = gaps.length > 0 ? `${lacking}, and none could exceed over any terrain` : `${paths} points`;
  if (openGaps.length === 0) return { ...clear(reason), ...judged };
  const gap = gapIn(`${lacking}, and ${openGaps.length} of those could exceed`, joinGaps(openGaps));
  if (judged?.status === "exceeds") return { ...judged, reason: gap.gap };
  return { ...judged, ...notAssessed(gap) };
}

function judgePoint(pfd: PointPfd | TerrainPfd, limitDbwM2: number, candidate: Candidate): Judgement {
  const cells = { ...pointCells(pfd.point, candidate), loss_db: pfd.lossDb, eirp_dbw: pfd.eirpDbw };
  return { ...atMost(pfd.pfdDbwM2, limitDbwM2, PFD_UNIT), ...cells };
}
