import fs from "node:fs";
import { createRequire } from "node:module";
import type { Position } from "geojson";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { cutLine, cutPolygon } from "../../../geo/shapes/antimeridian.js";
import { orientPolygon, type Polygonal, polygonsOf, type Ring, tidyLine } from "../../../geo/shapes/ring.js";

/** Natural Earth at a small scale, cut at 180°. It is only ever looked at: nothing is computed from it. */
export interface CoarseWorld {
  readonly land: readonly Ring[][];
  /** Borders and coasts. */
  readonly lines: readonly Position[][];
  readonly countries: readonly { readonly name: string; readonly polygons: readonly Ring[][] }[];
}

export function coarseWorld(scale: "50m" | "110m"): CoarseWorld {
  const detailed = readAtlas(scale);
  // Names need only rough shapes, and only the countries large enough to hold one.
  const rough = scale === "110m" ? detailed : readAtlas("110m");
  return {
    land: feature(detailed, detailed.objects.land).features.flatMap(({ geometry }) =>
      planar(geometry as Polygonal),
    ),
    lines: mesh(detailed, detailed.objects.countries).coordinates.flatMap((line) => cutLine(line, false)),
    countries: feature(rough, rough.objects.countries).features.map(({ properties, geometry }) => ({
      name: properties.name,
      polygons: planar(geometry as Polygonal),
    })),
  };
}

type Atlas = Topology<Record<"land" | "countries", GeometryCollection<{ name: string }>>>;

function readAtlas(scale: string): Atlas {
  const file = createRequire(import.meta.url).resolve(`world-atlas/countries-${scale}.json`);
  return JSON.parse(fs.readFileSync(file, "utf8")) as Atlas;
}

/** The atlas lies on the sphere, with the inside on the right. */
function planar(shape: Polygonal): Ring[][] {
  return polygonsOf(shape).flatMap((rings) => {
    const crosses = rings.some((ring) =>
      ring.some((position, i) => i > 0 && Math.abs(position[0] - ring[i - 1][0]) > 180),
    );
    if (crosses) return cutPolygon(rings.map((ring) => tidyLine(ring).reverse()));
    return [orientPolygon(rings)].filter((polygon) => polygon.length > 0);
  });
}
