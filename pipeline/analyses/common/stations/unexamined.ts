import { course } from "../../../../geo/geodesic.js";
import type { LatLon } from "../../../../geo/position.js";
import { type KnownBand, mayOverlap } from "../../../ingest/stations/band.js";
import type { Station } from "../../../ingest/stations/station.js";
import type { Unexamined } from "../../../ingest/stations/unexamined.js";
import type { Finding } from "../../../output/manifest/finding.js";
import { groupBy } from "../batches.js";
import type { Doubts } from "../doubts/doubts.js";
import type { Doubt } from "../doubts/kinds.js";
import { mayName } from "./narrow.js";
import { receives, transmits } from "./values.js";

/** What a station must be to matter to an analysis. An absent part rules nothing out. */
export interface Concern {
  readonly role?: "tx" | "rx";
  readonly band?: KnownBand;
  /** The analysis depends on which rows are a hop. */
  readonly hops?: boolean;
  /** How far beyond the analysis's reach a station at this site lies: 0 or less within it. */
  beyondKm?(site: LatLon, station: Partial<Station>): number;
}

/** Those that what is known of them does not rule out. */
export function concerning(
  all: readonly Unexamined[],
  { role, band, hops, beyondKm }: Concern,
): Unexamined[] {
  return all.filter(({ station, rangeKm = 0, onlyHop }) => {
    if (onlyHop && !hops) return false;
    if (role !== undefined && !(role === "tx" ? transmits : receives)(station)) return false;
    if (band && !mayOverlap(station, band)) return false;
    const site = positionOf(station);
    return !site || !beyondKm || beyondKm(site, station) <= rangeKm;
  });
}

/** For `Concern.beyondKm`. */
export const beyondCircle =
  (centre: LatLon, radiusKm: number) =>
  (site: LatLon): number =>
    course(centre, site).distanceKm - radiusKm;

/**
 * Where the register's stations are an analysis's subjects, a filter only chooses what is asked about: this keeps
 * the rejected and suspect rows that `ids` could name. Where they are its counterparts, all of them count.
 */
export function amongSubjects(all: readonly Unexamined[], ids: readonly string[] | undefined): Unexamined[] {
  return all.filter(({ station, doubt }) => doubt.kind !== "left-out" && mayName(ids, station.id));
}

const positionOf = ({ lat, lon }: Partial<Station>): LatLon | undefined =>
  lat === undefined || lon === undefined ? undefined : { lat, lon };

/** The station, where its id and position are known, so that it can be put through the analysis's own budget. */
export function placed({ station }: Pick<Unexamined, "station">): Station | undefined {
  const site = positionOf(station);
  return site && { ...station, ...site, id: station.id ?? "" };
}

/** As `placed`, with its full gain all round where its elevation is unknown. */
export function worstPointed(row: Unexamined): Station | undefined {
  const station = placed(row);
  return station && row.anyElevation ? { ...station, azimuthDeg: undefined } : station;
}

/** The doubts about each station. Those of a station that has findings touch them; the others get a row each. */
export class StationDoubts {
  private readonly groups: Map<string, Unexamined[]>;
  private readonly weighed = new Set<string>();

  constructor(unexamined: readonly Unexamined[]) {
    this.groups = groupBy(unexamined, ({ station: { id }, doubt }) =>
      doubt.kind === "rejected-row"
        ? `${id === undefined ? "" : `${id}, `}${doubt.file} line ${doubt.line}`
        : doubt.id,
    );
  }

  /** To be weighed against each of the station's findings. */
  about({ id }: Pick<Station, "id">): Doubt[] {
    this.weighed.add(id);
    return this.groups.get(id)?.map(({ doubt }) => doubt) ?? [];
  }

  /** A finding for each station that `about` was never asked for. `parties` puts its name in its place. */
  rest(doubts: Doubts, parties: (name: string) => Pick<Finding, "subject" | "counterpart">): Finding[] {
    return [...this.groups]
      .filter(([name]) => !this.weighed.has(name))
      .map(([name, group]) => ({
        ...parties(group[0].station.id ?? name),
        ...doubts.alone(...group.map(({ doubt }) => doubt)),
        ...positionOf(group[0].station),
      }));
  }
}
