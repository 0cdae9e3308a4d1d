import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import type { Bounds } from "../../../../geo/position.js";
import { tileAt } from "../../../../geo/terrain/tiles.js";
import { DEFAULT_GROUND, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { copernicusFile, copernicusUrl } from "../../../../pipeline/ingest/terrain/fetch/copernicus.js";
import { fetchTiles, heldUrl, wantedTiles } from "../../../../pipeline/ingest/terrain/fetch/fetch-tiles.js";
import { proxyDispatcher } from "../../../../pipeline/ingest/terrain/fetch/proxy.js";
import { copernicusTile, geoTiff } from "../../../support/geotiff.js";
import { scratch } from "../../../support/scratch.js";
import { hgtTile, landBoxes } from "../../../support/terrain.js";
import { proxyServer, tileServer } from "../../../support/tile-server.js";

const FILE = "Copernicus_DSM_COG_30_N50_00_E015_00_DEM.tif";
const TILE = copernicusTile(50, 15, (lat, lon) => 300 + 50 * Math.sin(90 * lat * lon));
const ONE: Bounds = [15.2, 50.2, 15.4, 50.4];

function study(baseUrl: string, files = {}, environment: Record<string, string> = {}, surveyed = true) {
  const root = scratch({ "coast.geojson": landBoxes([10, 45, 16.5, 55]), ...files });
  const folder = path.join(root, "dem");
  const open = (allowEmpty = true) =>
    openGround({
      ...DEFAULT_GROUND,
      terrain: [{ path: folder }],
      coast: surveyed ? path.join(root, "coast.geojson") : undefined,
      allowEmpty,
    });
  const target = { dataset: "glo-90", baseUrl, folder } as const;
  const fetch = async (box = ONE, retries = 2, stallMs = 20_000) =>
    fetchTiles(await wantedTiles(await open(), [box], target), {
      dispatcher: proxyDispatcher(environment),
      heldUrl: heldUrl(target),
      retries,
      pauseMs: 1,
      stallMs,
    });
  return { folder, open, fetch, held: () => fs.readFileSync(path.join(folder, FILE)) };
}

it("names tiles as the bucket does", () => {
  expect(copernicusUrl("http://127.0.0.1/dem/", copernicusFile("glo-30", tileAt(-13.6, -171.5)))).toBe(
    "http://127.0.0.1/dem/Copernicus_DSM_COG_10_S14_00_W172_00_DEM/Copernicus_DSM_COG_10_S14_00_W172_00_DEM.tif",
  );
  expect(copernicusFile("glo-90", tileAt(50.5, 15.5))).toBe(FILE);
});

describe("a download", () => {
  it("remembers an absent tile as sea only where it holds no land", async () => {
    const server = await tileServer({ [FILE]: TILE });
    const { fetch, folder } = study(server.url);
    const box: Bounds = [15.5, 50.2, 17.5, 50.4];
    expect(await fetch(box)).toEqual({
      downloaded: ["N50E015"],
      bytes: TILE.length,
      missing: ["N50E016"],
      sea: ["N50E017"],
      failed: [],
    });
    expect(fs.readdirSync(folder).sort()).toEqual([FILE, "SEA-TILES.txt"]);
    server.requests.length = 0;
    expect((await fetch(box)).missing).toEqual(["N50E016"]);
    expect(server.requests.map(({ file }) => file)).toEqual([FILE.replace("E015", "E016")]);
  });

  it("leaves a study on the open sea with a folder that it accepts", async () => {
    const { fetch, open } = study((await tileServer({})).url);
    await fetch([20.2, 50.2, 20.4, 50.4]);
    expect(await (await open(false)).heightAt({ lat: 50.3, lon: 20.3 })).toBe(0);
  });

  it("passes over ground that fine terrain covers, but not what a coarse file does", async () => {
    const server = await tileServer({ [FILE]: TILE });
    const coarse = geoTiff({ west: 10, north: 55, step: 1, width: 9, height: 9, value: () => 100 });
    const { fetch } = study(server.url, {
      "dem/N50E014.hgt": hgtTile("N50E014", () => 200),
      "dem/coarse.tif": coarse,
    });
    await fetch([14.5, 50.2, 15.5, 50.4]);
    expect(server.requests.map(({ file }) => file)).toEqual([FILE]);
  });

  it("tries again after a server's error and after silence", async () => {
    const server = await tileServer({ [FILE]: TILE }, [503, "stall"]);
    const { fetch, held } = study(server.url);
    expect((await fetch(ONE, 6, 500)).downloaded).toEqual(["N50E015"]);
    expect(held().equals(TILE)).toBe(true);
  });

  it("shows no half of a file, and resumes it in the next run", async () => {
    const server = await tileServer({ [FILE]: TILE }, ["cut"]);
    const { fetch, open, held, folder } = study(server.url);
    expect((await fetch(ONE, 0)).failed).toHaveLength(1);
    expect((await open()).catalogue.terrain).toEqual([]);
    await fetch();
    expect(server.requests.map(({ range }) => range)).toEqual([undefined, `bytes=${TILE.length >> 1}-`]);
    expect([held().equals(TILE), fs.readdirSync(folder)]).toEqual([true, [FILE]]);
  });

  it("starts afresh where the file has changed in between", async () => {
    const files = { [FILE]: copernicusTile(50, 15, (lat) => 10 * lat) };
    const { fetch, held } = study((await tileServer(files, ["cut"])).url);
    await fetch(ONE, 0);
    files[FILE] = TILE;
    await fetch(ONE, 0);
    expect(held().equals(TILE)).toBe(true);
  });

  it("keeps nothing that is not a sound tile", async () => {
    for (const bytes of [Buffer.from("<html>Please sign in</html>"), Buffer.from(TILE).fill(7, 500, 510)]) {
      const { fetch, folder } = study((await tileServer({ [FILE]: bytes })).url);
      expect((await fetch()).failed).toEqual([
        expect.stringMatching(/^N50E015: what the server sent is not a tile/),
      ]);
      expect(fs.readdirSync(folder)).toEqual([]);
    }
  });

  it("takes neither a refusal nor a dead server for the sea", async () => {
    const server = await tileServer({}, [403]);
    const { fetch, folder } = study(server.url);
    const sea: Bounds = [20.2, 50.2, 20.4, 50.4];
    expect(await fetch(sea)).toMatchObject({
      sea: [],
      failed: ["N50E020: the server answered 403 Forbidden"],
    });
    expect(server.requests).toHaveLength(1);
    server.faults.push("drop", "drop", "drop");
    expect(await fetch(sea)).toMatchObject({ sea: [], failed: [expect.stringContaining("N50E020")] });
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

describe("a mirror that answers 403 for what it lacks", () => {
  const WIDE: Bounds = [15.5, 50.2, 29.5, 50.4];

  it("is believed once it has served a tile, however many it lacks", async () => {
    const report = await study((await tileServer({ [FILE]: TILE }, [], 403)).url).fetch(WIDE);
    expect(report).toMatchObject({ downloaded: ["N50E015"], missing: ["N50E016"], failed: [] });
    expect(report.sea).toHaveLength(13);
  });

  it("is believed in a later run, if it still serves a tile that is held", async () => {
    const files: Record<string, Uint8Array> = { [FILE]: TILE };
    const { fetch } = study((await tileServer(files, [], 403)).url);
    await fetch();
    expect((await fetch([20.2, 50.2, 20.4, 50.4])).sea).toEqual(["N50E020"]);
    Reflect.deleteProperty(files, FILE);
    expect(await fetch([21.2, 50.2, 21.4, 50.4])).toMatchObject({
      sea: [],
      failed: [expect.stringContaining("403")],
    });
  });

  it("is not believed if it has shut its doors since", async () => {
    const other = FILE.replace("E015", "E016");
    const server = await tileServer(
      { [FILE]: TILE, [other]: copernicusTile(50, 16, () => 9) },
      [0, 403, 403, 403],
    );
    const report = await study(server.url).fetch([15.5, 50.2, 17.5, 50.4]);
    expect([report.sea, report.missing]).toEqual([[], []]);
    expect(report.failed.length).toBeGreaterThanOrEqual(2);
  });
});

describe("a tile of sea with land just outside it", () => {
  // Cape St Vincent lies 2.5 km north of N36W009, and in N37W009.
  const SPOT = { lat: 36.995, lon: -8.95 };
  const BOX: Bounds = [-8.96, 36.99, -8.94, 37.01];

  it("becomes open sea once a server that has tiles lacks it", async () => {
    const north = copernicusFile("glo-90", tileAt(37.5, -8.5));
    const { fetch, open, folder } = study(
      (await tileServer({ [north]: copernicusTile(37, -9, () => 50) })).url,
      {},
      {},
      false,
    );
    expect(await (await open()).heightAt(SPOT)).toMatchObject({ tiles: ["N36W009"] });
    expect(await fetch(BOX)).toMatchObject({ downloaded: ["N37W009"], sea: ["N36W009"], missing: [] });
    const ground = await open();
    expect([await ground.heightAt({ ...SPOT, lat: 36.98 }), await ground.missingTiles([BOX])]).toEqual([
      0,
      [],
    ]);
    expect(ground.filesFor([BOX])).toContain(path.join(folder, "SEA-TILES.txt"));
  });

  it("stays unknown where the address is wrong, and nothing is served", async () => {
    const { fetch, open } = study((await tileServer({})).url, {}, {}, false);
    expect(await fetch(BOX)).toMatchObject({ sea: [], missing: ["N36W009", "N37W009"] });
    expect(await (await open()).heightAt(SPOT)).toMatchObject({ tiles: ["N36W009"] });
  });
});

describe("a proxy", () => {
  const tunnelsOf = async (names: (proxy: string) => Record<string, string>) => {
    const [server, proxy] = [await tileServer({ [FILE]: TILE }), await proxyServer()];
    expect((await study(server.url, {}, names(proxy.url)).fetch()).downloaded).toEqual(["N50E015"]);
    return proxy.tunnels;
  };

  it.each([
    ["in capitals", (url: string) => ({ HTTP_PROXY: url, http_proxy: "" }), 1],
    ["in small letters, with no scheme", (url: string) => ({ http_proxy: url.slice(7) }), 1],
    ["with another host exempt", (url: string) => ({ HTTP_PROXY: url, NO_PROXY: "localhost" }), 1],
    ["with this host exempt", (url: string) => ({ HTTP_PROXY: url, NO_PROXY: "localhost, 127.0.0.1" }), 0],
    ["with all exempt", (url: string) => ({ HTTP_PROXY: url, no_proxy: "*" }), 0],
    ["for the other scheme", (url: string) => ({ HTTPS_PROXY: url }), 0],
  ])("named %s", async (_, names, tunnels) => {
    expect(await tunnelsOf(names)).toHaveLength(tunnels);
  });

  it("gets the password in its address", async () => {
    const [{ authorization }] = await tunnelsOf((url) => ({ HTTP_PROXY: url.replace("//", "//me:a%40b@") }));
    expect(authorization).toBe(`Basic ${btoa("me:a@b")}`);
  });

  it.each([
    [403, /Proxy response \(403\)/],
    [407, /407/],
    ["drop", /./],
  ] as const)("for HTTPS that answers %s gives a failure, and no sea", async (refusal, reason) => {
    const [server, proxy] = [await tileServer({}), await proxyServer(refusal)];
    const { fetch } = study(server.url.replace("http", "https"), {}, { HTTPS_PROXY: proxy.url });
    expect(await fetch([20.2, 50.2, 20.4, 50.4], 0, 2000)).toMatchObject({
      sea: [],
      failed: [expect.stringMatching(reason)],
    });
    expect(proxy.tunnels.map(({ target }) => `http://${target}`)).toEqual([server.url]);
  });

  it("with a bad address is refused, and its password is not shown", () => {
    expect(() => proxyDispatcher({ HTTPS_PROXY: "http://me:secret@" })).toThrow(/^HTTPS_PROXY: (?!.*secret)/);
  });
});
