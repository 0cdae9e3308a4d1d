import { type Gap, isGap } from "../../../../geo/gap.js";
import type { Station } from "../../../ingest/stations/station.js";
import { AMBIENT_K, receiverTemperatureK, systemTemperatureK } from "../../../itu/m1469/fixed-link.js";
import { noiseFigureOfTemperatureDb } from "../../../itu/radio.js";
import type { Notes } from "../notes.js";
import { type Antenna, type AntennaOverrides, stationAntenna, transmitterAntenna } from "./antenna.js";
import { LOWEST_ANTENNA_M, type Needed, type StationWith, withValues } from "./values.js";

/** A station as one end of a path. It holds functions, so a task takes the station and builds this itself. */
export interface End<Keys extends Needed = never> {
  readonly station: StationWith<Keys>;
  readonly antenna: Antenna;
  /** The defaults that were applied, for `noteDefaults`. */
  readonly assumptions: readonly string[];
}

export type Transmitter<Keys extends Needed = never> = End<Keys | "eirpDbw">;

export interface Receiver<Keys extends Needed = never> extends End<Keys> {
  readonly feederLossDb: number;
  /** Of the whole system, after the feeder: from the temperature columns where the row has any. */
  readonly noiseFigureDb: number;
}

const DEFAULT_NOISE_FIGURE_DB = 4;

/**
 * The one way to make a receiver. `needs` are the values without which the analysis cannot judge it.
 * @example asReceiver(station, ["frequencyMHz", "heightM"])
 */
export function asReceiver<Keys extends Needed>(
  row: Station,
  needs: readonly Keys[],
  overrides?: AntennaOverrides,
): Receiver<Keys> | Gap {
  const station = withValues(row, needs);
  if (isGap(station)) return station as Gap;
  const antenna = stationAntenna(row, overrides);
  if (isGap(antenna)) return antenna;
  const assumptions = [...placeDefaults(row, needs), ...antenna.assumptions];
  const valueOr = (value: number | undefined, column: string, fallback: number, unit: string): number => {
    if (value === undefined) assumptions.push(`No ${column}: taken as ${fallback} ${unit}`);
    return value ?? fallback;
  };
  const ownFigureDb = (): number =>
    valueOr(row.noiseFigureDb, "noise_figure_db", DEFAULT_NOISE_FIGURE_DB, "dB");
  const { antennaTemperatureK: antennaK, feederTemperatureK: feederK, receiverTemperatureK: receiverK } = row;
  const feederLossDb = valueOr(row.feederLossDb, "feeder_loss_db", 0, "dB");
  if ((antennaK ?? feederK ?? receiverK) === undefined)
    return { station, antenna, assumptions, feederLossDb, noiseFigureDb: ownFigureDb() };

  const temperatureK = systemTemperatureK({
    antennaTemperatureK: valueOr(antennaK, "antenna_temperature_k", AMBIENT_K, "K"),
    feederTemperatureK: valueOr(feederK, "feeder_temperature_k", AMBIENT_K, "K"),
    feederLossDb,
    receiverTemperatureK: receiverK ?? receiverTemperatureK(ownFigureDb()),
  });
  if (!(temperatureK >= 1))
    return { kind: "bad-value", gap: `${row.id} has a system noise temperature under 1 K` };
  return {
    station,
    antenna,
    assumptions,
    feederLossDb,
    noiseFigureDb: noiseFigureOfTemperatureDb(temperatureK),
  };
}

/** The one way to make a transmitter. It always needs its e.i.r.p. */
export function asTransmitter<Keys extends Needed>(
  row: Station,
  needs: readonly Keys[],
  overrides?: AntennaOverrides,
): Transmitter<Keys> | Gap {
  const station = withValues(row, [...needs, "eirpDbw"]);
  if (isGap(station)) return station as Gap;
  const antenna = transmitterAntenna(row, overrides);
  if (isGap(antenna)) return antenna;
  return { station, antenna, assumptions: [...placeDefaults(row, needs), ...antenna.assumptions] };
}

function* placeDefaults({ role, heightM = NaN }: Station, needs: readonly Needed[]): Generator<string> {
  if (role === undefined) yield "No role: taken as both transmitter and receiver";
  if (needs.includes("heightM") && heightM < LOWEST_ANTENNA_M) yield "Antenna below 1 m: raised to 1 m";
}

/** Lists the defaults that an end was made with. One that could not be made has none. */
export function noteDefaults(end: End | Gap, notes: Notes): void {
  if (!isGap(end)) for (const text of end.assumptions) notes.assume(text, end.station.id);
}

/** For a path by P.452, whose loss depends on the polarization. */
export function notePolarization({ id, polarization }: Station, notes: Notes): void {
  if (polarization !== "H" && polarization !== "V")
    notes.assume("Circular or unknown polarization: the lower of the horizontal and vertical losses", id);
}
