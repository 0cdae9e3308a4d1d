import type { Feature, Position } from "geojson";
import type { Cell } from "./manifest/detail.js";
import { formatCell } from "./manifest/format.js";
import { columnHeading } from "./manifest/headings.js";
import type { VectorLayer, VectorStyle } from "./manifest/layer.js";
import { featureColour } from "./manifest/legend.js";
import { escapeText, Markup, markup } from "./markup.js";
import { partsOf } from "./read-layer.js";

export const DOT_FILE = "dot.png";

/** A layer's placemarks, and the styles that they refer to, whose ids start with `prefix`. */
export function placemarks(
  layer: VectorLayer,
  features: readonly Feature[],
  prefix: string,
): { styles: Markup[]; marks: Markup[] } {
  const { style } = layer;
  const colours = new Set<string>();
  const headings = new Map<string, string>();
  const headingOf = (key: string): string =>
    headings.get(key) ?? (headings.set(key, escapeText(columnHeading(key))).get(key) as string);
  const marks = features.map((feature) => {
    const properties: Record<string, unknown> = feature.properties ?? {};
    const colour = featureColour(style.colour, properties);
    colours.add(colour);
    const shown = Object.entries(properties).filter(
      (entry): entry is [string, Cell] => entry[0] !== "detail" && entry[1] !== null,
    );
    // The balloon is HTML inside XML, so its text is escaped for each in turn.
    const balloon = shown
      .map(([key, value]) => `<tr><td>${headingOf(key)}<td>${escapeText(textOf(value, key))}`)
      .join("");
    const data = shown.map(
      ([key, value]) => markup`<Data name="${key}"><value>${String(value)}</value></Data>`,
    );
    return markup`<Placemark><name>${nameOf(properties, layer)}</name>${!layer.visible && HIDDEN}<description>${`<table>${balloon}</table>`}</description><styleUrl>#${prefix}-${colour.slice(1)}</styleUrl><ExtendedData>${data}</ExtendedData>${geometryOf(feature)}</Placemark>\n`;
  });
  return {
    styles: [...colours].map((colour) =>
      styleOf(`${prefix}-${colour.slice(1)}`, colour, style, features.length),
    ),
    marks,
  };
}

export const HIDDEN = markup`<visibility>0</visibility>`;

/** KML writes a colour as alpha, blue, green, red. */
export function kmlColour(hex: string, opacity = 1): string {
  const alpha = Math.round(255 * opacity)
    .toString(16)
    .padStart(2, "0");
  return alpha + hex.slice(5, 7) + hex.slice(3, 5) + hex.slice(1, 3);
}

const textOf = (value: Cell, key: string): string =>
  typeof value === "object" ? JSON.stringify(value) : formatCell(value, key);

function nameOf(properties: Record<string, unknown>, { style, title }: VectorLayer): string {
  const pair = [properties.subject, properties.counterpart]
    .filter((part) => part !== undefined && part !== null)
    .join(" – ");
  return String(properties[style.label ?? ""] ?? (pair || (properties.name ?? properties.id ?? title)));
}

function styleOf(id: string, hex: string, style: VectorStyle, features: number): Markup {
  const colour = kmlColour(hex);
  const fill =
    style.draw === "area"
      ? markup`<color>${kmlColour(hex, style.opacity ?? 0.3)}</color>`
      : markup`<fill>0</fill>`;
  const labelScale = style.label !== undefined && features <= 500 ? 0.8 : 0;
  return markup`<Style id="${id}"><IconStyle><color>${colour}</color><scale>${Math.min((style.size ?? 5) / 10, 1)}</scale><Icon><href>${DOT_FILE}</href></Icon></IconStyle><LabelStyle><scale>${labelScale}</scale></LabelStyle><LineStyle><color>${colour}</color><width>${Math.max(style.size ?? 2, 1.5)}</width></LineStyle><PolyStyle>${fill}</PolyStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n`;
}

function geometryOf({ geometry }: Feature): Markup {
  const { points, lines, polygons } = partsOf(geometry);
  const coordinates = (line: readonly Position[]): string =>
    `<coordinates>${line.map(([lon, lat]) => `${lon},${lat}`).join(" ")}</coordinates>`;
  const boundary = (ring: Position[], i: number): string => {
    const tag = i === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  };
  const parts = [
    ...points.map((point) => `<Point>${coordinates([point])}</Point>`),
    ...lines.map((line) => `<LineString><tessellate>1</tessellate>${coordinates(line)}</LineString>`),
    ...polygons.map(
      (rings) => `<Polygon><tessellate>1</tessellate>${rings.map(boundary).join("")}</Polygon>`,
    ),
  ];
  return new Markup(parts.length === 1 ? parts[0] : `<MultiGeometry>${parts.join("")}</MultiGeometry>`);
}
