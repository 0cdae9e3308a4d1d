import { formatUtc } from "../../../geo/orbits/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { Outcome, RunContext } from "../analysis.js";
import { worstFirst } from "../common/findings.js";
import { worstByAim } from "./assess.js";
import { complianceChart, distributionChart, scanChart } from "./charts.js";
import { receiverDetail } from "./details.js";
import type { Judged } from "./judge.js";
import { writeLayers } from "./layers.js";
import { snapshots } from "./simulation/downlink.js";
import { rarestPercent } from "./simulation/model.js";
import { writeTables } from "./tables.js";

const RECEIVERS_CHARTED = 2;

export function present(judged: Judged, { out }: RunContext): Outcome {
  const { scope, others, compliance, failures } = judged;
  const { options, simulation, satelliteCount: satellites } = scope;
  const names = scope.constellations.map(({ name }) => name);
  const simulated = judged.simulated.toSorted((a, b) =>
    worstFirst(worstByAim(a)[0].finding, worstByAim(b)[0].finding),
  );
  writeTables({ ...judged, simulated }, names, out);
  const snapshot = snapshots(simulation);
  const findings = simulated.flatMap((one, rank) => {
    const { id } = one.link.receiver.station;
    const detail =
      rank < options.max_details ? out.detail(id, receiverDetail(one, names, snapshot)) : undefined;
    const charts = rank < RECEIVERS_CHARTED ? [distributionChart(one, names), scanChart(one)] : [];
    for (const chart of charts) if (chart) out.chart(chart);
    return one.results.map(({ finding }) => ({ ...finding, detail }));
  });
  for (const finding of [...findings, ...others]) out.finding(finding);
  for (const { finding, pfd, limit } of compliance) {
    const chart = limit && complianceChart(finding, pfd, limit);
    if (chart) out.chart(chart);
    const detail =
      chart &&
      out.detail(`${finding.subject}-pfd`, { title: chart.title, panels: [{ kind: "chart", chart }] });
    out.finding({ ...finding, detail });
  }
  writeLayers([...findings, ...others], out);
  const [receivers, { steps }] = [subjects(findings), simulation.clock];
  const statistics = { satellites, failed_satellites: failures.length, receivers, steps };
  return { summary: summary(judged, findings), statistics };
}

const subjects = (findings: readonly Finding[], status?: Status): number =>
  new Set(findings.filter((one) => !status || one.status === status).map(({ subject }) => subject)).size;

function summary({ scope, others }: Judged, findings: readonly Finding[]): string {
  const { options, mask, constellations, satelliteCount, simulation } = scope;
  const { clock } = simulation;
  if (findings.length + others.length === 0)
    return "There is no receiver to assess: give a register with receivers, or `inline_receivers` in the analysis.";
  const tally = (text: string, count: number): string =>
    count > 0 ? ` ${text}: ${formatCount(count)}.` : "";
  const apart = others.filter(({ limit }) => limit !== undefined);
  const where =
    (mask ?? options.band_mhz)
      ? "Outside the satellites' band"
      : "In a band where Article 21 sets no pfd limit";
  const outside = tally(`${where}, and so clear`, subjects(apart, "clear"));
  const open = others.find(({ status }) => status === "not-assessed");
  if (findings.length === 0)
    return `No receiver was simulated.${open ? ` The first reason: ${open.reason}.` : ""}${outside}`;
  const limit = !mask
    ? "Article 21's limit"
    : mask.ownBandsMHz
      ? `the ${mask.name} mask`
      : "the study's mask";
  const systems = constellations.map(({ name, ownPfd }) => `${name} at ${ownPfd ? "its own pfd" : limit}`);
  return (
    `Aggregate I/N from ${formatCount(satelliteCount)} satellites (${systems.join("; ")}), over ${formatNumber((clock.steps * clock.stepS) / 3600)} h ` +
    `from ${formatUtc(clock.startMs)}, resolved down to ${Number(rarestPercent(clock).toPrecision(2))} % of the time. ` +
    `Receivers that exceed a criterion ${options.worst_azimuth ? "at their worst azimuth" : "as they point"}: ${formatCount(subjects(findings, "exceeds"))} of ${formatCount(subjects(findings))}.` +
    tally("With a criterion that is not assessed", subjects(findings, "not-assessed")) +
    `${tally("Others that could not be simulated", subjects(others, "not-assessed"))}${outside}`
  );
}
