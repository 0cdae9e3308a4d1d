import type { Feature } from "geojson";
import { contours } from "../../../geo/contour.js";
import { course } from "../../../geo/geodesic.js";
import { clamp } from "../../../geo/position.js";
import { circle, feature } from "../../../geo/shapes/index.js";
import type { Station } from "../../ingest/stations/station.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { RunContext } from "../analysis.js";
import { byCategory, byLevel } from "../common/present/colours.js";
import { layers } from "../common/present/layers.js";
import { contourLevels, type Options, pfdUnit } from "./options.js";
import type { Maps } from "./pixels.js";

export const CAUTION = "Terrain prediction (ITU-R P.452-18), not a regulatory contour";

// For all the contours of an analysis together, and for one: about 3 MB and 0.6 MB of GeoJSON.
const VERTICES = { all: 150_000, most: 30_000, fewest: 500 };
const MOST_SHOWN = 3;
const BY_LOSS = byLevel("value", "dB", [120, 140, 160, 180, 200, 220], "loss");

/** Writes each transmitter's rasters, and gathers the contours of all, so that each kind is one layer. */
export class MapLayers {
  /** Those that have a value. */
  pixels = 0;
  private readonly shown: Station[] = [];
  private readonly searched: Feature[] = [];
  private readonly outlines: { readonly level: number; readonly outline: Feature }[] = [];
  private readonly truncated: Feature[] = [];

  constructor(
    private readonly options: Options,
    private readonly mapCount: number,
    private readonly context: RunContext,
  ) {}

  add(station: Station, { loss, pfd }: Maps): void {
    const { options, shown } = this;
    const { out, notes } = this.context;
    const { id } = station;
    const before = this.pixels;
    for (let i = 0; i < loss.values.length; i++) if (!Number.isNaN(loss.values[i])) this.pixels++;
    if (this.pixels === before) return;

    // Maps hide each other, so at the start only a few are shown, and none that lies much over another.
    const isFar = (other: Station): boolean => course(station, other).distanceKm > 1.5 * options.radius_km;
    const visible = shown.length < MOST_SHOWN && shown.every(isFar);
    if (visible) shown.push(station);
    const drawn = [...new Set([...contourLevels(options), options.limit_dbw_m2 ?? []].flat())];
    const breaks = [-40, -20, -10, 0, 10, 20].map(
      (db) => db + (options.limit_dbw_m2 ?? drawn.at(-1) ?? -100),
    );
    const colour = byLevel("value", pfdUnit(options), breaks);
    const common = { folder: id, note: CAUTION };
    const title = `${id}: basic transmission loss`;
    out.raster({ ...common, name: "loss", title, colour: BY_LOSS, visible: false }, loss);
    out.raster({ ...common, name: "pfd", title: `${id}: pfd`, colour, visible }, pfd);
    this.searched.push(
      feature(circle(station, options.radius_km), { subject: id, radius_km: options.radius_km }),
    );

    const maxVertices = clamp(VERTICES.all / (drawn.length * this.mapCount), VERTICES.fewest, VERTICES.most);
    for (const { level, area, dataEdge, blockSize } of contours(pfd, drawn, { maxVertices })) {
      if (area.coordinates.length === 0) {
        notes.warn(`No pixel reaches ${this.label(level)}, so that contour is empty`, id);
        continue;
      }
      const truncated = dataEdge.coordinates.length > 0;
      const properties = { subject: id, level_dbw_m2: level, truncated, method: CAUTION };
      const outline = feature(area, { ...properties, resolution_m: blockSize * options.resolution_m });
      this.outlines.push({ level, outline });
      if (truncated) this.truncated.push(feature(dataEdge, properties));
    }
  }

  write(): void {
    const { line } = layers(this.context.out);
    const at = (wanted: readonly (number | undefined)[]): Feature[] =>
      this.outlines.filter(({ level }) => wanted.includes(level)).map(({ outline }) => outline);
    const [levels, limit] = [contourLevels(this.options), at([this.options.limit_dbw_m2])];
    const [note, optional] = [CAUTION, true];
    const colour = byCategory("level_dbw_m2", levels, (level) => this.label(level));
    line("search-area", "Area mapped", this.searched, { colour: "neutral", size: 1, optional });
    // Over the raster and beside the limit, more outlines would only be clutter.
    line("contours", "pfd contours", at(levels), { colour, size: 0.8, note, visible: limit.length === 0 });
    line("limit", "Contour of the limit", limit, { colour: "exceeds", size: 1.2, note, optional });
    const cut = { colour: "not-assessed", size: 2.5, dashed: true, optional } as const;
    line("truncated", "Contour cut off by the radius or missing terrain", this.truncated, cut);
  }

  private label(level: number): string {
    return `${formatNumber(level)} ${pfdUnit(this.options)}`;
  }
}
