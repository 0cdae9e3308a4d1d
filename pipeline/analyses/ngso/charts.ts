import type { Chart, Mark } from "../../output/manifest/chart.js";
import { formatNumber } from "../../output/manifest/format.js";
import { seriesTone } from "../common/present/colours.js";
import { type Assessment, type Distribution, readingsByAim } from "./assess.js";
import type { Case } from "./cases.js";
import { FLOOR_DB } from "./simulation/histogram.js";
import type { Aim } from "./simulation/model.js";

const aimText = ({ azimuthDeg = 0 }: Aim): string => `Azimuth ${formatNumber(azimuthDeg, 1)}°`;

export function caseTitle({ receiver }: Case): string {
  return `${receiver.station.id} at ${formatNumber(receiver.aims[0].elevationDeg, 1)}° of elevation`;
}

/** As SF.1484's figures. A curve that passes above and to the right of a criterion's dot exceeds it. */
export function distributionChart(assessment: Assessment, systemNames: readonly string[]): Chart {
  const { item, percents, readings } = assessment;
  const curve = ({ levelsDb }: Distribution): { draw: "line"; x: number[]; y: number[] } => ({
    draw: "line",
    x: levelsDb.filter((level) => level > FLOOR_DB),
    y: percents.filter((_, i) => levelsDb[i] > FLOOR_DB),
  });
  const [worst, ...others] = readingsByAim(assessment);
  const alone = worst.parts.slice(1);
  const criteria = readings.flatMap(
    ({ criterion: { name, iOverNDb, timePercent }, judgement: { status } }): Mark[] => [
      { draw: "dots", x: [iOverNDb], y: [timePercent], tone: status, label: CRITERION_LABELS[status] },
      { draw: "note", x: iOverNDb, y: timePercent, text: name, tone: status },
    ],
  );
  return {
    title: `${caseTitle(item)}: time for which I/N is exceeded`,
    x: { label: "I/N (dB)" },
    y: { label: "Time exceeded (%)", log: true },
    marks: [
      ...alone.map((part, i): Mark => ({
        ...curve(part),
        label: `${systemNames[i]} alone`,
        tone: seriesTone(i),
        dashed: true,
      })),
      ...others.map(({ parts, aim }, i): Mark => ({
        ...curve(parts[0]),
        label: aimText(aim),
        tone: seriesTone(alone.length + i),
      })),
      { ...curve(worst.parts[0]), label: item.scan ? aimText(worst.aim) : "Aggregate", tone: "ink" },
      ...criteria,
    ],
  };
}

const CRITERION_LABELS = {
  clear: "Criterion met",
  exceeds: "Criterion exceeded",
  "not-assessed": "Criterion not assessed",
};

const SCAN_POINTS = 180;

/** The worst of each 2° of azimuth, against each criterion's own level. */
export function scanChart(item: Case): Chart | undefined {
  const { scan, receiver } = item;
  if (!scan) return undefined;
  const sectors = new Map<number, number[]>();
  for (const { azimuthDeg, levelsDb } of scan) {
    const centreDeg = (Math.round((azimuthDeg / 360) * SCAN_POINTS) * 360) / SCAN_POINTS;
    const highest = sectors.get(centreDeg) ?? levelsDb;
    sectors.set(
      centreDeg,
      levelsDb.map((level, i) => Math.max(level, highest[i])),
    );
  }
  const lines = receiver.criteria.map(({ name, iOverNDb }, i): Mark => ({
    draw: "line",
    x: [...sectors.keys()],
    y: [...sectors.values()].map((levelsDb) => (levelsDb[i] > FLOOR_DB ? levelsDb[i] - iOverNDb : null)),
    label: name,
    tone: seriesTone(i),
  }));
  return {
    title: `${caseTitle(item)}: excess by azimuth`,
    x: { label: "Azimuth (°)", domain: [0, 360] },
    y: { label: "I/N over the criterion (dB)" },
    marks: [{ draw: "rule", y: 0, tone: "exceeds", dashed: true }, ...lines],
  };
}
