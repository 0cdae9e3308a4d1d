import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { serveResult } from "../../pipeline/run/serve/server.js";
import { CHROMIUM, idle } from "./chromium.js";
import { click, clickMap, column, rendered, texts, useBrowser } from "./session.js";
import { FORMULA, MARKUP, PLACES, runSmallStudy } from "./small-result.js";

describe.skipIf(!CHROMIUM)("working in the viewer", () => {
  const { open, faults } = useBrowser();
  let server, result;
  beforeAll(async () => {
    result = await runSmallStudy();
    server = await serveResult(result.dir, [0]);
  });
  afterAll(() => server?.close());

  const row = (text: string) => `.table td:nth-child(2):text-is("${text}")`;

  it("shows a finding's profile and budget, and keeps hostile names as text", async () => {
    const page = await open(server.url);
    await click(page, row(FORMULA));
    expect(await page.title()).toContain(MARKUP);
    expect((await column(page, 1))[0]).toBe(MARKUP);
    expect(await column(page, 2)).toContain(FORMULA);
    expect(await page.textContent(".details h2")).toContain(MARKUP);
    expect(await page.textContent(".details svg.chart")).toMatch(/Fresnel/);
    expect(await texts(page, ".details dt")).toEqual(
      expect.arrayContaining(["Margin", "Dominant mechanism"]),
    );
    await clickMap(page, ...PLACES.victim);
    expect(await page.locator("img").count()).toBe(0);
  });

  it("goes from the map to the table, and filters, searches and sorts it", async () => {
    const page = await open(server.url);
    expect(await texts(page, ".key")).toEqual([expect.stringContaining("No terrain data")]);
    await click(page, "[data-status=not-assessed]");
    expect(await column(page, 2)).toContain("BEYOND");
    expect(await column(page, 2)).not.toContain("FAR");

    await clickMap(page, 50.6, 15.3);
    expect(await texts(page, ".table [aria-current=true] td:nth-child(2)")).toEqual(["FAR"]);
    await clickMap(page, ...PLACES.near);
    expect(await column(page, 2)).toEqual([FORMULA]);
    await click(page, ".chip.involving");
    await click(page, "[title='Sort by counterpart']");
    expect(await column(page, 2)).toEqual([FORMULA, "aggregate", "BEYOND", "FAR"]);
    await page.fill("#search", "n50e016 beyond");
    await idle(page);
    expect(await column(page, 2)).toContain("BEYOND");
    expect(await page.textContent(".pager")).toContain("(4 in all)");
  });

  it("keeps the view in the address", async () => {
    const page = await open(server.url);
    await click(page, "[data-analysis=again]");
    await click(page, "[data-layer='again/stations.geojson'] input");
    await click(page, "[data-status=exceeds]");
    await click(page, row("FAR"));
    // The whole path is brought into view, although its stations are switched off.
    await page.waitForURL(/\/50\.60.*row=/);
    const view = (shown) =>
      shown.evaluate(() => ({
        centre: window.isofluxMap
          .getCenter()
          .toArray()
          .map((degrees) => degrees.toFixed(3)),
        zoom: window.isofluxMap.getZoom().toFixed(1),
        layers: window.isofluxMap.getLayersOrder(),
        text: document.body.innerText,
      }));
    expect(await view(await open(page.url()))).toEqual(await view(page));

    await page.goBack();
    await idle(page);
    expect(await texts(page, ".analysis > h2")).toEqual([MARKUP]);
    await page.goto(
      `${server.url}#analysis=gone&map=x/99&layer=a@b&table=..&page=-3&row=other@2&feature=links/stations.geojson@x`,
    );
    await idle(page);
    expect([(await column(page, 1)).length, await page.locator(".details").count()]).toEqual([4, 0]);
  });

  it("works by keyboard", async () => {
    const page = await open(`${server.url}#map=9/${PLACES.far.join("/")}`);
    const tabTo = async (selector: string) => {
      for (let i = 0; i < 80 && !(await page.locator(`${selector}:focus`).count()); i++)
        await page.keyboard.press("Tab");
    };
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
      await idle(page);
    };
    await tabTo("canvas");
    await press("Enter");
    expect(await texts(page, ".details h2")).toEqual(["FAR"]);
    await press("Escape");
    expect(await page.locator(".details").count()).toBe(0);
    await press("/");
    await tabTo("tbody tr");
    await press("End", "ArrowUp", "Enter");
    expect(await page.locator("tbody tr:nth-child(3)[aria-current=true]").count()).toBe(1);
  });

  it("computes a path between two points, and one that was stored without a profile", async () => {
    const page = await open(server.url);
    await click(page, row("FAR"));
    await click(page, "text=Compute this path's profile");
    const stored = (await result.findings("links")).find(({ counterpart }) => counterpart === "FAR");
    const lossDb = async () => parseFloat(await page.textContent(".answer"));
    expect(Math.abs((await lossDb()) - stored.loss_db)).toBeLessThan(0.011);

    await clickMap(page, 50.55, 15.3);
    await clickMap(page, 50.65, 15.3);
    const before = await lossDb();
    await page.fill("[name=frequency_mhz]", "4000");
    await page.keyboard.press("Enter");
    await idle(page);
    // 11 km in the clear: half the frequency is 20 lg 2 less loss.
    expect(before - (await lossDb())).toBeCloseTo(6.02, 0);
    expect(await rendered(page, "isoflux:selection")).toContainEqual({ end: "Rx" });

    await page.fill("[name=to]", PLACES.beyond.join());
    await page.keyboard.press("Enter");
    await idle(page);
    expect(await page.textContent(".details .verdict")).toMatch(/Not assessed.*N50E016/);
    expect(faults.splice(0)).toEqual([expect.stringContaining("422")]);
  });

  it("saves the map as a picture, and downloads tables and layers", async () => {
    const page = await open(server.url);
    const save = async (selector: string) => {
      const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
      return [download.suggestedFilename(), fs.readFileSync(await download.path())] as const;
    };
    const [name, png] = await save("text=Save PNG");
    const colours = await page.evaluate(async (bytes) => {
      const picture = await createImageBitmap(
        new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
      context.drawImage(picture, 0, 0);
      const { width, height } = window.isofluxMap.getCanvas();
      const red = (x, wide) =>
        new Uint32Array(context.getImageData(x, 0, wide, height).data.buffer).includes(0xff1b43c8);
      return [red(0, width), red(width, picture.width - width)];
    }, png.toString("base64"));
    expect([name, colours], "the colour of an excess, in the map and in its legend").toEqual([
      "links.png",
      [true, true],
    ]);

    await click(page, "[data-layer='links/stations.geojson'] [aria-label^=Options]");
    const files = {
      CSV: "links/findings.csv",
      GeoJSON: "links/stations.geojson",
      KMZ: result.manifest.analyses[0].kmz,
    };
    for (const [label, file] of Object.entries(files)) {
      expect(await save(`a:has-text("${label}")`)).toEqual([
        file.replace("/", "-"),
        fs.readFileSync(path.join(result.dir, file)),
      ]);
    }
  });

  it("fits a narrow window", async () => {
    const page = await open(server.url, { width: 375, height: 700 });
    await click(page, ".tab:has-text('Findings')");
    await click(page, row(FORMULA));
    const boxes = await Promise.all(
      [".top", ".actions", ".map", ".panes", ".details", ".details svg.chart"].map((part) =>
        page.locator(part).first().boundingBox(),
      ),
    );
    for (const { x, width } of boxes) expect(x >= 0 && x + width <= 375).toBe(true);
    const [, , map, , details] = boxes;
    expect([map.height > 200, details.y >= map.y + map.height]).toEqual([true, true]);
    await click(page, "[aria-label='Close the details']");
    expect(await page.isVisible(".table")).toBe(true);
  });
});
