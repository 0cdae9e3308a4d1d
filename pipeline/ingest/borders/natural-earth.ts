import fs from "node:fs";
import { createRequire } from "node:module";
import type { Polygon, Position } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, GeometryObject, Topology } from "topojson-specification";
import { boundsOverlap } from "../../../geo/bounds.js";
import type { Bounds } from "../../../geo/position.js";
import { cutPolygon } from "../../../geo/shapes/antimeridian.js";
import { boundsOfLines, orientPolygon, type Ring, tidyLine } from "../../../geo/shapes/ring.js";

export type NaturalEarthScale = "10m" | "50m" | "110m";

/** The largest error found in Natural Earth's 1:10 million borders against surveyed ones. */
export const NATURAL_EARTH_ACCURACY_KM = 2.7;

/** Planar, within ±180°, by the right-hand rule. Russia and Fiji are cut at 180°; Antarctica reaches the pole. */
export interface LandPolygon {
  readonly bounds: Bounds;
  readonly geometry: Polygon;
}

/** A polygon as the numbers of its arcs. Its coordinates are worked out only if they are needed. */
export interface AtlasPolygon {
  readonly arcs: number[][];
  /** All longitudes where the polygon crosses 180°. */
  readonly bounds: Bounds;
}

/** One of world-atlas's files: Natural Earth as TopoJSON on the sphere. */
export class Atlas {
  readonly topology: Topology<Record<string, GeometryCollection<{ name: string }>>>;
  private readonly arcBounds: Bounds[];

  constructor(name: `${"land" | "countries"}-${NaturalEarthScale}`) {
    const file = createRequire(import.meta.url).resolve(`world-atlas/${name}.json`);
    this.topology = JSON.parse(fs.readFileSync(file, "utf8")) as Atlas["topology"];
    this.arcBounds = this.topology.arcs.map((arc) => this.boundsOfArc(arc));
  }

  polygonsOf(object: GeometryObject): AtlasPolygon[] {
    const polygons =
      object.type === "Polygon" ? [object.arcs] : object.type === "MultiPolygon" ? object.arcs : [];
    return polygons.map((arcs) => {
      const boxes = arcs.flat().map((arc) => this.arcBounds[arc < 0 ? ~arc : arc]);
      const [west, south, east, north] = boundsOfLines(boxes.map((b) => [b.slice(0, 2), b.slice(2)]));
      const roundTheGlobe = east - west > 350;
      return {
        arcs,
        bounds: roundTheGlobe ? [-180, north < -60 ? -90 : south, 180, north] : [west, south, east, north],
      };
    });
  }

  /** The polygon on the map: none where rounding has left it no area, several where it crosses 180°. */
  planar({ arcs, bounds }: AtlasPolygon): Ring[][] {
    const rings = feature(this.topology, { type: "Polygon", arcs }).geometry.coordinates.map(tidyLine);
    // The atlas keeps the inside on the right.
    if (bounds[2] - bounds[0] === 360) return cutPolygon(rings.map((ring) => ring.reverse()));
    return [orientPolygon(rings)].filter((polygon) => polygon.length > 0);
  }

  private boundsOfArc(deltas: Position[]): Bounds {
    let [x, y, west, south, east, north] = [0, 0, Infinity, Infinity, -Infinity, -Infinity];
    for (const delta of deltas) {
      x += delta[0];
      y += delta[1];
      west = Math.min(west, x);
      east = Math.max(east, x);
      south = Math.min(south, y);
      north = Math.max(north, y);
    }
    const { scale = [1, 1], translate = [0, 0] } = this.topology.transform ?? {};
    const degrees = (steps: number, axis: number): number => steps * scale[axis] + translate[axis];
    return [degrees(west, 0), degrees(south, 1), degrees(east, 0), degrees(north, 1)];
  }
}

const landByScale = new Map<NaturalEarthScale, { bounds: Bounds; pieces: () => LandPolygon[] }[]>();

/** The world's land, lakes included. With `within`, only the polygons whose bounds meet those boxes, which is quicker. */
export function naturalEarthLand(
  scale: NaturalEarthScale = "10m",
  within?: readonly Bounds[],
): LandPolygon[] {
  let land = landByScale.get(scale);
  if (land === undefined) {
    const atlas = new Atlas(`land-${scale}`);
    land = atlas.topology.objects.land.geometries
      .flatMap((object) => atlas.polygonsOf(object))
      .map((polygon) => {
        let pieces: LandPolygon[] | undefined;
        return { bounds: polygon.bounds, pieces: () => (pieces ??= atlas.planar(polygon).map(landPolygon)) };
      });
    landByScale.set(scale, land);
  }
  const wanted = ({ bounds }: { bounds: Bounds }): boolean =>
    within?.some((box) => boundsOverlap(box, bounds)) ?? true;
  return land.filter(wanted).flatMap(({ pieces }) => pieces().filter(wanted));
}

function landPolygon(coordinates: Ring[]): LandPolygon {
  return { bounds: boundsOfLines(coordinates.slice(0, 1)), geometry: { type: "Polygon", coordinates } };
}
