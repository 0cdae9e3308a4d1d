import { course } from "../../../geo/geodesic.js";
import { isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { eirpInBandwidthDbw, type WantedSignal, wantedSignalDbw } from "../../itu/m1469/index.js";
import {
  MAX_OCCURRENCE_PERCENT,
  MIN_OCCURRENCE_PERCENT,
  multipathOccurrencePercent,
} from "../../itu/p530.js";
import type { PlanContext } from "../analysis.js";
import { transmitterAntenna } from "../common/antenna.js";
import type { Hops } from "../common/hops.js";
import { terrainPath } from "../common/paths/path-loss.js";
import { antennaHeightM, feederLossDb, withValues } from "../common/station-values.js";
import type { Options } from "./options.js";
import type { Receiver } from "./receiver.js";

export interface WantedLink {
  readonly transmitter: Station;
  readonly distanceKm: number;
  /** In the reference bandwidth. */
  readonly eirpDbw: number;
  readonly signalDbw: number;
  readonly geoclimaticFactor: number;
  /** P.530's p0. */
  readonly occurrencePercent: number;
  readonly signal: WantedSignal;
  /** Why the real signal may be weaker than equation (1) has it. */
  readonly doubts: readonly string[];
}

/** ITU-R M.1469-2 Annex 1 §3: the hop that ends at a receiver, or the reason why its signal is unknown. */
export async function wantedLink(
  { station, gainDbi, referenceMHz, noiseDbw }: Receiver,
  hops: Hops,
  options: Options,
  context: PlanContext,
): Promise<WantedLink | string> {
  const row = hops.wantedTransmitter(station);
  const transmitter = typeof row === "string" ? row : withValues(row, ["eirpDbw", "heightM"]);
  if (typeof transmitter === "string") return transmitter;
  const emissionMHz = transmitter.bandwidthMHz ?? station.bandwidthMHz;
  if (emissionMHz === undefined) return `neither ${station.id} nor ${transmitter.id} has a bandwidth_mhz`;
  const geoclimaticFactor = station.geoclimaticFactor ?? options.geoclimatic_factor;
  if (geoclimaticFactor === undefined) return `neither ${station.id} nor the study has a geoclimatic_factor`;
  if (!(geoclimaticFactor > 0 && geoclimaticFactor <= 1))
    return `${station.id} has a geoclimatic_factor outside 0 to 1`;
  const txGroundM = await context.ground.heightAt(transmitter);
  const rxGroundM = await context.ground.heightAt(station);
  if (isGap(txGroundM)) return `${transmitter.id} has no altitude: ${txGroundM.gap}`;
  if (isGap(rxGroundM)) return `${station.id} has no altitude: ${rxGroundM.gap}`;

  const { distanceKm, azimuthDeg, backAzimuthDeg } = course(transmitter, station);
  if (!(distanceKm > 0 && distanceKm < 1000))
    return `${transmitter.id} is not within line-of-sight range of ${station.id}`;
  const frequencyGHz = station.frequencyMHz / 1000;
  const occurrencePercent = multipathOccurrencePercent({
    geoclimaticFactor,
    distanceKm,
    frequencyGHz,
    txAltitudeM: txGroundM + antennaHeightM(transmitter),
    rxAltitudeM: rxGroundM + antennaHeightM(station),
  });
  const occurrenceByHour = byHour(occurrencePercent, options.fading_daily_profile);
  if (Math.max(...occurrenceByHour) > MAX_OCCURRENCE_PERCENT) {
    return `the hop's multipath occurrence factor is over ${MAX_OCCURRENCE_PERCENT} %, where P.530's distribution ends`;
  }

  const { notes } = context;
  if (transmitter.bandwidthMHz === undefined)
    notes.assume("No bandwidth_mhz: taken as its receiver's", transmitter.id);
  const path = await terrainPath(context, transmitter, station);
  const doubts = [
    !isGap(path) && path.geometry.transHorizon && "the terrain blocks the hop",
    (isMisaligned(transmitter, azimuthDeg) || isMisaligned(station, backAzimuthDeg)) &&
      "an antenna's azimuth misses the hop's far end by over 3 dB",
  ].filter((doubt) => doubt !== false);
  for (const doubt of doubts) {
    notes.warn(`The wanted signal is taken in free space and on boresight, but ${doubt}`, station.id);
  }

  const eirpDbw = eirpInBandwidthDbw(transmitter.eirpDbw, emissionMHz, referenceMHz);
  const signalDbw = wantedSignalDbw({
    eirpDbw,
    frequencyGHz,
    distanceKm,
    rxGainDbi: gainDbi,
    feederLossDb: feederLossDb(station),
  });
  const signal = { cOverNDb: signalDbw - noiseDbw, occurrenceByHour };
  return {
    transmitter,
    distanceKm,
    eirpDbw,
    signalDbw,
    geoclimaticFactor,
    occurrencePercent,
    signal,
    doubts,
  };
}

/** §3.2's diurnal variation. It moves fading between the hours, and leaves the month's deep fades as they are. */
function byHour(
  occurrencePercent: number,
  profile: readonly number[] = new Array<number>(24).fill(1),
): number[] {
  const mean = profile.reduce((sum, factor) => sum + factor) / profile.length;
  return profile.map((factor) => Math.max((occurrencePercent * factor) / mean, MIN_OCCURRENCE_PERCENT));
}

function isMisaligned(station: Station, towardsDeg: number): boolean {
  const antenna = transmitterAntenna(station);
  if (typeof antenna === "string" || !antenna.boresight) return false;
  return antenna.discriminationDb(towardsDeg, antenna.boresight.elevationDeg) > 3;
}
