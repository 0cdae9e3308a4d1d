import { isGap } from "../../../geo/gap.js";
import { bandBetween, possibleBand } from "../../ingest/stations/band.js";
import { LONGEST_HOP_KM } from "../../ingest/stations/facing.js";
import type { Station } from "../../ingest/stations/station.js";
import { displaced, type Unexamined } from "../../ingest/stations/unexamined.js";
import { type Estimate, REFERENCE_BANDWIDTH_MHZ } from "../../itu/m1469/index.js";
import { fromDb, toDb } from "../../itu/radio.js";
import type { PlanContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { amongSubjects, beyondCircle, concerning, placed } from "../common/stations/unexamined.js";
import { allCarriers, carriersBeyond, mayDisturb, mostIOverN, undrawnCarriers } from "./bound.js";
import { asFixedReceiver, type FixedReceiver } from "./fixed-hop.js";
import type { Scope } from "./plan.js";
import type { ReceivingEnd, SimulatedSystem } from "./simulation.js";
import { type LinkCriterion, namedIds } from "./systems.js";

// Less than this is the rounding of filed angles.
const ALIGNED_DB = 1;
const NARROWEST_CHANNEL_MHZ = 0.025;

/** A doubt, with the most of the margin that it could take, or with the interference that it could add to the rest. */
type Cost = readonly [doubt: Doubt, db: number | { readonly addedRatio: number }];

/** Interference adds as power, and the other costs in decibels. */
function totalDb(costs: readonly Cost[]): number {
  let [sumDb, ratio] = [0, 1];
  for (const [, cost] of costs)
    if (typeof cost === "number") sumDb += cost;
    else ratio += cost.addedRatio;
  return sumDb + toDb(ratio);
}

/** The smallest costs that together fit within the margin are no doubts. These are the others. */
function beyondMargin(costs: readonly Cost[], marginDb: number): Cost[] {
  const smallestFirst = costs
    .filter((cost) => totalDb([cost]) > 0)
    .sort((a, b) => totalDb([a]) - totalDb([b]) || 0);
  return smallestFirst.filter((_, i) => totalDb(smallestFirst.slice(0, i + 1)) > marginDb);
}

/** The doubts that could, alone or together, take the whole margin of a criterion that is met. */
export function doubtsOf(
  { isRoute, ends, criteria, gridErrors, placingCostsDb }: SimulatedSystem,
  criterion: LinkCriterion,
  found: Estimate,
  { options, grid }: Scope,
  context: PlanContext,
): Doubt[] {
  const onSignal = criterion.quantity === "cOverNPlusI";
  const presentRatio = onSignal ? 1 : fromDb(found.valueDb);
  const added = (receiver: FixedReceiver, carriers = allCarriers(receiver.station, grid)): Cost[1] => ({
    addedRatio: mostIOverN(receiver, carriers, criterion.timePercent, context) / presentRatio,
  });

  function* ofPlaces({ receiver, pointsBeyondRange }: ReceivingEnd): Generator<Cost> {
    const { station } = receiver;
    const radiusKm = options.max_distance_km;
    if (pointsBeyondRange > 0)
      yield [{ kind: "search-radius", radiusKm }, added(receiver, carriersBeyond(station, radiusKm, grid))];

    const borders = new Map<string, Cost>();
    for (const traffic of grid.areas) {
      for (const part of traffic.countries) {
        const { name: country, area, accuracyKm: errorKm, doubt } = part;
        if (doubt) yield [doubt, added(receiver, [undrawnCarriers(station, traffic, part)])];
        else if (errorKm > 0) {
          // As if every station came nearer in the proportion that the nearest point of the border could.
          const nearer = Math.max(1 - errorKm / area.nearestEdgePoint(station).distanceKm, 0);
          borders.set(country, [{ kind: "border", country, errorKm }, -2 * toDb(nearer)]);
        }
      }
    }
    yield* borders.values();
  }

  function* ofRows({ receiver: { station } }: ReceivingEnd): Generator<Cost> {
    const far = context.hops.wantedTransmitter(station);
    const costOf = (variant?: Station): Cost[1] => {
      const receiver = variant && asFixedReceiver(variant, options.noise_allowance_db);
      return isRoute || onSignal || !receiver || isGap(receiver) ? Infinity : added(receiver);
    };
    const rows = amongSubjects(context.unexamined, undefined);
    for (const row of rows.filter((one) => one.station.id === station.id))
      yield displaced(row)
        .map((one): Cost => [row.doubt, costOf(placed(one))])
        .reduce((a, b) => (totalDb([b]) > totalDb([a]) ? b : a));
    // A rejected row's link_id is not known, so any in band and in reach may be the far end that a hop lacks.
    const reach = { role: "tx", band: station, beyondKm: beyondCircle(station, LONGEST_HOP_KM) } as const;
    const farRows = isGap(far)
      ? concerning(rows, reach).filter(({ doubt }) => station.linkId && doubt.kind === "rejected-row")
      : rows.filter((row) => row.station.id === far.id);
    // The transmitter bears on a receiver's I/N only where the receiver was pointed at it.
    for (const { doubt } of isRoute || onSignal || station.aimed ? farRows : [])
      yield [doubt, costOf({ ...station, azimuthDeg: undefined })];
    if (onSignal || station.bandwidthMHz !== undefined) return;
    // A channel is as wide as its wanted emission, and one narrower than a carrier loses as much I as N.
    const channelMHz = (isGap(far) ? undefined : far.bandwidthMHz) ?? NARROWEST_CHANNEL_MHZ;
    const carrierMHz = Math.min(...grid.areas.map(({ bandwidthMHz = 0 }) => bandwidthMHz));
    const narrowestMHz = Math.max(channelMHz, carrierMHz);
    yield [{ kind: "reference-bandwidth", id: station.id }, toDb(REFERENCE_BANDWIDTH_MHZ / narrowestMHz)];
  }

  const costs = ends.flatMap((end) => [...ofRows(end), ...ofPlaces(end)]);
  // The interval holds the grid's scatter once. Where that has not settled, it may itself be as far out.
  const index = criteria.indexOf(criterion);
  const errorDb = gridErrors[index].higherDb;
  if (errorDb > options.grid_tolerance_db) costs.push([{ kind: "coarse-grid", errorDb }, errorDb]);
  costs.push([{ kind: "sampling", cause: "placing" }, placingCostsDb[index]]);
  if (onSignal) costs.unshift(...ends.flatMap((end) => [...ofSignal(end)]));
  const marginDb = found.marginLowDb < 0 ? found.marginDb : found.marginLowDb;
  // An accepted doubt takes nothing from the margin that is left for the others.
  const isAccepted = ([{ kind }]: Cost): boolean => context.doubts.accepts(kind);
  const turning = new Set([
    ...beyondMargin(costs, marginDb).filter(isAccepted),
    ...beyondMargin(
      costs.filter((cost) => !isAccepted(cost)),
      marginDb,
    ),
  ]);
  return costs.filter((cost) => turning.has(cost)).map(([doubt]) => doubt);
}

function* ofSignal({ receiver: { station }, wanted }: ReceivingEnd): Generator<Cost> {
  if (isGap(wanted)) return;
  const { transmitter, isBlocked, pointingLossDb } = wanted;
  const { id, bandwidthMHz, viaRepeater } = station;
  const weaker = { kind: "wanted-signal", id } as const;
  if (viaRepeater) yield [{ ...weaker, cause: "repeater" }, Infinity];
  else if (isBlocked === true)
    yield [{ kind: "blocked-hop", receiver: id, transmitter: transmitter.id }, Infinity];
  if (!viaRepeater && pointingLossDb > ALIGNED_DB) yield [{ ...weaker, cause: "pointing" }, pointingLossDb];
  if (bandwidthMHz && transmitter.bandwidthMHz === undefined)
    yield [{ ...weaker, cause: "bandwidth" }, toDb(possibleBand(transmitter).bandwidthMHz / bandwidthMHz)];
}

/** The rejected and suspect receivers that are asked about, and that the mobile stations could disturb. */
export function doubtfulReceivers({ options, grid }: Scope, context: PlanContext): Unexamined[] {
  const asked = amongSubjects(
    context.unexamined,
    options.stations && [...options.stations, ...namedIds(options)],
  );
  return concerning(asked, { role: "rx", band: bandBetween(options.band_mhz) }).filter((row) => {
    const station = placed(row);
    return !station || mayDisturb(station, row.rangeKm ?? 0, options, grid, context);
  });
}
