import { withinTile, tileOf, visitTiles } from "../../../geo/path-tiles.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Task } from "../analysis.js";
import type { Hops } from "../common/hops.js";
import type { Batch } from "./assess.js";
import { candidatesAmong, TransmitterIndex } from "./candidates.js";
import type { Rules } from "./options.js";

const MOST_PAIRS = 200_000_000;
// Receivers within 1 % in frequency share most of their transmitters.
const BAND_RATIO = 1.01;
const RECEIVERS_A_BATCH = 100;

/**
 * Splits the receivers by place and band. Which batch a receiver is in depends on little but itself, so a changed
 * station leaves the other batches, and their cached results, as they were. Batches of one cell follow each other,
 * so that its terrain is loaded once.
 */
export function planBatches(
  receivers: readonly Station[],
  transmitters: readonly Station[],
  hops: Hops,
  rules: Rules,
): { tasks: Task<Batch>[]; pairs: number } {
  const index = new TransmitterIndex(transmitters);
  let pairs = 0;
  const tasks = groupReceivers(receivers).map((group): Task<Batch> => {
    const near = index.near(group, rules.maxDistanceKm);
    const candidatesOf = candidatesAmong(near, rules.maxDistanceKm);
    const used = new Set<number>();
    const crossed = new Set<number>();
    const visit = (cell: number): void => void crossed.add(cell);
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
      if (typeof far === "string") return undefined;
      visitTiles(far, receiver, visit);
      return far;
    });
    const rising = (values: Set<number>): number[] => [...values].sort((a, b) => a - b);
    const cells = rising(crossed);
    return {
      input: {
        kind: "batch",
        rules,
        receivers: group,
        wanted,
        transmitters: rising(used).map((tx) => near[tx]),
        cells,
      },
      reads: cells.map(withinTile),
    };
  });
  return { tasks, pairs };
}

function groupReceivers(receivers: readonly Station[]): Station[][] {
  const groups = new Map<number, Station[]>();
  for (const receiver of receivers) {
    const band = Math.max(Math.floor(Math.log(receiver.frequencyMHz ?? 1) / Math.log(BAND_RATIO)), 0);
    const key = zOrder(tileOf(receiver)) * 10_000 + band;
    const group = groups.get(key);
    if (group) group.push(receiver);
    else groups.set(key, [receiver]);
  }
  return [...groups]
    .sort(([a], [b]) => a - b)
    .flatMap(([, group]) =>
      Array.from({ length: Math.ceil(group.length / RECEIVERS_A_BATCH) }, (_, i) =>
        group.slice(i * RECEIVERS_A_BATCH, (i + 1) * RECEIVERS_A_BATCH),
      ),
    );
}

/** A cell's place on a curve that keeps neighbours together. */
function zOrder(cell: number): number {
  const [column, row] = [cell % 360, Math.floor(cell / 360)];
  let order = 0;
  for (let bit = 0; bit < 9; bit++)
    order |= (((column >> bit) & 1) << (2 * bit)) | (((row >> bit) & 1) << (2 * bit + 1));
  return order;
}
