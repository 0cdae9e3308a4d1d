/** Which stations meet in frequency, and how much of one the other's filter rejects. */
import { type KnownBand, possibleBand, withNeighbours } from "../../ingest/stations/band.js";
import { parseMask } from "../../ingest/stations/mask.js";
import type { Station } from "../../ingest/stations/station.js";
import { type Band, overlapMHz, toDb } from "../../itu/radio.js";
import { Mask, maskRejectionDb } from "../../itu/rejection.js";
import type { Rules } from "./options.js";

type Spectrum = Rules["spectrum"];
type Tuned = KnownBand & Pick<Station, "mask">;

/** What a station sends, or lets in. With no mask it is flat, and ends at its band's edges. */
export interface Channel extends Band {
  readonly reach: Band;
  readonly mask?: Mask;
}

const MOST_KNOWN = 10_000;
const STEPS_PER_MHZ = 1e5;
const masks = new Map<string, Mask>();
const rejections = new WeakMap<Mask, WeakMap<Mask, Map<number, number>>>();

function maskOf(role: "tx" | "rx", bandwidthMHz: number, text?: string): Mask {
  const key = text ?? `${role} ${bandwidthMHz}`;
  let mask = masks.get(key);
  if (!mask) {
    if (masks.size >= MOST_KNOWN) masks.clear();
    const corners = parseMask(text ?? "");
    masks.set(key, (mask = corners ? new Mask(corners) : Mask.default(role, bandwidthMHz)));
  }
  return mask;
}

/** Two stations are paired where their reaches overlap, and `rejectionDb` is finite just there. */
export function reachOf(station: Tuned, spectrum: Spectrum): Band {
  const { frequencyMHz, bandwidthMHz, mask } = station;
  if (spectrum === "flat" || bandwidthMHz === undefined) return possibleBand(station);
  const widthMHz = mask === undefined ? 0 : maskOf("tx", bandwidthMHz, mask).widthMHz;
  return possibleBand(withNeighbours({ frequencyMHz, bandwidthMHz: Math.max(bandwidthMHz, widthMHz) }));
}

export function channelOf(station: Tuned & Band, role: "tx" | "rx", spectrum: Spectrum): Channel {
  const { frequencyMHz, bandwidthMHz } = station;
  const mask = spectrum === "masks" ? maskOf(role, bandwidthMHz, station.mask) : undefined;
  return { frequencyMHz, bandwidthMHz, reach: reachOf(station, spectrum), mask };
}

/** The frequency-dependent rejection. */
export function rejectionDb(tx: Channel, rx: Channel): number {
  if (!tx.mask || !rx.mask) return -toDb(overlapMHz(tx, rx) / tx.bandwidthMHz);
  if (overlapMHz(tx.reach, rx.reach) === 0) return Infinity;
  const byOffset = knownFor(tx.mask, rx.mask);
  const steps = Math.round(Math.abs(tx.frequencyMHz - rx.frequencyMHz) * STEPS_PER_MHZ);
  let db = byOffset.get(steps);
  if (db === undefined) byOffset.set(steps, (db = maskRejectionDb(tx.mask, rx.mask, steps / STEPS_PER_MHZ)));
  return db;
}

let latest: { tx: Mask; rx: Mask; byOffset: Map<number, number> } | undefined;

/** A register has millions of pairs, and few masks and offsets. */
function knownFor(tx: Mask, rx: Mask): Map<number, number> {
  if (latest?.tx !== tx || latest.rx !== rx) {
    const byMask = rejections.get(rx) ?? new WeakMap<Mask, Map<number, number>>();
    latest = { tx, rx, byOffset: byMask.get(tx) ?? new Map<number, number>() };
    rejections.set(rx, byMask.set(tx, latest.byOffset));
  }
  if (latest.byOffset.size >= MOST_KNOWN) latest.byOffset.clear();
  return latest.byOffset;
}
