import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../support/cli.js";
import { copernicusTile, geoTiff } from "../../support/geotiff.js";
import { scratch } from "../../support/scratch.js";
import { hgtTiles, landBoxes } from "../../support/terrain.js";
import { DIRECT, proxyServer, tileServer } from "../../support/tile-server.js";

const cwd = scratch({
  ...hgtTiles(["N50E015", "S14W173"], (lat) => (lat > 50.8 ? 0 : 40), 121),
  "bare.tif": geoTiff({
    epsg: null,
    west: 15,
    north: 51,
    step: 0.01,
    width: 100,
    height: 100,
    value: () => 10,
  }),
  "coast.geojson": landBoxes([10, 45, 20, 50.8]),
});
const run = (line: string) => cli(line.split(" "), { cwd });
const GROUND = "--terrain dem --coast coast.geojson";

describe("isoflux height", () => {
  it("prints one line a point, and why a point has no data", async () => {
    expect(await run(`height ${GROUND} -- 50.5,15.5 -13.6,-172.5 49.5,15.5 30,-40`)).toEqual({
      code: 0,
      stdout: "40\n40\nno data\n0\n",
      stderr: expect.stringMatching(
        /outside the polygons.*\nwarning: 49.5,15.5: terrain tile N49E015 is missing\n$/,
      ),
    });
  });

  it("asks for a CRS, and takes it and a unit from flags", async () => {
    expect(await run("height --terrain bare.tif 50.5,15.5")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--crs"),
    });
    expect(
      (await run("height --terrain bare.tif --crs EPSG:4326 --unit ft --coast coast.geojson 50.5,15.5"))
        .stdout,
    ).toBe("3.05\n");
  });
});

describe("isoflux profile", () => {
  it("prints ITU's layout, with zones", async () => {
    const { stdout } = await run(`profile ${GROUND} --from 50.1,15.5 --to 51.3,15.5 --step-m 50000`);
    const [header, ...rows] = stdout.trim().split(/\r?\n/);
    expect(header).toMatch(/^d \(km\),h\(m\),Ground cover height \(m\),zone/);
    expect(rows.map((row) => row.replace(/\.\d+/, ""))).toEqual([
      "0,40,0,A2,2",
      "44,40,0,A1,1",
      "88,0,0,B,3",
      "133,0,0,B,3",
    ]);
  });

  it.each([
    ["--to 49.5,15.5", "terrain tile N49E015 is missing"],
    ["--to 50.5,15.5", "coincide"],
    ["--to 40,15 --step-m 0.1", "the limit is 1000000"],
  ])("refuses %s", async (flags, message) => {
    expect(await run(`profile ${GROUND} --from 50.5,15.5 ${flags}`)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("isoflux terrain fetch", () => {
  const FILE = "Copernicus_DSM_COG_30_N50_00_E015_00_DEM.tif";
  const study = (url: string) =>
    scratch({
      "stations.csv":
        "id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi\nA,50.5,15.5,30,12000,27,30,30\n",
      "study.yaml": `name: Fetch\nterrain: [dem/]\nterrain_url: ${url}\nstations: [stations.csv]
analyses: [{ id: map, type: pfd-contour, radius_km: 5, resolution_m: 500 }]\n`,
    });

  it("downloads just what the study needs, into a folder that it makes", async () => {
    const server = await tileServer({ [FILE]: copernicusTile(50, 15, () => 300) });
    const cwd = study(server.url);
    const { code, stdout } = await cli(["terrain", "fetch", "study.yaml"], {
      cwd,
      env: DIRECT,
    });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^Downloaded 1 tile/)]);
    expect([server.requests.length, fs.readdirSync(path.join(cwd, "dem"))]).toEqual([1, [FILE]]);
  });

  it("puts the environment before the study, and fails on land that the server lacks", async () => {
    const [own, mirror] = [await tileServer({}), await tileServer({})];
    const result = await cli(["terrain", "fetch", "study.yaml"], {
      cwd: study(own.url),
      env: { ...DIRECT, ISOFLUX_TERRAIN_URL: mirror.url },
    });
    expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/missing.*N50E015/) });
    expect([own.requests.length, mirror.requests.length]).toEqual([0, 1]);
  });

  it("goes through the proxy that the environment names", async () => {
    const [server, proxy] = [
      await tileServer({ [FILE]: copernicusTile(50, 15, () => 300) }),
      await proxyServer(),
    ];
    const env = { ...DIRECT, HTTP_PROXY: proxy.url };
    expect((await cli(["terrain", "fetch", "study.yaml"], { cwd: study(server.url), env })).code).toBe(0);
    expect(proxy.tunnels.map(({ target }) => `http://${target}`)).toEqual([server.url]);
  });

  it("finishes where the server lacks a tile with a speck of land, which the study can then accept as sea", async () => {
    const server = await tileServer({});
    const cwd = scratch({
      "stations.csv": `id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi,role
A,16.35,-60.9,30,6175,30,-20,0,tx\nB,16.35,-60.8,30,6175,30,,0,rx\n`,
      "study.yaml": `terrain: [dem/]\nterrain_url: ${server.url}\nstations: [stations.csv]
analyses: [{ id: links, type: interference }]\n`,
    });
    const isoflux = (line: string) => cli(line.split(" "), { cwd, env: DIRECT });
    const fetched = await isoflux("terrain fetch study.yaml");
    expect(fetched).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/\n {2}sea_tiles: \[N16W061\]\n$/),
    });
    expect((await isoflux("run study.yaml --out out --until assess --jobs 1 --fail-on-exceed")).code).toBe(3);
    expect(fs.readFileSync(path.join(cwd, "out/links/findings.csv"), "utf8")).toMatch(
      /not-assessed.*N16W061/,
    );

    fs.appendFileSync(path.join(cwd, "study.yaml"), "sea_tiles: [N16W061]\n");
    expect((await isoflux("terrain fetch study.yaml")).stdout).toMatch(/^Nothing to download/);
    expect((await isoflux("run study.yaml --out out --until assess --jobs 1 --fail-on-exceed")).code).toBe(0);
    expect(fs.readFileSync(path.join(cwd, "out/manifest.json"), "utf8")).toMatch(/Accepted as sea.*N16W061/);
  });
});
