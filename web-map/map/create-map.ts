import {
  AttributionControl,
  Map as MapLibre,
  NavigationControl,
  ScaleControl,
  setWorkerUrl,
} from "maplibre-gl";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import "maplibre-gl/dist/maplibre-gl.css";
import { loadRaster } from "../data/raster.js";
import { reportProblem, track } from "../state/activity.js";
import { heights, seesMissingTerrain } from "../state/cursor.js";
import { allLayers, destination, manifest, shown } from "../state/view.js";
import { selection } from "../state/selection.js";
import { basemapStyle, HATCH, hatchImage, MISSING, NAMES, ROOM } from "./basemap.js";
import { followCamera } from "./camera.js";
import { followSelection } from "./highlight.js";
import { followNames } from "./names.js";
import { followPointer } from "./pointer.js";
import { followLayers } from "./result-layers.js";

export { savePicture } from "./picture.js";

declare global {
  interface Window {
    /** For scripts that drive the page. */
    isofluxMap?: MapLibre;
  }
}

export async function createMap(container: HTMLElement): Promise<MapLibre> {
  setWorkerUrl(workerUrl);
  const { basemap } = manifest();
  const map = new MapLibre({
    container,
    style: await basemapStyle(basemap),
    attributionControl: false,
    dragRotate: false,
    touchPitch: false,
    maxPitch: 0,
    maxZoom: 17,
    fadeDuration: 0,
  });
  map.keyboard.disableRotation();
  map.touchZoomRotate.disableRotation();
  map.addControl(new NavigationControl({ showCompass: false }), "top-right");
  map.addControl(new ScaleControl({ maxWidth: 120 }), "bottom-left");
  if (basemap?.style_url) map.addControl(new AttributionControl({ compact: true }), "top-right");
  map.on("error", (event) => {
    const source = "sourceId" in event ? event.sourceId : undefined;
    const layer = allLayers.peek().find(({ path }) => path === source);
    reportProblem(
      layer
        ? `The layer “${layer.title}” could not be drawn: ${event.error.message}`
        : "A part of the basemap could not be drawn.",
    );
    if (!layer) console.error(event.error);
  });
  await map.once("style.load");
  map.addImage(HATCH, hatchImage());
  map.addImage(ROOM, new ImageData(8, 8));
  followCamera(map);
  followSelection(map);
  followLayers(map);
  followPointer(map);
  if (basemap && map.getSource(NAMES)) track(followNames(map, basemap.names));
  trackDrawing(map);
  if (basemap?.missing_terrain) {
    map.on(
      "idle",
      () => (seesMissingTerrain.value = map.queryRenderedFeatures({ layers: [MISSING] }).length > 0),
    );
  }
  const heightsPath = basemap?.heights;
  if (heightsPath)
    void map.once("idle", () => track(loadRaster(heightsPath).then((raster) => (heights.value = raster))));
  window.isofluxMap = map;
  return map;
}

/** The page is busy from a change until the map has drawn it. */
function trackDrawing(map: MapLibre): void {
  const drawn = async (): Promise<void> => {
    await new Promise(requestAnimationFrame);
    map.triggerRepaint();
    await map.once("idle");
  };
  for (const change of [shown, destination, selection]) change.subscribe(() => track(drawn()));
}
