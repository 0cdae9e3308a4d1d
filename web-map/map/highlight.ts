import { effect } from "@preact/signals";
import type { GeoJSONSource, LayerSpecification, Map as MapLibre } from "maplibre-gl";
import { TONES } from "../../pipeline/output/manifest/palette.js";
import { pathFeatures } from "../state/live-path.js";
import { selection } from "../state/selection.js";
import { FONT } from "./basemap.js";

const source = "isoflux:selection";

/** The marks of lines lie under the results' points, and the marks of points over everything. */
export const LINE_MARKS = `${source}:casing`;
export const POINT_MARKS = `${source}:point`;

const layout = { "line-join": "round", "line-cap": "round" } as const;

// Two thin lines either side, and a ring round a point, leave the feature's own colour to be seen.
const STYLES: LayerSpecification[] = [
  {
    id: LINE_MARKS,
    source,
    type: "line",
    layout,
    paint: { "line-color": "#fff", "line-width": 3, "line-gap-width": 3 },
  },
  {
    id: `${source}:line`,
    source,
    type: "line",
    layout,
    paint: { "line-color": TONES.ink, "line-width": 1.4, "line-gap-width": 4 },
  },
  {
    id: POINT_MARKS,
    source,
    type: "circle",
    filter: ["==", ["geometry-type"], "Point"],
    paint: {
      "circle-radius": 9,
      "circle-opacity": 0,
      "circle-stroke-color": TONES.ink,
      "circle-stroke-width": 2.2,
    },
  },
  {
    id: `${source}:end`,
    source,
    type: "symbol",
    filter: ["has", "end"],
    layout: { "text-field": ["get", "end"], "text-font": FONT, "text-size": 13, "text-offset": [0, -1.6] },
    paint: { "text-color": TONES.ink, "text-halo-color": "#fff", "text-halo-width": 2 },
  },
];

/** Marks the selection, or the two ends of the path tool. */
export function followSelection(map: MapLibre): void {
  map.addSource(source, { type: "geojson", data: { type: "FeatureCollection", features: [] } });
  for (const style of STYLES) map.addLayer(style);
  effect(() => {
    const marked = selection.value?.marked?.map((feature) => ({ ...feature, properties: {} })) ?? [];
    const features = [...marked, ...pathFeatures.value];
    void map.getSource<GeoJSONSource>(source)?.setData({ type: "FeatureCollection", features });
  });
}
