import type { Extent } from "./extent.js";

/** Colours are named by meaning, so that the map, the charts, the report and KML agree. */
export type Tone =
  | "exceeds"
  | "clear"
  | "not-assessed"
  | "neutral"
  | "ink"
  | "terrain"
  | "sea"
  | "coast"
  | `series-${1 | 2 | 3 | 4 | 5 | 6}`;

export type Colouring =
  | { readonly by: "tone"; readonly tone: Tone }
  /** By the feature's `status` property. */
  | { readonly by: "status" }
  | {
      readonly by: "category";
      readonly property: string;
      readonly categories: readonly Category[];
    }
  | Scale;

export interface Category {
  readonly value: string | number;
  readonly label: string;
  readonly tone: Tone;
}

/**
 * Classes between rising breaks. A value on a break belongs to the class above. No value is `not-assessed`, and so
 * is a margin whose feature has that `status`.
 */
export interface Scale {
  readonly by: "scale";
  /** Unused by rasters. */
  readonly property: string;
  readonly unit: string;
  readonly breaks: readonly number[];
  /** `margin` diverges at 0, with the negative side alarming; `level` grows stronger upwards, `loss` downwards. */
  readonly ramp: "margin" | "level" | "loss";
}

export interface VectorStyle {
  /** `area` fills and outlines polygons; `line` draws lines and the outlines of polygons. */
  readonly draw: "point" | "line" | "area";
  readonly colour: Colouring;
  /** A line's width or a point's radius, in pixels. */
  readonly size?: number;
  readonly dashed?: boolean;
  readonly opacity?: number;
  /** The property whose text labels a feature. */
  readonly label?: string;
}

interface LayerBase {
  readonly name: string;
  readonly title: string;
  /** A caution shown with the legend, such as "Terrain prediction, not a regulatory contour". */
  readonly note?: string;
  /** Switched on when its analysis is opened. */
  readonly visible: boolean;
  readonly path: string;
  readonly extent: Extent | null;
}

/**
 * A GeoJSON file. Three properties have a meaning: `subject` and `counterpart` tie a feature to the findings
 * with the same values (a feature with no counterpart, to all of its subject's); `detail` is the path of a `Detail`.
 */
export interface VectorLayer extends LayerBase {
  readonly kind: "vector";
  readonly features: number;
  readonly style: VectorStyle;
}

/** A GeoTIFF: uncompressed float32 in strips, EPSG:4326, NaN for no data. */
export interface RasterLayer extends LayerBase {
  readonly kind: "raster";
  readonly colour: Scale;
}

export type Layer = VectorLayer | RasterLayer;
