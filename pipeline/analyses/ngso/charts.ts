import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../../itu/pfd-mask.js";
import type { Chart, Mark } from "../../output/manifest/chart.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { Tone } from "../../output/manifest/layer.js";
import { groupBy } from "../common/batches.js";
import { seriesTone } from "../common/present/colours.js";
import { type CriterionResult, type LevelCurve, type SimulatedReceiver, worstByAim } from "./assess.js";

import { FLOOR_DB } from "./simulation/histogram.js";

const OUTCOMES = { clear: "met", exceeds: "exceeded", "not-assessed": "not assessed" };
const SECTOR_DEG = 2;

function aimText(
  { scan }: SimulatedReceiver,
  { aim, finding: { first_node_deg: nodes } }: CriterionResult,
): string {
  const azimuth = scan ? `Azimuth ${formatNumber(aim.azimuthDeg ?? 0, 1)}°` : "Aggregate";
  if (nodes === undefined) return azimuth;
  return `${azimuth}, first node ${typeof nodes === "number" ? `${formatNumber(nodes)}°` : String(nodes)}`;
}

export const beamTitle = ({ link: { receiver } }: SimulatedReceiver): string =>
  `${receiver.station.id} at ${formatNumber(receiver.aims[0].elevationDeg, 1)}° of elevation`;

/** As SF.1484's figures. A curve that passes above and to the right of a criterion's dot exceeds it. */
export function distributionChart(one: SimulatedReceiver, names: readonly string[]): Chart {
  const curve = ({ levelsDb }: LevelCurve, label: string, tone: Tone, dashed?: true): Mark => {
    const y = one.percents.filter((_, i) => levelsDb[i] > FLOOR_DB);
    return { draw: "line", x: levelsDb.filter((level) => level > FLOOR_DB), y, label, tone, dashed };
  };
  const [worst, ...others] = worstByAim(one);
  const [all, ...alone] = worst.curves;
  return {
    title: `${beamTitle(one)}: time for which I/N is exceeded`,
    x: { label: "I/N (dB)" },
    y: { label: "Time exceeded (%)", log: true },
    marks: [
      ...alone.map((part, i) => curve(part, `${names[i]} alone`, seriesTone(i), true)),
      ...others.map((other, i) => curve(other.curves[0], aimText(one, other), seriesTone(alone.length + i))),
      curve(all, aimText(one, worst), "ink"),
      ...one.results.flatMap(
        ({ criterion: { name, iOverNDb, timePercent }, finding: { status } }): Mark[] => [
          {
            draw: "dots",
            x: [iOverNDb],
            y: [timePercent],
            tone: status,
            label: `Criterion ${OUTCOMES[status]}`,
          },
          { draw: "note", x: iOverNDb, y: timePercent, text: name, tone: status },
        ],
      ),
    ],
  };
}

/** The worst of each 2° of azimuth, against each criterion's own level. */
export function scanChart(one: SimulatedReceiver): Chart | undefined {
  if (!one.scan) return undefined;
  const sectors = groupBy(one.scan, ({ azimuthDeg }) => Math.round(azimuthDeg / SECTOR_DEG) * SECTOR_DEG);
  const lines = one.results.map(({ criterion: { name, iOverNDb } }, i): Mark => {
    const highest = [...sectors.values()].map((scan) => Math.max(...scan.map(({ levelsDb }) => levelsDb[i])));
    const y = highest.map((levelDb) => (levelDb > FLOOR_DB ? levelDb - iOverNDb : null));
    return { draw: "line", x: [...sectors.keys()], y, label: name, tone: seriesTone(i) };
  });
  return {
    title: `${beamTitle(one)}: excess by azimuth`,
    x: { label: "Azimuth (°)", domain: [0, 360] },
    y: { label: "I/N over the criterion (dB)" },
    marks: [{ draw: "rule", y: 0, tone: "exceeds", dashed: true }, ...lines],
  };
}

export function complianceChart(
  { subject, counterpart, unit }: Finding,
  own: PfdMask,
  limit: PfdMask,
): Chart {
  const curve = (pfd: PfdMask, label: string, tone: Tone, dashed?: true): Mark => {
    const y = [maskPfdDbwM2(pfd, 0), ...pfd.pfdsDbwM2, maskPfdDbwM2(pfd, 90)];
    return { draw: "line", x: [0, ...pfd.anglesDeg, 90], y, label, tone, dashed };
  };
  const scaled = maskInBandwidth(own, limit.referenceBandwidthMHz);
  return {
    title: `${subject}: pfd against ${counterpart}`,
    x: { label: "Angle of arrival (°)", domain: [0, 90] },
    y: { label: `pfd (${unit})` },
    marks: [curve(limit, counterpart, "exceeds", true), curve(scaled, subject, "ink")],
  };
}
