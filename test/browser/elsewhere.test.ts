import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { CHROMIUM, idle } from "./chromium.js";
import { click, column, rendered, texts, useBrowser } from "./session.js";
import { FORMULA, runSmallStudy } from "./small-result.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

describe.skipIf(!CHROMIUM)("the viewer without isoflux view", () => {
  let server: http.Server, url: string, result;
  /** What the host answers in place of a file. */
  let instead: Record<string, (response: http.ServerResponse) => void> = {};

  beforeAll(async () => {
    result = await runSmallStudy();
    server = http.createServer((request, response) => {
      const name = decodeURIComponent(request.url).replace("/in/a/folder/", "") || "index.html";
      const file = path.join(result.dir, name);
      if (instead[name]) instead[name](response);
      else if (name.startsWith("/") || !fs.existsSync(file)) response.writeHead(404).end();
      else
        response
          .writeHead(200, { "Content-Type": TYPES[path.extname(name)] ?? "text/plain" })
          .end(fs.readFileSync(file));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/in/a/folder/`;
  });
  afterEach(() => void (instead = {}));
  afterAll(() => server?.close().closeAllConnections());

  const withManifest = (change: object) =>
    (instead["manifest.json"] = (response) =>
      response.end(JSON.stringify({ ...result.manifest, ...change })));

  describe("with WebGL", () => {
    const { open, faults } = useBrowser();

    it("works on a static host, says what needs the server, and notices a later run", async () => {
      const page = await open(url);
      expect(await rendered(page, "links/stations.geojson")).not.toEqual([]);
      expect(await page.locator("text=Path profile").count()).toBe(0);
      await click(page, ".table tr:has-text('FAR') td");
      expect(await page.textContent(".details")).toContain("isoflux view");

      withManifest({ name: "A later run" });
      await page.evaluate(() => dispatchEvent(new Event("focus")));
      await idle(page);
      expect(await page.textContent(".problems")).toContain("run again");
    });

    it("shows the first rows while the rest load, and says which layer did not", async () => {
      const [header, first, ...rest] = result.read("links/findings.csv").split("\n");
      let finish;
      instead["links/findings.csv"] = (response) => {
        response.writeHead(200, { "Content-Type": "text/csv" }).write(`${header}\n${first}\n`);
        finish = () => response.end(rest.join("\n"));
      };
      instead["links/stations.geojson"] = (response) => response.end("{");
      const page = await open(url, undefined, (loading) => loading.waitForSelector(".table tbody tr"));
      expect(await page.textContent(".pager")).toContain("cover the first 1 of 4 rows");
      finish();
      await idle(page);
      expect((await page.textContent(".pager")).trim()).toBe("1–4 of 4");
      expect(await page.textContent(".problems")).toContain("The layer “Stations” could not be drawn");
    });

    it("draws on the study's own style, or without it where it cannot be had", async () => {
      withManifest({ basemap: { ...result.manifest.basemap, style_url: `${url}style.json` } });
      const style = { version: 8, sources: {}, layers: [{ id: "own", type: "background" }] };
      instead["style.json"] = (response) => response.end(JSON.stringify(style));
      const page = await open(url);
      expect(await page.evaluate(() => window.isofluxMap.getLayersOrder()[0])).toBe("own");
      expect(await rendered(page, "links/stations.geojson")).not.toEqual([]);

      instead["style.json"] = (response) => response.end("not a style");
      await page.reload();
      await idle(page);
      expect(await page.textContent(".problems")).toContain("built-in map");
      expect(await rendered(page, "isoflux:land")).not.toEqual([]);
    });

    it("refuses a newer format", async () => {
      withManifest({ format_version: 99 });
      const page = await open(url, undefined, (loading) => loading.waitForSelector("[role=alert]"));
      expect(await page.textContent("[role=alert]")).toMatch(/format 99.*Update isoflux/);
    });

    it("says what to do when it is opened from disk", async () => {
      const page = await open(
        pathToFileURL(path.join(result.dir, "index.html")).href,
        undefined,
        async () => {},
      );
      expect(await page.innerText("body")).toMatch(/needs a web server.*isoflux view \./s);
      await page.click("text=The report >> visible=true");
      await page.waitForURL(/report\.html$/);
      expect(faults.splice(0).filter((fault) => !/CORS|ERR_FAILED/.test(fault))).toEqual([]);
    });
  });

  describe("without WebGL", () => {
    const { open } = useBrowser(["--disable-3d-apis"]);

    it("says what to do, and still shows the findings and their profiles", async () => {
      const page = await open(url);
      expect(await texts(page, ".no-map h2")).toEqual(["The map needs WebGL 2"]);
      expect(await column(page, 2)).toContain(FORMULA);
      await click(page, `.table tr:has-text("${FORMULA}") td`);
      expect(await page.locator(".details svg.chart").count()).toBeGreaterThan(0);
    });
  });
});
