import type { Chart, Mark } from "../../../output/manifest/chart.js";
import type { Tone } from "../../../output/manifest/layer.js";
import type { Assessment } from "../assess.js";
import type { Curve } from "../curves.js";
import type { Verdict } from "../judge.js";
import type { Study } from "../plan.js";

/** ITU-R M.1469-2 Annex 1 §5: the cumulative distributions, with the objectives marked. */
export function distributionCharts(
  { subject, curves, verdicts, zone }: Assessment,
  { options }: Study,
): Chart[] {
  const leastPercent = 10 ** Math.floor(Math.log10(100 / (options.steps * options.deployments)));
  const chart = (quantity: "cOverNPlusI" | "iOverN", name: string, side: string, others: Mark[]): Chart => {
    const own = verdicts.filter(({ objective }) => objective.quantity === quantity);
    const lowestPercent = Math.min(leastPercent, ...own.map(({ objective }) => objective.timePercent));
    return {
      title: `${subject.id}: ${name} over the worst month`,
      x: { label: `${name} (dB)` },
      y: { label: `Time ${side} the level (%)`, log: true, domain: [lowestPercent, 100] },
      marks: [
        ...others,
        line(curves[quantity], name, "series-1"),
        ...(zone ? [line(zone.curves[quantity], "With the exclusion zone", "series-3")] : []),
        ...own.flatMap(objectiveMarks),
      ],
    };
  };
  const unfaded = { ...line(curves.cOverN, "C/N", "neutral"), dashed: true };
  const interference = chart("iOverN", "I/N", "above", []);
  return curves.cOverN.levelsDb.length > 0
    ? [chart("cOverNPlusI", "C/(N+I)", "below", [unfaded]), interference]
    : [interference];
}

/** Without the ends that a logarithmic axis cannot show, or shows as flat. */
function line({ levelsDb, percents }: Curve, label: string, tone: Tone): Mark {
  const flatPercent = 0.97 * Math.max(...percents);
  const shown = (_: number, i: number): boolean =>
    percents[i] > 0 && Math.min(...percents.slice(Math.max(i - 1, 0), i + 2)) < flatPercent;
  return { draw: "line", label, tone, x: levelsDb.filter(shown), y: percents.filter(shown) };
}

function objectiveMarks({ objective: { thresholdDb: x, timePercent: y, name }, cells }: Verdict): Mark[] {
  return [
    { draw: "dots", tone: cells.status, x: [x], y: [y] },
    { draw: "note", tone: cells.status, x, y, text: name },
  ];
}
