import { isGap } from "../../../../geo/gap.js";
import { lookAngles, type LookAngles, propagator } from "../../../../geo/orbits/index.js";
import { offAxisAngleDeg } from "../../../itu/antennas/index.js";
import { type Arrival, singleEntryIOverNDb } from "../../../itu/sf1484/index.js";
import type { Link } from "./link.js";
import type { Aim, Model } from "./model.js";

/** One satellite in view, with its link budget. */
export interface Contribution extends LookAngles, Arrival {
  readonly satellite: string;
  readonly offAxisDeg: number;
  readonly iOverNDb: number;
}

export type Snapshot = (link: Link, aim: Aim, timeMs: number) => Contribution[];

/** The plain calculation at one instant, with no interpolation and no table. The strongest satellite comes first. */
export function snapshots(model: Model): Snapshot {
  const fleet = model.systems.flatMap(({ satellites, pfd }) =>
    satellites.map((satellite) => ({ name: satellite.name, pfd, stateAt: propagator(satellite) })),
  );
  return (link, aim, timeMs) => {
    const antenna = link.antenna(aim);
    const boresight = { azimuthDeg: aim.azimuthDeg ?? 0, elevationDeg: aim.elevationDeg };
    const contributions = fleet.flatMap(({ name, pfd, stateAt }) => {
      const position = stateAt(timeMs);
      if (isGap(position)) return [];
      const look = lookAngles(link.site, position);
      if (look.elevationDeg < model.minElevationDeg) return [];
      const offAxisDeg = offAxisAngleDeg(boresight, look);
      const gainDbi = antenna.gainDbi(look.azimuthDeg, look.elevationDeg);
      const polarizationLossDb = link.polarizationLossDb(
        antenna,
        gainDbi,
        antenna.offAxisGainDbi && offAxisDeg,
      );
      const arrival = { ...link.arrival(pfd, look.elevationDeg), gainDbi, polarizationLossDb };
      const iOverNDb = singleEntryIOverNDb(link.radio, arrival);
      return [{ satellite: name, ...look, offAxisDeg, ...arrival, iOverNDb }];
    });
    return contributions.sort((a, b) => b.iOverNDb - a.iOverNDb);
  };
}
