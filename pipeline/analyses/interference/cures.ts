import { type Gap, isGap } from "../../../geo/gap.js";
import { hasBeam } from "../../ingest/stations/facing.js";
import type { Station } from "../../ingest/stations/station.js";
import type { TerrainPath } from "../common/paths/path-loss.js";
import {
  asInterferer,
  asVictim,
  couple,
  type Interferer,
  meetsAll,
  ratiosDb,
  type Victim,
} from "./budget.js";
import type { Rules } from "./options.js";

const CLASSES = ["etsi-class-2", "etsi-class-3", "etsi-class-4"];

/** The single changes that would clear a pair, besides less power. */
export interface Cures {
  /** Absent where a polarization is unknown or circular. */
  readonly otherPolarization?: boolean;
  /** The lowest class that is enough. */
  readonly txAntenna?: string;
  readonly rxAntenna?: string;
}

/** Each change is put through the whole budget again, by the study's own method. */
export function curesOf(tx: Interferer, rx: Victim, path: TerrainPath, rules: Rules): Cures {
  const clears = (sender: ReturnType<typeof asInterferer>, victim: ReturnType<typeof asVictim>): boolean => {
    if (isGap(sender) || isGap(victim)) return false;
    const coupling = couple(sender, victim, path, rules);
    return !isGap(coupling) && meetsAll(ratiosDb(sender, victim, coupling, rules), rules);
  };
  const isLinear = [tx, rx].every(
    ({ station }) => station.polarization === "H" || station.polarization === "V",
  );
  const turned: Station = { ...tx.station, polarization: tx.station.polarization === "H" ? "V" : "H" };
  return {
    otherPolarization: isLinear ? clears(asInterferer(turned, rules), rx) : undefined,
    txAntenna: inClasses(tx, rules, asInterferer).find((better) => clears(better, rx))?.station.pattern,
    rxAntenna: inClasses(rx, rules, asVictim).find((better) => clears(tx, better))?.station.pattern,
  };
}

const classed = new WeakMap<Interferer | Victim, (Interferer | Victim)[]>();

/** A dish of the same gain in each class that its band has, the lowest first. */
function inClasses<End extends Interferer | Victim>(
  end: End,
  rules: Rules,
  make: (station: Station, rules: Rules) => End | Gap,
): End[] {
  const { station, antenna } = end;
  if (!hasBeam(station) || (station.gainDbi ?? station.patternTable?.gainDbi) === undefined) return [];
  const ends =
    (classed.get(end) as End[] | undefined) ??
    CLASSES.map((pattern) =>
      make({ ...station, pattern, patternTable: undefined, gainDbi: antenna.maxGainDbi }, rules),
    ).filter((one): one is End => !isGap(one) && one.antenna.caveat === undefined);
  classed.set(end, ends);
  return ends;
}
