import Flatbush from "flatbush";
import { SHORTEST_DEGREE_KM } from "../../../geo/position.js";
import { earthFixed } from "../../../geo/orbits/earth-fixed.js";
import { ownerKey } from "../../ingest/stations/facing.js";
import type { Station } from "../../ingest/stations/station.js";
import { overlapMHz } from "../../itu/radio.js";
import { isOwnHop } from "../common/stations/hops.js";
import type { Rules } from "./options.js";
import { reachOf } from "./spectrum.js";

/** A station, or what is known of one. */
export interface Listed {
  readonly station: Partial<Station>;
  /** How far from its position it may stand. */
  readonly rangeKm?: number;
}

/** Narrows a whole register's transmitters to those worth trying against a group of receivers. */
export class TransmitterIndex<T extends Listed> {
  private readonly tree?: Flatbush;

  constructor(
    private readonly transmitters: readonly T[],
    private readonly rules: Rules,
  ) {
    if (transmitters.length === 0) return;
    this.tree = new Flatbush(transmitters.length);
    for (const { station, rangeKm = 0 } of transmitters) this.tree.add(...boxOf([station], rangeKm, rules));
    this.tree.finish();
  }

  /** By band and latitude, in the register's order. */
  near(receivers: readonly Partial<Station>[], rangeKm: number): T[] {
    const found = this.tree?.search(...boxOf(receivers, rangeKm, this.rules));
    return Array.from(Uint32Array.from(found ?? []).sort(), (i) => this.transmitters[i]);
  }
}

// On a logarithmic axis the bands spread evenly, which keeps the tree's boxes small.
function boxOf(
  stations: readonly Partial<Station>[],
  rangeKm: number,
  { spectrum }: Rules,
): [number, number, number, number] {
  const bands = stations.map((station) => reachOf(station, spectrum));
  const reachDeg = rangeKm / SHORTEST_DEGREE_KM;
  return [
    Math.log(Math.max(Math.min(...bands.map((band) => band.frequencyMHz - band.bandwidthMHz / 2)), 1e-3)),
    Math.min(...stations.map(({ lat = -90 }) => lat)) - reachDeg,
    Math.log(Math.max(...bands.map((band) => band.frequencyMHz + band.bandwidthMHz / 2)) + 1e-3),
    Math.max(...stations.map(({ lat = 90 }) => lat)) + reachDeg,
  ];
}

/**
 * Gives, for a receiver, the indexes of the transmitters that reach it in frequency and are within range. The range is
 * tested on the chord, so a few just beyond it are included. A receiver with no frequency would pair with everything:
 * it gets none, and its one row says what it lacks.
 */
export function candidatesAmong(
  transmitters: readonly Station[],
  { maxDistanceKm: rangeKm, spectrum }: Rules,
): (receiver: Station) => number[] {
  const bands = transmitters.map((station) => reachOf(station, spectrum));
  const positions = transmitters.map((station) => earthFixed(station));
  // Numbers are far quicker to compare than link ids.
  const numbers = new Map(transmitters.map(({ linkId }, i) => [linkId, i]));
  const links = transmitters.map(({ linkId }) => numbers.get(linkId));
  return (receiver) => {
    if (receiver.frequencyMHz === undefined) return [];
    const band = reachOf(receiver, spectrum);
    const here = earthFixed(receiver);
    const link = numbers.get(receiver.linkId);
    const found = [];
    for (let i = 0; i < transmitters.length; i++) {
      if (overlapMHz(band, bands[i]) === 0) continue;
      const { x, y, z } = positions[i];
      const squared = (x - here.x) ** 2 + (y - here.y) ** 2 + (z - here.z) ** 2;
      if (squared > rangeKm ** 2 || (squared === 0 && transmitters[i].id === receiver.id)) continue;
      if (links[i] !== link || !isOwnHop(transmitters[i], receiver)) found.push(i);
    }
    return found;
  };
}

/** The same for two stations whose pair the study sets apart. An unknown operator is nobody's own. */
export function networkOf({ operator }: Partial<Station>, { isOwnNetworkApart }: Rules): string | undefined {
  return isOwnNetworkApart ? ownerKey(operator) : undefined;
}

/** One name under two administrations may be two licensees, and a pair across a border is the states' matter. */
export function areInTwoCountries(a: Partial<Station>, b: Partial<Station>): boolean {
  const [first, second] = [a.administration?.toLowerCase(), b.administration?.toLowerCase()];
  return first !== undefined && second !== undefined && first !== second;
}
