import type { Country } from "../../../geo/countries.js";
import { InputError } from "../../ingest/input-error.js";
import { nearest as nearestName } from "../../ingest/nearest.js";
import type { Station } from "../../ingest/stations/station.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { overlapMHz } from "../../itu/radio.js";
import type { Notes, PlanContext } from "../analysis.js";
import { reasonFor } from "../common/territories/administrations.js";
import { transmitterAntenna } from "../common/antenna.js";
import { ownCountry } from "../common/areas.js";
import { homeDoubt } from "../common/coordination/doubtful-countries.js";
import { readHorizon } from "../common/options/horizon.js";
import type { HorizonPoint, HorizonSource } from "../common/coordination/horizon.js";
import { type Judgement, notAssessed } from "../common/findings.js";
import { transmits, withValues } from "../common/station-values.js";
import type { Options } from "./options.js";
import type { ServiceArea } from "./service-area.js";
import type { Candidate } from "./transmitter.js";

export interface Screening {
  /** Those that need no path loss. */
  readonly settled: readonly { readonly station: Station; readonly judgement: Judgement }[];
  readonly candidates: readonly Candidate[];
  /** Each candidate's own country. */
  readonly homes: ReadonlyMap<Station, Country | undefined>;
}

type Shielding = (station: Station) => HorizonPoint[] | "terrain" | undefined;

const clear = (reason: string): Judgement => ({ status: "clear", reason });

/** The tests that come before the model, in order: band (§2.3.4), administration (§1.2), distance. */
export async function screen(
  options: Options,
  target: ServiceArea,
  context: PlanContext,
): Promise<Screening> {
  const { notes } = context;
  const shielding = await readShielding(options, context);
  const channel = { frequencyMHz: options.frequency_mhz, bandwidthMHz: options.bandwidth_mhz };
  const homes = new Map<Station, Country | undefined>();

  const test = (station: Station): Judgement | Candidate => {
    if (!transmits(station)) return clear("does not transmit");
    const banded = withValues(station, ["frequencyMHz", "bandwidthMHz"]);
    if (typeof banded !== "string" && overlapMHz(banded, channel) === 0) return clear("no band overlap");
    const home = ownCountry(station, target.countries, notes);
    if (home && home === target.administration) return national(station, home, target);
    const nearest = target.area.nearestEdgePoint(station);
    const inside = target.area.contains(station);
    if (!inside && nearest.distanceKm > MAX_DISTANCE_KM.C) {
      const reason = reasonFor(target, "the service area is beyond dmax");
      return { status: "clear", reason, distance_km: nearest.distanceKm };
    }
    const complete = withValues(station, ["frequencyMHz", "bandwidthMHz", "eirpDbw"]);
    if (typeof complete === "string") return notAssessed(complete);
    if (complete.frequencyMHz < 790 || complete.frequencyMHz > 60_000) {
      return notAssessed(`${complete.frequencyMHz} MHz is outside the model's range of 0.79 to 60 GHz`);
    }
    const antenna = transmitterAntenna(station);
    if (typeof antenna === "string") return notAssessed(antenna);
    for (const assumption of antenna.assumptions) notes.assume(assumption, station.id);
    noteTransmitter(station, options, notes);
    homes.set(station, home);
    return { station: complete, nearest, inside, horizon: horizonSource(station, shielding, options, notes) };
  };

  const settled = [];
  const candidates = [];
  // Receivers get a row only where the study names them.
  for (const station of context.stations.filter((station) => options.stations ?? transmits(station))) {
    const outcome = test(station);
    if ("status" in outcome) settled.push({ station, judgement: outcome });
    else candidates.push(outcome);
  }
  return { settled, candidates, homes };
}

function national(station: Station, home: Country, { countries }: ServiceArea): Judgement {
  const doubt = homeDoubt(station, home, countries);
  if (doubt !== undefined) return notAssessed(doubt);
  return clear(`a national matter: it belongs to ${home.name}, the service area's own administration`);
}

function noteTransmitter(station: Station, options: Options, notes: Notes): void {
  const { id } = station;
  if (station.role === undefined) notes.assume("No role: taken as a transmitter", id);
  if (station.stationClass === undefined) notes.assume("No station_class: taken as fixed", id);
  if (station.polarization === undefined && options.polarization)
    notes.assume("No polarization: P is 0 dB", id);
  if (options.assignment === "analogue" && station.modulation === undefined) {
    notes.assume("No modulation: taken as other than multichannel AM television", id);
  }
}

function horizonSource(
  station: Station,
  shielding: Shielding,
  options: Options,
  notes: Notes,
): HorizonSource | undefined {
  const points = shielding(station);
  if (points !== "terrain") return points && { points };
  if (station.heightM !== undefined) return { heightM: station.heightM, rangeKm: options.horizon_range_km };
  notes.warn("No shielding was applied: no height_m", station.id);
  return undefined;
}

async function readShielding({ shielding }: Options, context: PlanContext): Promise<Shielding> {
  if (shielding === undefined) {
    context.notes.assume("No shielding: Ah is 0 dB and the horizon is at 0°");
    return () => undefined;
  }
  if (typeof shielding !== "object" || Array.isArray(shielding)) {
    const shared = await readHorizon(shielding, "shielding", context);
    return () => shared;
  }
  const ids = new Set(context.register.map((station) => station.id));
  const horizons = new Map<string, ReturnType<Shielding>>();
  for (const [id, option] of Object.entries(shielding)) {
    const field = `shielding.${id}`;
    if (!ids.has(id)) {
      const guess = nearestName(id, [...ids]);
      throw new InputError(
        `no station has the id "${id}"`,
        guess ? `use ${guess}, or remove it` : "remove it",
        { field },
      );
    }
    horizons.set(id, await readHorizon(option, field, context));
  }
  return (station) => horizons.get(station.id);
}
