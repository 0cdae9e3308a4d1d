import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import type { Manifest } from "../../pipeline/output/manifest/manifest.js";
import { serveResult } from "../../pipeline/run/serve/server.js";
import { cli } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { parseCsv } from "../support/study.js";
import { CHROMIUM, idle } from "./chromium.js";
import { changedPixels, click, column, onScreen, rendered, texts, useBrowser } from "./session.js";

const TYPES = [
  "interference",
  "pfd-contour",
  "bss-border",
  "inclined-orbit",
  "earth-station",
  "ngso",
  "haps",
  "mobile-earth-stations",
];

describe.skipIf(!CHROMIUM)("the example in Chromium", () => {
  const { open } = useBrowser();
  let server, dir: string, manifest: Manifest;

  beforeAll(async () => {
    const folder = scratch();
    dir = path.join(folder, "out");
    expect(await cli(["init", folder])).toMatchObject({ code: 0 });
    expect(await cli(["run", path.join(folder, "study.yaml"), "--out", dir])).toMatchObject({ code: 0 });
    manifest = JSON.parse(fs.readFileSync(path.join(dir, "manifest.json"), "utf8"));
    server = await serveResult(dir, [0]);
  }, 600_000);
  afterAll(() => server?.close());

  const ofType = (type: string) => manifest.analyses.find((entry) => entry.type === type);
  const findingsOf = ({ tables }) => parseCsv(fs.readFileSync(path.join(dir, tables[0].path), "utf8"));

  it("opens where the study is, with every verdict and the cautions, and loads only one analysis", async () => {
    const page = await open(server.url);
    const verdicts = await page
      .locator(".verdicts .status")
      .evaluateAll((all) => all.map((each) => each.classList[1]));
    expect(verdicts).toEqual(manifest.analyses.map(({ verdict }) => verdict ?? "none"));
    expect(await texts(page, ".badge")).toEqual(["Synthetic data"]);
    expect(await texts(page, ".sidebar > .warning .preview")).toEqual(manifest.warnings.slice(0, 3));
    const [[west, south], [east, north]] = await page.evaluate(() => window.isofluxMap.getBounds().toArray());
    expect([west < 15, south < 50.5, east > 16.5, north > 51, north - south < 12]).toEqual(
      Array(5).fill(true),
    );
    expect((await rendered(page, "isoflux:names")).map(({ name }) => name)).toContain("Poland");
    expect(await texts(page, ".maplibregl-ctrl-scale")).toEqual([expect.stringMatching(/km$/)]);
    const sources = await page.evaluate(() => Object.keys(window.isofluxMap.getStyle().sources));
    expect(new Set(sources.filter((id) => id.includes("/")).map((id) => id.split("/")[0])).size).toBe(1);

    await click(page, "[data-analysis]:last-child");
    expect(await texts(page, ".analysis > h2")).toEqual([manifest.analyses.at(-1).title]);
    const [report] = await Promise.all([
      page.waitForEvent("popup"),
      page.click("text=Report >> visible=true"),
    ]);
    await report.waitForLoadState();
    expect(await report.textContent("body")).toContain(manifest.name);
  });

  it.each(TYPES)("draws the layers of %s, and explains its worst finding", async (type) => {
    const entry = ofType(type);
    const page = await open(`${server.url}#analysis=${entry.id}`);
    expect(await page.evaluate(() => window.isofluxMap.getProjection().type)).toBe(
      entry.projection === "globe" ? "globe" : "mercator",
    );

    const vectors = entry.layers.filter(
      (layer) => layer.visible && layer.kind === "vector" && layer.features > 0,
    );
    expect(vectors.length).toBeGreaterThan(0);
    for (const layer of vectors) {
      if ((await rendered(page, layer.path)).length > 0) continue;
      await click(page, `[data-layer="${layer.path}"] [aria-label^=Options]`);
      await click(page, `[data-layer="${layer.path}"] [aria-label^=Zoom]`);
      expect(await rendered(page, layer.path), layer.title).not.toEqual([]);
    }

    const findings = await findingsOf(entry);
    expect(await column(page, 1)).toEqual(findings.slice(0, 100).map(({ subject }) => subject));
    const worst = findings.findIndex(({ detail }) => detail);
    const { panels } = JSON.parse(fs.readFileSync(path.join(dir, findings[worst].detail), "utf8"));
    const charts = panels.filter(({ kind }) => kind === "chart");
    await click(page, `.table tbody tr:nth-child(${worst + 1}) td`);
    expect(await page.locator(".details .verdict .status").count()).toBe(1);
    expect(await texts(page, ".details h3")).toEqual([
      ...panels.map((panel) => (panel.chart ?? panel).title),
      "All columns",
    ]);
    expect(await page.locator(".details svg.chart").count()).toBe(charts.length);
    expect(await rendered(page, "isoflux:selection")).not.toEqual([]);

    await changedPixels(page);
    await page
      .locator(".analysis .layer input:checked")
      .evaluateAll((boxes) => boxes.forEach((box: HTMLElement) => box.click()));
    await idle(page);
    expect(await changedPixels(page)).toBeGreaterThan(20);
    expect(await rendered(page, vectors[0].path)).toEqual([]);
    expect(await texts(page, ".problems")).toEqual([]);
  });

  it("draws a raster, fades it, and reads its value under the pointer", async () => {
    const entry = ofType("pfd-contour");
    const raster = entry.layers.find((layer) => layer.kind === "raster" && layer.path.endsWith("/pfd.tif"));
    const [west, south, east, north] = raster.extent;
    const [lat, lon] = [(south + north) / 2 + 0.05, (west + east) / 2];
    const page = await open(`${server.url}#analysis=${entry.id}&layer=none&map=9/${lat}/${lon}`);
    await changedPixels(page);
    await click(page, `[data-layer="${raster.path}"] input`);
    expect(await changedPixels(page)).toBeGreaterThan(50_000);

    await page.mouse.move(...(await onScreen(page, lat, lon)));
    await page.waitForSelector(".readout");
    const [value, position] = await texts(page, ".readout div");
    expect(value).toMatch(/pfd: −\d+(\.\d)? dB\(W/);
    expect(position).toMatch(/^\d\d\.\d{4}° N \d\d\.\d{4}° E · about \d+ m$/);

    await click(page, `[data-layer="${raster.path}"] [aria-label^=Options]`);
    await page.fill(`[data-layer="${raster.path}"] [type=range]`, "30");
    await idle(page);
    expect(await changedPixels(page)).toBeGreaterThan(50_000);
  });
});
