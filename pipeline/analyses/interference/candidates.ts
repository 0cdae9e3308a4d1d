import Flatbush from "flatbush";
import { earthFixed, type Vector } from "../../../geo/orbits/earth-fixed.js";
import type { Station } from "../../ingest/stations/station.js";
import { type Band, overlapMHz } from "../../itu/radio.js";
import { sameLink } from "../common/hops.js";

const SHORTEST_DEGREE_KM = 110.5;
const EVERY_FREQUENCY: Band = { frequencyMHz: 0, bandwidthMHz: 1e9 };
// No fixed or satellite emission is wider than this share of its frequency.
const WIDEST_SHARE = 0.2;

/** A station's band or, where the register does not give it, the widest that it could be. */
export function possibleBand({ frequencyMHz, bandwidthMHz }: Station): Band {
  if (frequencyMHz === undefined) return EVERY_FREQUENCY;
  return { frequencyMHz, bandwidthMHz: bandwidthMHz ?? WIDEST_SHARE * frequencyMHz };
}

/** Finds the transmitters that share a receiver's band and may be within range, from an index of band and latitude. */
export class TransmitterIndex {
  private readonly tree?: Flatbush;
  private readonly bands: readonly Band[];
  private readonly positions: readonly Vector[];

  constructor(private readonly transmitters: readonly Station[]) {
    this.bands = transmitters.map(possibleBand);
    this.positions = transmitters.map((station) => earthFixed(station));
    if (transmitters.length === 0) return;
    this.tree = new Flatbush(transmitters.length);
    for (const [i, { lat }] of transmitters.entries()) {
      const [lowest, highest] = logEdges(this.bands[i]);
      this.tree.add(lowest, lat, highest, lat);
    }
    this.tree.finish();
  }

  /** Their indexes, rising. The range is tested on the chord, so a few just beyond it are included. */
  candidates(receiver: Station, rangeKm: number): Uint32Array {
    const band = possibleBand(receiver);
    const [lowest, highest] = logEdges(band);
    const reachDeg = rangeKm / SHORTEST_DEGREE_KM;
    const here = earthFixed(receiver);
    const found = this.tree?.search(
      lowest,
      receiver.lat - reachDeg,
      highest,
      receiver.lat + reachDeg,
      (i) => {
        const { x, y, z } = this.positions[i];
        if ((x - here.x) ** 2 + (y - here.y) ** 2 + (z - here.z) ** 2 > rangeKm ** 2) return false;
        const transmitter = this.transmitters[i];
        return (
          overlapMHz(band, this.bands[i]) > 0 &&
          transmitter.id !== receiver.id &&
          !sameLink(transmitter, receiver)
        );
      },
    );
    return Uint32Array.from(found ?? []).sort();
  }
}

// On a logarithmic axis the bands spread evenly, which keeps the tree's boxes small.
function logEdges({ frequencyMHz, bandwidthMHz }: Band): [number, number] {
  return [
    Math.log(Math.max(frequencyMHz - bandwidthMHz / 2, 1e-3)),
    Math.log(frequencyMHz + bandwidthMHz / 2 + 1e-3),
  ];
}
