import Flatbush from "flatbush";
import { SHORTEST_DEGREE_KM } from "../../../geo/position.js";
import { earthFixed } from "../../../geo/orbits/earth-fixed.js";
import type { Station } from "../../ingest/stations/station.js";
import { type Band, overlapMHz } from "../../itu/radio.js";
import { sameLink } from "../common/hops.js";

const EVERY_FREQUENCY: Band = { frequencyMHz: 0, bandwidthMHz: 1e9 };
// No fixed or satellite emission is wider than this share of its frequency.
const WIDEST_SHARE = 0.2;

/** A station's band or, where the register does not give it, the widest that it could be. */
function possibleBand({ frequencyMHz, bandwidthMHz }: Station): Band {
  if (frequencyMHz === undefined) return EVERY_FREQUENCY;
  return { frequencyMHz, bandwidthMHz: bandwidthMHz ?? WIDEST_SHARE * frequencyMHz };
}

/** Narrows a whole register's transmitters to those worth trying against a group of receivers. */
export class TransmitterIndex {
  private readonly tree?: Flatbush;

  constructor(private readonly transmitters: readonly Station[]) {
    if (transmitters.length === 0) return;
    this.tree = new Flatbush(transmitters.length);
    for (const station of transmitters) {
      const [lowest, highest] = logEdges(station);
      this.tree.add(lowest, station.lat, highest, station.lat);
    }
    this.tree.finish();
  }

  /** By band and latitude, in the register's order. */
  near(receivers: readonly Station[], rangeKm: number): Station[] {
    const edges = receivers.flatMap(logEdges);
    const lats = receivers.map(({ lat }) => lat);
    const reachDeg = rangeKm / SHORTEST_DEGREE_KM;
    const found = this.tree?.search(
      Math.min(...edges),
      Math.min(...lats) - reachDeg,
      Math.max(...edges),
      Math.max(...lats) + reachDeg,
    );
    return Array.from(Uint32Array.from(found ?? []).sort(), (i) => this.transmitters[i]);
  }
}

// On a logarithmic axis the bands spread evenly, which keeps the tree's boxes small.
function logEdges(station: Station): [number, number] {
  const { frequencyMHz, bandwidthMHz } = possibleBand(station);
  return [
    Math.log(Math.max(frequencyMHz - bandwidthMHz / 2, 1e-3)),
    Math.log(frequencyMHz + bandwidthMHz / 2 + 1e-3),
  ];
}

/**
 * Gives, for a receiver, the indexes of the transmitters that share its band and are within range. The range is
 * tested on the chord, so a few just beyond it are included. A receiver with no frequency would pair with everything:
 * it gets none, and its one row says what it lacks.
 */
export function candidatesAmong(
  transmitters: readonly Station[],
  rangeKm: number,
): (receiver: Station) => number[] {
  const bands = transmitters.map(possibleBand);
  const positions = transmitters.map((station) => earthFixed(station));
  return (receiver) => {
    if (receiver.frequencyMHz === undefined) return [];
    const band = possibleBand(receiver);
    const here = earthFixed(receiver);
    const found = [];
    for (let i = 0; i < transmitters.length; i++) {
      if (overlapMHz(band, bands[i]) === 0) continue;
      const { x, y, z } = positions[i];
      if ((x - here.x) ** 2 + (y - here.y) ** 2 + (z - here.z) ** 2 > rangeKm ** 2) continue;
      if (transmitters[i].id !== receiver.id && !sameLink(transmitters[i], receiver)) found.push(i);
    }
    return found;
  };
}
