import type { Bounds } from "../../../geo/position.js";
import { areaKm2 } from "../../../geo/shapes/measure.js";
import { boundsOfLines, multiPolygon } from "../../../geo/shapes/ring.js";
import { identify } from "./identify.js";
import type { Outline } from "./outline.js";

// Two layers cover the same ground if their areas agree to this share, and their extents to this many degrees.
const SAME_SHARE = 0.001;
const SAME_DEG = 0.001;

export const layerNames = (outlines: readonly Outline[]): string[] => [
  ...new Set(outlines.flatMap(({ layer }) => layer ?? [])),
];

/**
 * Files often hold one ground several times: as a country and as its provinces, or as countries and as land. Of such
 * layers the one that names most countries is kept, and then the one with fewest features.
 */
export function withoutRepeatedLayers(outlines: Outline[], warn: (text: string) => void): Outline[] {
  const names = layerNames(outlines);
  if (names.length < 2) return outlines;
  const layers = names
    .map((name) =>
      measure(
        name,
        outlines.filter(({ layer }) => layer === name),
      ),
    )
    .sort((a, b) => b.countries - a.countries || a.features - b.features);
  const repeats = new Set<string | undefined>();
  for (const layer of layers) {
    const first = layers.find((other) => other === layer || isSameGround(layer, other));
    if (first === undefined || first === layer) continue;
    repeats.add(layer.name);
    warn(`The layer "${layer.name}" covers the same ground as "${first.name}", and is passed over`);
  }
  return outlines.filter(({ layer }) => !repeats.has(layer));
}

interface Layer {
  readonly name: string;
  readonly features: number;
  readonly countries: number;
  readonly hasLines: boolean;
  readonly sizeKm2: number;
  readonly bounds: Bounds;
}

function measure(name: string, outlines: readonly Outline[]): Layer {
  const polygons = outlines.flatMap((outline) => outline.polygons);
  return {
    name,
    features: outlines.length,
    countries: new Set(outlines.flatMap((outline) => identify(outline, () => false)?.code ?? [])).size,
    hasLines: outlines.some(({ lines }) => lines.length > 0),
    sizeKm2: areaKm2(multiPolygon(polygons)),
    bounds: boundsOfLines(polygons.map(([shell]) => shell)),
  };
}

const isSameGround = (a: Layer, b: Layer): boolean =>
  !a.hasLines &&
  !b.hasLines &&
  Math.abs(a.sizeKm2 - b.sizeKm2) <= SAME_SHARE * a.sizeKm2 &&
  a.bounds.every((edgeDeg, i) => Math.abs(edgeDeg - b.bounds[i]) <= SAME_DEG);
