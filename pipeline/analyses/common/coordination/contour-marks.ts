import type { Feature, GeoJsonProperties } from "geojson";
import { destination } from "../../../../geo/geodesic.js";
import type { LatLon } from "../../../../geo/position.js";
import { feature, lineThrough } from "../../../../geo/shapes/index.js";
import type { Mark } from "../../../output/manifest/chart.js";
import type { Tone } from "../../../output/manifest/layer.js";
import type { ResultWriter } from "../../analysis.js";
import { layers } from "../present/layers.js";
import type { Spoke } from "./spokes.js";

/** Said beside every contour that Appendix 7's equations draw. */
export const UNCHECKED_DISTANCES = "Appendix 7's distances have no outside check";

/** The same, in the title of a table of such distances. */
export const distancesTitle = (which: string): string => `Coordination distances${which} (no outside check)`;

/** The stretches where a contour is only the edge of the search, each a quarter of a degree wider on both sides. */
export function truncatedArcs(
  centre: LatLon,
  spokes: readonly Spoke[],
  properties: GeoJsonProperties,
): Feature[] {
  const arcs: Spoke[][] = [];
  spokes.forEach((spoke, i) => {
    if (!spoke.truncated) return;
    if (i > 0 && spokes[i - 1].truncated) arcs[arcs.length - 1].push(spoke);
    else arcs.push([spoke]);
  });
  return arcs.map((arc) => {
    const [first, last] = [arc[0], arc[arc.length - 1]];
    const widened = [
      { ...first, azimuthDeg: first.azimuthDeg - 0.25 },
      ...arc,
      { ...last, azimuthDeg: last.azimuthDeg + 0.25 },
    ];
    const line = lineThrough(widened.map((spoke) => destination(centre, spoke.azimuthDeg, spoke.distanceKm)));
    const span = { from_azimuth_deg: first.azimuthDeg, to_azimuth_deg: last.azimuthDeg };
    return feature(line, { ...properties, ...span, truncated: true });
  });
}

export function writeTruncated(out: ResultWriter, arcs: readonly Feature[]): void {
  const note = "The search ends here by rule; the loss still falls short.";
  layers(out).line("truncated", "Contour truncated at dmax", arcs, {
    colour: "not-assessed",
    size: 4,
    note,
    optional: true,
  });
}

export const AZIMUTH_AXIS = { label: "Azimuth (°)", domain: [0, 360] } as const;

/** A value against azimuth, to two decimals, without the points inside level stretches. */
export function azimuthLine<T extends Spoke>(
  spokes: readonly T[],
  value: (spoke: T) => number,
  style: { readonly label: string; readonly tone: Tone; readonly dashed?: boolean },
): Mark {
  const values = spokes.map((spoke) => Math.round(100 * value(spoke)) / 100);
  const kept = [...values.keys()].filter((i) => values[i] !== values[i - 1] || values[i] !== values[i + 1]);
  return { draw: "line", ...style, x: kept.map((i) => spokes[i].azimuthDeg), y: kept.map((i) => values[i]) };
}
