import { boundsAround } from "../../../geo/bounds.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import { tilesCrossed } from "../../../geo/path-tiles.js";
import type { Bounds } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import { displaced, type Unexamined } from "../../ingest/stations/unexamined.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Notes, Plan, PlanContext, Task } from "../analysis.js";
import { groupBy, inBatches } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { clear, type Judgement, notAssessed } from "../common/findings.js";
import { readHorizons } from "../common/options/horizon.js";
import { COASTAL_ASSUMPTION } from "../common/paths/zone-runs.js";
import { asTransmitter, noteDefaults } from "../common/stations/ends.js";
import { amongSubjects, concerning, placed } from "../common/stations/unexamined.js";
import { lacks, transmits } from "../common/stations/values.js";
import type { Home } from "../common/territories/territories.js";
import { type Edge, edgePoint, spacedIndexes } from "./edge.js";
import type { Options } from "./options.js";

import { type AreaPart, readServiceArea, type ServiceArea } from "./service-area.js";
import type { EdgeBatch } from "./tasks.js";
import type { Candidate } from "./transmitter.js";

/** A candidate and the edge that it is tested against. */
export interface EdgeTest {
  readonly candidate: Candidate;
  readonly edge: Edge;
  /** Why the row cannot be modelled. The candidate is then a stand-in, which exceeds wherever it is in range. */
  readonly fault?: Gap;
}

/** What would have to be tested if a doubt proved true. With no test, too little is known to rule it out. */
export interface Variant {
  readonly id?: string;
  readonly doubt: Doubt;
  readonly row?: Unexamined;
  readonly test?: EdgeTest;
}

export interface Scope {
  readonly options: Options;
  readonly area: ServiceArea;
  /** Those that need no path loss. */
  readonly settled: ReadonlyMap<Station, Judgement>;
  /** Those of them that cannot be modelled, and may lie beyond dmax. */
  readonly standIns: readonly EdgeTest[];
  readonly outOfBand: ReadonlySet<string>;
  readonly tests: readonly (EdgeTest & { readonly home: Home })[];
  readonly variants: readonly Variant[];
}

export const BEYOND_DMAX = clear("the service area is beyond dmax");

const TRANSMITTERS_PER_TASK = 16;
const MOST_REFINED_PATHS = 20_000_000;
const COARSE_STEP_KM = 20;
const STAND_IN_DBW = 300;

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const { notes, ground } = context;
  if (options.refine && !ground.hasTerrain)
    throw new InputError("the study has no terrain", "add terrain, or remove this key", { field: "refine" });
  const territories = await context.territories();
  const area = await readServiceArea(options, territories, notes);
  const horizonOf = await readHorizons(options.horizon, context);
  const band = { frequencyMHz: options.frequency_mhz, bandwidthMHz: options.bandwidth_mhz };
  const isNational = ({ country }: Home): boolean => !!country && country === area.administration;

  const reach = (row: Station, part: AreaPart): Judgement | EdgeTest => {
    const [nearest, inside] = [part.area.nearestEdgePoint(row), part.area.contains(row)];
    if (!inside && nearest.distanceKm > MAX_DISTANCE_KM.C + part.accuracyKm)
      return { ...BEYOND_DMAX, distance_km: nearest.distanceKm };
    const station = usable(row);
    const place = { assignment: area.assignment, nearest, inside };
    if (isGap(station)) {
      const { id, lat, lon } = row;
      const candidate = { ...place, station: { id, lat, lon, ...band, eirpDbw: STAND_IN_DBW } };
      const mayBeBeyond = !inside && nearest.distanceKm > MAX_DISTANCE_KM.A2;
      return mayBeBeyond ? { candidate, edge: part.edge, fault: station } : notAssessed(station);
    }
    const { heightM } = station;
    const points = horizonOf(row);
    const terrain =
      heightM === undefined ? lacks(row, "height_m") : { heightM, rangeKm: options.horizon_range_km };
    const horizon = points === "terrain" ? terrain : points && { points };
    return { candidate: { ...place, station, horizon }, edge: part.edge };
  };
  const variants: Variant[] = [];
  const addVariant = (station: Station, part: AreaPart, doubt?: Doubt, row?: Unexamined): void => {
    const found = doubt && reach(station, part);
    if (!found || (isJudgement(found) && found.status === "clear")) return;
    const test = isJudgement(found) || row?.rangeKm ? undefined : found;
    variants.push({ id: station.id, doubt, row, test });
  };

  // The tests that come before the model, in order: band (§2.3.4), administration (§1.2), distance.
  const screen = (station: Station): Judgement | Scope["tests"][number] => {
    if (!transmits(station)) return clear("does not transmit");
    if (!mayOverlap(station, band)) return clear("no band overlap");
    const home = territories.home(station);
    if (isNational(home)) {
      for (const part of [area, ...area.rest]) addVariant(station, part, home.doubt);
      const owner = area.administration?.name;
      return clear(`a national matter: it belongs to ${owner}, the service area's own administration`);
    }
    for (const part of area.rest) addVariant(station, part, part.doubt);
    const found = reach(station, area);
    return isJudgement(found) ? found : { ...found, home };
  };
  const settled = new Map<Station, Judgement>();
  const [tests, standIns]: Scope["tests"][number][][] = [[], []];
  // Receivers get a row only where the study names them.
  for (const station of context.stations.filter((one) => options.stations ?? transmits(one))) {
    const found = screen(station);
    if (isJudgement(found)) settled.set(station, found);
    else if (found.fault) settled.set(station, notAssessed(found.fault));
    if (!isJudgement(found)) (found.fault ? standIns : tests).push(found);
  }
  const outOfBand = new Set(context.stations.flatMap((one) => (mayOverlap(one, band) ? [] : one.id)));
  const candidates = tests.map(({ candidate }) => candidate);
  for (const candidate of candidates) noteCandidate(candidate, notes);

  const rows = concerning(amongSubjects(context.unexamined, options.stations), { role: "tx", band });
  for (const row of rows.flatMap(displaced)) {
    const { doubt } = row;
    const { id, administration = "" } = row.station;
    // An unknown elevation is worst where it is level.
    const station = placed({ station: { ...row.station, ...(row.anyElevation && { elevationDeg: 0 }) } });
    const home = station
      ? territories.homeOf(station)
      : { country: territories.countries.byCode(administration) };
    if (isNational(home) && !home.doubt) continue;
    if (!station) variants.push({ id, doubt, row });
    else for (const part of [area, ...area.rest]) addVariant(station, part, doubt, row);
  }

  notes.assume(COASTAL_ASSUMPTION);
  const horizons = candidates.flatMap(({ station, horizon }) =>
    horizon && "rangeKm" in horizon ? boundsAround(station, horizon.rangeKm) : [],
  );
  const refined = options.refine ? planRefinement(candidates, area.edge, options, notes) : [];
  const counts = [tests.length, tests.length + settled.size, area.edge.lats.length].map(formatCount);
  return {
    scope: { options, area, settled, standIns, outOfBand, tests, variants },
    tasks: edgeBatches(tests),
    size: `${counts[0]} of ${counts[1]} transmitters against ${counts[2]} points of the edge`,
    needsTerrain: [...horizons, ...refined],
  };
}

function usable(row: Station): Candidate["station"] | Gap {
  const end = asTransmitter(row, ["frequencyMHz", "bandwidthMHz"]);
  if (isGap(end)) return end;
  const { frequencyMHz } = end.station;
  if (frequencyMHz >= 790 && frequencyMHz <= 60_000) return end.station;
  return { kind: "out-of-range", gap: `${frequencyMHz} MHz is outside the model's range of 0.79 to 60 GHz` };
}

const isJudgement = (found: Judgement | EdgeTest): found is Judgement => "status" in found;

export function edgeBatches(tests: readonly EdgeTest[], size = TRANSMITTERS_PER_TASK): Task<EdgeBatch>[] {
  return [...groupBy(tests, ({ edge }) => edge)].flatMap(([edge, group]) =>
    inBatches(group, size).map((some) => ({
      input: { edge, candidates: some.map(({ candidate }) => candidate) },
      reads: some.flatMap(({ candidate }) => boundsAround(candidate.station, MAX_DISTANCE_KM.C + 1)),
    })),
  );
}

function noteCandidate({ station, assignment, horizon }: Candidate, notes: Notes): void {
  const assume = (text: string): void => notes.assume(text, station.id);
  noteDefaults(asTransmitter(station, []), notes);
  if (!horizon) assume("No horizon: it is taken as 0°, and Ah as 0 dB");
  if (station.stationClass === undefined) assume("No station_class: taken as fixed");
  if (station.polarization === undefined && assignment.polarization) assume("No polarization: P is 0 dB");
  if (assignment.modulation === "analogue" && station.modulation === undefined)
    assume("No modulation: taken as other than multichannel AM television");
}

/** Refuses an absurd job, and gives the terrain that the refinement is likely to read. */
function planRefinement(
  candidates: readonly Candidate[],
  edge: Edge,
  options: Options,
  notes: Notes,
): Bounds[] {
  const near = candidates
    .filter(({ inside, nearest }) => !inside && nearest.distanceKm <= MAX_DISTANCE_KM.A2)
    .sort((a, b) => a.nearest.distanceKm - b.nearest.distanceKm)
    .slice(0, options.max_details);
  const coarse = spacedIndexes(edge, COARSE_STEP_KM).map((index) => edgePoint(edge, index));
  const reached = near.map(({ station }) =>
    coarse.filter((point) => course(station, point).distanceKm <= MAX_DISTANCE_KM.A2),
  );
  const paths = Math.round((reached.flat().length * COARSE_STEP_KM) / options.refine_step_km);
  if (paths > MOST_REFINED_PATHS) {
    const problem = `the refinement would take about ${formatCount(paths)} paths; the limit is ${formatCount(MOST_REFINED_PATHS)}`;
    throw new InputError(problem, "raise refine_step_km or lower max_details", { field: "refine_step_km" });
  }
  notes.assume(
    `The refinement tests the edge in Annex 3's range every ${options.refine_step_km} km, and nothing between`,
  );
  return near.flatMap(({ station, nearest }, i) => tilesCrossed(station, [nearest, ...reached[i]]));
}
