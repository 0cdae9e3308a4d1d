import Flatbush from "flatbush";
import type { MultiPolygon } from "geojson";
import { union } from "./boolean.js";
import { between } from "./line.js";
import { boundsOfLines, multiPolygon, type Ring, ringContains } from "./ring.js";
import { clashes } from "./segments.js";

/** The union of valid polygons. Only those that share an edge or overlap are clipped, and a country's islands do not. */
export function dissolve(polygons: Ring[][]): MultiPolygon {
  if (polygons.length < 2) return multiPolygon(polygons);
  const owners = polygons.flatMap((rings, i) => rings.map(() => i));
  const meeting = new Set<number>();
  for (const [a, b] of clashes(polygons.flat(), false)) meeting.add(owners[a]).add(owners[b]);

  const boxes = new Flatbush(polygons.length);
  for (const [shell] of polygons) boxes.add(...boundsOfLines([shell]));
  boxes.finish();
  polygons.forEach(([shell], inner) => {
    // Polygons may touch at a vertex, so the middle of an edge is asked.
    const probe = between(shell[0], shell[1], 0.5);
    for (const outer of boxes.search(probe[0], probe[1], probe[0], probe[1])) {
      const holds =
        outer !== inner && polygons[outer].filter((ring) => ringContains(ring, probe)).length === 1;
      if (holds) meeting.add(inner).add(outer);
    }
  });
  const joined = union(multiPolygon(polygons.filter((_, i) => meeting.has(i))));
  return multiPolygon([...joined.coordinates, ...polygons.filter((_, i) => !meeting.has(i))]);
}
