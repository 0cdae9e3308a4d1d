import type { Station } from "../../ingest/stations/station.js";
import { arrayFactor, beamCount } from "../../itu/f1820/index.js";
import { toDb } from "../../itu/radio.js";
import { gasBand } from "../../itu/sf1395.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { stationAntenna } from "../common/antenna.js";
import { noteDefaults, receives } from "../common/station-values.js";
import type { HapsOptions } from "./options.js";
import { arrayOf, type Platform, radioOf } from "./platform.js";

export function noteAssumptions(
  options: HapsOptions,
  platform: Platform,
  receivers: readonly Station[],
  context: PlanContext,
): void {
  const { notes } = context;
  if (!options.mask) {
    notes.assume(
      "The mask is −141 dB(W/(m²·MHz)) up to 3°, rising to −121 at 13°. Its level was not checked against ITU's text: confirm it before filing, or give mask",
    );
  }
  if (!context.ground.hasTerrain) {
    notes.assume(
      "No terrain: the ground is at sea level. Higher ground has less gaseous loss, and so a higher pfd",
    );
  }
  if (platform.gasModel === "f1820")
    notes.assume("Gaseous loss is that of high latitudes at 47.2 GHz, the least in the band");
  if (platform.gasModel === "local" && !gasBand(platform.frequencyGHz)) {
    notes.assume("No gaseous loss is taken, since SF.1395 has none for this frequency");
  }
  if (!platform.refraction)
    notes.assume("No refraction, as in F.1820. It would lower the gaseous loss near the horizon");
  notes.assume("No shielding by terrain or buildings, and no signal beyond the radio horizon");
  if (options.transmitter) {
    const { powerDbw, gainDbi } = radioOf({ ...options, power_control_db: 0 });
    notes.assume(`Transmitter ${options.transmitter}: ${powerDbw} dBW and ${gainDbi} dBi`);
  }
  if (options.power_control_db > 0) {
    notes.assume(
      `Power control holds the power ${options.power_control_db} dB down. Rain in the service area may raise it while the path to a neighbour is dry`,
    );
  }
  if (!options.beams && !options.array) notes.assume("No beams: the full gain applies towards every point");
  if (options.beams && platform.stationKeepingKm > 0)
    notes.assume("The beams stay on their aim points as the platform drifts");
  const array = arrayOf(options);
  if (array) {
    const factor = arrayFactor(array, array.rimDeg, radioOf(options).gainDbi);
    const pointed = options.array?.beam_off
      ? `the beam towards each point is off, which takes ${formatNumber(toDb(factor / (factor - 1)), 1)} dB from that`
      : "one beam points at each point";
    notes.assume(
      `An array of ${formatCount(beamCount(array))} beams, with an array factor of ${formatNumber(factor)} at its rim; ${pointed}`,
    );
  }
  for (const station of receivers) {
    noteDefaults(station, "rx", notes);
    const antenna = stationAntenna(station);
    if (typeof antenna !== "string") for (const text of antenna.assumptions) notes.assume(text, station.id);
  }
  for (const station of options.stations ? context.stations : []) {
    if (!receives(station)) notes.warn("Only transmits, so it has no I/N", station.id);
  }
}
