import { type Gap, gapIn, isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import * as m1469 from "../../itu/m1469/index.js";
import * as p530 from "../../itu/p530.js";
import { noisePowerDbw } from "../../itu/radio.js";
import type { PlanContext } from "../analysis.js";
import { frequencyGap, type TakeOff, terrainPath } from "../common/paths/path-loss.js";
import { asReceiver, asTransmitter, type End, noteDefaults, type Receiver } from "../common/stations/ends.js";
import type { Hops } from "../common/stations/hops.js";
import { antennaHeightM, type StationWith, withValues } from "../common/stations/values.js";
import type { Options } from "./options.js";

/** A receiver with all that equation (2) needs. */
export interface FixedReceiver extends Receiver<"heightM" | "frequencyMHz"> {
  readonly referenceMHz: number;
  /** In the reference bandwidth, with the study's allowance. */
  readonly noiseDbw: number;
}

export function asFixedReceiver(row: Station, allowanceDb: number): FixedReceiver | Gap {
  const receiver = asReceiver(row, ["heightM", "frequencyMHz"]);
  if (isGap(receiver)) return receiver;
  // A channel narrower than the reference has less noise, and a narrow carrier can still fall wholly inside it.
  const referenceMHz = Math.min(row.bandwidthMHz ?? Infinity, m1469.REFERENCE_BANDWIDTH_MHZ);
  const noiseDbw = noisePowerDbw(referenceMHz, receiver.noiseFigureDb) + allowanceDb;
  return frequencyGap(receiver.station.frequencyMHz / 1000) ?? { ...receiver, referenceMHz, noiseDbw };
}

/** Equation (2) for one carrier, over N, before the path's loss and the receiving gain. */
export function carrierOverNoiseDb(
  carrier: { eirpDbw: number; bandwidthMHz?: number },
  { referenceMHz, feederLossDb, noiseDbw }: FixedReceiver,
): number {
  const { eirpDbw, bandwidthMHz = referenceMHz } = carrier;
  return m1469.eirpInBandwidthDbw(eirpDbw, bandwidthMHz, referenceMHz) - feederLossDb - noiseDbw;
}

export interface FadingHop extends FiledHop {
  readonly signal: m1469.WantedSignal;
  /** P.530's p0. */
  readonly occurrencePercent: number;
  /** A gap where the hop's profile cannot be cut. */
  readonly isBlocked: boolean | Gap;
  /** What the two antennas lose towards each other, which equation (1) leaves out. */
  readonly pointingLossDb: number;
}

/** What the register says of a hop, before any terrain is read. */
export interface FiledHop {
  readonly transmitter: StationWith<"eirpDbw" | "heightM">;
  readonly distanceKm: number;
  /** In the reference bandwidth. */
  readonly eirpDbw: number;
  readonly signalDbw: number;
  readonly geoclimaticFactor: number;
}

/** ITU-R M.1469-2 Annex 1 §3.1 and equation (1) with no fade, for the hop that ends at a receiver. */
export function filedHop(receiver: FixedReceiver, options: Options, hops: Hops): FiledHop | Gap {
  const { station, antenna, feederLossDb, referenceMHz } = receiver;
  const row = hops.wantedTransmitter(station);
  const transmitter = isGap(row) ? row : withValues(row, ["eirpDbw", "heightM"]);
  if (isGap(transmitter)) return transmitter;
  const emissionMHz = transmitter.bandwidthMHz ?? station.bandwidthMHz;
  if (emissionMHz === undefined)
    return { kind: "missing-value", gap: `neither ${station.id} nor ${transmitter.id} has a bandwidth_mhz` };
  const geoclimaticFactor = station.geoclimaticFactor ?? options.geoclimatic_factor;
  if (geoclimaticFactor === undefined)
    return { kind: "missing-value", gap: `neither ${station.id} nor the study has a geoclimatic_factor` };
  if (!(geoclimaticFactor > 0 && geoclimaticFactor <= 1))
    return { kind: "bad-value", gap: `${station.id} has a geoclimatic_factor outside 0 to 1` };
  const { distanceKm } = course(transmitter, station);
  if (!(distanceKm > 0 && distanceKm < 1000))
    return {
      kind: "out-of-range",
      gap: `${transmitter.id} is not within line-of-sight range of ${station.id}`,
    };
  const span = { distanceKm, frequencyGHz: station.frequencyMHz / 1000 };
  const eirpDbw = m1469.eirpInBandwidthDbw(transmitter.eirpDbw, emissionMHz, referenceMHz);
  const signalDbw = m1469.wantedSignalDbw({ ...span, eirpDbw, rxGainDbi: antenna.maxGainDbi, feederLossDb });
  return { transmitter, distanceKm, eirpDbw, signalDbw, geoclimaticFactor };
}

/** ITU-R M.1469-2 Annex 1 §3: the hop that ends at a receiver, with its fading. */
export async function fadingHop(
  receiver: FixedReceiver,
  options: Options,
  context: PlanContext,
): Promise<FadingHop | Gap> {
  const { station, noiseDbw } = receiver;
  const filed = filedHop(receiver, options, context.hops);
  if (isGap(filed)) return filed;
  const { transmitter, distanceKm, signalDbw, geoclimaticFactor } = filed;
  const txGroundM = await context.ground.heightAt(transmitter);
  const rxGroundM = await context.ground.heightAt(station);
  if (isGap(txGroundM)) return gapIn(`${transmitter.id} has no altitude`, txGroundM);
  if (isGap(rxGroundM)) return gapIn(`${station.id} has no altitude`, rxGroundM);

  const occurrencePercent = p530.multipathOccurrencePercent({
    distanceKm,
    frequencyGHz: station.frequencyMHz / 1000,
    geoclimaticFactor,
    txAltitudeM: txGroundM + antennaHeightM(transmitter),
    rxAltitudeM: rxGroundM + antennaHeightM(station),
  });
  const occurrenceByHour = byHour(occurrencePercent, options.fading_daily_profile);
  if (Math.max(...occurrenceByHour) > p530.MAX_OCCURRENCE_PERCENT) {
    const gap = `the hop's multipath occurrence factor is over ${p530.MAX_OCCURRENCE_PERCENT} %, where P.530's distribution ends`;
    return { kind: "out-of-range", gap };
  }

  // Equation (1) needs no transmitting antenna: it only tells whether the hop is aligned.
  const far = asTransmitter(transmitter, ["heightM"]);
  noteDefaults(far, context.notes);
  if (transmitter.bandwidthMHz === undefined)
    context.notes.assume("No bandwidth_mhz: taken as its receiver's", transmitter.id);
  const path = await terrainPath(context, transmitter, station);
  const isBlocked = isGap(path) ? path : path.geometry.transHorizon;
  const lossDb = (end: End | Gap, { azimuthDeg, elevationDeg }: TakeOff): number =>
    isGap(end)
      ? 0
      : end.antenna.discriminationDb(azimuthDeg, isBlocked ? (end.station.elevationDeg ?? 0) : elevationDeg);
  const pointingLossDb = isGap(path) ? 0 : lossDb(far, path.txTakeOff) + lossDb(receiver, path.rxTakeOff);

  const signal = { cOverNDb: signalDbw - noiseDbw, occurrenceByHour };
  return { ...filed, occurrencePercent, signal, isBlocked, pointingLossDb };
}

/** §3.2's diurnal variation. It moves fading between the hours, and leaves the month's deep fades as they are. */
function byHour(occurrencePercent: number, profile = new Array<number>(24).fill(1)): number[] {
  const mean = profile.reduce((sum, factor) => sum + factor) / profile.length;
  return profile.map((factor) => Math.max((occurrencePercent * factor) / mean, p530.MIN_OCCURRENCE_PERCENT));
}
