import type { MultiLineString, MultiPolygon, Position } from "geojson";
import { EdgeIndex, type EdgePoint, runsOf, trueEdges } from "./area/edge.js";
import { Inside } from "./area/inside.js";
import { boundsAround, boundsOverlap } from "./bounds.js";
import { course } from "./geodesic.js";
import type { GridShape } from "./grid.js";
import { type Bounds, type LatLon, MEAN_DEGREE_KM, RADIANS_PER_DEGREE, wrapAzimuth } from "./position.js";
import { densifyLine, simplifyLine } from "./shapes/line.js";
import {
  boundsOfLines,
  multiLine,
  multiPolygon,
  orientPolygon,
  type Polygonal,
  polygonsOf,
} from "./shapes/ring.js";
import { toLatLon } from "./shapes/ring.js";
import { partWithin, segmentsOf } from "./shapes/segments.js";

export type { EdgePoint };

export interface Reach {
  readonly centre: LatLon;
  readonly radiusKm: number;
}

/** A territory or a service area: polygons, or a border line, which has no inside. Indexes are built on first use. */
export class Area {
  /** Plain data within ±180°: a task can carry it and make an `Area` of it again. */
  readonly geometry: MultiPolygon | MultiLineString;
  /** One box for each polygon or line. */
  readonly bounds: readonly Bounds[];
  private insideIndex?: Inside;
  private edgeIndex?: EdgeIndex;

  constructor(geometry: Polygonal | MultiLineString) {
    this.geometry =
      geometry.type === "MultiLineString"
        ? geometry
        : multiPolygon(
            polygonsOf(geometry)
              .map(orientPolygon)
              .filter((rings) => rings.length > 0),
          );
    this.bounds = this.outlines.map((line) => boundsOfLines([line]));
  }

  get hasInside(): boolean {
    return this.geometry.type === "MultiPolygon";
  }

  /** The border itself, without the cuts at 180° and the poles. */
  get edge(): MultiLineString {
    return this.geometry.type === "MultiPolygon"
      ? multiLine(trueEdges(this.geometry.coordinates.flat()))
      : this.geometry;
  }

  /** Always false for a line. */
  contains(point: LatLon): boolean {
    return this.inside.contains(point.lat, point.lon);
  }

  /** The nearest point of the edge, from inside or outside. The whole globe has no edge: its distance is infinite. */
  nearestEdgePoint(from: LatLon): EdgePoint {
    return this.edges?.nearest(from) ?? { lat: from.lat, lon: from.lon, distanceKm: Infinity, azimuthDeg: 0 };
  }

  /** 0 inside. */
  distanceKm(from: LatLon): number {
    return this.contains(from) ? 0 : this.nearestEdgePoint(from).distanceKm;
  }

  /**
   * Points of the edge at most a step apart, as unbroken runs. Every corner that stands out by more than a tenth
   * of a step is among them. With `within`, only the stretches that have an end in that reach.
   */
  edgeRuns(stepKm: number, within?: Reach): LatLon[][] {
    const boxes = within && boundsAround(within.centre, within.radiusKm + stepKm);
    const inBoxes = (a: Position, b: Position): boolean =>
      boxes?.some((box) => boundsOverlap(box, boundsOfLines([[a, b]]))) ?? true;
    const inReach = (point: LatLon): boolean =>
      !within || course(within.centre, point).distanceKm <= within.radiusKm;
    return this.edge.coordinates
      .flatMap((line) => runsOf(line, inBoxes))
      .map((line) => densifyLine(simplifyLine(line, stepKm / 10), stepKm).map(toLatLon))
      .flatMap((line) => runsOf(line, (a, b) => inReach(a) || inReach(b)));
  }

  /** The edge within a box: its vertices, and points between them at most a step apart. */
  edgePointsIn(box: Bounds, stepKm: number): LatLon[] {
    return (this.edges?.near(box) ?? [])
      .flatMap((segment) => densifyLine(partWithin(segment, box), stepKm))
      .map(toLatLon);
  }

  /** False only where no point of the box belongs to the area. Quick enough to steer a search. */
  mayReach(box: Bounds): boolean {
    if (this.contains({ lat: (box[1] + box[3]) / 2, lon: (box[0] + box[2]) / 2 })) return true;
    return (this.edges?.near(box).length ?? 0) > 0;
  }

  /** Whether the two have any point in common. */
  touches(shape: Area | Polygonal | MultiLineString): boolean {
    const other = shape instanceof Area ? shape : new Area(shape);
    if (!this.bounds.some((a) => other.bounds.some((b) => boundsOverlap(a, b)))) return false;
    return (
      this.outlines.some((line) => other.contains(toLatLon(line[0]))) ||
      other.outlines.some((line) => this.contains(toLatLon(line[0]))) ||
      segmentsOf(other.edge.coordinates).some((segment) => this.edges?.meets(segment))
    );
  }

  /**
   * 1 for each cell whose centre is inside, row by row as in a `Grid`. With `withEdge`, and always for a line, also
   * for the cells that the edge runs through, so that no sliver or islet is lost between the centres.
   */
  rasterise(grid: GridShape, withEdge = false): Uint8Array {
    const cells = new Uint8Array(grid.width * grid.height);
    this.inside.fill(grid, cells);
    if (withEdge || !this.hasInside) markLines(this.edge.coordinates, grid, cells);
    return cells;
  }

  private get outlines(): Position[][] {
    return this.geometry.type === "MultiPolygon"
      ? this.geometry.coordinates.map(([shell]) => shell)
      : this.geometry.coordinates;
  }

  private get inside(): Inside {
    if (this.insideIndex) return this.insideIndex;
    const rings = this.geometry.type === "MultiPolygon" ? this.geometry.coordinates.flat() : [];
    const [, south, , north] = boundsOfLines(rings);
    return (this.insideIndex = new Inside(rings, south, north));
  }

  private get edges(): EdgeIndex | undefined {
    if (this.edgeIndex) return this.edgeIndex;
    const lines = this.edge.coordinates;
    return lines.length === 0 ? undefined : (this.edgeIndex = new EdgeIndex(lines));
  }
}

function markLines(lines: readonly Position[][], grid: GridShape, cells: Uint8Array): void {
  const southDeg = grid.northDeg - grid.height * grid.latStepDeg;
  const narrowest = Math.max(0.01, Math.cos(Math.max(grid.northDeg, -southDeg) * RADIANS_PER_DEGREE));
  const stepKm = (Math.min(grid.latStepDeg, grid.lonStepDeg * narrowest) * MEAN_DEGREE_KM) / 3;
  const inRows = (a: Position, b: Position): boolean =>
    Math.max(a[1], b[1]) >= southDeg && Math.min(a[1], b[1]) <= grid.northDeg;
  for (const run of lines.flatMap((line) => runsOf(line, inRows))) {
    for (const [lon, lat] of densifyLine(run, stepKm)) {
      const column = Math.floor(wrapAzimuth(lon - grid.westDeg) / grid.lonStepDeg);
      const row = Math.floor((grid.northDeg - lat) / grid.latStepDeg);
      if (column < grid.width && row >= 0 && row < grid.height) cells[row * grid.width + column] = 1;
    }
  }
}
