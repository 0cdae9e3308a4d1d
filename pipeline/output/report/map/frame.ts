import type { Position } from "geojson";
import { type Bounds, clamp, RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import type { Extent } from "../../manifest/manifest.js";
import { mercatorRows, mercatorY } from "../../manifest/mercator.js";
import { evenRows, type RowLatitudes } from "../../raster-picture.js";
import { clipLine, clipPolygon } from "../../site/clip.js";

export type Pixel = readonly [x: number, y: number];

const SIZE = { width: 672, lowest: 300, highest: 500 };
const SMALLEST_SPAN_DEG = 0.1;
const MARGIN = 0.07;
/** Closer points than this make no difference in print. */
const FINEST_PX = 0.4;

/** What a map shows, and where on it a position lies. Mercator keeps shapes; plate carrée serves wide and polar areas. */
export class Frame {
  readonly width = SIZE.width;
  readonly height: number;
  readonly isMercator: boolean;
  /** East may be above 180°. */
  readonly extent: Extent;
  readonly pixelsPerDegree: number;
  readonly rowLatitudes: RowLatitudes;
  private readonly top: number;

  constructor([west, south, east, north]: Extent) {
    this.isMercator = east - west < 100 && north - south < 50 && south > -78 && north < 78;
    this.rowLatitudes = this.isMercator ? mercatorRows : evenRows;
    const [low, high] = [this.northing(south), this.northing(north)];
    const [across, down] = [east - west, high - low].map(
      (span) => Math.max(span, SMALLEST_SPAN_DEG) * (1 + 2 * MARGIN),
    );
    this.pixelsPerDegree = Math.max(Math.min(this.width / across, SIZE.highest / down), this.width / 360);
    const halfAcross = this.width / 2 / this.pixelsPerDegree;
    const tallest = this.isMercator ? SIZE.highest : Math.min(SIZE.highest, 180 * this.pixelsPerDegree);
    this.height = Math.floor(clamp(down * this.pixelsPerDegree, SIZE.lowest, tallest));
    const halfDown = this.height / 2 / this.pixelsPerDegree;
    this.top = this.isMercator
      ? (low + high) / 2 + halfDown
      : clamp((low + high) / 2 + halfDown, 2 * halfDown - 90, 90);
    const centre = (west + east) / 2;
    this.extent = [
      centre - halfAcross,
      this.latitudeAt(this.height),
      centre + halfAcross,
      this.latitudeAt(0),
    ];
  }

  x(lonDeg: number): number {
    return (lonDeg - this.extent[0]) * this.pixelsPerDegree;
  }

  y(latDeg: number): number {
    return (this.top - this.northing(latDeg)) * this.pixelsPerDegree;
  }

  latitudeAt(y: number): number {
    const northing = this.top - y / this.pixelsPerDegree;
    return this.isMercator
      ? Math.atan(Math.sinh(northing * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE
      : northing;
  }

  /** The turns of the globe by which something that spans these longitudes comes into view. */
  shiftsFor(westDeg: number, eastDeg: number): number[] {
    return [0, -360, 360].filter(
      (shift) => westDeg + shift <= this.extent[2] && eastDeg + shift >= this.extent[0],
    );
  }

  /** Undefined outside the map. */
  pixel([lon, lat]: Position): Pixel | undefined {
    const shift = this.shiftsFor(lon, lon).at(0);
    return shift === undefined || lat < this.extent[1] || lat > this.extent[3]
      ? undefined
      : [this.x(lon + shift), this.y(lat)];
  }

  /** SVG path data for what is in view of these lines. */
  linePath(lines: readonly Position[][]): string {
    return this.path((box) => lines.flatMap((line) => clipLine(line, box)), "");
  }

  areaPath(polygons: readonly Position[][][]): string {
    return this.path((box) => polygons.flatMap((rings) => clipPolygon(rings, box)), "z");
  }

  private path(clipped: (box: Bounds) => Position[][], ending: string): string {
    const [west, south, east, north] = this.extent;
    // Cut a little outside, so that the cut's own edge is not seen.
    const spare = 4 / this.pixelsPerDegree;
    let data = "";
    for (const shift of this.shiftsFor(-179.999, 179.999)) {
      for (const line of clipped([
        west - shift - spare,
        south - spare,
        east - shift + spare,
        north + spare,
      ])) {
        let [lastX, lastY] = [Infinity, Infinity];
        line.forEach(([lon, lat], i) => {
          const [x, y] = [this.x(lon + shift), this.y(lat)];
          if (Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST_PX && i < line.length - 1) return;
          data += `${i === 0 ? "M" : " "}${tenths(x)} ${tenths(y)}`;
          [lastX, lastY] = [x, y];
        });
        data += ending;
      }
    }
    return data;
  }

  private northing(latDeg: number): number {
    return this.isMercator ? mercatorY(latDeg) : latDeg;
  }
}

export const tenths = (pixels: number): number => Math.round(pixels * 10) / 10;
