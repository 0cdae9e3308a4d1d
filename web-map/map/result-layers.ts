import type { LayerSpecification, Map as MapLibre } from "maplibre-gl";
import type { Layer, RasterLayer } from "../../pipeline/output/manifest/layer.js";
import { loadRaster } from "../data/raster.js";
import { track } from "../state/activity.js";
import { rasters } from "../state/cursor.js";
import { allLayers, shown } from "../state/view.js";
import { BORDERS, corners } from "./basemap.js";
import { LINE_MARKS, POINT_MARKS } from "./highlight.js";
import { rasterImage } from "./raster-image.js";
import { vectorSource, vectorStyles } from "./vector-layers.js";

const RASTER_OPACITY = 0.68;

function styles(layer: Layer, opacity: number): LayerSpecification[] {
  if (layer.kind === "vector") return vectorStyles(layer, opacity);
  const paint = {
    "raster-opacity": RASTER_OPACITY * opacity,
    "raster-fade-duration": 0,
    "raster-resampling": "nearest",
  } as const;
  return [{ id: `${layer.path}:raster`, source: layer.path, type: "raster", paint }];
}

/** Keeps the map's layers as the switches say. A layer is loaded when switched on, and freed when switched off. */
export function followLayers(map: MapLibre): void {
  const drawn = new Map<Layer, number>();
  const loading = new Set<Layer>();

  const draw = (layer: Layer, opacity: number): void => {
    drawn.set(layer, opacity);
    for (const style of styles(layer, opacity)) map.addLayer(style);
  };

  const loadAndDraw = async (layer: RasterLayer): Promise<void> => {
    loading.add(layer);
    const raster = await loadRaster(layer.path).finally(() => loading.delete(layer));
    const opacity = shown.peek().get(layer.path);
    if (opacity === undefined) return;
    const { canvas, extent } = rasterImage(raster, layer.colour);
    map.addSource(layer.path, { type: "canvas", canvas, coordinates: corners(extent), animate: false });
    rasters.set(layer, raster);
    draw(layer, opacity);
    stack(map, drawn);
  };

  shown.subscribe((wanted) => {
    for (const layer of allLayers.value) {
      const opacity = wanted.get(layer.path);
      if (opacity === drawn.get(layer) || loading.has(layer)) continue;
      if (opacity === undefined) {
        for (const { id } of styles(layer, 1)) map.removeLayer(id);
        map.removeSource(layer.path);
        drawn.delete(layer);
        if (layer.kind === "raster") rasters.delete(layer);
      } else if (drawn.has(layer)) {
        drawn.set(layer, opacity);
        fade(map, layer, opacity);
      } else if (layer.kind === "raster") track(loadAndDraw(layer));
      else {
        map.addSource(layer.path, vectorSource(layer));
        draw(layer, opacity);
      }
    }
    stack(map, drawn);
  });
}

function fade(map: MapLibre, layer: Layer, opacity: number): void {
  for (const { id, paint = {} } of styles(layer, opacity)) {
    for (const [name, value] of Object.entries(paint)) {
      if (name.endsWith("-opacity")) map.setPaintProperty(id, name as "fill-opacity", value as number);
    }
  }
}

/** Rasters and areas lie under the borders; then come lines, points and text, each in the manifest's order. */
function stack(map: MapLibre, drawn: ReadonlyMap<Layer, number>): void {
  const all = allLayers.peek().flatMap((layer) => (drawn.has(layer) ? styles(layer, 1) : []));
  const ground = map.getLayer(BORDERS) ? BORDERS : LINE_MARKS;
  const order = { raster: ground, fill: ground, line: LINE_MARKS, circle: POINT_MARKS, symbol: POINT_MARKS };
  for (const [type, below] of Object.entries(order)) {
    for (const { id } of all.filter((style) => style.type === type)) map.moveLayer(id, below);
  }
  // The topmost symbols are placed first.
  for (const { id } of all) if (id.endsWith(":room")) map.moveLayer(id, POINT_MARKS);
}
