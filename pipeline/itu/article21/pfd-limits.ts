import { checkRange } from "../domain.js";
import { maskEnvelope, type PfdMask } from "../pfd-mask.js";
import { REGIONS } from "../regions.js";
import {
  type EdgesMHz,
  type Fleet,
  type Orbit,
  type Place,
  RADAR_SERVICE,
  type Row,
  TABLE_21_4,
} from "./table-21-4.js";

export type { EdgesMHz, Fleet, Orbit, Place };

/** The counterpart of a finding against these limits. */
export const PFD_RULE = "Table 21-4";

export type SpaceStation = { readonly orbit: "gso" } | ({ readonly orbit: Exclude<Orbit, "gso"> } & Fleet);

/** Why a row may not be the limit. `text` follows "the limit holds": "only in Region 3". */
export interface Proviso {
  readonly on: "place" | "service" | "fleet" | "bandwidth";
  readonly text: string;
}

export interface PfdLimit extends PfdMask {
  /** The part of the band asked about that the row covers. */
  readonly bandMHz: EdgesMHz;
  readonly service: string;
  /** Absent where this is certainly the limit. */
  readonly proviso?: Proviso;
}

// Bands that share less only touch.
const HERTZ_MHZ = 1e-6;

const ANYWHERE: readonly Place[] = REGIONS.map((region) => ({ region }));

/** The class of a non-geostationary orbit (No. 21.16.17). */
export function ngsoOrbit(inclinationDeg: number, apogeeAltitudeKm: number): Exclude<Orbit, "gso"> {
  return inclinationDeg >= 35 && inclinationDeg <= 145 && apogeeAltitudeKm > 18_000
    ? "highly-inclined"
    : "ngso";
}

/**
 * Every limit of No. 21.16 (Radio Regulations 2024, Table 21-4) that holds, or may hold, in some part of a band, from
 * the lowest frequency up. An empty list means that Article 21 sets none. `places` are those where the ground may be.
 * @example pfdLimits([6800, 6830], { orbit: "gso" }) // one limit up to 6825 MHz, and two at once above
 * @example pfdLimits([12_300, 12_330], { orbit: "gso" }) // one, with the proviso "only in Region 3"
 * @example pfdLimits([12_300, 12_330], { orbit: "gso" }, [{ region: 2 }]) // none
 */
export function pfdLimits(
  [lowestMHz, highestMHz]: EdgesMHz,
  station: SpaceStation,
  places: readonly Place[] = ANYWHERE,
): PfdLimit[] {
  checkRange("the band's width (MHz)", highestMHz - lowestMHz, 2 * HERTZ_MHZ, Infinity);
  checkRange("the number of places", places.length, 1, Infinity);
  const fleet = station.orbit === "gso" ? { satellites: 1 } : station;
  checkRange("the number of satellites", fleet.satellites, 1, Infinity);
  return TABLE_21_4.flatMap((row) => {
    const { orbits, only, service } = row;
    const parts = row.bandsMHz
      .map(([low, high]): EdgesMHz => [Math.max(low, lowestMHz), Math.min(high, highestMHz)])
      .filter(([low, high]) => high - low > HERTZ_MHZ);
    if (parts.length === 0 || orbits?.includes(station.orbit) === false) return [];
    if (places.every((place) => only?.holds(place) === false)) return [];
    const mask = typeof row.mask === "function" ? row.mask(fleet) : row.mask;
    const proviso = provisoOf(row, fleet, places);
    return parts.map((bandMHz) => ({ ...mask, bandMHz, service, proviso }));
  }).sort((a, b) => a.bandMHz[0] - b.bandMHz[0]);
}

function provisoOf(
  { only, service, mostSatellites = Infinity }: Row,
  fleet: Fleet,
  places: readonly Place[],
): Proviso | undefined {
  if (only && !places.every((place) => only.holds(place))) return { on: "place", text: `only ${only.where}` };
  if (service === RADAR_SERVICE) return { on: "service", text: "only for radars" };
  if (fleet.satellites <= mostSatellites) return undefined;
  return { on: "fleet", text: `only for systems of up to ${mostSatellites} satellites` };
}

/** The parts of a band that none of these limits covers. */
export function unlimitedParts([lowestMHz, highestMHz]: EdgesMHz, limits: readonly PfdLimit[]): EdgesMHz[] {
  const parts: EdgesMHz[] = [];
  let fromMHz = lowestMHz;
  for (const [low, high] of [...limits.map(({ bandMHz }) => bandMHz), [highestMHz, highestMHz]]) {
    if (low - fromMHz > HERTZ_MHZ) parts.push([fromMHz, low]);
    fromMHz = Math.max(fromMHz, high);
  }
  return parts;
}

/**
 * The most that a satellite which keeps to these limits may radiate in any part of the band that they cover, with an
 * even density: the lowest of the limits that hold together, and the highest over the parts. It is what to assume of
 * a satellite "at the limit". To judge a satellite's own pfd, test each limit instead.
 */
export function highestAllowedPfd(limits: readonly PfdLimit[]): PfdMask {
  checkRange("the number of limits", limits.length, 1, Infinity);
  const parts = limits.map((limit) => {
    const [low, high] = limit.bandMHz;
    const alongside = limits.filter(
      (other) => other === limit || (!other.proviso && other.bandMHz[0] <= low && other.bandMHz[1] >= high),
    );
    return maskEnvelope(alongside, Math.min);
  });
  return maskEnvelope(parts, Math.max);
}
