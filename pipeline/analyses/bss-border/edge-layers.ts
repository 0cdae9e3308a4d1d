import type { Feature, GeoJsonProperties } from "geojson";
import { feature, lineThrough } from "../../../geo/shapes/index.js";
import { simplifyLine } from "../../../geo/shapes/line.js";
import { toLatLon } from "../../../geo/shapes/ring.js";
import type { Scale } from "../../output/manifest/layer.js";
import type { ResultWriter } from "../analysis.js";
import { solid } from "../common/present/colours.js";
import type { Edge } from "./edge.js";
import type { Footprint } from "./footprint.js";

/** One transmitter's margin at each point of the edge: −∞ where its method does not apply, NaN out of range. */
export interface EdgeMargins {
  readonly marginsDb: Float32Array;
  readonly properties: NonNullable<GeoJsonProperties>;
}

const BREAKS = [-20, -10, 0, 10, 20];
const MARGIN: Scale = { by: "scale", property: "margin_db", unit: "dB", breaks: BREAKS, ramp: "margin" };
const DRAWING_TOLERANCE_KM = 0.1;

/** With the boresight's crossings, which lie between the edge's points, given to the points beside them. */
export function modelMargins({ marginsDb, added }: Footprint): Float32Array {
  const merged = marginsDb.slice();
  for (const { target, marginDb } of added) {
    if (target.index !== undefined && marginDb < merged[target.index]) merged[target.index] = marginDb;
  }
  return merged;
}

export function writeModelEdges(edge: Edge, all: readonly EdgeMargins[], out: ResultWriter): void {
  const near = stretches(edge, all, (marginDb) => marginDb === -Infinity);
  if (near.length > 0) {
    const halo = { draw: "line", colour: solid("exceeds"), size: 13, opacity: 0.35 } as const;
    out.layer({ name: "edge-within-dmin", title: "Edge within dmin of a transmitter", style: halo }, near);
  }
  const note = "The worst of the transmitters that are drawn. Uncoloured where all are out of range.";
  const style = { draw: "line", colour: MARGIN, size: 5 } as const;
  out.layer(
    { name: "edge", title: "Margin along the edge, Annex 3", note, style },
    stretches(edge, all, Number.isFinite),
  );
  out.layer(
    { name: "edge-by-transmitter", title: "Margin along the edge, each transmitter", visible: false, style },
    all.toReversed().flatMap((one) => stretches(edge, [one], Number.isFinite)),
  );
}

export function writeRefinedEdges(edge: Edge, all: readonly EdgeMargins[], out: ResultWriter): void {
  const note = "Terrain prediction, not the regulatory test.";
  const spec = { note, visible: false, style: { draw: "line", colour: MARGIN, size: 5 } } as const;
  out.layer(
    { ...spec, name: "edge-refined", title: "Margin along the edge, P.452" },
    stretches(edge, all, Number.isFinite),
  );
  out.layer(
    { ...spec, name: "edge-refined-by-transmitter", title: "Margin along the edge, P.452, each transmitter" },
    all.toReversed().flatMap((one) => stretches(edge, [one], Number.isFinite)),
  );
  const gaps = stretches(edge, all, (marginDb) => marginDb === -Infinity);
  if (gaps.length === 0) return;
  const style = {
    draw: "line",
    colour: solid("not-assessed"),
    size: 2,
    dashed: true,
  } as const;
  out.layer(
    { name: "edge-not-refined", title: "Edge with no terrain path", visible: false, style },
    gaps.map((gap) => ({ ...gap, properties: { ...gap.properties, status: "not-assessed" } })),
  );
}

interface Stretch {
  readonly from: number;
  to: number;
  readonly source: EdgeMargins;
  marginDb: number;
}

/** Lines along which the same transmitter is the worst, in the same class. A step takes the worse of its ends. */
function stretches(
  edge: Edge,
  all: readonly EdgeMargins[],
  counts: (marginDb: number) => boolean,
): Feature[] {
  const classOf = (marginDb: number): number => BREAKS.findIndex((upper) => marginDb < upper);
  const found: Stretch[] = [];
  for (let i = 1; i < edge.lats.length; i++) {
    if (edge.joined[i] === 0) continue;
    let source: EdgeMargins | undefined;
    let marginDb = Infinity;
    for (const one of all) {
      for (let end = i - 1; end <= i; end++) {
        if (counts(one.marginsDb[end]) && one.marginsDb[end] < marginDb)
          [source, marginDb] = [one, one.marginsDb[end]];
      }
    }
    if (!source) continue;
    const last = found.at(-1);
    if (last?.to === i - 1 && last.source === source && classOf(last.marginDb) === classOf(marginDb)) {
      [last.to, last.marginDb] = [i, Math.min(last.marginDb, marginDb)];
    } else found.push({ from: i - 1, to: i, source, marginDb });
  }
  return found
    .map(({ from, to, source, marginDb }) => {
      const line = Array.from({ length: to - from + 1 }, (_, k) => [
        edge.lons[from + k],
        edge.lats[from + k],
      ]);
      return feature(lineThrough(simplifyLine(line, DRAWING_TOLERANCE_KM).map(toLatLon)), {
        ...source.properties,
        status: marginDb < 0 ? "exceeds" : "clear",
        margin_db: Number.isFinite(marginDb) ? marginDb : undefined,
      });
    })
    .filter(({ geometry }) => geometry.coordinates.length > 0);
}
