import type { ExpressionSpecification, GeoJSONSourceSpecification, LayerSpecification } from "maplibre-gl";
import type { VectorLayer } from "../../pipeline/output/manifest/layer.js";
import { TONES } from "../../pipeline/output/manifest/palette.js";
import { fileUrl } from "../data/files.js";
import { FONT, ROOM, type Style } from "./basemap.js";
import { colourOfRank, ranking } from "./colours.js";

const CLUSTER_FROM_POINTS = 2000;
const CROWDED_FROM_FEATURES = 2000;
const AREA_OPACITY = 0.18;

export const isClustered = ({ style, features }: VectorLayer): boolean =>
  style.draw === "point" && features > CLUSTER_FROM_POINTS;

/** The map's own worker fetches the file, and a feature's id is its place in it. */
export function vectorSource(layer: VectorLayer): GeoJSONSourceSpecification {
  const source = { type: "geojson", data: fileUrl(layer.path), generateId: true } as const;
  // Simplifying drops whole lines that are shorter than its tolerance, and with them a border that is cut in pieces.
  if (!isClustered(layer)) return { ...source, tolerance: layer.style.draw === "line" ? 0 : 0.2, buffer: 32 };
  const clusterProperties = { rank: ["max", ranking(layer.style.colour).rank] };
  return { ...source, cluster: true, clusterRadius: 44, clusterMaxZoom: 10, clusterProperties };
}

/** What draws a layer at an opacity from 0 to 1, lowest first. */
export function vectorStyles(layer: VectorLayer, opacity: number): LayerSpecification[] {
  const { draw, colour, size, dashed, label, opacity: own } = layer.style;
  const { rank, colours } = ranking(colour);
  const paint = colourOfRank(rank, colours);
  const part = (name: string): { id: string; source: string } => ({
    id: `${layer.path}:${name}`,
    source: layer.path,
  });
  const crowded = layer.features > CROWDED_FROM_FEATURES;
  const strength = opacity * (draw === "area" ? 1 : (own ?? 1));
  const styles: LayerSpecification[] = [];
  if (draw === "area") {
    const fill = {
      "fill-color": paint,
      "fill-opacity": opacity * (own ?? AREA_OPACITY),
      "fill-antialias": false,
    };
    styles.push({ ...part("fill"), type: "fill", layout: { "fill-sort-key": rank }, paint: fill });
  }
  if (draw === "point") {
    styles.push({
      ...part("point"),
      type: "circle",
      filter: ["!", ["has", "point_count"]],
      layout: { "circle-sort-key": rank },
      paint: { ...disc(paint, strength), "circle-radius": size ?? 5 },
    });
    const layout = { "icon-image": ROOM, "icon-allow-overlap": true, "icon-padding": 0 };
    styles.push({ ...part("room"), type: "symbol", layout });
  } else {
    const width = size ?? (draw === "area" ? 1.2 : 2);
    styles.push({
      ...part("line"),
      type: "line",
      layout: {
        "line-sort-key": rank,
        "line-join": "round",
        "line-cap": dashed || crowded ? "butt" : "round",
      },
      paint: { "line-color": paint, "line-width": width, "line-opacity": strength, ...(dashed && DASHES) },
    });
  }
  if (label !== undefined) styles.push({ ...part("label"), ...labelStyle(layer, label, rank, opacity) });
  if (isClustered(layer))
    styles.push(...clusterStyles(part, colourOfRank(["get", "rank"], colours), opacity));
  return styles;
}

const DASHES = { "line-dasharray": [3, 2] };

function disc(colour: ExpressionSpecification, opacity: number): Style<"circle">["paint"] {
  const stroke = {
    "circle-stroke-color": "#fff",
    "circle-stroke-width": 1.3,
    "circle-stroke-opacity": opacity,
  };
  return { "circle-color": colour, "circle-opacity": opacity, ...stroke };
}

function labelStyle(
  { style }: VectorLayer,
  label: string,
  rank: ExpressionSpecification,
  opacity: number,
): Style<"symbol"> {
  const negative: ExpressionSpecification = ["<", ["number", ["get", label], 0], 0];
  const placement: Style<"symbol">["layout"] =
    style.draw === "point"
      ? {
          "text-variable-anchor": ["left", "right", "top", "bottom"],
          "text-radial-offset": (style.size ?? 5) / 11 + 0.35,
        }
      : { "symbol-placement": "line", "symbol-spacing": 420, "text-max-angle": 35 };
  return {
    type: "symbol",
    filter: ["has", label],
    layout: {
      "text-field": [
        "case",
        negative,
        ["concat", "−", ["abs", ["get", label]]],
        ["to-string", ["get", label]],
      ],
      "text-font": FONT,
      "text-size": 11,
      "text-max-width": 16,
      "text-padding": 2,
      "symbol-sort-key": ["-", 0, rank],
      ...placement,
    },
    paint: {
      "text-color": TONES.ink,
      "text-halo-color": "#fff",
      "text-halo-width": 1.4,
      "text-opacity": opacity,
    },
  };
}

/** A cluster takes the colour of its worst member, so that no problem hides in one. */
function clusterStyles(
  part: (name: string) => { id: string; source: string },
  colour: ExpressionSpecification,
  opacity: number,
): LayerSpecification[] {
  const filter: ExpressionSpecification = ["has", "point_count"];
  const radius: ExpressionSpecification = ["step", ["get", "point_count"], 9, 10, 11, 100, 13, 1000, 15];
  return [
    {
      ...part("cluster"),
      type: "circle",
      filter,
      paint: { ...disc(colour, opacity), "circle-radius": radius },
    },
    {
      ...part("count"),
      type: "symbol",
      filter,
      layout: {
        "text-field": ["get", "point_count_abbreviated"],
        "text-font": FONT,
        "text-size": 10,
        "text-allow-overlap": true,
      },
      paint: { "text-color": "#fff", "text-opacity": opacity },
    },
  ];
}
