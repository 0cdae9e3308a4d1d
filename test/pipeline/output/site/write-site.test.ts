import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { booleanPointInPolygon } from "@turf/turf";
import { fromFile } from "geotiff";
import { beforeAll, describe, expect, it } from "vitest";
import { loadCountries } from "../../../../pipeline/ingest/borders/load-countries.js";
import { naturalEarthLand } from "../../../../pipeline/ingest/borders/natural-earth.js";
import { detailBounds, writeSite } from "../../../../pipeline/output/site/write-site.js";
import { filesUnder } from "../../../../pipeline/run/result/layout.js";
import { scratch } from "../../../support/scratch.js";
import { hgtTiles, testGround } from "../../../support/terrain.js";

async function site(extent, files = {}, more = {}) {
  const dir = scratch();
  const [ground, countries] = [await testGround(files), await loadCountries()];
  const land = naturalEarthLand("10m", detailBounds(extent));
  const basemap = await writeSite(dir, { extent, globe: false, ground, countries, land, ...more });
  const read = (file: string) => fs.readFileSync(path.join(dir, file));
  const features = (file: string) => JSON.parse(read(file).toString()).features;
  const holds = (file: string, lat: number, lon: number) =>
    features(file).some((shape) => booleanPointInPolygon([lon, lat], shape));
  return { dir, basemap, read, features, holds };
}

const mercator = (lat: number) => Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360));

/** The hillshade's darkness at a place, from the PNG's own bytes. */
function shadeAt({ basemap, read }, lat: number, lon: number) {
  const png = read(basemap.hillshade.path);
  const [width, height, data] = [png.readUInt32BE(16), png.readUInt32BE(20), png.indexOf("IDAT")];
  const rows = zlib.inflateSync(png.subarray(data + 4, data + 4 + png.readUInt32BE(data - 4)));
  const [west, south, east, north] = basemap.hillshade.extent;
  const y = Math.floor((height * (mercator(north) - mercator(lat))) / (mercator(north) - mercator(south)));
  return rows[y * (width + 1) + 1 + Math.floor((width * (lon - west)) / (east - west))];
}

describe("a study with a ridge along 50.5° N, a void and a missing tile", () => {
  const extent = [14.2, 49.3, 16.8, 51.7];
  const isVoid = (lat: number, lon: number) => Math.abs(lat - 51.5) < 0.1 && Math.abs(lon - 14.5) < 0.1;
  const relief = (lat: number, lon: number) =>
    isVoid(lat, lon) ? NaN : 300 + Math.max(0, 1000 - 20_000 * Math.abs(lat - 50.5));
  const tiles = hgtTiles(
    ["N49E014", "N49E015", "N49E016", "N50E014", "N50E016", "N51E014", "N51E015", "N51E016"],
    relief,
    361,
  );
  let made;
  beforeAll(async () => void (made = await site(extent, tiles)));

  it("has only index.html at the top, with relative addresses, and the licences of what it bundles", () => {
    expect(fs.readdirSync(made.dir).sort()).toEqual(["index.html", "site"]);
    expect(made.read("index.html").toString()).not.toMatch(/(src|href)="(\/|http)/);
    for (const name of ["maplibre-gl", "preact", "@observablehq/plot", "geotiff", "d3-dsv", "comlink"]) {
      expect(made.read("site/licences.txt").includes(`## ${name} `), name).toBe(true);
    }
  });

  it("shades the ridge where Web Mercator has it, darker away from the light", () => {
    const [plain, north, south, beyond] = [50.58, 50.525, 50.475, 50.42].map((lat) =>
      shadeAt(made, lat, 14.5),
    );
    expect([plain, beyond]).toEqual([0, 0]);
    expect(north).toBeGreaterThan(0);
    expect(south).toBeGreaterThan(north);
  });

  it("marks the missing tile and the void, and nothing that has terrain", () => {
    const places = [
      [50.5, 15.5],
      [51.5, 14.5],
      [50.5, 17.5],
      [50.5, 14.9],
      [51.5, 14.7],
    ];
    expect(places.map(([lat, lon]) => made.holds(made.basemap.missing_terrain, lat, lon))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it("gives heights, and none for the missing tile", async () => {
    const image = await (await fromFile(path.join(made.dir, made.basemap.heights))).getImage();
    const [[west, north], [dx, dy], [values]] = [
      image.getOrigin(),
      image.getResolution(),
      await image.readRasters(),
    ];
    const at = (lat, lon) =>
      values[Math.floor((lat - north) / dy) * image.getWidth() + Math.floor((lon - west) / dx)];
    expect([at(51.2, 14.5), at(50.5, 15.5)]).toEqual([300, NaN]);
    // Half-way up a slope of 20,000 m a degree, to within a row.
    expect(Math.abs(at(50.525, 16.5) - 800)).toBeLessThan(20_000 * Math.abs(dy));
  });

  it("has land near and far, and names the countries in view on their own ground", async () => {
    const places = [
      [54.6, 14.95],
      [54.47, 11.13],
      [-25, 135],
      [0, -30],
    ];
    expect(
      places.map(([lat, lon]) => made.holds(made.basemap.land, lat, lon)),
      "the Baltic, Fehmarn, Australia, the Atlantic",
    ).toEqual([false, true, true, false]);
    const countries = await loadCountries();
    const close = made.features(made.basemap.names).filter(({ properties }) => properties.max_zoom > 10);
    expect(close.map(({ properties }) => properties.name)).toEqual(
      expect.arrayContaining(["Germany", "Poland"]),
    );
    for (const { geometry, properties } of close) {
      expect(countries.at({ lon: geometry.coordinates[0], lat: geometry.coordinates[1] }).name).toBe(
        properties.name,
      );
    }
  });

  it("is the same bytes when written again", async () => {
    const again = await site(extent, tiles);
    expect(filesUnder(made.dir).filter((file) => !made.read(file).equals(again.read(file)))).toEqual([]);
  });
});

it("draws both sides of 180°, and does not mark open sea as missing", async () => {
  const { basemap, holds } = await site(
    [179.5, -17, 180.3, -16.2],
    hgtTiles(["S17E179", "S17W180"], () => 0, 361),
  );
  const [west, , east] = basemap.hillshade.extent;
  expect([west > 178 && west <= 179, east > 180 && east <= 181]).toEqual([true, true]);
  expect(holds(basemap.land, -16.6, 179.3), "Vanua Levu").toBe(true);
  expect(holds(basemap.land, 67, -177), "Chukotka").toBe(true);
  expect(holds(basemap.missing_terrain, -16.85, 178.85)).toBe(true);
  expect(holds(basemap.missing_terrain, -16.1, 178.9)).toBe(false);
});

it("needs neither an area nor terrain", async () => {
  const { basemap, holds } = await site(
    null,
    {},
    { globe: true, styleUrl: "https://example.org/style.json" },
  );
  expect(Object.keys(basemap)).toEqual(["land", "borders", "names", "style_url"]);
  expect(holds(basemap.land, -80, 10), "Antarctica").toBe(true);
});
