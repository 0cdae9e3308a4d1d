import path from "node:path";
import { fromFile } from "geotiff";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles, landBoxes, type Relief } from "../../../support/terrain.js";

export const STATION = {
  id: "A",
  lat: 50.5,
  lon: 15.5,
  height_m: 100,
  frequency_mhz: 10_000,
  bandwidth_mhz: 20,
  eirp_dbw: 30,
  polarization: "H",
  administration: "CZ",
};

/** By hand: 30 dBW spread over a sphere, P.452's 92.4 for 92.448 dB, and 0.0142 dB/km of gases at 10 GHz. */
export function freeSpacePfd(distanceKm: number, dropM = 90) {
  const slantKm = Math.hypot(distanceKm, dropM / 1000);
  return 30 - 10 * Math.log10(4 * Math.PI * (1000 * slantKm) ** 2) + 0.048 - 0.0142 * slantKm;
}

/** Czechia to the west of a meridian and Poland to the east, in place of all the real ones near the scene. */
function borders(lon: number) {
  const boxes = { CZ: [13, 49, lon, 52], PL: [lon, 49, 18, 52], DE: [8, 50, 9, 51] };
  const { features } = JSON.parse(landBoxes(...Object.values(boxes)));
  Object.keys(boxes).forEach((code, i) => (features[i].properties = { ISO_A2: code }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

export async function runMap({
  options = {},
  stations = [STATION] as object[],
  relief = (() => 200) as Relief,
  tiles = ["N50E015"],
  posts = 121,
  borderLon = 15.6,
  study = {},
  files = {},
} = {}) {
  const analysis = {
    id: "map",
    type: "pfd-contour",
    radius_km: 12,
    resolution_m: 300,
    time_percent: 50,
    ...options,
  };
  const run = await runTestStudy(
    { terrain: ["dem"], stations: ["s.csv"], borders: "b.geojson", analyses: [analysis], ...study },
    {
      ...hgtTiles(tiles, relief, posts),
      "s.csv": stationsCsv(stations),
      "b.geojson": borders(borderLon),
      ...files,
    },
  );
  const rows = await run.findings("map");
  return {
    ...run,
    entry: run.manifest.analyses[0],
    rows: Object.fromEntries(rows.map((row) => [row.counterpart, row])),
    list: rows,
    pixels: (name: string) => pixelsOf(path.join(run.dir, "map/A", `${name}.tif`)),
  };
}

async function pixelsOf(file: string) {
  const tiff = await fromFile(file);
  const image = await tiff.getImage();
  const [values] = (await image.readRasters()) as Float32Array[];
  await tiff.close();
  const [west, south, east, north] = image.getBoundingBox();
  const [width, height] = [image.getWidth(), image.getHeight()];
  return Array.from(values, (value, i) => ({
    value,
    lat: north - ((Math.floor(i / width) + 0.5) * (north - south)) / height,
    lon: west + (((i % width) + 0.5) * (east - west)) / width,
  }));
}
