import { bandEdgesMHz, mayOverlap } from "./band.js";
import { ownerKey } from "./facing.js";
import { siteOf } from "./identity.js";
import type { Reading } from "./reading.js";
import type { Draft } from "./register.js";

const NOTE =
  "one licensee's channels between the same two sites are one link where they overlap, and are not tested against each other";

/**
 * Registers file each polarization and each direction of a link by itself, and allow 30 MHz emissions on a raster of
 * 29.65 MHz. Such hops get one link id, or the worst findings would all be links against themselves.
 */
export function joinTwins(stations: readonly Draft[], register: string, { assumptions }: Reading): void {
  const linked = stations.filter(({ linkId }) => linkId !== undefined);
  const routes = new Map<string, Draft[][]>();
  for (const hop of runsOf(linked, ({ linkId = "" }) => linkId)) {
    const [sites, owner] = [[...new Set(hop.map(siteOf))].sort(), ownerKey(hop[0].operator)];
    if (sites.length !== 2 || owner === undefined) continue;
    const route = [...sites, owner].join();
    routes.set(route, [...(routes.get(route) ?? []), hop]);
  }
  const edgesMHz = ([{ frequencyMHz = 0, bandwidthMHz = 0.001 }]: Draft[]): number[] =>
    bandEdgesMHz({ frequencyMHz, bandwidthMHz });
  for (const hops of routes.values()) {
    let [highest] = hops.sort((a, b) => edgesMHz(a)[0] - edgesMHz(b)[0]);
    for (const hop of hops.slice(1)) {
      if (mayOverlap({ bandwidthMHz: 0.001, ...highest[0] }, { bandwidthMHz: 0.001, ...hop[0] })) {
        assumptions.add(`${register}: ${NOTE}`, hop[0].linkId, "hops");
        for (const end of hop) end.linkId = highest[0].linkId;
      }
      if (edgesMHz(hop)[1] > edgesMHz(highest)[1]) highest = hop;
    }
  }
}

/** Groups by sorting, which takes far less memory than a map of a million keys. */
function* runsOf(stations: Draft[], keyOf: (station: Draft) => string): Generator<Draft[]> {
  stations.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
  for (let start = 0, end = 1; start < stations.length; start = end++) {
    while (end < stations.length && keyOf(stations[end]) === keyOf(stations[start])) end++;
    yield stations.slice(start, end);
  }
}
