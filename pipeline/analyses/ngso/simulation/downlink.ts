import { isGap } from "../../../../geo/gap.js";
import { lookAngles, type LookAngles, propagator, type Site, siteAt } from "../../../../geo/orbits/index.js";
import { RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import { offAxisAngleDeg } from "../../../itu/antennas/index.js";
import { maskPfdDbwM2, type PfdMask } from "../../../itu/pfd-mask.js";
import { siteGasLoss } from "../../../itu/sf1395.js";
import {
  type Arrival,
  type FixedReceiver,
  inMainBeam,
  singleEntryIOverNDb,
} from "../../../itu/sf1484/index.js";
import type { Antenna } from "../../common/stations/antenna.js";
import { asReceiver, type Receiver } from "../../common/stations/ends.js";
import type { Boresight, ProtectedReceiver, Simulation } from "./model.js";

/** The terms of the link budget at one receiver. The plain sum and the simulation's tables both come from here. */
export class Downlink {
  readonly site: Site;
  readonly radio: FixedReceiver;
  readonly lowestSine: number;
  readonly beamwidthRad: number;
  readonly gasDb: (elevationDeg: number) => number;

  constructor(
    readonly simulation: Simulation,
    readonly receiver: ProtectedReceiver,
  ) {
    const { station, altitudeKm, gasAltitudeKm = altitudeKm, aims } = receiver;
    const { noiseFigureDb, feederLossDb } = this.pointed(aims[0]);
    const frequencyGHz = station.frequencyMHz / 1000;
    this.site = siteAt(station, altitudeKm);
    this.radio = { frequencyGHz, noiseFigureDb, feederLossDb };
    this.lowestSine = Math.sin(receiver.minElevationDeg * RADIANS_PER_DEGREE);
    this.beamwidthRad = receiver.beamwidthDeg * RADIANS_PER_DEGREE;
    this.gasDb = simulation.gaseousLoss
      ? siteGasLoss({ frequencyGHz, latitude: station.lat, altitudeKm: gasAltitudeKm })
      : () => 0;
  }

  pointed(aim: Boresight): Receiver {
    const end = asReceiver(this.receiver.station, [], aim);
    if (isGap(end)) throw new Error(`a receiver was planned although ${end.gap}`);
    return end;
  }

  /** For each system, the site from which it looks as it would from the real one if it were turned. */
  sitesFor({ turnsDeg }: Boresight): Site[] {
    const { station, altitudeKm } = this.receiver;
    return this.simulation.systems.map((_, i) =>
      turnsDeg?.[i] ? siteAt({ lat: station.lat, lon: station.lon - turnsDeg[i] }, altitudeKm) : this.site,
    );
  }

  arrival(pfd: PfdMask, elevationDeg: number, gainDbi = 0, polarizationLossDb = 0): Arrival {
    const pfdDbwM2 = maskPfdDbwM2(pfd, elevationDeg);
    return { pfdDbwM2, gaseousLossDb: this.gasDb(elevationDeg), gainDbi, polarizationLossDb };
  }

  /** The I/N of one satellite at an isotropic antenna. */
  isotropicDb(pfd: PfdMask, elevationDeg: number): number {
    return singleEntryIOverNDb(this.radio, this.arrival(pfd, elevationDeg));
  }

  /** `offAxisDeg` is given for an antenna that is the same all round its axis. */
  polarizationLossDb(antenna: Antenna, gainDbi: number, offAxisDeg = Infinity): number {
    const applies =
      this.simulation.polarizationLossEverywhere ||
      inMainBeam(antenna.maxGainDbi - gainDbi, offAxisDeg / antenna.beamwidthDeg);
    return applies ? this.receiver.polarizationLossDb : 0;
  }
}

/** One satellite in view, with its link budget. */
export interface SingleEntry extends LookAngles, Arrival {
  readonly satellite: string;
  readonly offAxisDeg: number;
  readonly iOverNDb: number;
}

export type Snapshot = (link: Downlink, aim: Boresight, timeMs: number) => SingleEntry[];

/** The plain calculation at one instant, with no interpolation and no table. The strongest satellite comes first. */
export function snapshots({ systems }: Simulation): Snapshot {
  const fleet = systems.flatMap(({ satellites }, system) =>
    satellites.map((satellite) => ({ satellite: satellite.name, system, stateAt: propagator(satellite) })),
  );
  return (link, aim, timeMs) => {
    const { antenna } = link.pointed(aim);
    const boresight = { azimuthDeg: aim.azimuthDeg ?? 0, elevationDeg: aim.elevationDeg };
    const sites = link.sitesFor(aim);
    const entries = fleet.flatMap(({ satellite, system, stateAt }) => {
      const position = stateAt(timeMs);
      if (isGap(position)) return [];
      const look = lookAngles(sites[system], position);
      if (look.elevationDeg < link.receiver.minElevationDeg) return [];
      const offAxisDeg = offAxisAngleDeg(boresight, look);
      const gainDbi = antenna.gainDbi(look.azimuthDeg, look.elevationDeg);
      const lossDb = link.polarizationLossDb(antenna, gainDbi, antenna.offAxisGainDbi && offAxisDeg);
      const arrival = link.arrival(link.receiver.pfds[system], look.elevationDeg, gainDbi, lossDb);
      return {
        satellite,
        ...look,
        offAxisDeg,
        ...arrival,
        iOverNDb: singleEntryIOverNDb(link.radio, arrival),
      };
    });
    return entries.sort((a, b) => b.iOverNDb - a.iOverNDb);
  };
}
