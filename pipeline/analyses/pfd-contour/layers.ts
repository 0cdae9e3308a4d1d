import type { Feature, Geometry } from "geojson";
import { contours } from "../../../geo/contour.js";
import { course } from "../../../geo/geodesic.js";
import { clamp } from "../../../geo/position.js";
import { circle, feature, geodesicLine, point } from "../../../geo/shapes/index.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { Scale, Tone, VectorStyle } from "../../output/manifest/layer.js";
import type { Status } from "../../output/manifest/manifest.js";
import { BY_STATUS, solid } from "../common/present/colours.js";
import type { Notes, ResultWriter } from "../analysis.js";
import { contourLevels, type Options, pfdUnit } from "./options.js";
import type { Maps } from "./pixels.js";

export const CAUTION = "Terrain prediction (ITU-R P.452-18), not a regulatory contour";

// For all the contours of an analysis together, and for one: about 3 MB and 0.6 MB of GeoJSON.
const VERTICES = { all: 150_000, most: 30_000, fewest: 500 };
const MOST_SHOWN = 3;
const LEVEL_TONES: readonly Tone[] = ["series-2", "series-1", "series-3", "series-5", "series-4", "series-6"];

/** Gathers the features of every transmitter, so that each kind is one layer. */
export class Layers {
  private readonly levels: number[];
  private readonly unit: string;
  private readonly shown: Station[] = [];
  private readonly features: Record<
    "search" | "contours" | "limit" | "truncated" | "paths" | "points" | "sites",
    Feature[]
  > = {
    search: [],
    contours: [],
    limit: [],
    truncated: [],
    paths: [],
    points: [],
    sites: [],
  };

  constructor(
    private readonly out: ResultWriter,
    private readonly options: Options,
    private readonly mapCount: number,
    private readonly notes: Notes,
  ) {
    this.levels = contourLevels(options);
    this.unit = pfdUnit(options);
  }

  addMaps(station: Station, { loss, pfd }: Maps): void {
    const { out, options, unit, levels, features } = this;
    const { id } = station;
    const limit = options.limit_dbw_m2;
    const top = limit ?? levels.at(-1) ?? -100;
    const scale = (ramp: Scale["ramp"], breaks: number[]): Scale => ({
      by: "scale",
      property: "value",
      unit: ramp === "loss" ? "dB" : unit,
      breaks,
      ramp,
    });
    const common = { folder: id, note: CAUTION };
    const losses = scale("loss", [120, 140, 160, 180, 200, 220]);
    out.raster(
      { ...common, name: "loss", title: `${id}: basic transmission loss`, colour: losses, visible: false },
      loss,
    );
    const visible = this.show(station);
    const pfds = scale(
      "level",
      [-40, -20, -10, 0, 10, 20].map((db) => top + db),
    );
    out.raster({ ...common, name: "pfd", title: `${id}: pfd`, colour: pfds, visible }, pfd);
    features.search.push(
      feature(circle(station, options.radius_km), { subject: id, radius_km: options.radius_km }),
    );

    const drawn = [...new Set(limit === undefined ? levels : [...levels, limit])];
    const maxVertices = clamp(VERTICES.all / (drawn.length * this.mapCount), VERTICES.fewest, VERTICES.most);
    for (const { level, area, dataEdge, blockSize } of contours(pfd, drawn, { maxVertices })) {
      const name = `${formatNumber(level)} ${unit}`;
      if (area.coordinates.length === 0) {
        this.notes.warn(`No pixel reaches ${name}, so that contour is empty`, id);
        continue;
      }
      const truncated = dataEdge.coordinates.length > 0;
      const properties = { subject: id, level_dbw_m2: level, truncated, method: CAUTION };
      const contour = feature(area, { ...properties, resolution_m: blockSize * options.resolution_m });
      if (levels.includes(level)) features.contours.push(contour);
      if (level === limit) features.limit.push(contour);
      if (truncated) features.truncated.push(feature(dataEdge, properties));
    }
  }

  /** Maps hide each other, so at the start only a few are shown, and none that lies much over another. */
  private show(station: Station): boolean {
    const { shown, options } = this;
    const isFar = (other: Station): boolean => course(station, other).distanceKm > 1.5 * options.radius_km;
    const visible = shown.length < MOST_SHOWN && shown.every(isFar);
    if (visible) shown.push(station);
    return visible;
  }

  addFinding(station: Station, finding: Finding): void {
    const { lat, lon } = finding;
    if (typeof lat !== "number" || typeof lon !== "number") return;
    const at = (geometry: Geometry): Feature =>
      feature(geometry, { ...finding, lat: undefined, lon: undefined });
    this.features.points.push(at(point({ lat, lon })));
    if (finding.loss_db !== undefined) this.features.paths.push(at(geodesicLine(station, { lat, lon })));
  }

  addTransmitter(station: Station, status: Status | undefined): void {
    const { id, frequencyMHz, eirpDbw, heightM, azimuthDeg } = station;
    const radio = {
      frequency_mhz: frequencyMHz,
      eirp_dbw: eirpDbw,
      height_m: heightM,
      azimuth_deg: azimuthDeg,
    };
    this.features.sites.push(feature(point(station), { subject: id, status, ...radio }));
  }

  write(): void {
    const { features, unit, levels } = this;
    const layer = (name: string, title: string, content: Feature[], style: VectorStyle, more = {}): void => {
      if (content.length > 0 || name === "contours") this.out.layer({ name, title, style, ...more }, content);
    };
    const categories = levels.map((value, i) => ({
      value,
      label: `${formatNumber(value)} ${unit}`,
      tone: LEVEL_TONES[i % LEVEL_TONES.length],
    }));
    const byLevel = { by: "category", property: "level_dbw_m2", categories } as const;
    const byStatus = this.options.limit_dbw_m2 === undefined ? solid("ink") : BY_STATUS;
    const note = CAUTION;
    layer("search-area", "Area searched", features.search, {
      draw: "line",
      colour: solid("neutral"),
      size: 1,
    });
    // Over the raster and beside the limit, more outlines would only be clutter.
    const visible = features.limit.length === 0;
    layer(
      "contours",
      "pfd contours",
      features.contours,
      { draw: "line", colour: byLevel, size: 0.8 },
      { note, visible },
    );
    const over = { draw: "line", colour: solid("exceeds"), size: 1.2 } as const;
    layer("limit", "Contour of the limit", features.limit, over, { note });
    const cut = { draw: "line", colour: solid("not-assessed"), size: 2.5, dashed: true } as const;
    layer("truncated", "Contour cut off by the radius or missing terrain", features.truncated, cut);
    layer("worst-paths", "Paths to the worst points", features.paths, {
      draw: "line",
      colour: byStatus,
      size: 1.5,
    });
    const points = { draw: "point", colour: byStatus, size: 5, label: "counterpart" } as const;
    layer("worst-points", "Worst points", features.points, points);
    layer("transmitters", "Transmitters", features.sites, {
      draw: "point",
      colour: byStatus,
      size: 7,
      label: "subject",
    });
  }
}
