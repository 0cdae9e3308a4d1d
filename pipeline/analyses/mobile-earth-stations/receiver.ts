import type { Station } from "../../ingest/stations/station.js";
import {
  AMBIENT_K,
  receiverTemperatureK,
  REFERENCE_BANDWIDTH_MHZ,
  systemTemperatureK,
  thermalNoiseDbw,
} from "../../itu/m1469/index.js";
import type { Notes } from "../analysis.js";
import { stationAntenna } from "../common/antenna.js";
import { frequencyGap } from "../common/paths/path-loss.js";
import { feederLossDb, noiseFigureDb, type StationWith, withValues } from "../common/station-values.js";

/** A fixed receiver with all that equation (2) needs. Plain data. */
export interface Receiver {
  readonly station: StationWith<"heightM" | "frequencyMHz">;
  readonly gainDbi: number;
  readonly referenceMHz: number;
  readonly temperatureK: number;
  /** In the reference bandwidth, with the study's allowance. */
  readonly noiseDbw: number;
}

/** The receiver, or the reason why it cannot be assessed. */
export function describeReceiver(row: Station, allowanceDb: number, notes: Notes): Receiver | string {
  const station = withValues(row, ["heightM", "frequencyMHz"]);
  if (typeof station === "string") return station;
  const antenna = stationAntenna(station);
  if (typeof antenna === "string") return antenna;
  const gap = frequencyGap(station.frequencyMHz / 1000);
  if (gap) return gap.gap;

  // A channel narrower than the reference has less noise, and a narrow carrier can still fall wholly inside it.
  const referenceMHz = Math.min(station.bandwidthMHz ?? Infinity, REFERENCE_BANDWIDTH_MHZ);
  const temperatureK = systemTemperatureK({
    antennaTemperatureK: station.antennaTemperatureK ?? AMBIENT_K,
    feederTemperatureK: station.feederTemperatureK ?? AMBIENT_K,
    feederLossDb: feederLossDb(station),
    receiverTemperatureK: station.receiverTemperatureK ?? receiverTemperatureK(noiseFigureDb(station)),
  });
  if (!(temperatureK >= 1)) return `${station.id} has a system noise temperature under 1 K`;

  for (const text of [...antenna.assumptions, ...receiverAssumptions(station)])
    notes.assume(text, station.id);
  const noiseDbw = thermalNoiseDbw(temperatureK, referenceMHz) + allowanceDb;
  return { station, gainDbi: antenna.maxGainDbi, referenceMHz, temperatureK, noiseDbw };
}

function* receiverAssumptions(station: Receiver["station"]): Generator<string> {
  const {
    antennaTemperatureK: antennaK,
    feederTemperatureK: feederK,
    receiverTemperatureK: receiverK,
  } = station;
  if (station.role === undefined) yield "No role: taken as both transmitter and receiver";
  if (station.heightM < 1) yield "Antenna below 1 m: raised to 1 m";
  if (station.feederLossDb === undefined) yield "No feeder_loss_db: taken as 0 dB";
  if (receiverK === undefined && station.noiseFigureDb === undefined) {
    yield `No noise_figure_db: taken as ${noiseFigureDb(station)} dB`;
  }
  if ((antennaK ?? feederK ?? receiverK) !== undefined) {
    if (antennaK === undefined) yield `No antenna_temperature_k: taken as ${AMBIENT_K} K`;
    if (feederK === undefined) yield `No feeder_temperature_k: taken as ${AMBIENT_K} K`;
  }
  if (station.bandwidthMHz === undefined) yield "No bandwidth_mhz: taken as at least 1 MHz";
  else if (station.bandwidthMHz < REFERENCE_BANDWIDTH_MHZ) {
    yield "Channel under 1 MHz: taken as the reference bandwidth, with every carrier inside it";
  }
}
