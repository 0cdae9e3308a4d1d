import { isGap } from "../../../geo/gap.js";
import { type Course, course } from "../../../geo/geodesic.js";
import { clamp, RADIANS_PER_DEGREE, turnDeg, wrapAzimuth } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Unexamined } from "../../ingest/stations/unexamined.js";
import { fromDb, overlapMHz } from "../../itu/radio.js";
import type { PlanContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { isOwnHop } from "../common/stations/hops.js";
import { mayName } from "../common/stations/narrow.js";
import { concerning, placed } from "../common/stations/unexamined.js";
import { asInterferer, asVictim, type Interferer, meetsAll } from "./budget.js";
import { areInTwoCountries, type Listed, networkOf, TransmitterIndex } from "./candidates.js";
import type { Scope } from "./plan.js";
import { Bounded, Screen } from "./screen.js";
import { reachOf } from "./spectrum.js";

/** A pair that exists only if a doubt proves true, with the most that it could then add. */
export interface Threat {
  readonly doubt: Doubt;
  readonly transmitterId?: string;
  /** A bound on its long-term I/N, as a ratio. Infinite where too little is known. */
  readonly ratio: number;
  readonly mayExceedAlone: boolean;
}

type Party = Listed & Partial<Pick<Unexamined, "doubt">>;

const isRejected = ({ doubt }: Party): boolean => doubt?.kind === "rejected-row";

const isMisplaced = ({ doubt }: Party): boolean => doubt?.kind === "position";

/** The worst that the way between two stations could be, where their positions are unsure. */
function worstWay(way: Course, source: Party, victim: Party): Course {
  const errorKm = [source, victim].filter(isMisplaced).reduce((sum, { rangeKm = 0 }) => sum + rangeKm, 0);
  if (errorKm === 0) return way;
  const spreadDeg = Math.asin(Math.min(errorKm / way.distanceKm, 1)) / RADIANS_PER_DEGREE;
  const intoBeam = (azimuthDeg: number, { station }: Party): number =>
    wrapAzimuth(
      azimuthDeg + clamp(turnDeg(azimuthDeg, station.azimuthDeg ?? azimuthDeg), -spreadDeg, spreadDeg),
    );
  return {
    distanceKm: Math.max(way.distanceKm - errorKm, 0),
    azimuthDeg: intoBeam(way.azimuthDeg, source),
    backAzimuthDeg: intoBeam(way.backAzimuthDeg, victim),
  };
}

/** Finds what rejected, left-out and suspect rows could do, so that each doubt touches only what it could turn. */
export class Threats {
  private readonly screen: Screen;
  private readonly sources = new Map<Party, Bounded<Interferer> | undefined>();
  private readonly examined: TransmitterIndex<Party>;
  private readonly unexamined: TransmitterIndex<Unexamined>;
  /** The receivers that are asked about, as they may really be: under their id, if they have findings. */
  private readonly victims: Map<string | undefined, Unexamined[]>;

  constructor(
    private readonly scope: Scope,
    { unexamined, air }: PlanContext,
  ) {
    const { options, rules, transmitters } = scope;
    const named = (role: "tx" | "rx", ids?: readonly string[]): Unexamined[] =>
      concerning(unexamined, { role, hops: true }).filter(({ station }) => mayName(ids, station.id));
    this.screen = new Screen(rules, air);
    this.examined = new TransmitterIndex(
      transmitters.map((station) => ({ station })),
      rules,
    );
    this.unexamined = new TransmitterIndex(named("tx", options.transmitters), rules);
    // Unless the study names its receivers, all that its transmitters could disturb are asked about.
    const victims = named("rx", options.receivers).filter(
      ({ doubt }) => !options.receivers || doubt.kind !== "left-out",
    );
    const studied = new Set(scope.receivers.map(({ id }) => id));
    this.victims = groupBy(victims, ({ doubt }) =>
      (doubt.kind === "suspect-value" || doubt.kind === "position") && studied.has(doubt.id)
        ? doubt.id
        : undefined,
    );
  }

  to(station: Station): Threat[] {
    const variants = this.victims.get(station.id) ?? [];
    return [
      ...this.from(this.unexamined, { station }, ({ doubt }) => doubt),
      ...variants.flatMap((victim) => this.from(this.examined, victim, () => victim.doubt)),
      // The stations of one list are misplaced together.
      ...variants
        .filter(isMisplaced)
        .flatMap((victim) => this.from(this.unexamined, victim, () => victim.doubt)),
    ];
  }

  /** The receivers that have no findings of their own, and that could be disturbed. */
  unexaminedVictims(): Unexamined[] {
    const limit = fromDb(this.scope.rules.criteria[0].maxIOverNDb);
    // What passes between an unexamined station and one that the study leaves out is not asked about.
    const isAsked = ({ doubt }: Pick<Threat, "doubt">): boolean => doubt.kind !== "left-out";
    return (this.victims.get(undefined) ?? []).filter((victim) => {
      const unexamined = isAsked(victim) ? this.from(this.unexamined, victim, ({ doubt }) => doubt) : [];
      const threats = [
        ...this.from(this.examined, victim, () => victim.doubt),
        ...unexamined.filter(isAsked),
      ];
      return doubtsOfSum(threats, limit).length > 0;
    });
  }

  private bounded(source: Party, station: Station): Bounded<Interferer> | undefined {
    if (!this.sources.has(source)) {
      const tx = asInterferer(station, this.scope.rules);
      this.sources.set(source, isGap(tx) ? undefined : new Bounded(tx));
    }
    return this.sources.get(source);
  }

  private from<T extends Party>(
    index: TransmitterIndex<T>,
    victim: Party,
    doubtOf: (source: T) => Doubt,
  ): Threat[] {
    const { rules } = this.scope;
    const { maxDistanceKm, spectrum } = rules;
    const rangeKm = maxDistanceKm + (victim.rangeKm ?? 0);
    const near = index.near([victim.station], rangeKm);
    const receiver = near.length > 0 ? placed(victim) : undefined;
    const end = receiver && asVictim(receiver, rules);
    const rx = end && !isGap(end) && new Bounded(end);
    const [reach, network] = [reachOf(victim.station, spectrum), networkOf(victim.station, rules)];
    return near.flatMap((source) => {
      const { id } = source.station;
      // A row is no threat to itself, but a rejected one that repeats another's id may be.
      const isItself =
        isRejected(source) || isRejected(victim) ? source.doubt === victim.doubt : id === victim.station.id;
      if (
        isItself ||
        overlapMHz(reachOf(source.station, spectrum), reach) === 0 ||
        isOwnHop(source.station, victim.station)
      )
        return [];
      const isOwn = network !== undefined && networkOf(source.station, rules) === network;
      if (isOwn && !areInTwoCountries(source.station, victim.station)) return [];
      const transmitter = placed(source);
      const way = transmitter && receiver && course(transmitter, receiver);
      if (way && way.distanceKm > rangeKm + (source.rangeKm ?? 0)) return [];
      const tx = transmitter && this.bounded(source, transmitter);
      const boundsDb =
        way && tx && rx ? this.screen.boundsDb(tx, rx, worstWay(way, source, victim)) : [Infinity];
      const mayExceedAlone = !meetsAll(boundsDb, rules);
      return { doubt: doubtOf(source), transmitterId: id, ratio: fromDb(boundsDb[0]), mayExceedAlone };
    });
  }
}

/** The doubts that could take a sum over its limit, greatest first. The weakest threats that fit under it are none. */
export function doubtsOfSum(threats: readonly Threat[], spareRatio: number): Doubt[] {
  let spare = spareRatio;
  const weakestFirst = threats.toSorted((a, b) => a.ratio - b.ratio || 0);
  return weakestFirst
    .filter(({ ratio, mayExceedAlone }) => (spare -= ratio) < 0 || mayExceedAlone)
    .map(({ doubt }) => doubt)
    .reverse();
}
