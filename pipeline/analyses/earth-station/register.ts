import { boundsAlong } from "../../../geo/bounds.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext, Task } from "../analysis.js";
import { collect, inBatches } from "../common/batches.js";
import { byAzimuth, contourDistance } from "../common/coordination/spokes.js";
import { atMost, clear, type Judgement, joinReasons, notAssessed } from "../common/findings.js";
import { HIGHEST_GROUND_M } from "../common/paths/skyline.js";
import { noteDefaults } from "../common/stations/ends.js";
import { StationDoubts, worstPointed } from "../common/stations/unexamined.js";
import type { Contours } from "./contours.js";
import { type PathBatch, type PathBudget, terrestrialEnd } from "./interference.js";
import { isInRange, type Scope, type TerrestrialStation } from "./plan.js";
import { Screen } from "./screen.js";
import { tasks } from "./tasks.js";

export interface CoordinationArea {
  readonly scope: Scope;
  readonly contours: Contours;
  /** Those of the beam as it really is: the same, unless No. 21.14 coordinates a receiver at a higher elevation. */
  readonly actual: Contours;
}

export interface JudgedRegister {
  readonly rows: readonly Finding[];
  /** How many stations in band and in range needed no path. */
  readonly screened: number;
}

/** Of a station that may stand anywhere within `rangeKm` of its position. */
type StationTest = (one: TerrestrialStation, rangeKm?: number) => boolean;

const PATHS_PER_TASK = 50;
const UNSEEN = "Outside the contour and with no path, but clear even if it stood on the highest summit";
const STRONGER = "stronger than the station that it was drawn for";

export function pathTasks(
  { scope, actual }: CoordinationArea,
  stations: readonly Station[],
): Task<PathBatch>[] {
  const { earth, channel } = scope.tested;
  const inclinationsDeg = [earth.inclinationDeg, ...(actual.stationary ? [0] : [])];
  return inBatches(stations, PATHS_PER_TASK).map((others) => ({
    input: { earth, channel, others, inclinationsDeg },
    reads: others.flatMap((other) => boundsAlong(earth, other)),
  }));
}

interface Screening {
  /** Inside the area, every station in band does. Outside it, those that the bound does not clear. */
  readonly needsPath: StationTest;
  /** Of one that needs a path: whether it matters that the path cannot be computed. */
  readonly isOpen: StationTest;
}

async function screening(drawn: CoordinationArea, context: RunContext): Promise<Screening> {
  const screen = new Screen(drawn.scope.tested, context);
  const areasKm = [drawn.contours, drawn.actual].map(({ possible }) => contourDistance(possible));
  const isInside: StationTest = (one, rangeKm = 0) =>
    areasKm.some((km) => one.distanceKm - rangeKm <= km(one.azimuthDeg));
  const siteM = context.ground.hasTerrain ? await context.ground.heightAt(drawn.scope.earth) : undefined;
  const groundM = typeof siteM === "number" ? siteM : HIGHEST_GROUND_M;
  const horizonDeg = byAzimuth(drawn.actual.main.spokes, (spoke) => spoke.horizonElevationDeg);
  return {
    needsPath: (one, rangeKm) =>
      isInRange(one, rangeKm) && (isInside(one, rangeKm) || !screen.clears(one, rangeKm)),
    isOpen: (one, rangeKm) =>
      isInside(one, rangeKm) || !screen.clearsUnseen(one, horizonDeg(one.azimuthDeg), groundM, rangeKm),
  };
}

export function stationRow({ name }: Scope, one: TerrestrialStation, judgement: Judgement): Finding {
  const { id, lat, lon } = one.station;
  const place = { lat, lon, distance_km: one.distanceKm, azimuth_deg: one.azimuthDeg };
  return { subject: name, counterpart: id, ...judgement, kind: "station", ...place };
}

/** A row for each station that is tested, inside the area or named, and for each unexamined one that could exceed. */
export async function judgeRegister(drawn: CoordinationArea, context: RunContext): Promise<JudgedRegister> {
  const [{ scope, contours }, { notes, doubts, run }] = [drawn, context];
  const screen = await screening(drawn, context);
  const tested = scope.stations.filter((one) => screen.needsPath(one));
  const paths = pathTasks(
    drawn,
    tested.map(({ station }) => station),
  );
  const budgets = (await collect(run(tasks.assessPaths, paths))).flat();
  const results = new Map(tested.map((one, i) => [one, budgets[i]]));
  const unseen = new Set(tested.filter((one, i) => isGap(budgets[i]) && !screen.isOpen(one)));
  for (const one of unseen) {
    results.delete(one);
    notes.assume(UNSEEN, one.station.id);
  }
  const unexamined = new StationDoubts(await couldExceed(drawn, screen, context));
  const areaKm = contourDistance(contours.main.spokes);
  const stationaryKm = contours.stationary && contourDistance(contours.stationary.spokes);
  const [key, idle] = scope.earth.transmits
    ? ["terrestrial_gain_dbi", "does not receive"]
    : ["terrestrial_power_dbw", "does not transmit"];

  const rows = scope.stations.flatMap((one) => {
    const { station, distanceKm, azimuthDeg, isStronger } = one;
    const [result, isInside] = [results.get(one), distanceKm <= areaKm(azimuthDeg)];
    if (isStronger && !isInside && isInRange(one))
      notes.warn(`Outside the contour, but ${STRONGER}: raise ${key}`, station.id);
    if (!result && !scope.options.stations && !(one.facing && isInside)) return [];
    if (result) noteDefaults(terrestrialEnd(station, scope.earth), notes);
    const ruledOut = isInRange(one)
      ? "outside the coordination area, and clear even with the least loss"
      : "outside the coordination area";
    const untested = one.shares ? ruledOut : one.facing ? "no band overlap" : idle;
    const judgement = result ? judgePath(result) : clear(untested);
    const outside = `outside the contour, but ${isStronger ? STRONGER : "some terrain would let it exceed"}`;
    const reason = joinReasons(
      judgement.reason,
      result && !isInside && (isStronger || isGap(result) ? outside : "outside the contour"),
    );
    const own = [...(result && !isGap(result) ? result.doubts : []), ...unexamined.about(station)];
    const isCompared = contours.main.orbit === "inclined" && isInside;
    return {
      ...stationRow(scope, one, doubts.weigh({ ...judgement, reason }, own)),
      contour_km: areaKm(azimuthDeg),
      added_by_inclination: isCompared ? distanceKm > (stationaryKm?.(azimuthDeg) ?? 0) : undefined,
    };
  });
  const rest = unexamined.rest(doubts, (counterpart) => ({ subject: scope.name, counterpart }));
  return {
    rows: [...rows, ...rest.map((row) => ({ ...row, kind: "station" }))],
    screened: scope.stations.filter((one) => isInRange(one)).length - results.size,
  };
}

/** The unexamined rows that neither the screen nor their own budget clears. A rejected row has no budget. */
async function couldExceed(
  drawn: CoordinationArea,
  { needsPath, isOpen }: Screening,
  { run }: RunContext,
): Promise<Unexamined[]> {
  const near = drawn.scope.unexamined.filter(({ seen, rangeKm }) => !seen || needsPath(seen, rangeKm));
  const sited = near.flatMap((row) => (row.seen && !row.rangeKm ? { row, ...row.seen } : []));
  const stations = sited.map(({ row, station }) => worstPointed(row) ?? station);
  const budgets = (await collect(run(tasks.assessPaths, pathTasks(drawn, stations)))).flat();
  const results = new Map(sited.map(({ row }, i) => [row, budgets[i]]));
  return near.filter((row) => {
    const budget = results.get(row);
    if (budget && !isGap(budget)) return budget.doubts.length > 0 || budget.worse.marginDb < 0;
    return !row.seen || isOpen(row.seen, row.rangeKm);
  });
}

function judgePath(result: PathBudget | Gap): Judgement {
  if (isGap(result)) return notAssessed(result);
  const { worse, tests, stationary } = result;
  return {
    reason: `${worse.term.toLowerCase()}-term interference by P.452 in clear air`,
    ...atMost(worse.interferenceDbw, worse.limitDbw, "dBW"),
    time_percent: worse.timePercent,
    loss_db: worse.lossDb,
    earth_gain_dbi: result.gainDbi,
    terrestrial_gain_dbi: result.terrestrialGainDbi,
    short_term_margin_db: tests[0].marginDb,
    long_term_margin_db: tests.at(1)?.marginDb,
    stationary_margin_db: stationary?.marginDb,
    gain_increase_db: stationary?.gainIncreaseDb,
    gain_increase_10_percent_db: stationary?.gainIncrease10PercentDb,
  };
}
