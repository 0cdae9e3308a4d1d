import { joinExtents } from "../../extent.js";
import type { Layer } from "../../manifest/layer.js";
import { legendEntries } from "../../manifest/legend.js";
import type { AnalysisEntry, Extent } from "../../manifest/manifest.js";
import { TONES } from "../../manifest/palette.js";
import { type Content, type Markup, markup } from "../../markup.js";
import { rasterPicture } from "../../raster-picture.js";
import { sampleFeatures } from "../../read-layer.js";
import type { Explained } from "../details.js";
import { type Backdrop, placed, unitImage } from "./backdrop.js";
import { Frame } from "./frame.js";
import { graticule, scaleBar } from "./furniture.js";
import { Labels } from "./labels.js";
import { layerLegend, missingTerrainLegend, RASTER_STYLE } from "./legend.js";
import { type DrawnLayer, drawVectors } from "./vector-layer.js";

const MOST = { features: 3000, pixels: 900 };
const MARGIN = { left: 46, top: 5, right: 2, bottom: 17 };

interface MapParts {
  readonly dir: string;
  readonly title: string;
  readonly layers: readonly Layer[];
  readonly backdrop: Backdrop;
  readonly frame: Frame;
  readonly marked: readonly Explained[];
  /** A closer map follows, which has the names and the numbers. */
  readonly isOverview: boolean;
}

interface Drawn extends DrawnLayer {
  readonly layer: Layer;
  readonly sampling?: string;
}

/** The layers that an analysis opens with, to scale, with the findings that are explained marked by number. */
export function mapFigures(
  dir: string,
  entry: AnalysisEntry,
  backdrop: Backdrop,
  marked: readonly Explained[],
): Content {
  const layers = entry.layers.filter(({ visible, extent }) => visible && extent !== null);
  const extent = entry.extent ?? joinExtents(layers.map((layer) => layer.extent));
  if (extent === null || layers.length === 0) return undefined;
  const whole = new Frame(extent);
  // On a map of the world, the stations of one region are a single dot.
  const local = joinExtents(layers.flatMap((layer) => (isLocal(layer.extent, whole) ? [layer.extent] : [])));
  const frames =
    local === null
      ? [whole]
      : [
          ...(isLocal(joinExtents(layers.map((layer) => layer.extent)), whole) ? [] : [whole]),
          new Frame(local),
        ];
  return frames.map((frame, i) =>
    mapFigure({
      dir,
      title: entry.title,
      layers,
      backdrop,
      frame,
      marked,
      isOverview: i < frames.length - 1,
    }),
  );
}

function isLocal(extent: Extent | null, whole: Frame): boolean {
  const [west, south, east, north] = extent ?? [0, 0, 0, 0];
  const sizePx = Math.max(east - west, north - south) * whole.pixelsPerDegree;
  return !whole.isMercator && sizePx > 0 && sizePx < 30;
}

function mapFigure({ dir, title, layers, backdrop, frame, marked, isOverview }: MapParts): Markup {
  const labels = new Labels(frame);
  const { bar, caption } = scaleBar(frame, labels);
  const stamp =
    backdrop.synthetic && labels.centred([frame.width - 62, 14], "SYNTHETIC DATA", "country", 7.8);
  const { ground, borders, hasMissingTerrain } = backdrop.draw(frame);
  const drawn = layers.map((layer) => drawLayer(dir, layer, frame, labels));
  let markers = 0;
  for (const { row, number } of isOverview ? [] : marked) {
    const at = typeof row.lat === "number" && typeof row.lon === "number" && frame.pixel([row.lon, row.lat]);
    if (at && ++markers) labels.marker(at, number);
  }
  for (const one of drawn.toReversed()) if (!isOverview || !isLocal(one.layer.extent, frame)) one.label();
  backdrop.nameCountries(frame, labels);

  const { lines, ticks } = graticule(frame);
  const [rasters, vectors] = ["raster", "vector"].map((kind) =>
    drawn.filter(({ layer }) => layer.kind === kind).map(({ svg }) => svg),
  );
  const { width, height } = frame;
  const viewBox = [
    -MARGIN.left,
    -MARGIN.top,
    width + MARGIN.left + MARGIN.right,
    height + MARGIN.top + MARGIN.bottom,
  ].join(" ");
  return markup`<figure><svg class="map" viewBox="${viewBox}" role="img" aria-label="Map: ${title}">
<svg width="${width}" height="${height}">${ground}${rasters}${lines}${borders}${vectors}${labels.drawn}${bar}</svg>
<rect width="${width}" height="${height}" fill="none" stroke="${TONES.ink}" stroke-width=".8"/>${ticks}</svg>
<figcaption class="legend">${drawn.toReversed().map(({ layer, colours, sampling }) => layerLegend(layer, colours, sampling))}${hasMissingTerrain && missingTerrainLegend()}
<div><i>${markers > 0 && "Numbers mark the findings that are shown in detail. "}${caption} Land from Natural Earth; borders too, unless the study gives its own.${stamp && " The data are synthetic."}</i></div></figcaption></figure>\n`;
}

function drawLayer(dir: string, layer: Layer, frame: Frame, labels: Labels): Drawn {
  if (layer.kind === "vector") {
    const { features, note } = sampleFeatures(dir, layer, MOST.features);
    return { ...drawVectors(features, layer.style, frame, labels), layer, sampling: note };
  }
  const { png, extent } = rasterPicture(dir, layer, MOST.pixels, frame.rowLatitudes);
  const svg = placed(frame, extent, unitImage(png, markup` opacity="${RASTER_STYLE.opacity}"`));
  return {
    svg,
    colours: new Set(legendEntries(layer.colour).map(({ colour }) => colour)),
    label: () => undefined,
    layer,
  };
}
