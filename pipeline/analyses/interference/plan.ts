import { CrossedTiles, tileOf, withinTile } from "../../../geo/path-tiles.js";
import { isGap } from "../../../geo/gap.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import type { Hops } from "../common/stations/hops.js";
import { narrowStations } from "../common/stations/narrow.js";
import { receives, transmits } from "../common/stations/values.js";
import type { Batch } from "./assess.js";
import { noteAssumptions } from "./assumptions.js";
import { candidatesAmong, TransmitterIndex } from "./candidates.js";
import { type Options, type Rules, rulesOf } from "./options.js";

export interface Scope {
  readonly options: Options;
  readonly rules: Rules;
  readonly receivers: readonly Station[];
  readonly transmitters: readonly Station[];
  readonly batches: readonly Task<Batch>[];
}

const MOST_PAIRS = 500_000_000;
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
  noteAssumptions(options, rules, scope, context);
  const size = `${formatCount(receivers.length)} receivers, ${formatCount(transmitters.length)} transmitters, ${formatCount(pairs)} candidate pairs`;
  return { scope, tasks, size };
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
  const index = new TransmitterIndex(
    transmitters.map((station) => ({ station })),
    rules,
  );
  let pairs = 0;
  const tasks = inBatches(receivers, RECEIVERS_A_BATCH, placeAndBand).map((group): Task<Batch> => {
    const near = index.near(group, rules.maxDistanceKm).map(({ station }) => station);
    const candidatesOf = candidatesAmong(near, rules);
    const used = new Uint8Array(near.length);
    const crossed = new CrossedTiles();
    const wanted = group.map((receiver) => {
      const candidates = candidatesOf(receiver);
      if ((pairs += candidates.length) > MOST_PAIRS) {
        const problem = `there are more than ${formatCount(MOST_PAIRS)} candidate pairs`;
        throw new InputError(problem, "shorten the range, or split the register by band", {
          field: "max_distance_km",
        });
      }
      for (const tx of candidates) {
        used[tx] = 1;
        crossed.add(near[tx], receiver);
      }
      const far = hops.wantedTransmitter(receiver);
      if (isGap(far)) return undefined;
      crossed.add(far, receiver);
      return far;
    });
    const tiles = crossed.rising();
    return {
      input: {
        rules,
        receivers: group,
        wanted,
        transmitters: near.filter((_, tx) => used[tx]),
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
