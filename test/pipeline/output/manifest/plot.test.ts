import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { plotChart } from "../../../../pipeline/output/manifest/plot.js";

function draw(marks, x = {}) {
  const { document } = parseHTML("<html><body></body></html>");
  const chart = { title: "Chart", x: { label: "Distance (km)", ...x }, y: { label: "Height (m)" }, marks };
  return plotChart(chart, { document, width: 400, height: 200 });
}

const line = { draw: "line", tone: "ink", label: "Ray", x: [1, 2, 3, 4, 5], y: [1, 2, null, 2, 1] };

it("breaks a line at a null", () => {
  expect(draw([line]).querySelector("[aria-label=line] path").getAttribute("d").match(/M/g)).toHaveLength(2);
});

it("lists each label once, as text", () => {
  const svg = draw([line, line, { draw: "rule", tone: "exceeds", y: 1.5, label: "<b>Limit</b>" }]);
  const labels = [...svg.querySelectorAll("[aria-label=legend] text")].map((text) => text.textContent);
  expect(labels).toEqual(["Ray", "<b>Limit</b>"]);
  expect(svg.outerHTML).not.toContain("<b>");
});

it("leaves out what a logarithmic axis cannot show", () => {
  const svg = draw([{ ...line, x: [0, 0.01, 1, 100], y: [4, 3, 2, 1] }], { log: true });
  expect(svg.querySelector("[aria-label=line] path").getAttribute("d").match(/[ML]/g)).toHaveLength(3);
  expect(svg.outerHTML).not.toContain("NaN");
});

it("moves apart the texts of notes at one place", () => {
  const note = { draw: "note", tone: "ink", x: 3, y: 1.2, text: "Horizon" };
  const texts = [...draw([line, note, note]).querySelectorAll("[aria-label=text] text")];
  const [first, second] = texts.map((text) => parseFloat(text.getAttribute("transform").split(",")[1]));
  expect(Math.abs(first - second)).toBeGreaterThanOrEqual(11);
});

it("draws the same bytes every time, and a chart with no marks", () => {
  expect(draw([line], { domain: [2, 4] }).outerHTML).toBe(draw([line], { domain: [2, 4] }).outerHTML);
  expect(draw([]).getAttribute("aria-label")).toBe("Chart");
});
