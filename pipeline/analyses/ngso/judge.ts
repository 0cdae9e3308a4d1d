import { gapIn, isGap } from "../../../geo/gap.js";
import type { Failure } from "../../../geo/orbits/arcs.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import { worstCompliance } from "../../itu/sf1484/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { atMost, clear, type Judgement, notAssessed } from "../common/findings.js";
import { amongSubjects, concerning, StationDoubts } from "../common/stations/unexamined.js";
import { assess, criterionFinding, type SimulatedReceiver } from "./assess.js";
import { excessDb, maskDoubt, missedPasses, siteVariants, suspectVariant } from "./doubts.js";
import { mayBeIn } from "./mask.js";
import type { Scope } from "./plan.js";
import { criteriaOf } from "./receivers.js";
import type { ProtectedReceiver } from "./simulation/model.js";

export interface Judged {
  readonly scope: Scope;
  readonly simulated: readonly SimulatedReceiver[];
  /** The findings of the stations and rows that were not simulated. */
  readonly others: readonly Finding[];
  /** For each system that gives its own pfd. */
  readonly compliance: readonly { readonly finding: Finding; readonly pfd: PfdMask }[];
  readonly failures: readonly Failure[];
}

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { options, mask, constellations, outOfBand } = scope;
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
  const unexamined = asked.filter(({ station }) => mayBeIn(mask.bands, station));

  const { simulated, failures } = await assess(receivers, scope, context);
  const ofVariants = await tryVariants(simulated, unexamined, scope, context);
  const ofPasses = missedPasses(scope, failures);
  const isAtMask = constellations.some(({ ownPfd }) => !ownPfd);
  const weighed = simulated.map(({ results, ...rest }) => ({
    ...rest,
    results: results.map((result) => {
      const { finding } = result;
      if (finding.status !== "clear") return result;
      const isSafe = (limit: PfdMask): boolean => excessDb(limit, mask.pfd) <= Number(finding.margin_db);
      const ofMask = isAtMask ? maskDoubt(mask, rest.link.receiver.station, isSafe) : [];
      const all = [...(ofVariants.get(finding) ?? []), ...ofPasses(rest.link, result), ...ofMask];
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
    const isOpen = suitsNone || mayBeIn(mask.bands, { frequencyMHz: station.frequencyMHz });
    const ofBand =
      isOpen && !options.band_mhz && ({ kind: "unknown-band", id: station.id, mask: mask.name } as const);
    return findingsOf(
      station,
      doubts.weigh(clear("outside the satellites' band"), [ofBand, ...ofRows.about(station)]),
    );
  });
  const others = [
    ...[...gaps].flatMap(([station, gap]) => findingsOf(station, notAssessed(gap))),
    ...outside,
    ...ofRows.rest(doubts, (subject) => ({ subject, counterpart: "satellites" })),
  ];
  return { scope, simulated: weighed, others, compliance: judgeCompliance(scope, context), failures };
}

/** Simulates each receiver again as its doubts would have it, and gives the doubts that turn each clear finding. */
async function tryVariants(
  simulated: readonly SimulatedReceiver[],
  unexamined: readonly Unexamined[],
  scope: Scope,
  context: RunContext,
): Promise<Map<Finding, Doubt[]>> {
  const suspects = groupBy(unexamined, ({ doubt }) => doubt.kind === "suspect-value" && doubt.id);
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

function judgeCompliance(
  { options, constellations, mask, receivers }: Scope,
  { doubts }: RunContext,
): Judged["compliance"] {
  const { referenceBandwidthMHz } = mask.pfd;
  const unit = referenceBandwidthMHz === 1 ? "dB(W/(m²·MHz))" : `dB(W/m²) in ${referenceBandwidthMHz} MHz`;
  const channels =
    options.band_mhz?.map((frequencyMHz) => ({ frequencyMHz })) ?? receivers.map((one) => one.station);
  return constellations.flatMap(({ name, ownPfd: pfd }) => {
    if (!pfd) return [];
    const { arrivalDeg, pfdDbwM2, limitDbwM2 } = worstCompliance(pfd, mask.pfd);
    // A table that follows the mask exactly must not fail on the last bit of an interpolation.
    const judgement = atMost(Number(pfdDbwM2.toFixed(6)), Number(limitDbwM2.toFixed(6)), unit);
    const ofMask = channels.flatMap((channel) =>
      maskDoubt(mask, channel, (limit) => excessDb(pfd, limit) <= 0),
    );
    const parties = { subject: name, counterpart: mask.name, arrival_deg: arrivalDeg };
    return { pfd, finding: { ...parties, ...doubts.weigh(judgement, ofMask) } };
  });
}
