import type { Station } from "../../ingest/stations/station.js";
import { toDb } from "../../itu/radio.js";
import type { Notes } from "../analysis.js";
import { noteDefaults } from "../common/station-values.js";
import type { EarthStation } from "./earth-station.js";
import { type Channel, terrestrialEnd } from "./interference.js";

interface Setting {
  readonly station: EarthStation;
  readonly channel: Channel;
  readonly notes: Notes;
}

export function noteStation(station: Station, { station: earth, channel, notes }: Setting): void {
  const terrestrial = terrestrialEnd(station, !earth.transmits);
  if (typeof terrestrial === "string") return;
  noteDefaults(
    { ...station, pattern: terrestrial.antenna.patternName },
    earth.transmits ? "rx" : "tx",
    notes,
  );
  for (const assumption of terrestrial.antenna.assumptions) notes.assume(assumption, station.id);
  if (!earth.transmits && channel.noiseTemperatureK === undefined) {
    notes.warn("No noise_temperature_k: the register was not tested for long-term interference");
  }
}

/** By how much a station is stronger than the one assumed. The contour protects only stations like that one. */
export function excessDb(station: Station, { station: earth, channel }: Setting): number {
  const {
    gainDbi = station.patternTable?.gainDbi,
    eirpDbw,
    bandwidthMHz = channel.referenceBandwidthMHz,
  } = station;
  const share = Math.min(1, channel.referenceBandwidthMHz / bandwidthMHz);
  return earth.transmits
    ? (gainDbi ?? -Infinity) - earth.terrestrialGainDbi
    : (eirpDbw ?? -Infinity) + toDb(share) - earth.powerDbw - earth.terrestrialGainDbi;
}

export function warnOfStronger({ id }: Station, { station: earth, notes }: Setting): void {
  const key = earth.transmits ? "terrestrial_gain_dbi" : "terrestrial_power_dbw";
  notes.warn(`Outside the contour, but stronger than the station that it was drawn for: raise ${key}`, id);
}
