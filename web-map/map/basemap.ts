import type {
  ExpressionSpecification,
  LayerSpecification,
  SourceSpecification,
  StyleSpecification,
} from "maplibre-gl";
import type { Basemap, Extent } from "../../pipeline/output/manifest/manifest.js";
import { fileUrl } from "../data/files.js";
import { reportProblem } from "../state/activity.js";

/** With no glyph server, MapLibre draws text in the first of these that the system has. */
export const FONT = ["Segoe UI", "Helvetica Neue", "Liberation Sans", "Arial"];

/** A blank icon. On each point it keeps the labels off, which MapLibre does not do for circles. */
export const ROOM = "isoflux:room";
export const HATCH = "isoflux:hatch";
export const BORDERS = "isoflux:borders";
export const NAMES = "isoflux:names";
export const MISSING = "isoflux:missing";

const COLOURS = { sea: "#d3e2ec", land: "#f6f5f1", border: "#74707d", name: "#655f6e" };
const FAINT_FROM_AFAR: ExpressionSpecification = ["interpolate", ["linear"], ["zoom"], 5, 0.45, 7.5, 1];
const STYLE_TIMEOUT_MS = 5000;

type Corners = [[number, number], [number, number], [number, number], [number, number]];

export function corners([west, south, east, north]: Extent): Corners {
  return [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
}

const geojson = (path: string): SourceSpecification => ({
  type: "geojson",
  data: fileUrl(path),
  maxzoom: 14,
});

/** Sea and land, or the study's own style in their place; then hillshade, missing terrain, borders and names. */
export async function basemapStyle(basemap: Basemap | undefined): Promise<StyleSpecification> {
  const own = basemap?.style_url === undefined ? undefined : await fetchStyle(basemap.style_url);
  const sources = { ...own?.sources };
  const layers = own?.layers ?? [
    { id: "isoflux:sea", type: "background", paint: { "background-color": COLOURS.sea } },
  ];
  const add = (source: SourceSpecification, layer: LayerSpecification & { source: string }): void => {
    sources[layer.source] = source;
    layers.push(layer);
  };
  const named = (id: string): { id: string; source: string } => ({ id, source: id });
  if (!basemap) return { version: 8, sources, layers };

  if (!own)
    add(geojson(basemap.land), {
      ...named("isoflux:land"),
      type: "fill",
      paint: { "fill-color": COLOURS.land },
    });
  if (basemap.hillshade) {
    const { path, extent } = basemap.hillshade;
    add(
      { type: "image", url: fileUrl(path), coordinates: corners(extent) },
      {
        ...named("isoflux:hillshade"),
        type: "raster",
        paint: { "raster-fade-duration": 0, "raster-opacity": FAINT_FROM_AFAR },
      },
    );
  }
  if (basemap.missing_terrain) {
    const paint = { "fill-pattern": HATCH, "fill-antialias": false, "fill-opacity": FAINT_FROM_AFAR };
    add(geojson(basemap.missing_terrain), { ...named(MISSING), type: "fill", paint });
  }
  add(geojson(basemap.borders), { ...named(BORDERS), ...borderStyle("rgba(255,255,255,0.6)", 3) });
  layers.push({ id: `${BORDERS}:line`, source: BORDERS, ...borderStyle(COLOURS.border, 1.2) });
  if (!own)
    add(
      { type: "geojson", data: { type: "FeatureCollection", features: [] } },
      { ...named(NAMES), ...NAME_STYLE },
    );
  return { ...own, version: 8, sources, layers, projection: undefined, terrain: undefined };
}

export type Style<Type> = Omit<Extract<LayerSpecification, { type: Type }>, "id" | "source">;

function borderStyle(colour: string, widthPx: number): Style<"line"> {
  const width: ExpressionSpecification = ["interpolate", ["linear"], ["zoom"], 1, widthPx / 3, 8, widthPx];
  return {
    type: "line",
    layout: { "line-join": "round" },
    paint: { "line-color": colour, "line-width": width },
  };
}

const NAME_STYLE: Style<"symbol"> = {
  type: "symbol",
  filter: ["all", [">=", ["zoom"], ["get", "min_zoom"]], ["<", ["zoom"], ["get", "max_zoom"]]],
  layout: {
    "text-field": ["get", "name"],
    "text-font": FONT,
    "text-size": ["interpolate", ["linear"], ["zoom"], 2, 9, 8, 13],
    "text-transform": "uppercase",
    "text-letter-spacing": 0.14,
    "text-padding": 8,
    "symbol-sort-key": ["get", "min_zoom"],
  },
  paint: { "text-color": COLOURS.name, "text-halo-color": "rgba(255,255,255,0.7)", "text-halo-width": 1 },
};

async function fetchStyle(url: string): Promise<StyleSpecification | undefined> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(STYLE_TIMEOUT_MS) });
    const style = (await response.json()) as StyleSpecification;
    if (!Array.isArray(style.layers)) throw new TypeError("The style has no layers.");
    return style;
  } catch {
    reportProblem("The study's basemap style could not be loaded, so the built-in map is shown.");
    return undefined;
  }
}

export function hatchImage(): ImageData {
  const size = 10;
  const image = new ImageData(size, size);
  for (let x = 0; x < size; x++) image.data.set([190, 150, 70, 125], 4 * ((size - 1 - x) * size + x));
  return image;
}
