import { type Band, overlapMHz } from "../../itu/radio.js";

/** What a register says of a band. */
export type KnownBand = Partial<Band>;

const EVERY_FREQUENCY: Band = { frequencyMHz: 0, bandwidthMHz: 1e9 };
// No fixed or satellite emission is wider than this share of its frequency.
const WIDEST_SHARE = 0.2;

/** A frequency under this is more often one in GHz. */
export const LOWEST_PLAIN_MHZ = 100;

/** A station's band or, where the register does not give it, the widest that it could be. */
export function possibleBand({ frequencyMHz, bandwidthMHz }: KnownBand): Band {
  if (frequencyMHz === undefined) return EVERY_FREQUENCY;
  return { frequencyMHz, bandwidthMHz: bandwidthMHz ?? WIDEST_SHARE * frequencyMHz };
}

/** The one band rule: false only where the two cannot share any frequency, whatever the values that they lack. */
export function mayOverlap(a: KnownBand, b: KnownBand): boolean {
  return overlapMHz(possibleBand(a), possibleBand(b)) > 0;
}

/** Masks are followed out to the third adjacent channel. Beyond it, duplex filters fall further than they show. */
export const CHANNELS_REACHED = 3;

/** A band so widened that two overlap where they are within that many channels of each other. */
export function withNeighbours(band: KnownBand): KnownBand {
  const { frequencyMHz, bandwidthMHz } = band;
  // With a kilohertz to spare, since the third channel lies just on the edge.
  return bandwidthMHz === undefined
    ? band
    : { frequencyMHz, bandwidthMHz: CHANNELS_REACHED * bandwidthMHz + 0.001 };
}

export function bandBetween([lowestMHz, highestMHz]: readonly [number, number]): Band {
  return { frequencyMHz: (lowestMHz + highestMHz) / 2, bandwidthMHz: highestMHz - lowestMHz };
}

export function bandEdgesMHz({ frequencyMHz, bandwidthMHz }: Band): [lowest: number, highest: number] {
  return [frequencyMHz - bandwidthMHz / 2, frequencyMHz + bandwidthMHz / 2];
}
