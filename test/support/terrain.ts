import fs from "node:fs";
import path from "node:path";
import { DEFAULT_GROUND, type GroundSettings } from "../../pipeline/ingest/ground/ground-settings.js";
import { openGround } from "../../pipeline/ingest/ground/open-ground.js";
import { scratch } from "./scratch.js";

export type Relief = (lat: number, lon: number) => number;

function corner(name: string) {
  const [, ns, lat, ew, lon] = /([NS])(\d\d)([EW])(\d{3})/i.exec(name)!;
  return [/s/i.test(ns) ? -lat : +lat, /w/i.test(ew) ? -lon : +lon];
}

/** The bytes of an SRTM tile such as "N50E015". NaN is a void. 121 posts make a quick tile at 30″. */
export function hgtTile(name: string, relief: Relief, posts = 1201) {
  const [south, west] = corner(name);
  const view = new DataView(new ArrayBuffer(2 * posts * posts));
  for (let row = 0; row < posts; row++) {
    for (let column = 0; column < posts; column++) {
      const heightM = relief(south + 1 - row / (posts - 1), west + column / (posts - 1));
      view.setInt16(2 * (row * posts + column), Number.isNaN(heightM) ? -32768 : Math.round(heightM));
    }
  }
  return new Uint8Array(view.buffer);
}

/** Files for `scratch`: `{ "dem/N50E015.hgt": bytes, … }`. */
export function hgtTiles(names: string[], relief: Relief, posts = 1201, folder = "dem") {
  return Object.fromEntries(names.map((name) => [`${folder}/${name}.hgt`, hgtTile(name, relief, posts)]));
}

/** A coast file whose land is these boxes, each west, south, east, north. */
export function landBoxes(...boxes: number[][]) {
  const features = boxes.map(([w, s, e, n]) => ({
    type: "Feature",
    properties: {},
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [w, s],
          [e, s],
          [e, n],
          [w, n],
          [w, s],
        ],
      ],
    },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

/** The ground of these files: dem/ is its terrain, cover/ its cover, zones.tif its zones, coast.geojson its coast. */
export function testGround(
  files: Record<string, string | Uint8Array>,
  settings: Partial<GroundSettings> = {},
) {
  return openGround({ ...groundSettings(scratch(files)), ...settings });
}

export function groundSettings(folder: string): GroundSettings {
  const found = (name: string) => [path.join(folder, name)].filter((file) => fs.existsSync(file));
  return {
    ...DEFAULT_GROUND,
    terrain: found("dem").map((path) => ({ path })),
    cover: found("cover").map((path) => ({ path })),
    zones: found("zones.tif")[0],
    coast: found("coast.geojson")[0],
  };
}
