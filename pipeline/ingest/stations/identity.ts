import type { LatLon } from "../../../geo/position.js";
import type { Reading } from "./reading.js";
import type { Draft } from "./register.js";

import { KEPT_COLUMNS } from "./station-row.js";

/** To about 10 m, so that the antennas of one mast are one site. */
export const siteOf = ({ lat, lon }: LatLon): string => `${Math.round(lat * 1e4)} ${Math.round(lon * 1e4)}`;

/**
 * Keeps apart the hops that share a link id by accident, in two rows of links or in two files. The ends of one hop
 * are not tested against each other, so such a clash would hide interference.
 */
export class LinkNames {
  /** For each link id, the sites of each hop that bears it. */
  private readonly hops = new Map<string, Set<string>[]>();

  constructor(private readonly reading: Reading) {}

  /** `stations` are known to belong together where their link ids agree: one link's row, or one file of antennas. */
  claim(stations: readonly Draft[]): void {
    const links = new Map<string, Draft[]>();
    for (const station of stations) {
      if (station.linkId === undefined) continue;
      const ends = links.get(station.linkId);
      if (ends) ends.push(station);
      else links.set(station.linkId, [station]);
    }
    for (const [linkId, ends] of links) this.claimOne(linkId, ends);
  }

  private claimOne(linkId: string, ends: readonly Draft[]): void {
    const { warnings } = this.reading;
    const sites = new Set(ends.map(siteOf));
    const known = this.hops.get(linkId) ?? [];
    this.hops.set(linkId, known);
    // One end in each of two files is one hop.
    let at = known
      .slice(0, 100)
      .findIndex((hop) => new Set([...hop, ...sites]).size <= Math.max(2, hop.size));
    if (at < 0) at = known.push(sites) - 1;
    for (const site of sites) known[at].add(site);
    if (at > 0) {
      warnings.add("Different hops share a link_id, so the later ones have #2, #3… added", linkId, "links");
      for (const end of ends) end.linkId = `${linkId}#${at + 1}`;
    }
    if (sites.size > 2) {
      warnings.add(
        "A link_id joins more than two sites, so its hops are told apart by owner and pointing, and are tested against each other",
        linkId,
        "links",
      );
    }
  }
}

/** Drops a row that repeats another in every value, and numbers the other stations that share an id. */
export function withUniqueIds(stations: readonly Draft[], { warnings }: Reading): Draft[] {
  const firsts = new Map<string, Draft>();
  for (const station of stations) if (!firsts.has(station.id)) firsts.set(station.id, station);
  if (firsts.size === stations.length) return [...stations];

  const contentOf = (station: Draft): string => JSON.stringify(KEPT_COLUMNS.map(({ key }) => station[key]));
  const seen = new Map<string, { contents: Set<string>; number: number }>();
  return stations.filter((station) => {
    const { id } = station;
    const first = firsts.get(id) ?? station;
    if (first === station) return true;
    const namesakes = seen.get(id) ?? { contents: new Set([contentOf(first)]), number: 1 };
    seen.set(id, namesakes);
    const content = contentOf(station);
    if (namesakes.contents.has(content)) {
      warnings.add("A row that repeats another in every value is counted once", id);
      return false;
    }
    namesakes.contents.add(content);
    do station.id = `${id}#${++namesakes.number}`;
    while (firsts.has(station.id));
    warnings.add("Different stations share an id, so the later ones have #2, #3… added", id, "ids");
    return true;
  });
}
