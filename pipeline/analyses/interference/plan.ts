import { withinTile, tileOf, visitTiles } from "../../../geo/path-tiles.js";
import { isGap } from "../../../geo/gap.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { noteDefaults, notePolarization } from "../common/stations/ends.js";
import type { Hops } from "../common/stations/hops.js";
import { narrowStations } from "../common/stations/narrow.js";
import { receives, transmits } from "../common/stations/values.js";
import type { Batch } from "./assess.js";
import { asInterferer, asVictim } from "./budget.js";
import { candidatesAmong, TransmitterIndex } from "./candidates.js";
import { type Options, type Rules, rulesOf } from "./options.js";

export interface Scope {
  readonly options: Options;
  readonly rules: Rules;
  readonly receivers: readonly Station[];
  readonly transmitters: readonly Station[];
  readonly batches: readonly Task<Batch>[];
}

const MOST_PAIRS = 200_000_000;
// Receivers within 1 % in frequency share most of their transmitters.
const BAND_RATIO = 1.01;
const RECEIVERS_A_BATCH = 100;

export function plan(options: Options, context: PlanContext): Plan<Scope> {
  const { stations, hops } = context;
  const rules = rulesOf(options);
  const receivers = narrowStations(stations.filter(receives), options.receivers, "receivers", "receiver");
  const transmitters = narrowStations(
    stations.filter(transmits),
    options.transmitters,
    "transmitters",
    "transmitter",
  );
  const { tasks, pairs } = planBatches(receivers, transmitters, hops, rules);
  const scope = { options, rules, receivers, transmitters, batches: tasks };
  noteAssumptions(scope, context);
  const size = `${formatCount(receivers.length)} receivers, ${formatCount(transmitters.length)} transmitters, ${formatCount(pairs)} candidate pairs`;
  return { scope, tasks, size };
}

function noteAssumptions(
  { options, receivers, transmitters }: Scope,
  { register, notes }: PlanContext,
): void {
  notes.assume("Spectra are flat and filters ideal, so only channels that overlap interfere");
  notes.assume("The air is clear: rain scatter is not modelled");
  notes.assume(`No transmitter interferes from beyond max_distance_km, ${options.max_distance_km} km`);
  if (options.transmitters) {
    const others = register.filter(transmits).length - transmitters.length;
    notes.assume(
      `Only the transmitters named are asked about: no verdict or sum includes the register's other ${others}`,
    );
  }
  for (const station of receivers) noteDefaults(asVictim(station), notes);
  for (const station of transmitters) {
    const tx = asInterferer(station);
    if (isGap(tx))
      notes.warn(
        "Cannot be used as a transmitter: each path from it is not assessed, and says why",
        station.id,
      );
    else notePolarization(station, notes);
    noteDefaults(tx, notes);
  }
}

/**
 * Splits the receivers by place and band. Which batch a receiver is in depends on little but itself, so a changed
 * station leaves the other batches, and their cached results, as they were. Batches of one tile follow each other,
 * so that its terrain is loaded once.
 */
function planBatches(
  receivers: readonly Station[],
  transmitters: readonly Station[],
  hops: Hops,
  rules: Rules,
): { tasks: Task<Batch>[]; pairs: number } {
  const index = new TransmitterIndex(transmitters.map((station) => ({ station })));
  let pairs = 0;
  const tasks = inBatches(receivers, RECEIVERS_A_BATCH, placeAndBand).map((group): Task<Batch> => {
    const near = index.near(group, rules.maxDistanceKm).map(({ station }) => station);
    const candidatesOf = candidatesAmong(near, rules.maxDistanceKm);
    const used = new Set<number>();
    const crossed = new Set<number>();
    const visit = (tile: number): void => void crossed.add(tile);
    const wanted = group.map((receiver) => {
      const candidates = candidatesOf(receiver);
      if ((pairs += candidates.length) > MOST_PAIRS) {
        const problem = `there are more than ${formatCount(MOST_PAIRS)} candidate pairs`;
        throw new InputError(problem, "shorten the range, or split the register by band", {
          field: "max_distance_km",
        });
      }
      for (const tx of candidates) {
        used.add(tx);
        visitTiles(near[tx], receiver, visit);
      }
      const far = hops.wantedTransmitter(receiver);
      if (isGap(far)) return undefined;
      visitTiles(far, receiver, visit);
      return far;
    });
    const rising = (values: Set<number>): number[] => [...values].sort((a, b) => a - b);
    const tiles = rising(crossed);
    return {
      input: {
        rules,
        receivers: group,
        wanted,
        transmitters: rising(used).map((tx) => near[tx]),
        tiles,
      },
      reads: tiles.map(withinTile),
    };
  });
  return { tasks, pairs };
}

function placeAndBand(receiver: Station): number {
  const band = Math.max(Math.floor(Math.log(receiver.frequencyMHz ?? 1) / Math.log(BAND_RATIO)), 0);
  return zOrder(tileOf(receiver)) * 10_000 + band;
}

/** A tile's place on a curve that keeps neighbours together. */
function zOrder(tile: number): number {
  const [column, row] = [tile % 360, Math.floor(tile / 360)];
  let order = 0;
  for (let bit = 0; bit < 9; bit++)
    order |= (((column >> bit) & 1) << (2 * bit)) | (((row >> bit) & 1) << (2 * bit + 1));
  return order;
}
