import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { TONES } from "../../../../pipeline/output/manifest/palette.js";
import { Frame } from "../../../../pipeline/output/report/map/frame.js";
import { dataTable } from "../../../../pipeline/output/report/tables.js";
import { writeReport } from "../../../../pipeline/output/report/write-report.js";
import { markup } from "../../../../pipeline/output/markup.js";
import { BY_MARGIN, doubt, HOSTILE, point, result } from "./result.js";

async function report(options = {}) {
  const { dir, manifest } = result(options);
  await writeReport(dir, manifest);
  const html = fs.readFileSync(path.join(dir, "report.html"), "utf8");
  const { document } = parseHTML(html);
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    html,
    all,
    text: document.body.textContent,
    texts: (selector) => all(selector).map((element) => element.textContent.trim()),
  };
}

describe("the report", () => {
  it("opens with the verdict, then holds all that a filing needs, in order", async () => {
    const { text } = await report();
    const expected = [
      "A limit is exceeded, by up to 15.35 dB (A1, §2). 1 finding could not be assessed.",
      "Synthetic data",
      "1 station row could not be used",
      "Warning about A1",
      "Czechia (CZ)",
      "wherever assessed: Germany (DE); United Kingdom (GB), for Isle of Man (IM), Pitcairn (PN).",
      "No state is named for Antarctica (AQ).",
      "Not a regulatory contour",
      "0042",
      "terrain tile N50E015 is missing",
      "Height (m)",
      "−119.15",
      "Table of azimuths",
      "1071",
      "No pattern: taken as f699",
      "time_percent: 20",
      "ΔN = 45",
      "list.csv:7",
      "ITU-R P.452-18 (§2)",
      "ab".repeat(32),
      "isoflux 9.8.7",
    ];
    expected.reduce((from, part) => {
      expect(text.slice(from)).toContain(part);
      return text.indexOf(part, from);
    }, 0);
  });

  it.each([
    [
      [{ subject: "A", counterpart: "B", status: "clear", margin_db: 3 }],
      "Clear No limit is exceeded, within the distances searched.",
    ],
    [
      [{ subject: "A", counterpart: "B", status: "not-assessed", reason: "x" }],
      "Not assessed No limit is exceeded where it could be checked. 1 finding could not be assessed.",
    ],
    [[], "No verdict Nothing was judged against a limit."],
  ])("says clear only where everything is (%#)", async (findings, verdict) => {
    expect((await report({ findings })).texts(".verdict")).toEqual([verdict]);
  });

  it("has no script, refers to nothing outside itself, and is the same each time", async () => {
    const { html, all } = await report();
    expect(all("script, [src]")).toEqual([]);
    expect(all("[href]").filter((element) => !/^(#|data:)/.test(element.getAttribute("href")))).toEqual([]);
    expect((await report()).html).toBe(html);
  });

  it("keeps a user's text as text", async () => {
    const { all, texts } = await report({ name: HOSTILE });
    const shown = HOSTILE.replace("\u0007", "\ufffd");
    expect(all("script")).toEqual([]);
    expect(texts("h1")).toEqual([shown]);
    expect(texts("td")).toContain(shown);
    expect(texts("style")[0]).toContain(".legend");
  });

  it("shows the worst of many findings and features, and says how many there are", async () => {
    const findings = Array.from({ length: 5000 }, (_, i) => ({
      subject: `S${i}`,
      counterpart: "T",
      status: i < 4000 ? "exceeds" : "not-assessed",
      reason: i < 4000 ? "" : "no height",
    }));
    const points = Array.from({ length: 7000 }, (_, i) =>
      point(15 + i / 7000, 50.5, { status: i === 6998 ? "exceeds" : "clear" }),
    );
    const { text, all } = await report({ findings, points });
    expect(text).toContain("The worst 25 of 5,000");
    expect(text).toContain("S4000 – T and 199 more: no height.");
    expect(text).toContain("of 7,000 features are shown");
    expect(all('.map circle[fill="#c8431b"]')).toHaveLength(1);
  });

  it("has a scale bar that is true, and a graticule", async () => {
    // A degree of longitude at 50.5° N is 70.95 km.
    const { all, texts } = await report({ points: [point(15, 50.5), point(16, 50.5)] });
    const [west, east] = all(".map circle").map((circle) => Number(circle.getAttribute("cx")));
    const barPx = Number(all('[aria-label="scale bar"] rect')[1].getAttribute("width"));
    const barKm = parseFloat(texts('[aria-label="scale bar"] text')[1]);
    expect(((east - west) / barPx) * barKm).toBeCloseTo(70.95, 0);
    expect(texts(".tick")).toEqual(expect.arrayContaining(["15° E", "51° N"]));
  });

  it("draws across 180°", async () => {
    const { all, texts } = await report({
      extent: [179, -17, 181, -16],
      points: [point(179.5, -16.5), point(-179.5, -16.5)],
    });
    const [west, east] = all(".map circle").map((circle) => Number(circle.getAttribute("cx")));
    expect([west < 336, west + east]).toEqual([true, expect.closeTo(672, 0)]);
    expect(texts(".tick")).toEqual(expect.arrayContaining(["179° E", "180°", "179° W"]));
  });
});

describe("the report's doubts", () => {
  const pair = { subject: "A", counterpart: "B", margin_db: 12 };
  const doubted = [{ ...pair, status: "not-assessed", doubts: "rejected-row" }];

  it("stand under the verdict on the front, and in full with their analysis", async () => {
    const doubts = [doubt({ examples: ["one", "two"] })];
    const { texts } = await report({ findings: doubted, analysis: { doubts } });
    const waysOut = "To settle it, correct the row. Or answer for it with accept: [rejected-row].";
    expect(texts(".verdicts .doubt")).toEqual([
      `Doubt rejected-row touches 1 finding: one, among other cases. ${waysOut}`,
    ]);
    expect(texts(".analysis .doubts :is(p, li)")).toEqual([
      "Doubt rejected-row touches 1 finding. A row could not be used.",
      "one.",
      "two.",
      waysOut,
    ]);
    expect(texts(".accepted, .acceptance")).toEqual([]);
  });

  it("follow the overall verdict at once where they are accepted, even one that touches nothing", async () => {
    const doubts = [
      doubt({ accepted: true }),
      doubt({ kind: "border", accepted: true, findings: 0, meaning: "A border may be out.", examples: [] }),
    ];
    const { texts } = await report({ findings: [{ ...pair, status: "clear" }], analysis: { doubts } });
    expect(texts(".verdict.clear + .accepted li")).toEqual([
      "rejected-row (§2) touches 1 finding. A row could not be used.",
      "border (§2) touches no finding. It would mean: A border may be out.",
    ]);
    expect(texts(".badge.clear + .acceptance")).toEqual(Array(2).fill("accepted: rejected-row, border"));
    expect(texts(".doubt, .doubts")).toEqual([]);
  });

  it("keep a user's text as text", async () => {
    const doubts = [doubt({ examples: [HOSTILE] }), doubt({ accepted: true, examples: [HOSTILE] })];
    const { all, texts } = await report({ analysis: { doubts } });
    expect(all("script")).toEqual([]);
    expect(texts(".doubt, .doubts li, .analysis .accepted li")).toEqual(
      Array(3).fill(expect.stringContaining("<script>")),
    );
  });

  it("keep a positive margin from reading as clear", async () => {
    const points = [point(15.5, 50.5, doubted[0])];
    const { all, text, texts } = await report({ findings: doubted, points, colour: BY_MARGIN });
    expect(texts(".verdicts .has-reason td").at(-1)).toBe("–");
    expect(text).toContain("The margin of a finding that is not assessed is unconfirmed.");
    expect(all(".map circle").map((circle) => circle.getAttribute("fill"))).toEqual([TONES["not-assessed"]]);
    expect(texts(".legend .entry")).toContain("Not assessed");
  });

  it("have a column only where a finding has one", async () => {
    const headings = (await report({ findings: doubted })).texts("th");
    expect(headings.filter((heading) => /doubts|tiles/.test(heading))).toEqual(["Open doubts"]);
  });
});

it("the report's settings give each key once, under today's name", async () => {
  const options = { new: 1, old: 1, inner: { old: 2 }, routes: [{ criteria: 3, objectives: 3 }] };
  const { texts } = await report({ analysis: { options, aliases: ["old", "routes[].objectives"] } });
  expect(texts(".settings:has(code) span")).toEqual(["new: 1", "inner.old: 2", "routes: {criteria: 3}"]);
});

describe("a map's frame", () => {
  it("holds the corners of any extent", () => {
    const lat = fc.integer({ min: -9000, max: 9000 }).map((value) => value / 100);
    fc.assert(
      fc.property(
        fc.integer({ min: -180, max: 179 }),
        fc.constantFrom(0, 0.01, 3, 99, 200, 360),
        lat,
        fc.constantFrom(0, 1, 49, 180),
        (west, span, south, rise) => {
          const north = Math.min(south + rise, 90);
          const frame = new Frame([west, south, west + span, north]);
          const shares = [
            frame.x(west) / frame.width,
            frame.x(west + span) / frame.width,
            frame.y(south) / frame.height,
            frame.y(north) / frame.height,
          ];
          return shares.every((share) => share > -0.005 && share < 1.005);
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("a table that is wider than the page", () => {
  it("is printed in parts, each with the first column, and loses no cell", () => {
    const names = ["station", ...Array.from({ length: 30 }, (_, i) => `column_${i}_km`)];
    const rows = [0, 1].map((row) =>
      Object.fromEntries(names.map((name, i) => [name, i === 0 ? `S${row}` : 1000 * (row + 1) + i])),
    );
    const tables = [
      ...parseHTML(`<div>${markup`${dataTable(names, rows)}`.text}</div>`).document.querySelectorAll("table"),
    ];
    const cells = tables.map((table) => [...table.querySelectorAll("td")].map((cell) => cell.textContent));
    expect(tables.length).toBeGreaterThan(1);
    expect(cells.every(([first]) => first === "S0")).toBe(true);
    expect(new Set(cells.flat())).toEqual(new Set(rows.flatMap(Object.values).map(String)));
  });
});
