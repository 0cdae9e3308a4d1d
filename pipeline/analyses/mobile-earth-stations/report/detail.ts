import { isGap } from "../../../../geo/gap.js";
import type { Fact, Panel } from "../../../output/manifest/detail.js";
import type { Row } from "../../../output/manifest/finding.js";
import type { ResultWriter } from "../../analysis.js";
import { pathLoss } from "../../common/paths/path-loss.js";
import { lossRow, pathPanels } from "../../common/present/path-report.js";
import type { Assessment } from "../assess.js";
import { areaOfPoint } from "../grid-points.js";
import { interferingPath, receiverAntenna } from "../path-levels.js";
import type { Study } from "../plan.js";
import type { Receiver } from "../receiver.js";
import { distributionCharts } from "./charts.js";
import { contributionRows, reachChart, strongestPoints } from "./contributions.js";
import { meanDb, type ZoneShape } from "./reported.js";

const POINTS_SHOWN = 10;

/** Writes why a receiver or a route got its verdicts. */
export async function writeDetail(
  assessment: Assessment,
  shape: ZoneShape | undefined,
  study: Study,
  out: ResultWriter,
): Promise<{ detail: string; lossRow?: Row }> {
  const { subject, hops, verdicts, contributions } = assessment;
  const objectives = verdicts.map(({ objective, cells }) => ({ ...cells, objective: objective.name }));
  const panels: Panel[] = [
    ...distributionCharts(assessment, study).map((chart) => ({ kind: "chart" as const, chart })),
    table("Objectives", ["objective", "status", "margin_db", "margin_low_db", "margin_high_db"], objectives),
    ...zonePanels(assessment, shape),
    {
      kind: "facts",
      title: "Over all steps",
      facts: [{ label: "Mean I/N", value: meanDb(assessment.meanIOverN), unit: "dB" }],
    },
    ...hops.map((hop): Panel => ({
      kind: "facts",
      title: `Hop to ${hop.receiver.station.id}`,
      facts: hopFacts(hop),
    })),
  ];
  const { receiver } = hops[0];
  const point = contributions && strongestPoints(contributions, 1).at(0);
  const strongest = point === undefined ? undefined : await strongestPath(point, receiver, study, out);
  if (contributions && strongest) {
    const rows = contributionRows(contributions, POINTS_SHOWN, receiver.station, study.grid);
    panels.push(
      { kind: "chart", chart: reachChart(contributions, receiver.station, study.grid) },
      table(
        "The points that contribute most",
        ["lat", "lon", "distance_km", "mean_i_over_n_db", "share_percent"],
        rows,
      ),
      ...strongest.panels,
    );
  }
  const title =
    subject.kind === "route"
      ? `Route ${subject.id}, ${subject.repeaters}`
      : `Mobile earth stations into ${subject.id}`;
  return { detail: out.detail(subject.id, { title, panels }), lossRow: strongest?.row };
}

function table(title: string, columns: readonly string[], rows: readonly Row[]): Panel {
  return {
    kind: "table",
    title,
    columns,
    rows: rows.map((row) => columns.map((column) => row[column] ?? null)),
  };
}

function hopFacts({ receiver, link }: Assessment["hops"][number]): Fact[] {
  const perBand = receiver.referenceMHz === 1 ? "dB(W/MHz)" : `dB(W/${receiver.referenceMHz} MHz)`;
  const noise = [
    { label: "System noise temperature", value: Math.round(receiver.temperatureK), unit: "K" },
    { label: "Noise, N", value: receiver.noiseDbw, unit: perBand },
  ];
  if (typeof link === "string") return [...noise, { label: "Wanted signal", value: `unknown: ${link}` }];
  return [
    { label: "Transmitter", value: link.transmitter.id },
    { label: "Length", value: link.distanceKm, unit: "km" },
    { label: "E.i.r.p.", value: link.eirpDbw, unit: perBand },
    { label: "Receiving gain", value: receiver.gainDbi, unit: "dBi" },
    { label: "Wanted signal with no fade, C", value: link.signalDbw, unit: perBand },
    ...noise,
    { label: "C/N with no fade", value: link.signal.cOverNDb, unit: "dB", total: true },
    { label: "Geoclimatic factor, K", value: link.geoclimaticFactor.toExponential(2) },
    { label: "Multipath occurrence, p0", value: link.occurrencePercent, unit: "%" },
  ];
}

function zonePanels({ zone }: Assessment, shape: ZoneShape | undefined): Panel[] {
  if (!zone || !shape) return [];
  const facts: Fact[] = [
    { label: "Area", value: Number(shape.areaKm2.toPrecision(4)), unit: "km²", total: true },
    { label: "Cells", value: zone.cells.length },
    ...(zone.unknownCells > 0 ? [{ label: "Of them, with unknown paths", value: zone.unknownCells }] : []),
    { label: "Traffic inside", value: Number((100 * zone.trafficShare).toPrecision(3)), unit: "%" },
    { label: "Confirmed by a rerun", value: zone.isConfirmed ? "yes" : "no" },
    ...zone.rerun.flatMap(({ objective, estimate }) =>
      estimate
        ? [{ label: `Margin in the rerun: ${objective.name}`, value: estimate.marginDb, unit: "dB" }]
        : [],
    ),
  ];
  return [{ kind: "facts", title: "Exclusion zone", facts }];
}

async function strongestPath(
  point: number,
  receiver: Receiver,
  { grid, context }: Study,
  out: ResultWriter,
): Promise<{ panels: Panel[]; row: Row } | undefined> {
  const { id, frequencyMHz } = receiver.station;
  const { name, heightM } = areaOfPoint(grid, point);
  const path = await interferingPath(
    context,
    { ...grid.lattice.centre(grid.cells[point]), heightM },
    receiver,
  );
  if (isGap(path)) return undefined;
  const rxGainDbi = receiverAntenna(receiver).gainDbi(path.rxTakeOff.azimuthDeg, path.rxTakeOff.elevationDeg);
  const loss = pathLoss(path, {
    frequencyGHz: frequencyMHz / 1000,
    timePercent: 50,
    worstMonth: true,
    txGainDbi: 0,
    rxGainDbi,
  });
  if (isGap(loss)) return undefined;
  const panels = pathPanels(path, loss).map((panel): Panel =>
    panel.kind === "chart"
      ? { ...panel, chart: { ...panel.chart, title: "The path that contributes most" } }
      : panel,
  );
  return {
    panels,
    row: { subject: id, counterpart: name, profile: out.profile(id, path.profile), ...lossRow(path, loss) },
  };
}
