import { type Gap, isGap } from "../../../geo/gap.js";
import { InputError } from "../../ingest/input-error.js";
import { nearest } from "../../ingest/nearest.js";
import { bandBetween, mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Objective, Scenario } from "../../itu/m1469/index.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { amongSubjects } from "../common/stations/unexamined.js";
import { lacks, receives } from "../common/stations/values.js";
import { asFixedReceiver, filedHop } from "./fixed-hop.js";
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
  /** Why the outage that is asked about has no criterion. */
  readonly outageGap?: Gap;
}

const DEFAULT_CRITERIA: CriterionOptions[] = [{ max_i_over_n_db: -10, time_percent: 20 }];

const DEFAULT_OUTAGE_PERCENT = 0.01;

/** The counterpart of the criterion that comes from the register. */
export const OUTAGE = "outage";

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
  return [...receivers, ...routes].map((system) => withOutage(system, options, context));
}

/** The outage that some receivers are allowed, if that is judged. Typed criteria are added to only where the study asks. */
export function outagePercent(
  options: Options,
  stations: readonly Station[],
  typed: readonly CriterionOptions[] | undefined = options.criteria,
): number | undefined {
  const isKnown = !typed && stations.some(({ fadeMarginDb }) => fadeMarginDb !== undefined);
  return options.outage_time_percent ?? (isKnown ? DEFAULT_OUTAGE_PERCENT : undefined);
}

/**
 * ITU-R M.1469-2 Annex 1 §5 judges C/(N+I) against the fixed system's own threshold, which lies its fade margin under
 * the unfaded C/N. A route has the highest of its hops'.
 */
function withOutage(system: FixedSystem, options: Options, { hops, notes }: PlanContext): FixedSystem {
  const { id, stations, criteria } = system;
  const typed = options.routes?.find((route) => route.id === id)?.criteria ?? options.criteria;
  const timePercent = outagePercent(options, stations, typed);
  if (timePercent === undefined && !typed)
    notes.assume("No criteria and no fade_margin_db: C/(N+I) is not judged", id);
  if (timePercent === undefined || stations.length === 0) return system;
  if (criteria.some(({ name }) => name === OUTAGE)) {
    const problem = `outage_time_percent adds a criterion called "${OUTAGE}", and so is another`;
    throw new InputError(problem, "rename that one", { field: "outage_time_percent" });
  }
  const thresholds = stations.map((station): number | Gap => {
    if (station.fadeMarginDb === undefined) return lacks(station, "fade_margin_db");
    const receiver = asFixedReceiver(station, options.noise_allowance_db);
    if (isGap(receiver)) return receiver;
    const hop = filedHop(receiver, options, hops);
    // A fade margin is over the thermal noise, so the study's allowance uses some of it up.
    return isGap(hop)
      ? hop
      : hop.signalDbw - receiver.noiseDbw + options.noise_allowance_db - station.fadeMarginDb;
  });
  const outageGap = thresholds.find((threshold) => isGap(threshold));
  if (outageGap) return { ...system, outageGap };
  if (options.outage_time_percent === undefined)
    notes.assume(
      `No outage_time_percent: C/(N+I) may lie under a hop's threshold for ${DEFAULT_OUTAGE_PERCENT} % of the worst month`,
    );

  const thresholdDb = Math.round(100 * Math.max(...thresholds.map(Number))) / 100;
  return {
    ...system,
    criteria: [...criteria, { name: OUTAGE, quantity: "cOverNPlusI", thresholdDb, timePercent }],
  };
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
