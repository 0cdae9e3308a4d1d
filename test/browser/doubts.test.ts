import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { serveResult } from "../../pipeline/run/serve/server.js";
import { ACCEPTING, doubtedStudy, OPEN, SPOILT_CELL } from "../pipeline/cli/doubted-study.js";
import { runTestStudy } from "../support/study.js";
import { CHROMIUM } from "./chromium.js";
import { click, texts, useBrowser } from "./session.js";

describe.skipIf(!CHROMIUM)("doubts in the viewer", () => {
  const { open } = useBrowser();
  let server: Awaited<ReturnType<typeof serveResult>>;
  beforeAll(async () => {
    const { study, files } = doubtedStudy([OPEN, ACCEPTING]);
    server = await serveResult((await runTestStudy(study, files, { until: "site" })).dir, [0]);
  });
  afterAll(() => server?.close());

  const causes = async (page) => (await texts(page, ".table th")).filter((text) => /doubts|tiles/.test(text));

  it("explains an open doubt, and does not show its finding's margin as clear", async () => {
    const page = await open(`${server.url}#analysis=open`);
    expect(await texts(page, "[data-analysis=open] .kinds")).toEqual(["in doubt: rejected-row"]);
    expect(await texts(page, ".doubt p")).toEqual([
      "Doubt rejected-row touches 1 finding",
      expect.stringContaining(SPOILT_CELL),
      "To settle it, correct or remove the row. Or answer for it with accept: [rejected-row].",
    ]);
    expect(await page.locator(".doubt img").count()).toBe(0);
    expect(await causes(page)).toEqual(["Open doubts"]);

    await click(page, ".table tbody tr:has-text('aggregate') td");
    expect(await page.textContent(".details .verdict.not-assessed dl > div")).toMatch(
      /^Unconfirmed margin\d/,
    );
  });

  it("says what was accepted beside a clear verdict, whichever analysis is open", async () => {
    const page = await open(`${server.url}#analysis=open`);
    expect(await texts(page, "[data-analysis=accepting] :is(.status, .kinds)")).toEqual([
      "Clear",
      "accepted: rejected-row, near-field",
    ]);
    await click(page, "[data-analysis=accepting]");
    expect(await texts(page, ".doubt .lead")).toEqual([
      "Accepted doubt rejected-row touches 1 finding",
      "Accepted doubt near-field touches no finding",
    ]);
    expect(await causes(page)).toEqual(["Accepted doubts"]);
  });

  it("lists a setting under today's name only", async () => {
    const page = await open(server.url);
    await click(page, "text=Method and settings");
    const labels = await texts(page, ".analysis .facts dt");
    expect(labels).toContain("Long term");
    expect(labels).not.toContain("Time");
  });
});
