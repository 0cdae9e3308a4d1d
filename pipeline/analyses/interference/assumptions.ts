import { isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Notes, PlanContext } from "../analysis.js";
import { noteDefaults, notePolarization } from "../common/stations/ends.js";
import { transmits } from "../common/stations/values.js";
import { extensionAt } from "./above-50-ghz.js";
import { asInterferer, asVictim, DISH_ISOLATION_DB, type Interferer, type Victim } from "./budget.js";
import { sendingHighAndLow } from "./high-low.js";
import type { Options, Rules } from "./options.js";

export function noteAssumptions(
  options: Options,
  rules: Rules,
  { receivers, transmitters }: Readonly<Record<"receivers" | "transmitters", readonly Station[]>>,
  { register, stations, notes }: PlanContext,
): void {
  noteMethod(rules, notes);
  if (transmitters.some(({ frequencyMHz = 0 }) => extensionAt(frequencyMHz, rules) !== undefined)) {
    notes.assume(
      `Above 50 GHz, P.452's equations are run beyond their range, with ${rules.waterVapourDensity} g/m³ of water vapour. This is isoflux's own extension`,
    );
  }
  if (options.transmitters) {
    const others = register.filter(transmits).length - transmitters.length;
    notes.assume(
      `Only the transmitters named are asked about: no verdict or sum includes the register's other ${others}`,
    );
  }
  for (const station of receivers) {
    const rx = asVictim(station, rules);
    if (!isGap(rx)) noteEnd(rx, rules, notes);
  }
  for (const station of transmitters) {
    const tx = asInterferer(station, rules);
    if (isGap(tx)) {
      notes.warn(
        "Cannot be used as a transmitter: each path from it is not assessed, and says why",
        station.id,
      );
      continue;
    }
    notePolarization(station, notes);
    noteEnd(tx, rules, notes);
  }
  for (const { id } of sendingHighAndLow(stations))
    notes.warn("A site sends in both halves of a band, against the high/low rule", id);
}

function noteMethod(
  { spectrum, siteIsolationDb, isOwnNetworkApart, maxDistanceKm }: Rules,
  notes: Notes,
): void {
  notes.assume(
    spectrum === "flat"
      ? "Spectra are flat and filters ideal, so only channels that overlap interfere"
      : "No transmitter interferes from beyond the third adjacent channel",
  );
  notes.assume("The air is clear: rain scatter is not modelled");
  notes.assume(`No transmitter interferes from beyond max_distance_km, ${maxDistanceKm} km`);
  if (siteIsolationDb !== undefined)
    notes.assume(`Antennas on one mast are isolated by ${siteIsolationDb} dB`);
  else if (spectrum === "masks")
    notes.assume(
      `Dishes on one mast are isolated by ${DISH_ISOLATION_DB} dB; site_isolation_db changes this`,
    );
  if (isOwnNetworkApart)
    notes.assume("What an operator does to its own links is outside the verdict and the sums");
}

function noteEnd(end: Interferer | Victim, rules: Rules, notes: Notes): void {
  const { id, mask, polarization } = end.station;
  noteDefaults(end, notes);
  if (rules.spectrum === "masks" && mask === undefined)
    notes.assume("No mask: the default for its bandwidth", id);
  if (!rules.crossPolar) return;
  if (!end.crossPolar)
    notes.assume("No cross-polar pattern: up to 30 dB of discrimination in the beam, and none outside", id);
  if (polarization !== "H" && polarization !== "V")
    notes.assume("Circular or unknown polarization: no cross-polar discrimination", id);
}
