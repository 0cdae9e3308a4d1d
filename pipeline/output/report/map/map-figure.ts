import { joinExtents } from "../../extent.js";
import type { Row } from "../../manifest/finding.js";
import type { Layer, VectorStyle } from "../../manifest/layer.js";
import { legendEntries } from "../../manifest/legend.js";
import type { AnalysisEntry } from "../../manifest/manifest.js";
import { TONES } from "../../manifest/palette.js";
import { type Content, type Markup, markup } from "../../markup.js";
import { rasterPicture } from "../../raster-picture.js";
import { sampleFeatures } from "../../read-layer.js";
import { sentence } from "../elements.js";
import { type Backdrop, MISSING_TERRAIN_FILL, placed, unitImage } from "./backdrop.js";
import { Frame } from "./frame.js";
import { graticule, scaleBar } from "./furniture.js";
import { Labels } from "./labels.js";
import { dot, type DrawnLayer, drawVectors, fillOf, strokeOf } from "./vector-layer.js";

const MOST = { features: 3000, pixels: 900 };
const MARGIN = { left: 46, top: 5, right: 2, bottom: 17 };
const RASTER_STYLE = { draw: "area", opacity: 0.65, size: 0 } as const;

interface Drawn extends DrawnLayer {
  readonly layer: Layer;
  readonly sampling?: string;
}

/** The layers that an analysis opens with, to scale, with the findings that are explained marked by number. */
export function mapFigure(dir: string, entry: AnalysisEntry, backdrop: Backdrop, marked: readonly { row: Row; number: number }[]): Content {
  const layers = entry.layers.filter(({ visible, extent }) => visible && extent !== null);
  const extent = entry.extent ?? joinExtents(layers.map((layer) => layer.extent));
  if (extent === null || layers.length === 0) return undefined;
  const frame = new Frame(extent);
  const labels = new Labels(frame);
  const { bar, caption } = scaleBar(frame, labels);
  const stamp = backdrop.synthetic && labels.centred([frame.width - 62, 14], "SYNTHETIC DATA", "country", 7.8);
  const { ground, borders, hasMissingTerrain } = backdrop.draw(frame);
  const drawn = layers.map((layer) => drawLayer(dir, layer, frame, labels));
  let markers = 0;
  for (const { row, number } of marked) {
    const at = typeof row.lat === "number" && typeof row.lon === "number" && frame.pixel([row.lon, row.lat]);
    if (at && ++markers) labels.marker(at, number);
  }
  for (const layer of drawn.toReversed()) layer.label();
  backdrop.nameCountries(frame, labels);

  const { lines, ticks } = graticule(frame);
  const [rasters, vectors] = ["raster", "vector"].map((kind) => drawn.filter(({ layer }) => layer.kind === kind).map(({ svg }) => svg));
  const { width, height } = frame;
  const viewBox = [-MARGIN.left, -MARGIN.top, width + MARGIN.left + MARGIN.right, height + MARGIN.top + MARGIN.bottom].join(" ");
  const missing = hasMissingTerrain && markup`<div>${entryOf(markup`<rect width="18" height="10" fill="${MISSING_TERRAIN_FILL}" stroke="#cbd2d9"/>`, "No terrain data")}</div>`;
  return markup`<figure><svg class="map" viewBox="${viewBox}" role="img" aria-label="Map: ${entry.title}">
<svg width="${width}" height="${height}">${ground}${rasters}${lines}${borders}${vectors}${labels.drawn}${bar}</svg>
<rect width="${width}" height="${height}" fill="none" stroke="${TONES.ink}" stroke-width=".8"/>${ticks}</svg>
<figcaption class="legend">${drawn.toReversed().map(legendOf)}${missing}
<div><i>${markers > 0 && "Numbers mark the findings that are shown in detail. "}${caption} Land from Natural Earth; borders too, unless the study gives its own.${stamp && " The data are synthetic."}</i></div></figcaption></figure>\n`;
}

function drawLayer(dir: string, layer: Layer, frame: Frame, labels: Labels): Drawn {
  if (layer.kind === "vector") {
    const { features, note } = sampleFeatures(dir, layer, MOST.features);
    return { ...drawVectors(features, layer.style, frame, labels), layer, sampling: note };
  }
  const { png, extent } = rasterPicture(dir, layer, MOST.pixels, frame.rowLatitudes);
  const svg = placed(frame, extent, unitImage(png, markup` opacity="${RASTER_STYLE.opacity}"`));
  return { svg, colours: new Set(legendEntries(layer.colour).map(({ colour }) => colour)), label: () => undefined, layer };
}

function legendOf({ layer, colours, sampling }: Drawn): Content {
  if (colours.size === 0) return undefined;
  const style: VectorStyle = layer.kind === "vector" ? layer.style : { ...RASTER_STYLE, colour: layer.colour };
  const { by } = style.colour;
  // A scale is shown whole, so that its classes can be read off. Of other colours, only those in use.
  const known = legendEntries(style.colour, layer.title).filter(({ colour }) => by === "scale" || colours.has(colour));
  const others = [...colours].filter((colour) => !known.some((entry) => entry.colour === colour));
  const entries = [...known, ...others.map((colour) => ({ colour, label: by === "scale" ? "no value" : by === "status" ? "Not judged" : "Other" }))];
  const notes = [layer.note, sampling].map((note) => note !== undefined && markup` <i>${sentence(note)}</i>`);
  return markup`<div>${by !== "tone" && markup`<b>${layer.title}</b> `}${entries.map(({ colour, label }) => entryOf(swatch(style, colour), by === "tone" ? markup`<b>${label}</b>` : label))}${notes}</div>`;
}

function swatch(style: VectorStyle, colour: string): Markup {
  if (style.draw === "point") return dot([9, 5], 4, colour);
  if (style.draw === "line") return markup`<path d="M0 5h18" ${strokeOf(style, colour)}/>`;
  return markup`<path d="M1 1h16v8h-16z" ${fillOf(style, colour)}/><path d="M1 1h16v8h-16z" ${strokeOf(style, colour)}/>`;
}

function entryOf(symbol: Markup, label: Content): Markup {
  return markup`<span class="entry"><svg width="18" height="10">${symbol}</svg>${label}</span>`;
}
