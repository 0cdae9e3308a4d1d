import type { GeoJSONSource, LngLat, MapGeoJSONFeature, Map as MapLibre } from "maplibre-gl";
import { positions } from "../data/geometry.js";
import { track } from "../state/activity.js";
import { cursor } from "../state/cursor.js";
import { livePath, pickPathEnd } from "../state/live-path.js";
import { closeDetails, type Hit, nameOf, selectFeature } from "../state/selection.js";
import { allLayers } from "../state/view.js";

const REACH_PX = 5;
const MOST_HITS = 12;
const HOVER_DELAY_MS = 60;

/** Topmost first, so points come before lines, and lines before areas. */
function featuresAt(map: MapLibre, at: LngLat): MapGeoJSONFeature[] {
  const { x, y } = map.project(at);
  const layers = map
    .getLayersOrder()
    .filter((id) => /\.geojson:(point|cluster|line|fill)$/.test(id) && !id.startsWith("isoflux:"));
  if (layers.length === 0) return [];
  return map.queryRenderedFeatures(
    [
      [x - REACH_PX, y - REACH_PX],
      [x + REACH_PX, y + REACH_PX],
    ],
    { layers },
  );
}

function hitsOf(features: readonly MapGeoJSONFeature[]): Hit[] {
  const hits = new Map<string, Hit>();
  for (const { source, id, properties } of features) {
    const layer = allLayers.peek().find(({ path }) => path === source);
    if (layer?.kind !== "vector" || properties.point_count || hits.size === MOST_HITS) continue;
    hits.set(`${source}@${id}`, { layer, index: Number(id), name: nameOf(properties, layer.style.label) });
  }
  return [...hits.values()];
}

function choose(map: MapLibre, at: LngLat): void {
  const features = featuresAt(map, at);
  const top = features.at(0);
  const [lon, lat] = top?.geometry.type === "Point" ? positions(top.geometry)[0] : at.wrap().toArray();
  if (top?.properties.point_count) {
    const zoom = map
      .getSource<GeoJSONSource>(top.source)
      ?.getClusterExpansionZoom(Number(top.properties.cluster_id));
    if (zoom) track(zoom.then((level) => map.easeTo({ center: at, zoom: level + 0.5 })));
  } else if (livePath.peek()) pickPathEnd(lat, lon);
  else if (top) {
    const [first, ...others] = hitsOf(features);
    selectFeature(first, others);
  } else closeDetails();
}

/** Clicks select and the pointer drives the read-out. With the keyboard, the centre of the map is the pointer. */
export function followPointer(map: MapLibre): void {
  const canvas = map.getCanvas();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const point = (at: LngLat): void => {
    const { lat, lng: lon } = at.wrap();
    cursor.value = { ...cursor.peek(), lat, lon };
    // Searching a dense layer on every move would make the pointer lag.
    clearTimeout(timer);
    timer = setTimeout(() => {
      const features = map.isMoving() ? [] : featuresAt(map, at);
      const hit = hitsOf(features.slice(0, 1)).at(0);
      canvas.style.cursor = livePath.peek() ? "crosshair" : features.length > 0 ? "pointer" : "";
      cursor.value = { lat, lon, feature: hit && [hit.layer.title, hit.name].filter(Boolean).join(": ") };
    }, HOVER_DELAY_MS);
  };
  map.on("mousemove", ({ lngLat }) => point(lngLat));
  map.on("mouseout", () => {
    clearTimeout(timer);
    cursor.value = undefined;
  });
  map.on("click", ({ lngLat }) => {
    point(lngLat);
    choose(map, lngLat);
  });
  map.on("moveend", () => canvas.matches(":focus-visible") && point(map.getCenter()));
  canvas.addEventListener("keydown", ({ key }) => key === "Enter" && choose(map, map.getCenter()));
  canvas.setAttribute(
    "aria-label",
    "Map. Arrow keys pan, plus and minus zoom, Enter selects what is at the centre.",
  );
}
