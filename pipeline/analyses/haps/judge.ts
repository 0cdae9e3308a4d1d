import { isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { tileBounds } from "../../../geo/terrain/tiles.js";
import { mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import { distanceAtElevationKm } from "../../itu/f1820/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { atMost, clear, joinReasons, type Judgement, notAssessed, worstFirst } from "../common/findings.js";
import { StationDoubts } from "../common/stations/unexamined.js";
import { type NeighbourFinding, weighNeighbours } from "../common/territories/administrations.js";
import { borderDoubt } from "../common/territories/territories.js";
import { PFD_PER_MHZ } from "./emission.js";
import { limitsApplied, maskDoubt } from "./limits.js";
import type { Scope, SearchedNeighbour } from "./plan.js";
import type { ReceiverBudget, ReceiverResult } from "./receivers.js";
import { type GroundPoint, TOLERANCE_DB } from "./search.js";
import type { OverGround, SurveyedTiles } from "./surfaces.js";
import { tasks } from "./tasks.js";
import type { TerritoryResult } from "./territory.js";

/** `at` is what the value belongs to. Without it, the ground is beyond the horizon. */
interface OnGround<T> {
  readonly at?: T;
  readonly judgement: Judgement;
  readonly doubt?: Doubt & { kind: "ground-height" };
}

type JudgedNeighbour = NeighbourFinding & OnGround<GroundPoint> & Pick<TerritoryResult, "border">;
type JudgedReceiver = Pick<OnGround<ReceiverBudget>, "at"> & { readonly finding: Finding };

export interface Judged {
  readonly scope: Scope;
  readonly land: SurveyedTiles;
  /** Both worst first. A receiver's finding holds the columns of receivers.csv as well. */
  readonly neighbours: readonly JudgedNeighbour[];
  readonly receivers: readonly JudgedReceiver[];
}

const byFinding = (a: { finding: Finding }, b: typeof a): number => worstFirst(a.finding, b.finding);

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { options, emission, land } = scope;
  const reliefs = await collect(context.run(tasks.surveyTile, scope.surveys));
  const landOf = (wanted: readonly number[]): SurveyedTiles => ({
    tiles: wanted,
    missingTiles: wanted.filter((tile) => land.missingTiles.includes(tile)),
    reliefs: reliefs.filter(({ tile }) => wanted.includes(tile)),
  });
  const common = { platform: emission.platform, stepArcsec: options.terrain_step_arcsec };
  const acceptsHeight = context.doubts.accepts("ground-height");
  const searches = scope.neighbours.map(({ area, accuracyKm, ceilingM, tiles: own }) => ({
    input: { ...common, geometry: area.geometry, accuracyKm, ceilingM, land: landOf(own), acceptsHeight },
    reads: own.map(tileBounds),
  }));
  const results = await collect(context.run(tasks.assessTerritory, searches));
  const parts = scope.neighbours.map((neighbour, i) => judgeNeighbour(scope, neighbour, results[i]));
  const doubted = new Set(scope.neighbours.flatMap(({ code, doubt }) => (doubt ? code : [])));
  // The search goes as far as the highest ground on Earth could see. Countries that nothing reaches need no row.
  const neighbours = weighNeighbours(parts, context.doubts).filter(
    ({ at, doubts, neighbour }) =>
      at || doubts?.some(Boolean) || options.countries || doubted.has(neighbour.code),
  );
  const receivers = (await judgeReceivers(scope, context)).sort(byFinding);
  return { scope, land: { ...land, reliefs }, neighbours: neighbours.sort(byFinding), receivers };
}

/**
 * Unknown ground lies between sea level and a ceiling. What exceeds at sea level exceeds, and what is clear at every
 * height is clear, by its worst. Between the two, the value at sea level is in doubt.
 */
function judgeOverGround<T>({ known, unknown }: OverGround<T>, judgeAt: (at: T) => Judgement): OnGround<T> {
  const judgement = known ? judgeAt(known) : clear("beyond the radio horizon");
  if (!unknown) return { at: known, judgement };
  const { worst, groundM, cause, clearUpToM } = unknown;
  const bound = judgeAt(worst);
  const result = { at: known, judgement: { ...judgement, missing_terrain_margin_db: bound.margin_db } };
  if (clearUpToM !== undefined) return { ...result, doubt: { kind: "ground-height", cause, clearUpToM } };
  const worseDb = (judgement.margin_db ?? Infinity) - (bound.margin_db ?? -Infinity);
  if (worseDb <= TOLERANCE_DB) return result;
  const lacking = `${cause.gap}, and ground at ${formatCount(Math.round(groundM))} m there`;
  if (judgement.status !== "exceeds") {
    const reason = `an upper bound: ${lacking} is the worst`;
    return { at: worst, judgement: { ...result.judgement, ...bound, reason } };
  }
  const reason = `unknown ground is taken at sea level: ${lacking} would be ${formatNumber(worseDb, 1)} dB worse`;
  return { at: known, judgement: { ...result.judgement, reason } };
}

function placeColumns({ emission }: Scope, { lat, lon }: LatLon, at?: GroundPoint | ReceiverBudget): Row {
  const { distanceKm, azimuthDeg } = course(emission.platform, { lat, lon });
  return {
    lat,
    lon,
    distance_km: distanceKm,
    azimuth_deg: azimuthDeg,
    elevation_deg: at?.budget.elevationDeg,
    altitude_m: at?.altitudeM,
    gaseous_loss_db: at?.budget.gasLossDb,
  };
}

/** Rounded up past the search's tolerance, so that a rerun with it does comply. */
const reductionDb = (excessDb = 0): number =>
  excessDb > 0 ? Math.ceil((excessDb + TOLERANCE_DB) * 100) / 100 : 0;

function judgeNeighbour(
  scope: Scope,
  neighbour: SearchedNeighbour,
  result: TerritoryResult,
): JudgedNeighbour {
  const { nearest, remedies, borderMatters, border } = result;
  const judged = judgeOverGround(result, ({ budget }) => atMost(budget.pfd, budget.limit, PFD_PER_MHZ));
  const { at, judgement, doubt } = judged;
  const isMarginal = borderMatters && judgement.status === "exceeds";
  const caution = `only within ${neighbour.accuracyKm} km of Natural Earth's border, which may be that far out`;
  const finding = {
    subject: scope.subject,
    counterpart: neighbour.code,
    ...judgement,
    ...placeColumns(scope, at ?? nearest, at),
    reason: joinReasons(judgement.reason, isMarginal && caution, agreementNote(scope, nearest.distanceKm)),
    power_reduction_db: at && reductionDb(remedies?.excessDb),
    border_distance_km: nearest.distanceKm,
    compliant_distance_km: remedies?.distanceKm,
  };
  return {
    ...judged,
    neighbour,
    finding,
    border,
    doubts: [
      doubt,
      borderMatters && borderDoubt(neighbour, 0),
      maskDoubt(scope.options, judgement.margin_db),
    ],
  };
}

/** Resolution 168 protects earth stations that follow non-geostationary satellites by distance alone. */
function agreementNote({ options, emission }: Scope, borderKm: number): string | undefined {
  for (const { source, agreementElevationDeg } of limitsApplied(options)) {
    const withinKm =
      agreementElevationDeg && distanceAtElevationKm(emission.altitudes(0), agreementElevationDeg);
    if (withinKm && borderKm - options.station_keeping_km < withinKm)
      return `whatever the pfd, ${source} asks for the agreement of a country within ${Math.round(withinKm)} km of the nadir`;
  }
  return undefined;
}

async function judgeReceivers(scope: Scope, { run, doubts }: RunContext): Promise<JudgedReceiver[]> {
  const { subject, receivers } = scope;
  const results = (await collect(run(tasks.assessReceivers, scope.batches))).flat();
  let next = receivers.length;
  const couldExceed = scope.unexamined.filter(({ site }) => {
    if (!site) return true;
    const { judgement, doubt } = judgeReceiver(scope, site.station, results[next++]);
    return judgement.status !== "clear" || (doubt && !doubts.accepts(doubt.kind));
  });
  const stationDoubts = new StationDoubts(couldExceed.map(({ row }) => row));
  const judged = receivers.map((station, i) => {
    const { at, judgement, doubt } = judgeReceiver(scope, station, results[i]);
    const finding = {
      subject,
      counterpart: station.id,
      ...doubts.weigh(judgement, [doubt, ...stationDoubts.about(station)]),
      ...placeColumns(scope, station, at),
      power_reduction_db: judgement.margin_db === undefined ? undefined : reductionDb(-judgement.margin_db),
      i_over_n_db: at?.iOverNDb,
      co_channel_i_over_n_db: at?.coChannelIOverNDb,
      pfd_dbw_m2_mhz: at?.budget.pfd,
      rx_gain_dbi: at?.gainDbi,
      frequency_mhz: station.frequencyMHz,
      overlap_mhz: at?.overlapMHz,
    };
    return { at, finding };
  });
  const rest = stationDoubts.rest(doubts, (counterpart) => ({ subject, counterpart }));
  return [...judged, ...rest.map((finding) => ({ finding }))];
}

function judgeReceiver(
  { options, band }: Scope,
  station: Station,
  result: ReceiverResult,
): OnGround<ReceiverBudget> {
  if (!mayOverlap(station, band)) {
    const at = isGap(result) ? undefined : result.known;
    return { at, judgement: clear("its channel does not overlap the platform's") };
  }
  if (isGap(result)) return { judgement: notAssessed(result) };
  return judgeOverGround(result, ({ iOverNDb = NaN }) => atMost(iOverNDb, options.max_i_over_n_db, "dB"));
}
