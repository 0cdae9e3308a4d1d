import type { MergeContext } from "../former.js";
import { boundsAround } from "../../../geo/bounds.js";
import type { Bounds } from "../../../geo/position.js";
import { polygonFromDistances } from "../../../geo/shapes/index.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatCount, STATUSES } from "../../output/manifest/format.js";
import type { Notes, Outcome } from "../analysis.js";
import { reasonFor } from "../common/territories/administrations.js";
import { warnIfBorderMatters } from "../common/areas.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { contourDetail, verdictDetail } from "./detail.js";
import { judgeVerdict, refinedColumns, severity, toFinding } from "./finding.js";
import { type Drawn, writeLayers } from "./layers.js";
import type { Options } from "./options.js";
import { type Mapped, refine } from "./refine.js";
import type { Screening } from "./screening.js";
import type { ServiceArea } from "./service-area.js";
import { writeAffected, writeAzimuthTables, writeRefinedTables } from "./tables.js";
import { collect, type Input, type Result } from "./tasks.js";
import type { Candidate } from "./transmitter.js";
import type { Verdict } from "./worst-point.js";

export interface Study extends Screening {
  readonly options: Options;
  readonly target: ServiceArea;
  readonly notes: Notes;
}

// About the steepest that the model's loss grows with distance at 12 GHz.
const LOSS_SLOPE_DB_KM = 0.3;

export const zoneReads = ({ station }: Candidate): Bounds[] => boundsAround(station, MAX_DISTANCE_KM.C + 1);

export async function merge(
  study: Study,
  verdicts: readonly Verdict[],
  context: MergeContext<Input, Result>,
): Promise<Outcome> {
  const { options, target, notes } = study;
  const { out } = context;
  const ranked = study.candidates
    .map((candidate, i) => ({ candidate, verdict: verdicts[i] }))
    .sort((a, b) => severity(a.candidate, a.verdict) - severity(b.candidate, b.verdict));
  for (const { candidate, verdict } of ranked) warnOfVerdict(candidate, verdict, study);
  const modelled = ranked.map(({ candidate, verdict }) => {
    const judgement = judgeVerdict(candidate, verdict);
    return toFinding(candidate.station, target.code, {
      ...judgement,
      reason: reasonFor(target, judgement.reason),
      refined_status: options.refine ? "not-assessed" : undefined,
    });
  });

  const levelsDbwM2 = [...new Set(options.levels_dbw_m2)].sort((a, b) => a - b);
  const worst = ranked.slice(0, options.max_details);
  const tasks = worst.map(({ candidate }) => ({
    input: { kind: "footprint", service: target.service, edge: target.edge, candidate, levelsDbwM2 } as const,
    reads: zoneReads(candidate),
  }));
  const footprints = await collect(context.runTasks(tasks), "footprints");
  const mapped = worst.map((one, i): Mapped => ({ ...one, footprint: footprints[i] }));
  const refinements = options.refine ? await refine(mapped, target, options, context) : [];
  if (worst.length < ranked.length) {
    const extras = options.refine ? "contours, details and the refinement" : "contours and details";
    notes.warn(
      `Only the worst ${worst.length} of ${formatCount(ranked.length)} transmitters have ${extras}: raise max_details`,
    );
  }

  const drawn = mapped.map((one, i) => {
    const { station } = one.candidate;
    const refinement = refinements.at(i);
    const contour = polygonFromDistances(station, one.footprint.spokes);
    const countries = target.countries
      .touching(contour)
      .filter((country) => country !== study.homes.get(station));
    modelled[i] = {
      ...modelled[i],
      ...(refinement && refinedColumns(refinement)),
      contour_km: longestSpoke(one.footprint.spokes).distanceKm,
      administrations: countries.map((country) => country.code).join(" "),
      detail: out.detail(station.id, verdictDetail(one, refinement)),
    };
    const detail = out.detail(`${station.id}-contour`, contourDetail(one));
    return {
      ...one,
      refinement,
      contour,
      finding: modelled[i],
      contourDetail: detail,
      subject: station.id,
      countries,
    };
  });
  for (const one of drawn) warnOfDrawn(one, notes);

  const settled = study.settled.map(({ station, judgement }) => toFinding(station, target.code, judgement));
  const findings = [...modelled, ...settled].sort(
    (a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status),
  );
  for (const finding of findings) out.finding(finding);
  writeAffected(target, findings, drawn, out);
  if (options.refine) writeRefinedTables(drawn, out);
  if (drawn.length > 0) writeAzimuthTables(drawn, out);
  writeLayers(
    target,
    drawn,
    findings.filter((row) => row.reason !== "no band overlap"),
    levelsDbwM2,
    out,
  );
  return outcome(study, findings, drawn);
}

function warnOfVerdict({ station, nearest }: Candidate, verdict: Verdict, { target, notes }: Study): void {
  for (const warning of verdict.warnings) notes.warn(warning, station.id);
  if (verdict.rule === "inside") return;
  if (!verdict.worst) {
    const pastKm = Object.values(MAX_DISTANCE_KM).map((km) => Math.abs(nearest.distanceKm - km));
    warnIfBorderMatters(target, Math.min(...pastKm), notes, station.id);
    return;
  }
  const modelKm = verdict.worst.model ? verdict.worst.marginDb / LOSS_SLOPE_DB_KM : Infinity;
  const dminKm = nearest.distanceKm - verdict.minDistanceKm;
  warnIfBorderMatters(target, modelKm < 0 ? modelKm : Math.min(modelKm, dminKm), notes, station.id);
}

function warnOfDrawn({ finding, footprint, refinement }: Drawn, notes: Notes): void {
  if (footprint.spokes.some((spoke) => spoke.truncated)) {
    notes.warn("The contour is truncated at dmax on some azimuths", finding.subject);
  }
  if (refinement?.marginsDb.includes(-Infinity)) {
    notes.warn(
      "Part of the edge could not be refined, and keeps Annex 3's result: see refined.csv",
      finding.subject,
    );
  }
  if (finding.status === "clear" && refinement?.status === "exceeds") {
    notes.warn("Clear by Annex 3, but over the limit by P.452 over terrain", finding.subject);
  }
}

function outcome(
  { options, target, candidates }: Study,
  findings: readonly Finding[],
  drawn: readonly Drawn[],
): Outcome {
  const statistics = {
    transmitters: findings.length,
    modelled: candidates.length,
    edge_points: target.edge.lats.length,
  };
  if (findings.length === 0) return { summary: "The register has no transmitter.", statistics };
  const exceeding = findings.filter((row) => row.status === "exceeds").length;
  const sentences = [
    `Transmitters that need coordination with the ${options.assignment} assignment at ${options.frequency_mhz} MHz ` +
      `in ${target.name}: ${formatCount(exceeding)} of ${formatCount(findings.length)}.`,
    "The edge was searched out to dmax, which is 375 km inland and up to 1,200 km over sea.",
  ];
  if (!options.refine) return { summary: sentences.join(" "), statistics };
  const eased = drawn.filter(
    ({ finding, refinement }) => finding.status === "exceeds" && refinement?.status === "clear",
  );
  if (exceeding > 0)
    sentences.push(`P.452 over terrain clears ${eased.length} of them, if both administrations accept it.`);
  const paths = drawn.reduce((sum, { refinement }) => sum + (refinement?.paths ?? 0), 0);
  return { summary: sentences.join(" "), statistics: { ...statistics, refined_paths: paths } };
}
