import { InputError } from "../../ingest/input-error.js";
import { nearest } from "../../ingest/nearest.js";
import { bandBetween, mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Objective, Scenario } from "../../itu/m1469/index.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { amongSubjects } from "../common/stations/unexamined.js";
import { receives } from "../common/stations/values.js";
import type { CriterionOptions, Options } from "./options.js";

export const QUANTITIES = { cOverNPlusI: "C/(N+I)", iOverN: "I/N" } as const;

export interface LinkCriterion extends Objective {
  readonly name: string;
}

/** What a finding is about: one receiver, or a route of several. */
export interface FixedSystem {
  readonly id: string;
  readonly isRoute: boolean;
  readonly stations: readonly Station[];
  /** The receivers of a route whose rows were rejected. */
  readonly rejected?: readonly string[];
  readonly repeaters: Scenario["repeaters"];
  readonly criteria: readonly LinkCriterion[];
}

const DEFAULT_CRITERIA: CriterionOptions[] = [{ max_i_over_n_db: -10, time_percent: 20 }];

/** The criteria that apply to a receiver; with no id, those that apply to all. */
export function criteriaOf(
  { criteria = DEFAULT_CRITERIA }: Options,
  id = "",
  field = "criteria",
): LinkCriterion[] {
  return namedCriteria(
    criteria.filter(({ receivers }) => receivers?.includes(id) ?? true),
    field,
  );
}

/** The receivers that criteria and routes name. */
export const namedIds = ({ criteria = [], routes = [] }: Options): string[] =>
  [...criteria, ...routes].flatMap(({ receivers = [] }) => receivers);

/** The receivers that may be in the band or that the study names, then the routes. */
export function listSystems(options: Options, context: PlanContext): FixedSystem[] {
  const { stations, register, unexamined, notes } = context;
  if (!options.criteria) notes.assume("No criteria: I/N may pass −10 dB for 20 % of the worst month");
  const byId = new Map(register.map((station) => [station.id, station]));
  const lookUp = (ids: readonly string[], list: string): Station[] =>
    ids.flatMap((id, i) => {
      const field = `${list}.receivers[${i}]`;
      const station = byId.get(id);
      if (ids.indexOf(id) < i) throw new InputError(`${id} is listed twice`, "remove one", { field });
      if (station && receives(station)) return station;
      if (station)
        throw new InputError(`${id} only transmits`, "name the receiver at its hop's far end", { field });
      if (amongSubjects(unexamined, [id]).some(({ doubt }) => doubt.kind === "rejected-row")) return [];
      const guess = nearest(id, [...byId.keys()]);
      const fix = guess ? `did you mean ${guess}? Correct or remove it` : "name a receiver's id";
      throw new InputError(`the register has no station "${id}"`, fix, { field });
    });

  const band = bandBetween(options.band_mhz);
  const asked = new Set([
    ...stations.filter((station) => options.stations !== undefined || mayOverlap(station, band)),
    ...(options.criteria ?? []).flatMap(({ receivers = [] }, i) => lookUp(receivers, `criteria[${i}]`)),
  ]);
  for (const station of options.stations ? stations : [])
    if (!receives(station)) notes.warn("Only transmits, so it has no findings", station.id);
  const receivers = register
    .filter((station) => receives(station) && asked.has(station))
    .map((station): FixedSystem => {
      const criteria = criteriaOf(options, station.id);
      return { id: station.id, isRoute: false, stations: [station], repeaters: "regenerative", criteria };
    });

  const routes = (options.routes ?? []).map(({ id, repeaters, ...route }, i, all): FixedSystem => {
    if (byId.has(id) || all.findIndex((other) => other.id === id) < i) {
      const problem = `"${id}" already names a station or a route`;
      throw new InputError(problem, "give the route an id of its own", { field: `routes[${i}].id` });
    }
    const field = `routes[${i}].criteria`;
    const criteria = route.criteria ? namedCriteria(route.criteria, field) : criteriaOf(options, "", field);
    const rejected = route.receivers.filter((receiver) => !byId.has(receiver));
    return {
      id,
      isRoute: true,
      stations: lookUp(route.receivers, `routes[${i}]`),
      rejected,
      repeaters,
      criteria,
    };
  });
  return [...receivers, ...routes];
}

function namedCriteria(given: readonly CriterionOptions[], field: string): LinkCriterion[] {
  const criteria = given.map(({ name, time_percent: timePercent, ...thresholds }): LinkCriterion => {
    const { min_c_over_n_plus_i_db: leastDb, max_i_over_n_db: mostDb } = thresholds;
    const thresholdDb = leastDb ?? mostDb ?? NaN;
    const missed = leastDb === undefined ? "I/N over" : "C/(N+I) under";
    const inWords = `${missed} ${formatNumber(thresholdDb)} dB for ${formatNumber(timePercent, 9)} %`;
    const quantity = leastDb === undefined ? "iOverN" : "cOverNPlusI";
    return { name: name ?? inWords, quantity, thresholdDb, timePercent };
  });
  const repeat = criteria.find(({ name }, i) => criteria.findIndex((other) => other.name === name) < i);
  if (repeat)
    throw new InputError(`two criteria are called "${repeat.name}"`, "rename or remove one", { field });
  return criteria;
}
