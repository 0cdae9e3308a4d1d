import { gapIn, NO_TERRAIN } from "../../../geo/gap.js";
import { DAY_MS } from "../../../geo/orbits/satellite.js";
import type { Station } from "../../ingest/stations/station.js";
import { displaced, type Unexamined } from "../../ingest/stations/unexamined.js";
import { driftedInclinationDeg, leastPreInclinationDeg } from "../../itu/sf1008/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { atLeast, notAssessed, worseStatus } from "../common/findings.js";
import { staleOrbit } from "../common/options/start-time.js";
import {
  amongSubjects,
  concerning,
  placed,
  StationDoubts,
  worstPointed,
} from "../common/stations/unexamined.js";
import { receives, transmits } from "../common/stations/values.js";
import { type Agreement, judgeAgreement } from "./agreement.js";
import { polarFrom } from "./coverage.js";
import { emissionAt, isEmission, isInBand } from "./emission.js";
import { orbitsOf, tracksOf } from "./fleet.js";
import { judgeOwnPfd } from "./own-pfd.js";
import type { Scope } from "./plan.js";
import type { StationCase } from "./receiver.js";
import { type DoubtsAbout, type JudgedRoute, judgeRoutes } from "./routes.js";
import { type StationResult, tasks } from "./tasks.js";
import { antennaPower, avoidance } from "./transmitter.js";

export interface JudgedStation {
  readonly station: Station;
  readonly findings: readonly Finding[];
  readonly worst: Finding;
  readonly transmitterRows: readonly Row[];
}

/** Recommends 1: the inclination at each of some years. */
export interface Drift {
  readonly leastDeg: number;
  readonly startDeg: number;
  readonly years: number[];
  readonly inclinationsDeg: number[];
  readonly findings: readonly Finding[];
}

export interface Judged {
  readonly scope: Scope;
  /** Worst first. */
  readonly stations: readonly JudgedStation[];
  readonly unexamined: readonly Finding[];
  readonly leftOut: readonly Finding[];
  readonly routes: readonly JudgedRoute[];
  readonly ownPfd?: Finding;
  readonly agreement: Agreement;
  readonly drift?: Drift;
}

// From a slot: the horizon lies 81.3° away, and height, refraction and eccentricity add less than the rest.
const OUT_OF_SIGHT_DEG = 90;

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const unexamined = new StationDoubts(await couldExceed(scope, context));
  const doubtsAbout = stationDoubts(scope, unexamined);
  const stations = (await assess(context.stations, scope, context))
    .flatMap(([station, result]) => judgeStation(station, result, doubtsAbout, context) ?? [])
    .sort((a, b) => rankOf(a.worst) - rankOf(b.worst));
  const ownPfd = await judgeOwnPfd(scope, context);
  return {
    scope,
    stations,
    routes: await judgeRoutes(scope, doubtsAbout, context),
    ownPfd: ownPfd.finding,
    unexamined: unexamined.rest(context.doubts, (subject) => ({ subject, counterpart: "all" })),
    leftOut: scope.fleet.leftOut.map(({ name, gap }) => ({
      subject: "all",
      counterpart: name,
      ...notAssessed(gap),
    })),
    agreement: await judgeAgreement(scope, ownPfd.overLimitDb, context),
    drift: judgeDrift(scope, context),
  };
}

/** The age of a drifter's elements matters after the first day only where some place on its way could exceed. */
function stationDoubts({ fleet, options }: Scope, unexamined: StationDoubts): DoubtsAbout {
  const { groups, startMs } = fleet;
  const hours = options.duration_h;
  const stale = groups.map(({ members }) =>
    members.map(({ satellite }) => staleOrbit(satellite, startMs, startMs + DAY_MS)).find(Boolean),
  );
  const staleLater = groups.map(({ members }) =>
    members
      .map(({ satellite, drift }) => drift && staleOrbit(satellite, startMs, startMs + (hours / 24) * DAY_MS))
      .find(Boolean),
  );
  return (station, { group, exceedsLater: satellite }) => [
    satellite === undefined ? undefined : { kind: "later-drift", satellite, hours },
    group === undefined
      ? undefined
      : (stale[group] ?? (satellite === undefined ? undefined : staleLater[group])),
    ...unexamined.about(station),
  ];
}

async function assess(
  stations: readonly Station[],
  scope: Scope,
  { run }: RunContext,
): Promise<[Station, StationResult][]> {
  const batches = await scope.tasksFor(stations);
  const results = (await collect(run(tasks.assessStations, batches))).flat();
  return batches.flatMap(({ input }) => input.stations).map((station, i) => [station, results[i]]);
}

function judgeStation(
  station: Station,
  { received, sent, power, gap, isCutShort }: StationResult,
  doubtsAbout: DoubtsAbout,
  { doubts, notes }: RunContext,
): JudgedStation | undefined {
  const { id, lat, lon, frequencyMHz, eirpDbw } = station;
  const weigh = (one: StationCase): Finding => {
    const { row, exceedsHigher } = one;
    const unknown = exceedsHigher && gap && notAssessed(gapIn("it could exceed from high ground", gap));
    const finding = { subject: id, lat, lon, frequency_mhz: frequencyMHz, ...row, ...unknown };
    return doubts.weigh(finding, [
      exceedsHigher && { kind: "ground-height", cause: NO_TERRAIN },
      ...(one.doubts ?? []),
      ...doubtsAbout(station, one),
    ]);
  };
  const sending = sent && weigh(sent);
  const findings = [...received.map(weigh), ...(sending ? [sending] : []), ...(power ? [weigh(power)] : [])];
  if (findings.length === 0) return undefined;
  if (isCutShort && received.some(({ row }) => row.status === "exceeds"))
    notes.assume("Terrain ends within the horizon's range: no shielding is taken from beyond it", id);
  if (
    sending?.status === "clear" &&
    Number(sending.min_separation_deg ?? 0) < Number(sending.required_separation_deg)
  )
    notes.warn(
      "Points within 2° of the geostationary orbit, which SF.406 allows only where it cannot be avoided",
      id,
    );
  const status = findings.map((finding) => finding.status).reduce(worseStatus);
  const [worst] = findings.filter((one) => one.status === status).sort((a, b) => rankOf(a) - rankOf(b));
  const own = { ...sending, station: id, eirp_dbw: eirpDbw, max_eirp_dbw: sending?.limit };
  return {
    station,
    findings,
    worst,
    transmitterRows: sent?.nearest.map((row) => ({ ...own, ...row })) ?? [],
  };
}

/** Lower is worse: by margin, and where there is none by the angle to the beam. */
function rankOf({ margin_db: marginDb, min_separation_deg: separationDeg = 180, unit }: Finding): number {
  // A transmitter that keeps the rules is of less interest than any receiver.
  return marginDb === undefined || (unit === "dBW" && marginDb >= 0)
    ? 1000 + Number(separationDeg)
    : marginDb;
}

/** The rejected and suspect rows that neither their band nor their own geometry clears. */
async function couldExceed(scope: Scope, context: RunContext): Promise<Unexamined[]> {
  const [tracks, orbits] = [tracksOf(scope.fleet), orbitsOf(scope.fleet)];
  const maySee = (site: Station): boolean =>
    tracks.some(
      ({ lonDeg, satellite, drift }) =>
        drift !== undefined ||
        polarFrom(lonDeg, site).distanceDeg - satellite.inclinationDeg < OUT_OF_SIGHT_DEG,
    );
  const mayBeDisturbed = async (row: Unexamined): Promise<boolean> => {
    const site = placed(row);
    if (!site || !maySee(site)) return !site && isInBand(row.station, scope.options);
    const emission = await emissionAt(site, orbits, scope.options, context);
    return isEmission(emission) || emission.status !== "clear";
  };
  const mayBreakRule = (station: Station): boolean =>
    [avoidance(station, 0), antennaPower(station)].some((row) => row && row.status !== "clear");
  const rows = [];
  for (const row of amongSubjects(
    concerning(context.unexamined.flatMap(displaced), {}),
    scope.options.stations,
  ))
    if (
      (receives(row.station) && (await mayBeDisturbed(row))) ||
      (transmits(row.station) && mayBreakRule({ id: "", lat: 0, lon: 0, ...row.station }))
    )
      rows.push(row);
  const suspects = new Map<Station, Unexamined>();
  for (const row of rows) {
    const station = worstPointed(row);
    if (station && row.doubt.kind !== "rejected-row") suspects.set(station, row);
  }
  const isClear = ({ row, exceedsHigher, exceedsLater, doubts = [] }: StationCase): boolean =>
    row.status === "clear" && !exceedsHigher && !exceedsLater && !doubts.some(Boolean);
  const cleared = new Set<Unexamined | undefined>();
  for (const [station, { received, sent, power }] of await assess([...suspects.keys()], scope, context))
    if ([...received, sent, power].every((one) => !one || isClear(one))) cleared.add(suspects.get(station));
  return rows.filter((row) => !cleared.has(row));
}

function judgeDrift({ options }: Scope, { notes }: RunContext): Drift | undefined {
  const { years_without_station_keeping: lifetime, pre_inclination_deg: givenDeg } = options;
  if (lifetime === undefined) return undefined;
  const leastDeg = leastPreInclinationDeg(lifetime);
  const startDeg = givenDeg ?? leastDeg;
  const years = [...Array.from({ length: Math.ceil(lifetime) }, (_, year) => year), lifetime];
  const inclinationsDeg = years.map((year) => driftedInclinationDeg(startDeg, year));
  const findings: Finding[] = [];
  if (givenDeg === undefined)
    notes.assume(`No pre_inclination_deg: taken as recommends 1's least, ${leastDeg}°`);
  else {
    const judgement = { ...atLeast(givenDeg, leastDeg, "°"), margin_db: undefined };
    const reason = `recommends 1 asks for at least ${leastDeg}° of pre-inclination`;
    findings.push({ subject: "all", counterpart: "pre-inclination", ...judgement, reason });
  }
  return { leastDeg, startDeg, years, inclinationsDeg, findings };
}
