import { overlapMHz } from "../../../itu/radio.js";
import { siteOf } from "../identity.js";
import type { Reading } from "../reading.js";
import type { Draft } from "../register.js";

type Hop = readonly [tx: Draft, rx: Draft];

const NOTE =
  "ULS: one licensee's channels between the same two sites are one link where they overlap, and are not tested against each other";

/**
 * The FCC files each polarization and each direction of a link as a path of its own, and allows 30 MHz emissions
 * on a raster of 29.65 MHz. Such hops get one link id, or the worst findings would all be links against themselves.
 * In `stations`, each receiver follows its transmitter.
 */
export function joinTwins(stations: readonly Draft[], { assumptions }: Reading): void {
  const routes = new Map<string, Hop[]>();
  stations.forEach((rx, i) => {
    const tx = stations[i - 1];
    if (i === 0 || rx.role !== "rx" || tx.linkId !== rx.linkId || tx.operator === undefined) return;
    const route = [...[siteOf(tx), siteOf(rx)].sort(), tx.operator.toLowerCase()].join();
    const hops = routes.get(route);
    if (hops) hops.push([tx, rx]);
    else routes.set(route, [[tx, rx]]);
  });

  const bandOf = ([{ frequencyMHz = 0, bandwidthMHz = 0.001 }]: Hop): {
    frequencyMHz: number;
    bandwidthMHz: number;
  } => ({ frequencyMHz, bandwidthMHz });
  const edgeMHz = (hop: Hop, side: 1 | -1): number =>
    bandOf(hop).frequencyMHz + (side * bandOf(hop).bandwidthMHz) / 2;
  for (const hops of routes.values()) {
    hops.sort((a, b) => edgeMHz(a, -1) - edgeMHz(b, -1));
    let highest = hops[0];
    for (const hop of hops.slice(1)) {
      if (overlapMHz(bandOf(highest), bandOf(hop)) > 0) {
        assumptions.add(NOTE, hop[0].linkId, "hops");
        for (const end of hop) end.linkId = highest[0].linkId;
      }
      if (edgeMHz(hop, 1) > edgeMHz(highest, 1)) highest = hop;
    }
  }
}
