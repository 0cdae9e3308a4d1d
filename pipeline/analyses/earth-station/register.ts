import { boundsAlong } from "../../../geo/bounds.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import { turnDeg } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { asinDeg } from "../../itu/degrees.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext, Task } from "../analysis.js";
import { collect, inBatches } from "../common/batches.js";
import { contourDistance } from "../common/coordination/spokes.js";
import { atMost, clear, type Judgement, joinReasons, notAssessed } from "../common/findings.js";
import { noteDefaults } from "../common/stations/ends.js";
import { StationDoubts, worstPointed } from "../common/stations/unexamined.js";
import type { Contours } from "./contours.js";
import { type PathBatch, type PathBudget, terrestrialEnd } from "./interference.js";
import { mayReach, type Scope, type TerrestrialStation } from "./plan.js";
import { tasks } from "./tasks.js";

export interface CoordinationArea {
  readonly scope: Scope;
  readonly contours: Contours;
}

const PATHS_PER_TASK = 50;
const STRONGER = "stronger than the station that it was drawn for";

export function pathTasks(
  { scope, contours }: CoordinationArea,
  stations: readonly Station[],
): Task<PathBatch>[] {
  const { earth, channel } = scope;
  const inclinationsDeg = [earth.inclinationDeg, ...(contours.stationary ? [0] : [])];
  return inBatches(stations, PATHS_PER_TASK).map((others) => ({
    input: { earth, channel, others, inclinationsDeg },
    reads: others.flatMap((other) => boundsAlong(earth, other)),
  }));
}

/** Whether a station, within `rangeKm` of its position, is inside the area or where the contour does not speak for it. */
export function needsPath({
  scope,
  contours,
}: CoordinationArea): (one: TerrestrialStation, rangeKm?: number) => boolean {
  const [{ main }, possibleKm] = [contours, contourDistance(contours.possible)];
  return ({ shares, azimuthDeg, distanceKm: givenKm, excessDb }, rangeKm = 0) => {
    const distanceKm = givenKm - rangeKm;
    if (!shares || distanceKm > MAX_DISTANCE_KM.C) return false;
    if (distanceKm <= possibleKm(azimuthDeg)) return true;
    const spreadDeg = 1 + asinDeg(rangeKm / givenKm);
    return main.spokes.some((spoke) => {
      if (Math.abs(turnDeg(spoke.azimuthDeg, azimuthDeg)) >= spreadDeg) return false;
      if (excessDb === 0 && rangeKm === 0 && !spoke.truncated) return false;
      const horizon = { elevationDeg: spoke.horizonElevationDeg, distanceKm: spoke.horizonDistanceKm };
      return mayReach(scope.earth, { distanceKm, excessDb }, horizon, spoke.gainDbi, main.rainOffsetKm);
    });
  };
}

export function stationRow({ name }: Scope, one: TerrestrialStation, judgement: Judgement): Finding {
  const { id, lat, lon } = one.station;
  const place = { lat, lon, distance_km: one.distanceKm, azimuth_deg: one.azimuthDeg };
  return { subject: name, counterpart: id, ...judgement, kind: "station", ...place };
}

/** A row for each station that is tested, inside the area or named, and for each unexamined one that could exceed. */
export async function judgeRegister(drawn: CoordinationArea, context: RunContext): Promise<Finding[]> {
  const [{ scope, contours }, { notes, doubts, run }] = [drawn, context];
  const isTested = needsPath(drawn);
  const tested = scope.stations.filter((one) => isTested(one)).map(({ station }) => station);
  const budgets = (await collect(run(tasks.assessPaths, pathTasks(drawn, tested)))).flat();
  const results = new Map(tested.map((station, i) => [station, budgets[i]]));
  const unexamined = new StationDoubts(await couldExceed(drawn, context));
  const areaKm = contourDistance(contours.main.spokes);
  const stationaryKm = contours.stationary && contourDistance(contours.stationary.spokes);
  const [key, idle] = scope.earth.transmits
    ? ["terrestrial_gain_dbi", "does not receive"]
    : ["terrestrial_power_dbw", "does not transmit"];

  const rows = scope.stations.flatMap((one) => {
    const { station, distanceKm, azimuthDeg, isStronger } = one;
    const [result, isInside] = [results.get(station), distanceKm <= areaKm(azimuthDeg)];
    if (isStronger && !isInside && distanceKm <= MAX_DISTANCE_KM.C)
      notes.warn(`Outside the contour, but ${STRONGER}: raise ${key}`, station.id);
    if (!result && !scope.options.stations && !(one.facing && isInside)) return [];
    if (result) noteDefaults(terrestrialEnd(station, scope.earth), notes);
    const untested = one.shares ? "outside the coordination area" : one.facing ? "no band overlap" : idle;
    const judgement = result ? judgePath(result) : clear(untested);
    const outside = `outside the contour, but ${isStronger ? STRONGER : "that could reach this far"}`;
    const reason = joinReasons(judgement.reason, result && !isInside && outside);
    const own = [...(result && !isGap(result) ? result.doubts : []), ...unexamined.about(station)];
    const isCompared = contours.main.orbit === "inclined" && isInside;
    return {
      ...stationRow(scope, one, doubts.weigh({ ...judgement, reason }, own)),
      contour_km: areaKm(azimuthDeg),
      added_by_inclination: isCompared ? distanceKm > (stationaryKm?.(azimuthDeg) ?? 0) : undefined,
    };
  });
  const rest = unexamined.rest(doubts, (counterpart) => ({ subject: scope.name, counterpart }));
  return [...rows, ...rest.map((row) => ({ ...row, kind: "station" }))];
}

/** The unexamined rows that neither the contour nor their own budget clears. A rejected row has no budget. */
async function couldExceed(drawn: CoordinationArea, { run }: RunContext): Promise<Unexamined[]> {
  const isTested = needsPath(drawn);
  const near = drawn.scope.unexamined.filter(({ seen, rangeKm }) => !seen || isTested(seen, rangeKm));
  const sited = near.flatMap((row) => (row.seen && !row.rangeKm ? { row, ...row.seen } : []));
  const stations = sited.map(({ row, station }) => worstPointed(row) ?? station);
  const open = new Set(near);
  (await collect(run(tasks.assessPaths, pathTasks(drawn, stations)))).flat().forEach((budget, i) => {
    if (!isGap(budget) && budget.doubts.length === 0 && budget.worse.marginDb >= 0) open.delete(sited[i].row);
  });
  return [...open];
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
