import type { MergeContext } from "../former.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import { boundsAlong } from "../../../geo/bounds.js";
import { turnDeg } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import { MAX_DISTANCE_KM, mode1ReachKm } from "../../itu/appendix7/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { Notes } from "../analysis.js";
import { contourDistance } from "../common/coordination/spokes.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import { LOSSES_TABLE, lossRow } from "../common/present/path-report.js";
import type { Contours } from "./contours.js";
import { clearAirModel, type EarthStation } from "./earth-station.js";
import { interferenceDetail } from "./interference-detail.js";
import { type Channel, type Interference, marginDb, worseTest } from "./interference.js";
import type { Neighbour } from "./neighbours.js";
import { excessDb, noteStation, warnOfStronger } from "./station-notes.js";
import type { Input, Result } from "./tasks.js";

export interface RegisterStudy {
  readonly name: string;
  readonly station: EarthStation;
  readonly channel: Channel;
  readonly neighbours: readonly Neighbour[];
  /** The study names its stations, so each is owed a row. */
  readonly named: boolean;
  readonly maxDetails: number;
  readonly notes: Notes;
}

const PATHS_PER_TASK = 50;
const STRONGER = "outside the contour, but stronger than the station that it was drawn for";

/** A row for each station that could cause or suffer interference: inside the area, or beyond it and stronger. */
export async function assessRegister(
  study: RegisterStudy,
  contours: Contours,
  context: MergeContext<Input, Result>,
): Promise<Finding[]> {
  const areaKm = contourDistance(contours.main.spokes);
  const inside = ({ distanceKm, azimuthDeg }: Neighbour): boolean => distanceKm <= areaKm(azimuthDeg);
  const sharing = study.neighbours.filter(({ facing, inBand }) => facing && inBand);
  const stronger = new Set(
    sharing.filter(
      (one) => !inside(one) && one.distanceKm <= MAX_DISTANCE_KM.C && excessDb(one.station, study) > 0,
    ),
  );
  for (const { station } of stronger) warnOfStronger(station, study);
  const inReach = reachOfStronger(study, contours);
  const assessed = sharing
    .filter((one) => inside(one) || (stronger.has(one) && inReach(one)))
    .map(({ station }) => station);
  for (const station of assessed) noteStation(station, study);

  const results = await runPaths(assessed, false, study, contours, context);
  const details = await writeDetails(results, study, contours, context);
  const stationaryKm = contours.stationary && contourDistance(contours.stationary.spokes);
  const rainKm = contourDistance(
    contours.main.spokes.map((spoke) => ({ ...spoke, distanceKm: spoke.mode2Km ?? 0 })),
  );

  return study.neighbours
    .filter(
      (neighbour) => study.named || results.has(neighbour.station) || (neighbour.facing && inside(neighbour)),
    )
    .map((neighbour): Finding => {
      const { station, distanceKm, azimuthDeg } = neighbour;
      const result = results.get(station);
      const inRain = distanceKm <= rainKm(azimuthDeg);
      const added = contours.main.orbit === "inclined" && inside(neighbour);
      const judgement: Judgement = result
        ? judge(result, inRain)
        : { status: "clear", reason: whyUnaffected(neighbour, study.station) };
      return {
        subject: study.name,
        counterpart: station.id,
        ...judgement,
        ...(result && !inside(neighbour) && { reason: `${judgement.reason}; ${STRONGER}` }),
        kind: "station",
        lat: station.lat,
        lon: station.lon,
        distance_km: distanceKm,
        azimuth_deg: azimuthDeg,
        contour_km: areaKm(azimuthDeg),
        added_by_inclination: added ? distanceKm > (stationaryKm?.(azimuthDeg) ?? 0) : undefined,
        detail: details.get(station),
      };
    });
}

/** Whether a mode 1 contour drawn for the station's own strength could hold it, whatever the zones. */
function reachOfStronger(study: RegisterStudy, { main }: Contours): (neighbour: Neighbour) => boolean {
  const model = clearAirModel(study.station);
  return ({ station, distanceKm, azimuthDeg }) =>
    main.spokes.some((spoke) => {
      if (Math.abs(turnDeg(spoke.azimuthDeg, azimuthDeg)) >= 1) return false;
      const horizon = { elevationDeg: spoke.horizonElevationDeg, distanceKm: spoke.horizonDistanceKm };
      return distanceKm <= mode1ReachKm(model, horizon, spoke.requiredLossDb + excessDb(station, study));
    });
}

async function runPaths(
  stations: readonly Station[],
  report: boolean,
  { station, channel }: RegisterStudy,
  contours: Contours,
  context: MergeContext<Input, Result>,
): Promise<Map<Station, Interference | Gap>> {
  const compare = contours.stationary !== undefined;
  const tasks = Array.from({ length: Math.ceil(stations.length / PATHS_PER_TASK) }, (_, i) => {
    const others = stations.slice(i * PATHS_PER_TASK, (i + 1) * PATHS_PER_TASK);
    const input: Input = { kind: "interference", station, channel, others, compare, report };
    return { input, reads: others.flatMap((other) => boundsAlong(station, other)) };
  });
  const results: (Interference | Gap)[] = [];
  for await (const result of context.runTasks(tasks))
    if (result.kind === "interference") results.push(...result.results);
  return new Map(stations.map((other, i) => [other, results[i]]));
}

/** Profiles are too large to keep for every path, so those of the worst are found again. */
async function writeDetails(
  results: ReadonlyMap<Station, Interference | Gap>,
  study: RegisterStudy,
  contours: Contours,
  context: MergeContext<Input, Result>,
): Promise<Map<Station, string>> {
  const worst = [...results]
    .flatMap(([station, result]) =>
      isGap(result) ? [] : [{ station, marginDb: marginDb(worseTest(result)) }],
    )
    .sort((a, b) => a.marginDb - b.marginDb)
    .slice(0, study.maxDetails)
    .map(({ station }) => station);
  const details = new Map<Station, string>();
  const losses: Row[] = [];
  for (const [station, result] of await runPaths(worst, true, study, contours, context)) {
    if (isGap(result) || !result.report) continue;
    const { path, loss } = result.report;
    const profile = context.out.profile(station.id, path.profile);
    losses.push({ subject: study.name, counterpart: station.id, profile, ...lossRow(path, loss) });
    const ends = study.station.transmits
      ? `${study.name} into ${station.id}`
      : `${station.id} into ${study.name}`;
    details.set(station, context.out.detail(station.id, interferenceDetail(ends, result, path, loss)));
  }
  if (losses.length > 0) context.out.table(LOSSES_TABLE, losses);
  return details;
}

function judge(result: Interference | Gap, inRain: boolean): Judgement {
  if (isGap(result)) return notAssessed(result.gap);
  const test = worseTest(result);
  const judgement = atMost(test.interferenceDbw, test.limitDbw, "dBW");
  const term = `${test === result.shortTerm ? "short" : "long"}-term interference by P.452 in clear air`;
  const rain =
    inRain && judgement.status === "clear" ? "; inside the mode 2 contour, rain scatter not assessed" : "";
  return {
    reason: term + rain,
    ...judgement,
    time_percent: test.timePercent,
    loss_db: test.lossDb,
    earth_gain_dbi: result.earthGainDbi,
    terrestrial_gain_dbi: result.terrestrialGainDbi,
    short_term_margin_db: marginDb(result.shortTerm),
    long_term_margin_db: result.longTerm && marginDb(result.longTerm),
    stationary_margin_db: result.stationary?.marginDb,
    gain_increase_db: result.stationary?.gainIncreaseDb,
    gain_increase_10_percent_db: result.stationary?.gainIncrease10PercentDb,
  };
}

function whyUnaffected({ facing, inBand }: Neighbour, earth: EarthStation): string {
  if (!facing) return earth.transmits ? "does not receive" : "does not transmit";
  return inBand ? "outside the coordination area" : "no band overlap";
}
