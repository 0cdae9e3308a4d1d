import { InputError } from "../../ingest/input-error.js";
import { nearest } from "../../ingest/nearest.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Objective, Scenario } from "../../itu/m1469/index.js";
import { overlapMHz } from "../../itu/radio.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { receives } from "../common/station-values.js";
import type { ObjectiveOptions, Options } from "./options.js";

export interface NamedObjective extends Objective {
  readonly name: string;
}

/** What a finding is about: one receiver, or a route of several. */
export interface Subject {
  readonly id: string;
  readonly kind: "receiver" | "route";
  readonly stations: readonly Station[];
  readonly repeaters: Scenario["repeaters"];
  readonly objectives: readonly NamedObjective[];
}

const DEFAULT_OBJECTIVE: ObjectiveOptions = { max_i_over_n_db: -10, time_percent: 20 };

/** Whether a receiver may lie in the mobile stations' band. One with no frequency may. */
export function inBand(
  { frequencyMHz, bandwidthMHz }: Station,
  [lowest, highest]: Options["band_mhz"],
): boolean {
  if (frequencyMHz === undefined) return true;
  const band = { frequencyMHz: (lowest + highest) / 2, bandwidthMHz: highest - lowest };
  return overlapMHz({ frequencyMHz, bandwidthMHz: bandwidthMHz ?? 1 }, band) > 0;
}

/** The receivers in the band or named by the study, then the routes. */
export function listSubjects(options: Options, { stations, register, notes }: PlanContext): Subject[] {
  if (!options.objectives) notes.assume("No objectives: I/N may pass −10 dB for 20 % of the worst month");
  const given = options.objectives ?? [DEFAULT_OBJECTIVE];
  const byId = new Map(register.map((station) => [station.id, station]));
  const lookUp = (ids: readonly string[], field: string): Station[] =>
    ids.map((id, i) => namedReceiver(id, byId, ids.indexOf(id) < i, `${field}.receivers[${i}]`));

  const named = new Set(given.flatMap(({ receivers = [] }, i) => lookUp(receivers, `objectives[${i}]`)));
  const narrowed = new Set(stations);
  const isAskedFor = (station: Station): boolean =>
    narrowed.has(station) && (options.stations !== undefined || inBand(station, options.band_mhz));
  for (const station of options.stations ? stations : []) {
    if (!receives(station)) notes.warn("Only transmits, so it has no findings", station.id);
  }
  const receivers = register
    .filter((station) => receives(station) && (named.has(station) || isAskedFor(station)))
    .map((station): Subject => {
      const own = given.filter(({ receivers }) => receivers?.includes(station.id) ?? true);
      const objectives = namedObjectives(own, "objectives");
      return { id: station.id, kind: "receiver", stations: [station], repeaters: "regenerative", objectives };
    });

  const routes = (options.routes ?? []).map(({ id, repeaters, ...route }, i, all): Subject => {
    const field = `routes[${i}]`;
    if (byId.has(id) || all.findIndex((other) => other.id === id) < i) {
      throw new InputError(`"${id}" already names a station or a route`, "give the route an id of its own", {
        field: `${field}.id`,
      });
    }
    const own = route.objectives ?? given.filter(({ receivers }) => receivers === undefined);
    const objectives = namedObjectives(own, `${field}.objectives`);
    return { id, kind: "route", stations: lookUp(route.receivers, field), repeaters, objectives };
  });
  return [...receivers, ...routes];
}

function namedReceiver(
  id: string,
  byId: ReadonlyMap<string, Station>,
  isRepeat: boolean,
  field: string,
): Station {
  const station = byId.get(id);
  if (!station) {
    const guess = nearest(id, [...byId.keys()]);
    const fix = guess ? `did you mean ${guess}? Correct or remove it` : "name a receiver's id";
    throw new InputError(`the register has no station "${id}"`, fix, { field });
  }
  if (!receives(station))
    throw new InputError(`${id} only transmits`, "name the receiver at its hop's far end", { field });
  if (isRepeat) throw new InputError(`${id} is listed twice`, "remove one", { field });
  return station;
}

function namedObjectives(given: readonly ObjectiveOptions[], field: string): NamedObjective[] {
  const objectives = given.map(({ name, time_percent: timePercent, ...thresholds }): NamedObjective => {
    const { min_c_over_n_plus_i_db: leastDb, max_i_over_n_db: mostDb } = thresholds;
    const thresholdDb = leastDb ?? mostDb ?? NaN;
    const missed = leastDb === undefined ? "I/N over" : "C/(N+I) under";
    const inWords = `${missed} ${formatNumber(thresholdDb)} dB for ${formatNumber(timePercent, 9)} %`;
    return {
      name: name ?? inWords,
      quantity: leastDb === undefined ? "iOverN" : "cOverNPlusI",
      thresholdDb,
      timePercent,
    };
  });
  const repeat = objectives.find(({ name }, i) => objectives.findIndex((other) => other.name === name) < i);
  if (repeat)
    throw new InputError(`two objectives are called "${repeat.name}"`, "rename or remove one", { field });
  return objectives;
}
