import { effect } from "@preact/signals";
import type { Map as MapLibre } from "maplibre-gl";
import type { Extent } from "../../pipeline/output/manifest/manifest.js";
import { MERCATOR_LIMIT_DEG } from "../../pipeline/output/manifest/mercator.js";
import { analysis, camera, destination, manifest } from "../state/view.js";

const CLOSEST_FIT_ZOOM = 11;
const POINT_ZOOM = 8;
const EASE_MS = 500;

function frame(map: MapLibre, [west, south, east, north]: Extent, duration: number): void {
  const { clientWidth, clientHeight } = map.getContainer();
  const side = Math.min(clientWidth, clientHeight);
  const within = (lat: number): number => Math.max(-MERCATOR_LIMIT_DEG, Math.min(lat, MERCATOR_LIMIT_DEG));
  const center: [number, number] = [(west + east) / 2, within((south + north) / 2)];
  if (analysis.peek()?.projection === "globe" && Math.max(east - west, north - south) > 100) {
    // What goes round the world has no middle, so the globe is turned towards the study.
    const study = manifest().extent;
    if (study && east - west > 300)
      [center[0], center[1]] = [(study[0] + study[2]) / 2, 0.3 * (study[1] + study[3])];
    // At zoom 0 the equator is 512 px long; perspective makes the disc somewhat smaller than that implies.
    const zoom = Math.log2((1.15 * side * Math.PI * Math.cos((center[1] * Math.PI) / 180)) / 512);
    map.easeTo({ center, zoom, duration });
  } else if (west === east && south === north) {
    map.easeTo({ center, zoom: Math.max(map.getZoom(), POINT_ZOOM), duration });
  } else {
    const options = {
      padding: { top: side / 9, bottom: side / 9, left: side / 6, right: side / 6 },
      maxZoom: CLOSEST_FIT_ZOOM,
      duration,
      linear: true,
    };
    map.fitBounds([west, within(south), east, within(north)], options);
  }
}

export function followCamera(map: MapLibre): void {
  const projection = (): "globe" | "mercator" =>
    analysis.value?.projection === "globe" ? "globe" : "mercator";
  effect(() => void map.setProjection({ type: projection() }));
  map.on("moveend", () => {
    const { lat, lng } = map.getCenter();
    camera.value = { zoom: map.getZoom(), lat, lon: lng };
  });
  let duration = 0;
  const go = (): void => {
    const target = destination.peek();
    // The panel that opens with a selection has just taken some of the map's room.
    map.resize();
    if (target && "extent" in target) frame(map, target.extent, duration);
    else if (target) map.jumpTo({ zoom: target.camera.zoom, center: target.camera });
  };
  destination.subscribe(() => (duration === 0 ? go() : requestAnimationFrame(go)));
  duration = EASE_MS;
}
