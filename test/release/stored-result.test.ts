import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { CHROMIUM } from "../browser/chromium.js";
import { changedPixels, click, column, rendered, texts, useBrowser } from "../browser/session.js";
import { cli, PROJECT, startCli } from "../support/cli.js";
import { until } from "../support/result.js";
import { scratch } from "../support/scratch.js";
import { layOutStudies, RELEASES } from "./studies.js";
import { readJson } from "./surface.js";

const STAND_IN = "A stand-in for a file that is too large to store.";

/** Starts `isoflux view` for the length of a test, and gives its address. */
async function view(dir: string) {
  const { child, output, done } = startCli(["view", dir, "--port", "0"]);
  onTestFinished(async () => {
    child.kill();
    await done;
  });
  await until(() => output.stdout.includes("\n") || child.exitCode !== null);
  expect(output.stdout, output.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n/);
  return output.stdout.split("\n")[0];
}

describe.each(RELEASES)("a result stored by %s", (release) => {
  const stored = path.join(import.meta.dirname, release, "result");
  const manifest = readJson(stored, "manifest.json");
  const raster = manifest.analyses.flatMap(({ layers }) => layers).find(({ kind }) => kind === "raster");

  /** A copy with every file that the manifest lists. A stored raster, which has the same encoding, is its heights. */
  function restore() {
    const dir = scratch();
    fs.cpSync(stored, dir, { recursive: true });
    fs.copyFileSync(path.join(dir, raster.path), path.join(dir, manifest.basemap.heights));
    for (const file of manifest.files)
      if (/^site\/|\.html$/.test(file) && !fs.existsSync(path.join(dir, file)))
        fs.writeFileSync(path.join(dir, file), STAND_IN);
    return dir;
  }

  it("is opened by `isoflux view`, which serves its page and every file", async () => {
    const dir = restore();
    const url = await view(dir);
    expect((await fetch(url)).status).toBe(200);
    for (const file of ["manifest.json", ...manifest.files]) {
      const served = Buffer.from(await (await fetch(url + file)).arrayBuffer());
      expect(served.equals(fs.readFileSync(path.join(dir, file))), file).toBe(true);
    }
  });

  it("is taken by the current report writer", async () => {
    const dir = restore();
    const { writeReport } = await import(
      pathToFileURL(path.join(PROJECT, "dist/pipeline/output/report/write-report.js")).href
    );
    await writeReport(dir, manifest);
    const report = fs.readFileSync(path.join(dir, "report.html"), "utf8");
    for (const text of [manifest.name, ...manifest.analyses.map(({ title }) => title), "HOP-1-RX"])
      expect(report).toContain(text);
    expect(report.replace(/data:[^"]*/g, "")).not.toMatch(/\bundefined\b|\bNaN\b|\[object /);
  });

  it("is replaced by `isoflux run`, which removes its old files and keeps the user's own", async () => {
    const dir = restore();
    const read = (file: string) => fs.readFileSync(path.join(dir, file), "utf8");
    const own = ["mine.txt", "links/mine.txt"];
    for (const file of own) fs.writeFileSync(path.join(dir, file), "mine");
    fs.writeFileSync(path.join(dir, "links/findings.csv"), STAND_IN);

    const cwd = layOutStudies(release, scratch());
    const { code, stderr } = await cli(
      ["run", "stored.yaml", "--out", dir, "--only", "links", "--jobs", "1"],
      { cwd },
    );
    expect(code, stderr).toBe(0);
    const { files, analyses } = readJson(dir, "manifest.json");
    expect(analyses.map(({ id }) => id)).toEqual(["links"]);
    expect(files.filter((file) => read(file) === STAND_IN)).toEqual([]);
    const dropped = manifest.files.filter((file) => !files.includes(file));
    expect(dropped).toContain(raster.path);
    expect(dropped.filter((file) => fs.existsSync(path.join(dir, file)))).toEqual([]);
    expect(own.map(read)).toEqual(["mine", "mine"]);
  });

  describe.skipIf(!CHROMIUM)("in the current viewer", () => {
    const { open } = useBrowser();

    it.for(manifest.analyses.map(({ id }) => id))(
      "shows the layers, findings and details of %s",
      async (id) => {
        const dir = restore();
        fs.cpSync(path.join(PROJECT, "dist/web-map"), dir, { recursive: true });
        const { title, layers, tables } = manifest.analyses.find((entry) => entry.id === id);
        const page = await open(`${await view(dir)}#analysis=${id}`);
        expect(await texts(page, ".analysis > h2")).toEqual([title]);
        expect(await column(page, 1)).toHaveLength(tables[0].rows);

        for (const layer of layers.filter(({ visible }) => visible)) {
          if (layer.kind === "vector") expect(await rendered(page, layer.path), layer.path).not.toEqual([]);
          else {
            await changedPixels(page);
            await click(page, `[data-layer="${layer.path}"] input`);
            expect(await changedPixels(page), layer.path).toBeGreaterThan(1000);
          }
        }

        await click(page, `.table tbody tr:has-text("${id === "links" ? "HOP-2-TX" : "CZ"}") td`);
        expect(await page.locator(".details svg.chart").count()).toBeGreaterThan(0);
        expect(await texts(page, ".problems")).toEqual([]);
      },
    );
  });
});
