import type { MultiLineString } from "geojson";
import { Area } from "./area.js";
import { boundsAround, boundsOverlap } from "./bounds.js";
import { type Bounds, type LatLon, wrapLongitude } from "./position.js";
import type { Polygonal } from "./shapes/ring.js";

export interface Country {
  /** ISO 3166 alpha-2. A territory that has no code, and a user's border line, go by their names. */
  readonly code: string;
  readonly alpha3?: string;
  readonly name: string;
  /** Boxes that hold it and its `rest`. They cost nothing, whereas `area` may be built on first use. */
  readonly bounds: readonly Bounds[];
  /** A user's border line has no inside: see `Area.hasInside`. */
  readonly area: Area;
  /** How far the drawn border may lie from the true one. 0 for the user's own, which is taken as exact. */
  readonly accuracyKm: number;
  /** Where the user's file holds only a part of the country: Natural Earth's drawing of the remainder. */
  readonly rest?: Pick<Country, "area" | "accuracyKm">;
}

/** The world's countries. Where two overlap, the one listed first holds the point. */
export class Countries {
  constructor(
    readonly all: readonly Country[],
    /** What the user should know about how their file was read. */
    readonly warnings: readonly string[] = [],
  ) {}

  /** By ISO 3166 alpha-2 or alpha-3 code, in either case. */
  byCode(code: string): Country | undefined {
    const wanted = code.trim().toUpperCase();
    return this.all.find((country) => country.code.toUpperCase() === wanted || country.alpha3 === wanted);
  }

  /** Undefined at sea. For many points, ask `near` once and then each `area`. */
  at(point: LatLon): Country | undefined {
    const lon = wrapLongitude(point.lon);
    return this.inBoxes([[lon, point.lat, lon, point.lat]]).find((country) => country.area.contains(point));
  }

  /** Those with any part within a distance, nearest first. */
  near(point: LatLon, radiusKm: number): Country[] {
    return this.inBoxes(boundsAround(point, radiusKm))
      .map((country) => ({ country, distanceKm: country.area.distanceKm(point) }))
      .filter(({ distanceKm }) => distanceKm <= radiusKm)
      .sort((a, b) => a.distanceKm - b.distanceKm)
      .map(({ country }) => country);
  }

  /** Those that have any point in common with a shape, their `rest` included, in order of code. */
  touching(shape: Area | Polygonal | MultiLineString): Country[] {
    const area = shape instanceof Area ? shape : new Area(shape);
    return this.inBoxes(area.bounds)
      .filter((country) => country.area.touches(area) || country.rest?.area.touches(area))
      .sort((a, b) => (a.code < b.code ? -1 : 1));
  }

  /** Those that may reach into these boxes. */
  inBoxes(boxes: readonly Bounds[]): Country[] {
    return this.all.filter(({ bounds }) =>
      bounds.some((own) => boxes.some((box) => boundsOverlap(own, box))),
    );
  }
}
