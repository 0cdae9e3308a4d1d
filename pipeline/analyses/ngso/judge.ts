import { gapIn, isGap } from "../../../geo/gap.js";
import type { Failure } from "../../../geo/orbits/arcs.js";
import { bandEdgesMHz, possibleBand } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import { pfdLimits } from "../../itu/article21/pfd-limits.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { clear, type Judgement, notAssessed } from "../common/findings.js";
import { amongSubjects, concerning, StationDoubts } from "../common/stations/unexamined.js";
import { assess, criterionFinding, type SimulatedReceiver } from "./assess.js";
import { type Compliance, judgeCompliance } from "./compliance.js";
import { higherPfd, missedPasses, SHORTEST_RUN_H, siteVariants, suspectVariant } from "./doubts.js";
import { mayBeIn } from "./mask.js";
import type { Scope } from "./plan.js";
import { setsNone } from "./radiation.js";
import { criteriaOf } from "./receivers.js";
import { azimuthCount } from "./search.js";
import { clockOf, type ProtectedReceiver } from "./simulation/model.js";

export interface Judged {
  readonly scope: Scope;
  readonly simulated: readonly SimulatedReceiver[];
  /** The findings of the stations and rows that were not simulated. */
  readonly others: readonly Finding[];
  readonly compliance: readonly Compliance[];
  readonly failures: readonly Failure[];
}

/** Satellites × steps × beams: some seconds of work. */
const MOST_DAY_WORK = 1e9;

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { options, mask, bands, outOfBand, unlimited } = scope;
  const { doubts, ground } = context;
  const gaps = new Map(scope.gaps);
  const receivers: ProtectedReceiver[] = [];
  for (const receiver of scope.receivers) {
    const groundM = await ground.heightAt(receiver.station);
    if (isGap(groundM)) gaps.set(receiver.station, gapIn("the antenna's altitude is unknown", groundM));
    else receivers.push({ ...receiver, altitudeKm: receiver.altitudeKm + groundM / 1000 });
  }
  const rows = options.inline_receivers && !options.stations ? [] : context.unexamined;
  const asked = concerning(amongSubjects(rows, options.stations), { role: "rx" });
  const unexamined = asked.filter(({ station }) => mayBeHeard(station, scope));

  const { simulated, failures } = await assess(receivers, scope, context);
  const ofVariants = await tryVariants(simulated, unexamined, scope, context);
  const ofPasses = missedPasses(scope, failures);
  const clearAllDay = await tryWholeDay(simulated, ofPasses, scope, context);

  const weighed = simulated.map(({ results, ...rest }) => ({
    ...rest,
    results: results.map((result) => {
      const { finding } = result;
      if (finding.status !== "clear") return result;
      const ofMask = higherPfd(scope, rest.link.receiver, Number(finding.margin_db));
      const missed = ofPasses(rest.link, result).filter(
        ({ kind }) => kind !== "short-run" || !clearAllDay.has(finding),
      );
      const all = [...(ofVariants.get(finding) ?? []), ...missed, ...ofMask];
      return { ...result, finding: doubts.weigh(finding, all) };
    }),
  }));

  const ofRows = new StationDoubts(unexamined);
  // Their doubts were weighed above, or could not make them less assessed.
  for (const station of [...scope.receivers.map((one) => one.station), ...gaps.keys()]) ofRows.about(station);
  const findingsOf = (station: Station, judgement: Judgement): Finding[] =>
    criteriaOf(station, options).map((criterion) => criterionFinding(station, criterion, judgement));
  const suitsNone = receivers.length + gaps.size + unexamined.length === 0;
  const outside = outOfBand.flatMap((station) => {
    // A system seldom keeps to one mask's band, and a mask that suits no receiver may be the wrong one.
    const isOpen = suitsNone || mayBeIn(bands, { frequencyMHz: station.frequencyMHz });
    const ofBand =
      isOpen &&
      mask &&
      !options.band_mhz &&
      ({ kind: "unknown-band", id: station.id, mask: mask.name } as const);
    return findingsOf(
      station,
      doubts.weigh(clear("outside the satellites' band"), [ofBand, ...ofRows.about(station)]),
    );
  });
  const others = [
    ...[...gaps].flatMap(([station, gap]) => findingsOf(station, notAssessed(gap))),
    ...outside,
    ...unlimited.flatMap((station) =>
      findingsOf(station, doubts.weigh(clear(setsNone(Number(station.frequencyMHz))), ofRows.about(station))),
    ),
    ...ofRows.rest(doubts, (subject) => ({ subject, counterpart: "satellites" })),
  ];
  return { scope, simulated: weighed, others, compliance: judgeCompliance(scope, context), failures };
}

/** Whether the satellites may transmit in a row's band. Those at Article 21's limit do so only where it has one. */
function mayBeHeard(row: Partial<Station>, { mask, bands, constellations, spaceStations }: Scope): boolean {
  if (bands ?? mask ?? constellations.some(({ ownPfd }) => ownPfd)) return mayBeIn(bands, row);
  return spaceStations.flat().some((one) => pfdLimits(bandEdgesMHz(possibleBand(row)), one).length > 0);
}

/** Simulates each receiver again as its doubts would have it, and gives the doubts that turn each clear finding. */
async function tryVariants(
  simulated: readonly SimulatedReceiver[],
  unexamined: readonly Unexamined[],
  scope: Scope,
  context: RunContext,
): Promise<Map<Finding, Doubt[]>> {
  const suspects = groupBy(unexamined, ({ doubt }) => doubt.kind !== "rejected-row" && doubt.id);
  const found = new Map<Finding, Doubt[]>();
  const touch = (finding: Finding, doubt: Doubt): void =>
    void found.set(finding, [...(found.get(finding) ?? []), doubt]);
  const trials = simulated.flatMap(({ link, results }) => {
    const rows = suspects.get(link.receiver.station.id) ?? [];
    const slips = rows.flatMap((row) => suspectVariant(row, link.receiver, scope.options));
    return [...siteVariants(link, context.ground), ...slips].flatMap(
      ({ doubt, receiver, mostDb = Infinity }) => {
        const open = results.filter(
          ({ finding }) => finding.status === "clear" && Number(finding.margin_db) < mostDb,
        );
        if (!receiver) for (const { finding } of open) touch(finding, doubt);
        const criteria = open.map(({ criterion }) => criterion);
        return receiver && open.length > 0 ? { doubt, open, receiver: { ...receiver, criteria } } : [];
      },
    );
  });
  const variants = trials.map(({ receiver }) => receiver);
  for (const [i, { results }] of (await assess(variants, scope, context)).simulated.entries()) {
    const { doubt, open } = trials[i];
    for (const [c, { finding }] of results.entries())
      if (finding.status !== "clear") touch(open[c].finding, doubt);
  }
  return found;
}

/** Where that is quick, settles the doubt of a short run by simulating a day. Gives the findings that stay clear. */
async function tryWholeDay(
  simulated: readonly SimulatedReceiver[],
  ofPasses: ReturnType<typeof missedPasses>,
  scope: Scope,
  context: RunContext,
): Promise<Set<Finding>> {
  const { options, simulation, satelliteCount } = scope;
  if (options.duration_h >= SHORTEST_RUN_H || context.doubts.accepts("short-run")) return new Set();
  const trials = simulated.flatMap(({ link, results }) => {
    const open = results.filter(
      (result) =>
        result.finding.status === "clear" && ofPasses(link, result).some(({ kind }) => kind === "short-run"),
    );
    const criteria = open.map(({ criterion }) => criterion);
    return open.length > 0 ? { open, receiver: { ...link.receiver, criteria } } : [];
  });
  const receivers = trials.map(({ receiver }) => receiver);
  const clock = clockOf(
    simulation.clock.startMs,
    3600 * SHORTEST_RUN_H,
    options.step_s,
    options.refined_step_s,
  );
  const beams = receivers.reduce((sum, one) => sum + (options.worst_azimuth ? azimuthCount(one) : 1), 0);
  if (satelliteCount * clock.steps * beams > MOST_DAY_WORK) return new Set();
  const day = await assess(receivers, { ...scope, simulation: { ...simulation, clock } }, context);
  if (day.failures.length > 0) return new Set();
  return new Set(
    day.simulated.flatMap(({ results }, i) =>
      results.flatMap(({ finding }, c) => (finding.status === "clear" ? trials[i].open[c].finding : [])),
    ),
  );
}
