import fs from "node:fs";
import path from "node:path";
import type { Feature, FeatureCollection } from "geojson";
import type { Extent, Manifest } from "../../manifest/manifest.js";
import { TONES } from "../../manifest/palette.js";
import { type Content, Markup, markup } from "../../markup.js";
import { partsOf } from "../../read-layer.js";
import { type Frame, tenths } from "./frame.js";
import type { Labels } from "./labels.js";

export const MISSING_TERRAIN_FILL = "url(#missing-terrain)";

/** The basemap under every map of a report. Each of its files is read once, and only if a map needs it. */
export class Backdrop {
  readonly synthetic: boolean;
  private readonly files = new Map<string, Feature[]>();
  private showsHillshade = false;

  constructor(
    private readonly dir: string,
    private readonly manifest: Manifest,
  ) {
    this.synthetic = manifest.synthetic;
  }

  /** What lies under the layers, and what lies over the filled ones. */
  draw(frame: Frame): { ground: Markup; borders: Markup; hasMissingTerrain: boolean } {
    const { basemap } = this.manifest;
    const parts = (file?: string): ReturnType<typeof partsOf>[] =>
      this.features(file).map(({ geometry }) => partsOf(geometry));
    const area = (file?: string): string => frame.areaPath(parts(file).flatMap(({ polygons }) => polygons));
    const hillshade = frame.isMercator ? basemap?.hillshade : undefined;
    const relief = hillshade && placed(frame, hillshade.extent, markup`<use href="#hillshade"/>`);
    this.showsHillshade ||= relief !== undefined && relief.length > 0;
    const missing = frame.isMercator ? area(basemap?.missing_terrain) : "";
    return {
      ground: markup`<rect width="100%" height="100%" fill="${basemap ? "#dcebf5" : "#f7f5ef"}"/><path d="${area(basemap?.land)}" fill="#f7f5ef" fill-rule="evenodd"/><g opacity=".7">${relief}</g><path d="${missing}" fill="${MISSING_TERRAIN_FILL}" fill-rule="evenodd"/>`,
      borders: markup`<path d="${frame.linePath(parts(basemap?.borders).flatMap(({ lines }) => lines))}" fill="none" stroke="${frame.isMercator ? "#6b7280" : "#aab2bb"}" stroke-width="${frame.isMercator ? 0.9 : 0.4}" stroke-linejoin="round"/>`,
      hasMissingTerrain: missing !== "",
    };
  }

  nameCountries(frame: Frame, labels: Labels): void {
    const zoom = Math.log2((360 * frame.pixelsPerDegree) / 512);
    const named = new Set<string>();
    for (const { geometry, properties } of frame.isMercator
      ? this.features(this.manifest.basemap?.names)
      : []) {
      const {
        name,
        min_zoom: from = 0,
        max_zoom: to = Infinity,
      } = properties as { name: string; min_zoom?: number; max_zoom?: number };
      const at = geometry.type === "Point" && zoom >= from && zoom < to && frame.pixel(geometry.coordinates);
      if (!at || named.has(name)) continue;
      if (
        [0, -16, 16, -32, 32].some((dy) =>
          labels.centred([at[0], at[1] + dy], name.toUpperCase(), "country", 8.6),
        )
      )
        named.add(name);
    }
  }

  /** What the maps share, written once. Call it after the last of them is drawn. */
  definitions(): Markup {
    const file = this.showsHillshade ? this.manifest.basemap?.hillshade?.path : undefined;
    const hillshade =
      file !== undefined && unitImage(fs.readFileSync(path.join(this.dir, file)), markup` id="hillshade"`);
    return markup`<svg width="0" height="0" style="position:absolute" aria-hidden="true"><defs>${hillshade}<pattern id="missing-terrain" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="1" height="7" fill="${TONES["not-assessed"]}" opacity=".55"/></pattern></defs></svg>`;
  }

  private features(file: string | undefined): Feature[] {
    if (file === undefined) return [];
    const features =
      this.files.get(file) ??
      (JSON.parse(fs.readFileSync(path.join(this.dir, file), "utf8")) as FeatureCollection).features;
    this.files.set(file, features);
    return features;
  }
}

const IMAGE_SIDE = 1000;

/** A PNG as a square, for `placed` to stretch. */
export function unitImage(png: Uint8Array, attributes?: Content): Markup {
  const data = new Markup(Buffer.from(png).toString("base64"));
  return markup`<image${attributes} width="${IMAGE_SIDE}" height="${IMAGE_SIDE}" preserveAspectRatio="none" href="data:image/png;base64,${data}"/>`;
}

export function placed(frame: Frame, [west, south, east, north]: Extent, image: Markup): Markup[] {
  const [across, down] = [frame.x(east) - frame.x(west), frame.y(south) - frame.y(north)].map((side) =>
    (side / IMAGE_SIDE).toPrecision(6),
  );
  return frame
    .shiftsFor(west, east)
    .map(
      (shift) =>
        markup`<g transform="matrix(${across} 0 0 ${down} ${tenths(frame.x(west + shift))} ${tenths(frame.y(north))})">${image}</g>`,
    );
}
