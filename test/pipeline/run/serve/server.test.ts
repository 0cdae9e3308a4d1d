import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { pathQuery } from "../../../../pipeline/run/serve/path-query.js";
import { serveResult } from "../../../../pipeline/run/serve/server.js";
import { cli, startCli } from "../../../support/cli.js";
import { scratch } from "../../../support/scratch.js";
import { groundSettings, hgtTiles, landBoxes } from "../../../support/terrain.js";

const MANIFEST = JSON.stringify({ format_version: 1, stage: "site", files: ["index.html"] });
const RESULT = { "manifest.json": MANIFEST, "index.html": "the map" };

let server, dir;

beforeAll(async () => {
  const inputs = scratch({
    ...hgtTiles(["N50E015"], () => 200, 121),
    "coast.geojson": landBoxes([0, 40, 30, 60]),
  });
  const ground = { settings: groundSettings(inputs), air: { pressureHpa: 1013, temperatureC: 15 } };
  const outer = scratch({
    "outside.txt": "private",
    "out-2/beside.txt": "private",
    "out/manifest.json": MANIFEST,
    "out/index.html": "the map",
    "out/links/é #1.csv": "a,b\n",
    "out/links/.hidden": "private",
    "out/.isoflux/ground.json": JSON.stringify(ground),
  });
  dir = path.join(outer, "out");
  fs.symlinkSync("../outside.txt", path.join(dir, "link.txt"));
  fs.symlinkSync("../out-2", path.join(dir, "folder"));
  fs.symlinkSync(".isoflux/ground.json", path.join(dir, "ground.json"));
  server = await serveResult(dir, [0]);
});
afterAll(() => server.close());

/** Unlike fetch, this sends the path and the Host header as they are given. */
function get(target: string, headers = {}, method = "GET") {
  return new Promise<{ status: number; headers: http.IncomingHttpHeaders; text: string }>(
    (resolve, reject) => {
      const request = http.request(server.url, { path: target, headers, method }, async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: Buffer.concat(await response.toArray()).toString(),
        }),
      );
      request.on("error", reject).end();
    },
  );
}

describe("the server", () => {
  it("serves the result's files on loopback, and says when they have not changed", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await get("/?x")).toMatchObject({ status: 200, text: "the map" });
    const table = await get("/links/%C3%A9%20%231.csv");
    expect(table).toMatchObject({ text: "a,b\n", headers: { "content-type": "text/csv; charset=utf-8" } });
    expect((await get("/links/%C3%A9%20%231.csv", { "if-none-match": table.headers.etag })).status).toBe(304);
  });

  it.each([
    "/../outside.txt",
    "/%2e%2e/outside.txt",
    "/links/..%2f..%2foutside.txt",
    "/..%5coutside.txt",
    "/.isoflux/ground.json",
    "/links/.hidden",
    "/link.txt",
    "/folder/beside.txt",
    "/ground.json",
    "/links",
    "/index.html%00",
    "/%",
  ])("has nothing at %s", async (target) => {
    expect((await get(target)).status).toBe(404);
  });

  it("answers only to its own names, and only to reading", async () => {
    const hosts = ["localhost:9000", "example.org", "localhost.example.org", "127.0.0.1.example.org:80"];
    const answers = await Promise.all(hosts.map((host) => get("/", { host })));
    expect(answers.map(({ status }) => status)).toEqual([200, 403, 403, 403]);
    expect((await get("/", {}, "PUT")).status).toBe(405);
  });

  it("takes the next port where one is in use, and says so where there is no other", async () => {
    const port = Number(new URL(server.url).port);
    await expect(serveResult(dir, [port])).rejects.toThrow(`port ${port} is in use`);
    const second = await serveResult(dir, [port, 0]);
    await second.close();
    expect(second.url).not.toBe(server.url);
  });
});

describe("a live path", () => {
  const inputs = {
    from: "50.5,15.5",
    to: "50.59, 15.5",
    tx_height_m: "100",
    rx_height_m: "100",
    frequency_mhz: "1000",
    time_percent: "50",
  };
  const ask = (change = {}, headers = {}) =>
    get(`/api/path?${new URLSearchParams({ ...inputs, ...change })}`, headers);

  it("has the free-space loss where it is short and clear", async () => {
    const { panels, line } = JSON.parse((await ask()).text);
    const loss = panels.flatMap(({ facts }) => facts ?? []).find(({ label }) => /\bLb$/.test(label));
    // 92.4 + 20 lg 10.012 km at 1 GHz, and 0.005 dB/km of oxygen.
    expect(loss.value).toBeCloseTo(112.46, 1);
    expect(panels[0].kind).toBe("chart");
    expect([line[0], line.at(-1)]).toEqual([
      [15.5, 50.5],
      [15.5, 50.59],
    ]);
  });

  it.each([
    [{ to: "50.5,16.5" }, /Not assessed.*N50E016/],
    [{ to: inputs.from }, /share a site/],
    [{ from: "50.5" }, /transmitter has no position/],
    [{ frequency_mhz: "12" }, /frequency \(MHz\) must be a number from 100 to 50000/],
    [{ rx_height_m: "" }, /receiver's height/],
    [{ polarization: "X" }, /H or V or C/],
  ])("says why %j has no answer", async (change, reason) => {
    expect(await ask(change)).toMatchObject({ status: 422, text: expect.stringMatching(reason) });
  });

  it("is not computed for another site's page", async () => {
    expect((await ask({}, { "sec-fetch-site": "cross-site" })).status).toBe(403);
  });

  it("reads any text as finite numbers or refuses it", () => {
    const text = fc.string({ unit: fc.constantFrom(..."0159.,-e x"), maxLength: 7 });
    const property = fc.property(
      fc.constantFrom(...Object.keys(inputs), "tx_gain_dbi"),
      text,
      (key, value) => {
        try {
          expect(JSON.stringify(pathQuery(new URLSearchParams({ ...inputs, [key]: value })))).not.toContain(
            "null",
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe("isoflux view", () => {
  it.each([
    ["no manifest", {}, /no manifest\.json/],
    ["a damaged manifest", { "manifest.json": "{" }, /damaged/],
    ["a newer format", { ...RESULT, "manifest.json": '{"format_version": 2}' }, /format 2.*Update isoflux/],
    [
      "a run that stopped early",
      { "manifest.json": '{"format_version": 1, "stage": "loss"}' },
      /after its loss stage/,
    ],
  ])("refuses a folder with %s", async (_, files, message) => {
    expect(await cli(["view", scratch(files)])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it("finishes an interrupted publication, and prints its address", async () => {
    const staged = Object.entries(RESULT).map(([name, text]) => [`.isoflux/ready/${name}`, text]);
    const { child, output, done } = startCli(["view", scratch(Object.fromEntries(staged)), "--port", "0"]);
    try {
      await vi.waitUntil(() => output.stdout.endsWith("\n"), 60_000);
      const response = await fetch(output.stdout.trim());
      expect([await response.text(), response.headers.has("isoflux-live")]).toEqual(["the map", false]);
    } finally {
      child.kill();
      await done;
    }
  });
});
