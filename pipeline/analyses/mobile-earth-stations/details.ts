import { isGap } from "../../../geo/gap.js";
import type { LatLon } from "../../../geo/position.js";
import { AMBIENT_K } from "../../itu/m1469/index.js";
import { fromDb } from "../../itu/radio.js";
import type { Chart, Mark } from "../../output/manifest/chart.js";
import type { Panel } from "../../output/manifest/detail.js";
import type { Tone } from "../../output/manifest/layer.js";
import type { RunContext } from "../analysis.js";
import { pathLoss } from "../common/paths/path-loss.js";
import { factsPanel, type Line, tablePanel } from "../common/present/panels.js";
import type { PathReports } from "../common/present/path-report.js";
import { areaOfPoint, type GridPoints } from "./grid-points.js";
import type { JudgedSystem } from "./judge.js";
import { interferingPath } from "./path-levels.js";
import { sphereKm } from "./path-plan.js";
import type { Scope } from "./plan.js";
import type { Curves, ReceivingEnd } from "./simulation.js";
import { QUANTITIES } from "./systems.js";
import { contributionRows, meanDb, strongestPoints } from "./tables.js";
import type { ExclusionZone } from "./zones.js";

const POINTS_SHOWN = 10;
const RINGS = 60;

/** Writes why a receiver or a route got its findings. */
export async function writeDetail(
  system: JudgedSystem,
  scope: Scope,
  reports: PathReports,
  context: RunContext,
): Promise<string> {
  const { id, findings, zone } = system;
  const criteria = findings.map((finding) => ({ ...finding, objective: finding.counterpart }));
  const panels: Panel[] = [
    ...distributionCharts(system, scope).map((chart) => ({ kind: "chart" as const, chart })),
    tablePanel("Criteria", ["objective", "status", "margin_db", "margin_low_db", "margin_high_db"], criteria),
    ...(zone ? [zonePanel(zone)] : []),
    factsPanel("Over all steps", [["Mean I/N", meanDb(system.meanIOverN), "dB"]]),
    ...system.ends.map((end) => factsPanel(`Hop to ${end.receiver.station.id}`, hopLines(end))),
    ...(await contributionPanels(system, scope, reports, context)),
  ];
  const title = system.isRoute ? `Route ${id}, ${system.repeaters}` : `Mobile earth stations into ${id}`;
  return context.out.detail(id, { title, panels });
}

function hopLines({ receiver, wanted }: ReceivingEnd): Line[] {
  const perBand = receiver.referenceMHz === 1 ? "dB(W/MHz)" : `dB(W/${receiver.referenceMHz} MHz)`;
  const noise: Line[] = [
    ["System noise temperature", Math.round(AMBIENT_K * fromDb(receiver.noiseFigureDb)), "K"],
    ["Noise, N", receiver.noiseDbw, perBand],
  ];
  if (isGap(wanted)) return [...noise, ["Wanted signal", `unknown: ${wanted.gap}`]];
  return [
    ["Transmitter", wanted.transmitter.id],
    ["Length", wanted.distanceKm, "km"],
    ["E.i.r.p.", wanted.eirpDbw, perBand],
    ["Receiving gain", receiver.antenna.maxGainDbi, "dBi"],
    ["Wanted signal with no fade, C", wanted.signalDbw, perBand],
    ...noise,
    ["C/N with no fade", wanted.signal.cOverNDb, "dB", "total"],
    ["Geoclimatic factor, K", wanted.geoclimaticFactor.toExponential(2)],
    ["Multipath occurrence, p0", wanted.occurrencePercent, "%"],
  ];
}

function zonePanel(zone: ExclusionZone): Panel {
  return factsPanel("Exclusion zone", [
    ["Area", Number(zone.areaKm2.toPrecision(4)), "km²", "total"],
    ["Cells", zone.cells.size],
    zone.unknownCells > 0 && ["Of them, with unknown paths", zone.unknownCells],
    ["Traffic inside", Number(zone.trafficPercent.toPrecision(3)), "%"],
    ["Confirmed by a rerun", zone.isConfirmed ? "yes" : "no"],
    ...[...zone.rerun].map(([{ name }, found]): Line => [
      `Margin in the rerun: ${name}`,
      found?.marginDb,
      "dB",
    ]),
  ]);
}

/** Where a receiver's interference comes from, and the path that contributes most. */
async function contributionPanels(
  system: JudgedSystem,
  { grid }: Scope,
  reports: PathReports,
  context: RunContext,
): Promise<Panel[]> {
  const { id, ends, contributions } = system;
  const point = strongestPoints(contributions[0]).at(0);
  if (point === undefined) return [];
  const { station, antenna } = ends[0].receiver;
  const { name, heightM } = areaOfPoint(grid, point);
  const path = await interferingPath(context, { ...grid.places[point], heightM }, ends[0].receiver);
  if (isGap(path)) return [];
  const rxGainDbi = antenna.gainDbi(path.rxTakeOff.azimuthDeg, path.rxTakeOff.elevationDeg);
  const frequencyGHz = station.frequencyMHz / 1000;
  const loss = pathLoss(path, { frequencyGHz, timePercent: 50, worstMonth: true, txGainDbi: 0, rxGainDbi });
  if (isGap(loss)) return [];
  const columns = ["lat", "lon", "distance_km", "mean_i_over_n_db", "share_percent"];
  const title = "The path that contributes most";
  const panels = reports.add(id, { subject: id, counterpart: name }, { path, losses: [loss] }, []);
  return [
    { kind: "chart", chart: reachChart(contributions[0], station, grid) },
    tablePanel("The points that contribute most", columns, contributionRows(system, POINTS_SHOWN, grid)),
    ...panels.map((one) => (one.kind === "chart" ? { ...one, chart: { ...one.chart, title } } : one)),
  ];
}

/** §4.1 wants the area wide enough to hold every significant contribution: this curve should have levelled off. */
function reachChart(means: Float32Array, receiver: LatLon, { places }: GridPoints): Chart {
  const points = strongestPoints(means);
  const distancesKm = points.map((point) => sphereKm(receiver, places[point]));
  const ringKm = distancesKm.reduce((most, km) => Math.max(most, km), 0.001) / RINGS;
  const sums = new Array<number>(RINGS + 1).fill(0);
  points.forEach((point, i) => (sums[Math.min(Math.ceil(distancesKm[i] / ringKm), RINGS)] += means[point]));
  let total = 0;
  const within = sums.map((sum) => (total += sum));
  const [x, y] = [within.map((_, i) => i * ringKm), within.map((sum) => (100 * sum) / total)];
  return {
    title: "Where the mean interference comes from",
    x: { label: "Distance from the receiver (km)" },
    y: { label: "Share from nearer points (%)", domain: [0, 100] },
    marks: [{ draw: "line", tone: "series-1", x, y }],
  };
}

/** ITU-R M.1469-2 Annex 1 §5: the cumulative distributions, with the criteria marked. */
export function distributionCharts(system: JudgedSystem, { options }: Scope): Chart[] {
  const { id, curves, criteria, findings, zone } = system;
  const leastPercent = 10 ** Math.floor(Math.log10(100 / (options.steps * options.deployments)));
  const chart = (quantity: keyof typeof QUANTITIES, side: string, others: Mark[]): Chart => {
    const name = QUANTITIES[quantity];
    const own = criteria.filter((criterion) => criterion.quantity === quantity);
    const lowestPercent = Math.min(leastPercent, ...own.map(({ timePercent }) => timePercent));
    const marks = [...others, line(curves[quantity], name, "series-1")];
    if (zone) marks.push(line(zone.curves[quantity], "With the exclusion zone", "series-3"));
    for (const criterion of own) {
      const { thresholdDb: x, timePercent: y, name: text } = criterion;
      const tone = findings[criteria.indexOf(criterion)].status;
      marks.push({ draw: "dots", tone, x: [x], y: [y] }, { draw: "note", tone, x, y, text });
    }
    const y = { label: `Time ${side} the level (%)`, log: true, domain: [lowestPercent, 100] } as const;
    return { title: `${id}: ${name} over the worst month`, x: { label: `${name} (dB)` }, y, marks };
  };
  const unfaded = { ...line(curves.cOverN, "C/N", "neutral"), dashed: true };
  const wanted = curves.cOverN.levelsDb.length > 0 ? [chart("cOverNPlusI", "below", [unfaded])] : [];
  return [...wanted, chart("iOverN", "above", [])];
}

/** Without the ends that a logarithmic axis cannot show, or shows as flat. */
function line({ levelsDb, percents }: Curves["iOverN"], label: string, tone: Tone): Mark {
  const flatPercent = 0.97 * Math.max(...percents);
  const shown = (_: number, i: number): boolean =>
    percents[i] > 0 && Math.min(...percents.slice(Math.max(i - 1, 0), i + 2)) < flatPercent;
  return { draw: "line", label, tone, x: levelsDb.filter(shown), y: percents.filter(shown) };
}
