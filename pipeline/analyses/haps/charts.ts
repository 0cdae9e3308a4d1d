import { course, destination } from "../../../geo/geodesic.js";
import { arrayFactor, type BeamArray, beamCount } from "../../itu/f1820/array.js";
import { HAPS_RAIN_MARGIN_DB, onAxisThreshold, radioHorizonKm } from "../../itu/f1820/index.js";
import type { Chart, Mark } from "../../output/manifest/chart.js";
import { formatCount } from "../../output/manifest/format.js";
import { seriesTone } from "../common/present/colours.js";
import { type Emission, PFD_PER_MHZ, type PfdBudget } from "./emission.js";
import type { Scope } from "./plan.js";
import { arrayOf } from "./platform.js";
import type { GroundPoint } from "./search.js";

const PFD_AXIS = { label: `pfd, ${PFD_PER_MHZ}` };
const SAMPLES = 160;

const range = (count: number, at: (i: number) => number): number[] =>
  Array.from({ length: count }, (_, i) => at(i));
const groundLabel = (altitudeM: number): string =>
  Math.round(altitudeM) === 0 ? "Ground at sea level" : `Ground at ${formatCount(Math.round(altitudeM))} m`;

/** From the nadir to the horizon, closer together near the nadir, and at each beam's aim point. */
function along(emission: Emission, azimuthDeg: number, altitudeM: number): [number[], PfdBudget[]] {
  const { platform } = emission;
  const altitudeKm = altitudeM / 1000;
  const horizonKm = radioHorizonKm({ platformKm: platform.altitudeKm, groundKm: altitudeKm });
  const aims = platform.beams.slice(0, 20).map((beam) => emission.distanceKm(beam));
  const kms = [
    ...range(SAMPLES, (i) => (horizonKm - 0.1) * (i / (SAMPLES - 1)) ** 1.5),
    ...aims.filter((km) => km < horizonKm - 0.1),
  ].sort((a, b) => a - b);
  const budgets = kms.flatMap(
    (km) => emission.worst({ ...destination(platform, azimuthDeg, km), altitudeKm }) ?? [],
  );
  return [kms.slice(0, budgets.length), budgets];
}

/** As Figure 4. */
export function distanceChart(
  emission: Emission,
  azimuthDeg: number,
  altitudeM: number,
  point?: GroundPoint,
): Chart {
  const [x, budgets] = along(emission, azimuthDeg, altitudeM);
  const threshold = onAxisThreshold(emission.platform.frequencyGHz);
  const dot = point && { x: [emission.distanceKm(point)], y: [point.budget.pfd] };
  const marks: Mark[] = [
    { draw: "line", label: groundLabel(altitudeM), tone: "series-1", x, y: budgets.map(({ pfd }) => pfd) },
    { draw: "line", label: "Mask", tone: "exceeds", x, y: budgets.map(({ limit }) => limit) },
    dot
      ? { draw: "dots", label: "Worst point", tone: "ink", ...dot }
      : { draw: "rule", label: "On-axis threshold, 46 dBi", tone: "neutral", dashed: true, y: threshold },
  ];
  const title = `pfd against distance${bearing(emission, azimuthDeg)}`;
  return { title, x: { label: "Distance from the nadir (km)" }, y: PFD_AXIS, marks };
}

const bearing = ({ platform }: Emission, azimuthDeg: number): string =>
  platform.beams.length > 0 ? `, bearing ${Math.round(azimuthDeg)}°` : "";

/** As Figure 5: at full power, and with power control. */
function elevationChart({ emission, options }: Scope, azimuthDeg: number): Chart {
  const [, budgets] = along(emission, azimuthDeg, 0);
  const shown = budgets.filter(({ elevationDeg }) => elevationDeg >= 0 && elevationDeg <= 30);
  const x = shown.map(({ elevationDeg }) => elevationDeg);
  const full = shown.map(({ pfd }) => pfd + options.power_control_db);
  const controlDb = options.power_control_db || HAPS_RAIN_MARGIN_DB;
  const label = `With ${controlDb} dB of power control`;
  return {
    title: `pfd at sea level against elevation${bearing(emission, azimuthDeg)}`,
    x: { label: "Elevation (°)", domain: [0, 30] },
    y: PFD_AXIS,
    marks: [
      { draw: "line", label: "Full power", tone: "series-1", x, y: full },
      { draw: "line", label, tone: "series-2", dashed: true, x, y: full.map((pfd) => pfd - controlDb) },
      { draw: "line", label: "Mask", tone: "exceeds", x, y: shown.map(({ limit }) => limit) },
    ],
  };
}

/** As Figure 6. */
function gasChart(emission: Emission): Chart {
  const loss = emission.gasLossAt(emission.platform);
  const x = range(61, (i) => 90 * (i / 60) ** 2);
  const marks = [0, 1000, 3000].map((altitudeM, i): Mark => ({
    draw: "line",
    label: groundLabel(altitudeM),
    tone: seriesTone(i),
    x,
    y: x.map((θ) => loss(θ, altitudeM / 1000)),
  }));
  const title = "Gaseous loss against elevation";
  return { title, x: { label: "Elevation (°)" }, y: { label: "Loss (dB)" }, marks };
}

/** As Figures 2 and 3, over the 10 dB below the array's gain. */
function arrayCharts(array: BeamArray): Chart[] {
  const x = range(11, (i) => array.gainDbi - 10 + i).filter((gainDbi) => gainDbi >= 10);
  const chart = (label: string, of: (other: BeamArray) => number): Chart => ({
    title: `${label} against the gain of one beam`,
    x: { label: "Gain (dBi)" },
    y: { label },
    marks: [{ draw: "line", tone: "series-1", x, y: x.map((gainDbi) => of({ ...array, gainDbi })) }],
  });
  return [chart("Number of beams", beamCount), chart("Array factor", (other) => arrayFactor(other))];
}

/** Where there are beams, the first two follow the bearing of the worst point, or else of the first beam that is on. */
export function platformCharts(scope: Scope, worst?: GroundPoint): Chart[] {
  const { emission } = scope;
  const towards = worst ?? emission.platform.beams.find(({ off }) => !off);
  const azimuthDeg = towards ? course(emission.platform, towards).azimuthDeg : 90;
  const array = arrayOf(scope.options);
  return [
    distanceChart(emission, azimuthDeg, 0),
    elevationChart(scope, azimuthDeg),
    gasChart(emission),
    ...(array ? arrayCharts(array) : []),
  ];
}
