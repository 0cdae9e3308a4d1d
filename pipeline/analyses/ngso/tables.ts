import type { Failure } from "../../../geo/orbits/arcs.js";
import { formatUtc } from "../../../geo/orbits/index.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { type Assessment, type Reading, readingsByAim } from "./assess.js";
import { ALL_SYSTEMS, type Constellation } from "./constellations.js";

const AIM_COLUMNS = ["receiver", "elevation_deg", "azimuth_deg"];
export const SHARE_COLUMNS = [
  ...AIM_COLUMNS,
  "criterion",
  "time_percent",
  "constellation",
  "alone_i_over_n_db",
  "mean_i_over_n_db",
  "power_share_percent",
];

export function writeTables(
  assessments: readonly Assessment[],
  systemNames: readonly string[],
  out: ResultWriter,
): void {
  if (assessments.length === 0) return;
  out.table(
    {
      name: "distributions",
      title: "I/N by percentage of time",
      columns: [...AIM_COLUMNS, "constellation", "time_percent", "i_over_n_db"],
    },
    distributionRows(assessments, [ALL_SYSTEMS, ...systemNames]),
  );
  if (systemNames.length > 1) {
    const rows = assessments.flatMap((assessment) => shareRows(assessment, systemNames));
    out.table({ name: "shares", title: "Each system's share", columns: SHARE_COLUMNS }, rows);
  }
  if (assessments.some(({ item }) => item.scan)) {
    out.table(
      { name: "azimuths", title: "I/N by azimuth", columns: [...AIM_COLUMNS, "criterion", "i_over_n_db"] },
      scanRows(assessments),
    );
  }
}

function aimCells({ item }: Assessment, { aim }: Reading): Row {
  return { receiver: item.receiver.station.id, elevation_deg: aim.elevationDeg, azimuth_deg: aim.azimuthDeg };
}

function* distributionRows(assessments: readonly Assessment[], partNames: readonly string[]): Generator<Row> {
  for (const assessment of assessments) {
    for (const reading of readingsByAim(assessment)) {
      for (const [part, { levelsDb }] of reading.parts.entries()) {
        const cells = { ...aimCells(assessment, reading), constellation: partNames[part] };
        for (const [i, percent] of assessment.percents.entries())
          yield { ...cells, time_percent: percent, i_over_n_db: levelsDb[i] };
      }
    }
  }
}

export function shareRows(assessment: Assessment, systemNames: readonly string[]): Row[] {
  return assessment.readings.flatMap((reading) => {
    const { name, timePercent } = reading.criterion;
    const at = assessment.percents.indexOf(timePercent);
    return reading.parts.slice(1).map(({ levelsDb, meanDb, sharePercent }, i) => ({
      ...aimCells(assessment, reading),
      criterion: name,
      time_percent: timePercent,
      constellation: systemNames[i],
      alone_i_over_n_db: at < 0 ? undefined : levelsDb[at],
      mean_i_over_n_db: meanDb,
      power_share_percent: sharePercent,
    }));
  });
}

function* scanRows(assessments: readonly Assessment[]): Generator<Row> {
  for (const assessment of assessments) {
    for (const [i, reading] of assessment.readings.entries()) {
      if (!assessment.percents.includes(reading.criterion.timePercent)) continue;
      const cells = { ...aimCells(assessment, reading), criterion: reading.criterion.name };
      for (const { azimuthDeg, levelsDb } of assessment.item.scan ?? [])
        yield { ...cells, azimuth_deg: azimuthDeg, i_over_n_db: levelsDb[i] };
    }
  }
}

export function writeFailures(
  failures: readonly Failure[],
  constellations: readonly Constellation[],
  out: ResultWriter,
): void {
  const fleet = constellations.flatMap(({ name, satellites }) =>
    satellites.map((satellite) => ({ constellation: name, satellite: satellite.name })),
  );
  out.table(
    {
      name: "failures",
      title: "Satellites that could not be propagated",
      columns: ["constellation", "satellite", "first_failure", "reason"],
    },
    failures.map(({ satellite, timeMs, reason }) => ({
      ...fleet[satellite],
      first_failure: formatUtc(timeMs),
      reason,
    })),
  );
}
