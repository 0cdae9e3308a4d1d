import { type Gap, isGap } from "../../../geo/gap.js";
import { course, destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";

import { powerToPfdDb, toDb } from "../../itu/radio.js";
import type { Air, TaskContext } from "../analysis.js";
import {
  leastLossDb,
  type LossRequest,
  NEAREST_KM,
  type PathLoss,
  pathLoss,
  type TerrainPath,
  terrainPath,
} from "../common/paths/path-loss.js";
import type { Antenna } from "../common/stations/antenna.js";
import { asTransmitter } from "../common/stations/ends.js";
import { azimuthCeiling } from "../common/stations/gain-ceiling.js";
import type { StationWith } from "../common/stations/values.js";

/** A transmitter, and the conditions for which its pfd is wanted. Plain data. */
export interface PfdSource {
  readonly station: StationWith<"heightM" | "frequencyMHz" | "eirpDbw">;
  readonly receiverHeightM: number;
  readonly timePercent: number;
  readonly worstMonth: boolean;
  readonly referenceBandwidthMHz?: number;
}

/** The pfd at one place, from a path of its own. */
export interface Probe extends LatLon {
  readonly pfd: number;
  readonly path: TerrainPath;
  readonly loss: PathLoss;
}

/** The greatest `radius_km`. */
const FARTHEST_KM = 2000;

/** The distance on an azimuth beyond which the limit cannot be exceeded. With no azimuth, that on the boresight. */
export type ReachKm = (azimuthDeg?: number) => number;

export class Emitter {
  readonly antenna: Antenna;
  /** From the whole emission to the reference bandwidth, with the power spread evenly. */
  readonly bandwidthDb: number;
  readonly frequencyGHz: number;
  private readonly offsetDb: number;

  constructor(readonly source: PfdSource) {
    const { station, referenceBandwidthMHz = Infinity } = source;
    const end = asTransmitter(station, []);
    if (isGap(end)) throw new Error(`planned for a transmitter that cannot be used: ${end.gap}`);
    const antenna = (this.antenna = end.antenna);
    this.frequencyGHz = station.frequencyMHz / 1000;
    this.bandwidthDb = toDb(Math.min(1, referenceBandwidthMHz / (station.bandwidthMHz ?? 1)));
    this.offsetDb = station.eirpDbw - antenna.maxGainDbi + this.bandwidthDb + powerToPfdDb(this.frequencyGHz);
  }

  /** The pfd is what an isotropic antenna would meet. */
  request(txGainDbi: number): LossRequest {
    const { timePercent, worstMonth, station } = this.source;
    const signal = { frequencyGHz: this.frequencyGHz, polarization: station.polarization };
    return { ...signal, timePercent, worstMonth, txGainDbi, rxGainDbi: 0 };
  }

  pfd(txGainDbi: number, lossDb: number): number {
    return this.offsetDb + txGainDbi - lossDb;
  }

  /** A point under the antenna is moved out to where P.452 begins. */
  async probe(context: TaskContext, point: LatLon, stepM?: number): Promise<Probe | Gap> {
    const { station, receiverHeightM } = this.source;
    const { lat, lon } = Math.abs(point.lat - station.lat) < 1e-3 ? this.clearOfMast(point) : point;
    const path = await terrainPath(context, station, { lat, lon, heightM: receiverHeightM }, stepM);
    if (isGap(path)) return path;
    const gainDbi = this.antenna.gainDbi(path.txTakeOff.azimuthDeg, path.txTakeOff.elevationDeg);
    const loss = pathLoss(path, this.request(gainDbi));
    return isGap(loss) ? loss : { lat, lon, pfd: this.pfd(gainDbi, loss.lossDb), path, loss };
  }

  /** By P.452's lower bound and the highest gain at any elevation, so it holds over any terrain. */
  reach(limit: number, air: Air): ReachKm {
    const ceiling = azimuthCeiling({ station: this.source.station, antenna: this.antenna });
    const signal = this.request(0);
    const known = new Map<number, number>();
    return (azimuthDeg = this.antenna.boresight?.azimuthDeg ?? 0) => {
      const gainDbi = ceiling(azimuthDeg);
      let [nearKm, farKm] = [NEAREST_KM, known.get(gainDbi) ?? FARTHEST_KM];
      while (!known.has(gainDbi) && farKm - nearKm > NEAREST_KM) {
        const distanceKm = (nearKm + farKm) / 2;
        if (this.pfd(gainDbi, leastLossDb(distanceKm, signal, air)) <= limit) farKm = distanceKm;
        else nearKm = distanceKm;
      }
      known.set(gainDbi, farKm);
      return farKm;
    };
  }

  private clearOfMast(point: LatLon): LatLon {
    const { station } = this.source;
    const { distanceKm, azimuthDeg } = course(station, point);
    return distanceKm < NEAREST_KM ? destination(station, azimuthDeg, NEAREST_KM) : point;
  }
}
