import { formatUtc } from "../../../geo/orbits/index.js";
import { noisePowerDbw, powerToPfdDb } from "../../itu/radio.js";
import type { Detail, Panel } from "../../output/manifest/detail.js";
import { type Assessment, worstReading } from "./assess.js";
import { caseTitle, distributionChart, scanChart } from "./charts.js";
import { readingFinding } from "./findings.js";
import { Link } from "./simulation/link.js";
import { type Model, tickTimeMs } from "./simulation/model.js";
import type { Contribution, Snapshot } from "./simulation/snapshot.js";
import { SHARE_COLUMNS, shareRows } from "./tables.js";

/** The instant of a case's highest I/N, at the azimuth of its worst criterion. */
export interface Peak {
  readonly link: Link;
  readonly timeMs: number;
  readonly aggregateDb: number;
  readonly inView: number;
  readonly strongest: Contribution;
}

export function peakOf(assessment: Assessment, model: Model, snapshot: Snapshot): Peak | undefined {
  const { aim, parts } = worstReading(assessment);
  const link = new Link(model, assessment.item.receiver, assessment.altitudeKm);
  const timeMs = tickTimeMs(model.clock, parts[0].peakTick);
  const contributions = snapshot(link, aim, timeMs);
  const strongest = contributions.at(0);
  return strongest && { link, timeMs, aggregateDb: parts[0].peakDb, inView: contributions.length, strongest };
}

const CRITERIA_COLUMNS = [
  "criterion",
  "status",
  "time_percent",
  "limit",
  "value",
  "margin_db",
  "events",
  "longest_event_s",
];

export function caseDetail(
  assessment: Assessment,
  peak: Peak | undefined,
  model: Model,
  systemNames: readonly string[],
): Detail {
  const { item, readings } = assessment;
  const scan = scanChart(item);
  const criteriaColumns = scan ? [...CRITERIA_COLUMNS, "azimuth_deg"] : CRITERIA_COLUMNS;
  const shareColumns = SHARE_COLUMNS.filter(
    (column) => !/^(receiver|elevation_deg|azimuth_deg|time_percent)$/.test(column),
  );
  const panels: (Panel | false | undefined)[] = [
    { kind: "chart", chart: distributionChart(assessment, systemNames) },
    {
      kind: "table",
      title: "Criteria",
      columns: criteriaColumns,
      rows: readings.map((reading) => {
        const finding = readingFinding(assessment, reading, model.clock);
        return criteriaColumns.map(
          (column) => finding[column === "criterion" ? "counterpart" : column] ?? null,
        );
      }),
    },
    systemNames.length > 1 && {
      kind: "table",
      title: "Each system's share",
      columns: shareColumns,
      rows: shareRows(assessment, systemNames).map((row) =>
        shareColumns.map((column) => row[column] ?? null),
      ),
    },
    scan && { kind: "chart", chart: scan },
    peak && budgetPanel(peak),
  ];
  return { title: caseTitle(item), panels: panels.filter((panel) => typeof panel === "object") };
}

function budgetPanel({ link, timeMs, aggregateDb, inView, strongest }: Peak): Panel {
  const { frequencyGHz, noiseFigureDb, feederLossDb } = link.radio;
  return {
    kind: "facts",
    title: "The highest I/N",
    facts: [
      { label: "Time", value: formatUtc(timeMs) },
      { label: "Strongest satellite", value: strongest.satellite },
      { label: "Its azimuth", value: strongest.azimuthDeg, unit: "°" },
      { label: "Its elevation", value: strongest.elevationDeg, unit: "°" },
      { label: "Its angle off the beam", value: strongest.offAxisDeg, unit: "°" },
      { label: "Antenna altitude", value: link.altitudeKm * 1000, unit: "m" },
      { label: "pfd in 1 MHz", value: strongest.pfdDbwM2, unit: "dB(W/m²)" },
      { label: "Isotropic area", value: -powerToPfdDb(frequencyGHz), unit: "dB(m²)" },
      { label: "Antenna gain", value: strongest.gainDbi, unit: "dBi" },
      { label: "Gaseous loss", value: strongest.gaseousLossDb, unit: "dB" },
      { label: "Polarization loss", value: strongest.polarizationLossDb, unit: "dB" },
      { label: "Feeder loss", value: feederLossDb, unit: "dB" },
      { label: "Noise in 1 MHz", value: noisePowerDbw(1, noiseFigureDb), unit: "dBW" },
      { label: "I/N from this satellite", value: strongest.iOverNDb, unit: "dB", total: true },
      { label: `I/N from all ${inView} in view`, value: aggregateDb, unit: "dB", total: true },
    ],
  };
}
