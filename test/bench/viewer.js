// The viewer on 50,000 links and a million findings, in headless Chromium with software WebGL.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { serveResult } from "../../dist/pipeline/run/serve/server.js";
import { CHROMIUM, idle, launch } from "../browser/chromium.js";
import { report } from "./support.js";
import { writeLargeResult } from "./viewer-result.js";

if (!CHROMIUM) {
  console.log("viewer.js: skipped, since Chromium is not on PATH");
  process.exit(0);
}

const dir = fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-bench-"));
process.on("exit", () => fs.rmSync(dir, { recursive: true, force: true }));
await writeLargeResult(dir, 50_000, 1_000_000);
report("viewer: findings.csv", fs.statSync(path.join(dir, "links/findings.csv")).size / 1e6, "MB");

const server = await serveResult(dir, [0]);
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: "reduce" });
  page.setDefaultTimeout(300_000);
  const start = performance.now();
  const since = (then) => (performance.now() - then) / 1000;
  await page.goto(server.url, { waitUntil: "commit" });
  await page.waitForSelector(".table tbody tr");
  report("viewer: first page of findings", since(start), "s");
  await page.waitForSelector(".pager strong", { state: "detached" });
  report("viewer: all 1,000,000 findings read", since(start), "s");
  await idle(page);
  report("viewer: 100,000 points and 100,000 lines drawn", since(start), "s");

  const measure = async (what, action) => {
    const then = performance.now();
    await action();
    await idle(page);
    report(`viewer: ${what}`, since(then), "s");
  };
  await measure("next page", () => page.click("[aria-label='Next page']"));
  await measure("filter by status", () => page.click("[data-status=exceeds]"));
  await measure("filter off", () => page.click("[data-status=exceeds]"));
  await measure("sort by a number", () => page.click("[title='Sort by loss_db']"));
  await measure("sort by a name", () => page.click("[title='Sort by subject']"));
  await measure("search", () => page.fill("#search", "link-04242"));
  await measure("first finding shown on the map", () => page.click(".table tbody tr td"));
  await measure("another finding shown on the map", () => page.click(".table tbody tr:nth-child(40) td"));
} finally {
  await browser.close();
  await server.close();
}
