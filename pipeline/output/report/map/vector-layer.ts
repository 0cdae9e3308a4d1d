import type { Feature, Position } from "geojson";
import { formatNumber } from "../../manifest/format.js";
import type { VectorStyle } from "../../manifest/layer.js";
import { featureColour } from "../../manifest/legend.js";
import { TONES } from "../../manifest/palette.js";
import { type Markup, markup } from "../../markup.js";
import { partsOf } from "../../read-layer.js";
import { type Frame, type Pixel, tenths } from "./frame.js";
import type { Labels } from "./labels.js";

// A crowded layer is drawn finer, and without names.
const MOST = { labelled: 80, boldFeatures: 300 };

export interface DrawnLayer {
  readonly svg: Markup[];
  /** Those of the features in view. */
  readonly colours: ReadonlySet<string>;
  /** Called once every layer has reserved its points. */
  label(): void;
}

export function drawVectors(
  features: readonly Feature[],
  style: VectorStyle,
  frame: Frame,
  labels: Labels,
): DrawnLayer {
  const scale = features.length > MOST.boldFeatures ? 0.5 : 1;
  const radius = (style.draw === "point" ? (style.size ?? 4) : 3) * 0.8 * scale;
  const colours = new Set<string>();
  // One colour's areas are filled as a group, so that they do not darken where they overlap.
  const fills = new Map<string, Markup>();
  const captions: (() => void)[] = [];
  // What matters most is drawn last, on top.
  const weight = (colour: string): number => [TONES["not-assessed"], TONES.exceeds].indexOf(colour);
  const coloured = features.map((feature) => ({
    feature,
    colour: featureColour(style.colour, feature.properties),
  }));
  if (style.draw !== "area") coloured.sort((a, b) => weight(a.colour) - weight(b.colour));

  const svg = coloured.flatMap(({ feature, colour }) => {
    const { points, lines, polygons } = partsOf(feature.geometry);
    const outlines = [...lines, ...polygons.flat().flatMap(withoutSeams)];
    const [area, outline] = [style.draw === "area" ? frame.areaPath(polygons) : "", frame.linePath(outlines)];
    const pixels = points.map((point) => frame.pixel(point)).filter((pixel) => pixel !== undefined);
    if (area === "" && outline === "" && pixels.length === 0) return [];
    colours.add(colour);
    if (area !== "") fills.set(colour, markup`${fills.get(colour)}<path d="${area}"/>`);
    if (scale === 1)
      for (const [x, y] of pixels) labels.reserve([x - radius, y - radius, x + radius, y + radius]);
    const text = labelOf(feature, style);
    if (text !== undefined) {
      captions.push(() =>
        pixels.length > 0
          ? labels.beside(pixels[0], text)
          : spotsAlong(outlines, frame).some((at) => labels.centred(at, text)),
      );
    }
    return [
      ...(outline === "" ? [] : [markup`<path d="${outline}" ${strokeOf(style, colour, scale)}/>`]),
      ...pixels.map((at) => dot(at, radius, colour)),
    ];
  });
  const areas = [...fills].map(([colour, paths]) => markup`<g ${fillOf(style, colour)}>${paths}</g>`);
  return {
    svg: [...areas, ...svg],
    colours,
    label: () => captions.length <= MOST.labelled && captions.toReversed().forEach((place) => place()),
  };
}

export function fillOf(style: VectorStyle, colour: string): Markup {
  return markup`fill="${colour}" opacity="${style.opacity ?? 0.22}" fill-rule="evenodd"`;
}

export function strokeOf(style: VectorStyle, colour: string, scale = 1): Markup {
  const width = tenths((style.size ?? (style.draw === "area" ? 1 : 1.5)) * 0.85 * scale);
  const opacity =
    style.draw === "line" && style.opacity !== undefined && markup` stroke-opacity="${style.opacity}"`;
  return markup`fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"${opacity}${style.dashed === true && markup` stroke-dasharray="5 3"`}`;
}

export function dot([x, y]: Pixel, radius: number, colour: string): Markup {
  return markup`<circle cx="${tenths(x)}" cy="${tenths(y)}" r="${tenths(radius)}" fill="${colour}" stroke="white" stroke-width="${tenths(radius / 4)}"/>`;
}

function labelOf({ properties }: Feature, style: VectorStyle): string | undefined {
  const value: unknown = style.label === undefined ? undefined : properties?.[style.label];
  return typeof value === "number" ? formatNumber(value) : typeof value === "string" ? value : undefined;
}

/** A ring without the edges along 180° and the poles, which are only where GeoJSON had to cut it. */
function withoutSeams(ring: Position[]): Position[][] {
  const isSeam = (a: Position, b: Position): boolean =>
    (Math.abs(a[0]) === 180 && a[0] === b[0]) || (Math.abs(a[1]) === 90 && a[1] === b[1]);
  const runs: Position[][] = [];
  ring.forEach((position, i) =>
    i === 0 || isSeam(ring[i - 1], position) ? runs.push([position]) : runs[runs.length - 1].push(position),
  );
  return runs.filter((run) => run.length > 1);
}

/** Places for a label on the longest of the lines. */
function spotsAlong(lines: readonly Position[][], frame: Frame): Pixel[] {
  const longest = lines.reduce((best, line) => (line.length > best.length ? line : best), []);
  const inView = longest.map((position) => frame.pixel(position)).filter((pixel) => pixel !== undefined);
  return inView.length < 3
    ? []
    : [0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6].map((share) => inView[Math.floor(share * inView.length)]);
}
