import { isGap } from "../../../geo/gap.js";
import { formatUtc } from "../../../geo/orbits/index.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { Notes, Outcome, ResultWriter } from "../analysis.js";
import { assess, type Assessment, rarestPercent, statusOf, worstFirst } from "./assess.js";
import type { Skipped } from "./cases.js";
import { distributionChart, scanChart } from "./charts.js";
import { writeCompliance } from "./compliance.js";
import type { Constellation } from "./constellations.js";
import { caseDetail, peakOf } from "./details.js";
import { readingFinding, skippedFindings } from "./findings.js";
import { type Shown, writeReceiverLayers } from "./layers.js";
import type { Mask } from "./mask.js";
import type { NgsoOptions } from "./options.js";
import type { Model } from "./simulation/model.js";
import { snapshots } from "./simulation/snapshot.js";
import { writeFailures, writeTables } from "./tables.js";
import { type NgsoResult, satelliteCount } from "./tasks.js";
import type { Timeline } from "./timeline.js";

export interface Setting {
  readonly options: NgsoOptions;
  readonly model: Model;
  readonly mask: Mask;
  readonly constellations: readonly Constellation[];
  readonly skipped: readonly Skipped[];
  readonly notes: Notes;
}

const CASES_CHARTED = 2;

export async function mergeTimeline(
  setting: Setting,
  timeline: Timeline,
  results: AsyncIterable<NgsoResult>,
  out: ResultWriter,
): Promise<Outcome> {
  const { model, mask, constellations, notes } = setting;
  const assessments: Assessment[] = [];
  const gaps = new Map<string, Skipped>();
  for await (const [item, heard] of timeline.join(results)) {
    const { station, criteria } = item.receiver;
    if (isGap(heard))
      gaps.set(station.id, {
        station,
        criteria,
        status: "not-assessed",
        reason: `the antenna's altitude is unknown: ${heard.gap}`,
      });
    else assessments.push(assess(item, heard, model.clock, [...timeline.failures.values()]));
  }
  assessments.sort(worstFirst);
  const skipped = [...setting.skipped, ...gaps.values()];
  const failures = [...timeline.failures.values()];

  const shown = writeAssessments(assessments, setting, out);
  for (const finding of skipped.flatMap(skippedFindings)) out.finding(finding);
  writeCompliance(constellations, mask, out);
  if (failures.length > 0) {
    writeFailures(failures, constellations, out);
    notes.warn(
      `Satellites that could not be propagated for the whole run: ${failures.length}, listed in failures.csv. No criterion is reported clear until they are renewed or excluded`,
    );
  }
  for (const assessment of assessments) warnOfLowBeam(assessment, model, notes);
  writeReceiverLayers(shown, skipped, out);
  return outcome(setting, assessments, skipped, failures.length);
}

function writeAssessments(
  assessments: readonly Assessment[],
  { options, model, constellations }: Setting,
  out: ResultWriter,
): Shown[] {
  const names = constellations.map(({ name }) => name);
  const snapshot = snapshots(model);
  writeTables(assessments, names, out);
  return assessments.map((assessment, rank) => {
    const { item, readings } = assessment;
    const detail =
      rank < options.max_details
        ? out.detail(
            item.receiver.station.id,
            caseDetail(assessment, peakOf(assessment, model, snapshot), model, names),
          )
        : undefined;
    for (const reading of readings) out.finding(readingFinding(assessment, reading, model.clock, detail));
    if (rank < CASES_CHARTED) {
      for (const chart of [distributionChart(assessment, names), scanChart(item)])
        if (chart) out.chart(chart);
    }
    return { assessment, detail };
  });
}

/** The dip of the sea horizon on the 4/3 Earth, with the bending of a ray from space: about 1.7° at 1 km. */
const lowestVisibleDeg = (altitudeKm: number): number => -0.6 - 1.1 * Math.sqrt(Math.max(altitudeKm, 0));

// A wider beam gains little from satellites a degree or two lower.
const WIDEST_WARNED_DEG = 20;

function warnOfLowBeam({ item, altitudeKm }: Assessment, model: Model, notes: Notes): void {
  const { station, aims } = item.receiver;
  const [{ elevationDeg }] = aims;
  const halfWidthDeg = item.beamwidthDeg / 2;
  // A quarter of the beamwidth off its axis, a beam has lost 0.75 dB.
  const isUnder = elevationDeg + halfWidthDeg / 2 < model.minElevationDeg && model.minElevationDeg <= 0;
  if (
    isUnder &&
    item.beamwidthDeg <= WIDEST_WARNED_DEG &&
    elevationDeg + halfWidthDeg > lowestVisibleDeg(altitudeKm)
  ) {
    notes.warn(
      "The beam points just under the lowest satellites counted, but may see past the horizon. Lower min_elevation_deg if the terrain there is open",
      station.id,
    );
  }
}

function outcome(
  setting: Setting,
  assessments: readonly Assessment[],
  skipped: readonly Skipped[],
  failed: number,
): Outcome {
  const { options, model, mask, constellations } = setting;
  const { clock } = model;
  const stationsOf = (list: readonly Assessment[]): number =>
    new Set(list.map(({ item }) => item.receiver.station.id)).size;
  const simulated = stationsOf(assessments);
  const exceeding = stationsOf(assessments.filter((assessment) => statusOf(assessment) === "exceeds"));
  const satellites = satelliteCount(model);
  const statistics = { satellites, failed_satellites: failed, receivers: simulated, steps: clock.steps };
  if (simulated + skipped.length === 0) {
    return {
      summary:
        "There is no receiver to assess: give a register with receivers, or `receivers` in the analysis.",
      statistics,
    };
  }
  const open = skipped.filter(({ status }) => status === "not-assessed");
  const apart = skipped.length - open.length;
  const outside = apart > 0 ? ` Outside the satellites' band, and so clear: ${formatCount(apart)}.` : "";
  if (simulated === 0) {
    const why = open.length > 0 ? ` The first reason: ${open[0].reason}.` : "";
    return { summary: `No receiver was simulated.${why}${outside}`, statistics };
  }
  const limit = typeof options.mask === "string" ? `the ${mask.name} limit` : "the study's mask";
  const systems = constellations
    .map(({ name, ownPfd }) => `${name} at ${ownPfd ? "its own pfd" : limit}`)
    .join("; ");
  const summary =
    `Aggregate I/N from ${formatCount(satellites)} satellites (${systems}), over ${formatNumber((clock.steps * clock.stepS) / 3600)} h ` +
    `from ${formatUtc(clock.startMs)}, resolved down to ${Number(rarestPercent(clock).toPrecision(2))} % of the time. ` +
    `Receivers that exceed a criterion ${options.worst_azimuth ? "at their worst azimuth" : "as they point"}: ${formatCount(exceeding)} of ${formatCount(simulated)}` +
    `${open.length > 0 ? `; ${formatCount(open.length)} more could not be simulated` : ""}.${outside}`;
  return { summary, statistics };
}
