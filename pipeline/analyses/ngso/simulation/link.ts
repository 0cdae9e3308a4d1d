import { type Gap, isGap } from "../../../../geo/gap.js";
import { type Ground } from "../../../../geo/ground.js";
import { type Site, siteAt } from "../../../../geo/orbits/index.js";
import { maskPfdDbwM2, type PfdMask } from "../../../itu/pfd-mask.js";
import { siteGasLoss } from "../../../itu/sf1395.js";
import { type Arrival, type FixedReceiver, inMainBeam } from "../../../itu/sf1484/index.js";
import { type Antenna, stationAntenna } from "../../common/antenna.js";
import { feederLossDb, noiseFigureDb } from "../../common/station-values.js";
import type { Aim, Model, Receiver } from "./model.js";

/** The terms of the link budget at one receiver. The plain sum and the simulation's tables both come from here. */
export class Link {
  readonly site: Site;
  readonly radio: FixedReceiver;
  private readonly gasDb: (elevationDeg: number) => number;

  constructor(
    readonly model: Model,
    readonly receiver: Receiver,
    readonly altitudeKm: number,
  ) {
    const { station } = receiver;
    const frequencyGHz = station.frequencyMHz / 1000;
    this.site = siteAt(station, altitudeKm);
    this.radio = { frequencyGHz, noiseFigureDb: noiseFigureDb(station), feederLossDb: feederLossDb(station) };
    this.gasDb = model.gaseousLoss
      ? siteGasLoss({ frequencyGHz, latitude: station.lat, altitudeKm })
      : () => 0;
  }

  antenna(aim: Aim): Antenna {
    const antenna = stationAntenna(this.receiver.station, aim);
    if (typeof antenna === "string") throw new Error(`a receiver was planned although ${antenna}`);
    return antenna;
  }

  /** A satellite's signal at an isotropic antenna. */
  arrival(pfd: PfdMask, elevationDeg: number): Arrival {
    return {
      pfdDbwM2: maskPfdDbwM2(pfd, elevationDeg),
      gaseousLossDb: this.gasDb(elevationDeg),
      gainDbi: 0,
      polarizationLossDb: 0,
    };
  }

  /** `offAxisDeg` is given for an antenna that is the same all round its axis. */
  polarizationLossDb(antenna: Antenna, gainDbi: number, offAxisDeg = Infinity): number {
    const applies =
      this.model.polarizationLossEverywhere ||
      inMainBeam(antenna.maxGainDbi - gainDbi, offAxisDeg / antenna.beamwidthDeg);
    return applies ? this.receiver.polarizationLossDb : 0;
  }
}

export async function openLink(model: Model, receiver: Receiver, ground: Ground): Promise<Link | Gap> {
  const { station } = receiver;
  const groundM = ground.hasTerrain ? await ground.heightAt(station) : 0;
  return isGap(groundM) ? groundM : new Link(model, receiver, (groundM + station.heightM) / 1000);
}
