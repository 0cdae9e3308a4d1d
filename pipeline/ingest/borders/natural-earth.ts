import type { Polygon } from "geojson";
import { boundsOverlap } from "../../../geo/bounds.js";
import type { Bounds } from "../../../geo/position.js";
import { boundsOfLines, type Ring } from "../../../geo/shapes/ring.js";
import { Atlas, type NaturalEarthScale } from "./atlas.js";

export type { NaturalEarthScale };

/** Planar, within ±180°, by the right-hand rule. Russia and Fiji are cut at 180°; Antarctica reaches the pole. */
export interface LandPolygon {
  readonly bounds: Bounds;
  readonly geometry: Polygon;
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
    land = atlas.objects.land.geometries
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
