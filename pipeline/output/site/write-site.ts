import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Feature } from "geojson";
import type { Countries } from "../../../geo/countries.js";
import type { Ground } from "../../../geo/ground.js";
import { feature } from "../../../geo/shapes/line.js";
import { multiPolygon, type Polygonal, polygonsOf } from "../../../geo/shapes/ring.js";
import { encodeGeoTiff } from "../geotiff.js";
import type { Basemap, Extent } from "../manifest/manifest.js";
import { coarseWorld } from "./coarse-world.js";
import { hillshadePng } from "./hillshade.js";
import { missingTerrain } from "./missing-terrain.js";
import { countryNames } from "./names.js";
import { borderLines, detailBounds, landPolygons } from "./outlines.js";
import { heightGrid, sampleRelief, terrainCells } from "./relief.js";
import { ViewerNotBuilt } from "./viewer-not-built.js";

export { detailBounds };

export interface SiteSources {
  readonly extent: Extent | null;
  /** Some analysis is shown on a globe, where the far coasts are looked at too. */
  readonly globe: boolean;
  readonly ground: Ground;
  readonly countries: Countries;
  /** Only what meets `detailBounds(extent)` is used. */
  readonly land: readonly ({ readonly geometry: Polygonal } | Polygonal)[];
  readonly styleUrl?: string;
}

/** The folder of the built viewer. */
function viewerFolder(): string {
  const root = path.dirname(createRequire(import.meta.url).resolve("isoflux/package.json"));
  const folder = path.join(root, "dist", "web-map");
  if (fs.existsSync(path.join(folder, "index.html"))) return folder;
  throw new ViewerNotBuilt(`The viewer is not built. Run \`npm run build\` in ${root}.`);
}

/** Writes index.html, and under site/ the viewer's files and the basemap. */
export async function writeSite(dir: string, sources: SiteSources): Promise<Basemap> {
  const { extent, globe, ground, countries, styleUrl } = sources;
  copyFolder(viewerFolder(), dir);
  const write = (name: string, content: string | Uint8Array): string => {
    fs.writeFileSync(path.join(dir, "site", name), content);
    return `site/${name}`;
  };
  const writeLayer = (name: string, features: readonly Feature[]): string =>
    write(`${name}.geojson`, JSON.stringify({ type: "FeatureCollection", features }));

  const boxes = detailBounds(extent);
  const world = coarseWorld(globe || (extent !== null && boxes.length === 0) ? "50m" : "110m");
  const near = countries.inBoxes(boxes);
  const land = landPolygons(
    world,
    sources.land.flatMap((each) => polygonsOf("geometry" in each ? each.geometry : each)),
    boxes,
  );
  const cells = extent && ground.hasTerrain ? terrainCells(ground, extent) : [];
  const relief = await sampleRelief(ground, cells);
  const missing = missingTerrain(cells, relief, land);
  return {
    land: writeLayer(
      "land",
      land.map((coordinates) => feature({ type: "Polygon", coordinates })),
    ),
    borders: writeLayer("borders", [feature(borderLines(world, near, boxes))]),
    names: writeLayer("names", countryNames(world, near, extent)),
    ...(relief && {
      hillshade: { path: write("hillshade.png", hillshadePng(relief)), extent: relief.extent },
      heights: write("heights.tif", encodeGeoTiff(heightGrid(relief))),
    }),
    ...(missing.length > 0 && {
      missing_terrain: writeLayer("missing-terrain", [feature(multiPolygon(missing))]),
    }),
    ...(styleUrl !== undefined && { style_url: styleUrl }),
  };
}

/** By content: a copy would keep the modes of a read-only installation, and the next run could not replace it. */
function copyFolder(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isDirectory()) copyFolder(source, target);
    else fs.writeFileSync(target, fs.readFileSync(source));
  }
}
