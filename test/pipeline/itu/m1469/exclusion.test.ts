import { describe, expect, it } from "vitest";
import {
  countAbove,
  countCellsNeeded,
  estimate,
  harmByPath,
  silencePath,
  smallestZone,
} from "../../../../pipeline/itu/m1469/index.js";
import { hop, population, run, scenario } from "./scene.js";

const STEPS = 5000;
const POINTS = 24;
const level = (shift: number) => (point: number, percent: number) =>
  22 - ((point * 7 + shift) % POINTS) * 1.5 + 4 * Math.log10(50 / percent);
const objectives = [
  { quantity: "iOverN", thresholdDb: 3.456, timePercent: 20 },
  { quantity: "cOverNPlusI", thresholdDb: 35, timePercent: 2 },
] as const;

describe("the search for an exclusion zone", () => {
  // Two points share each cell.
  const rankByPath = Int32Array.from({ length: POINTS }, (_, point) => ((point * 7) % POINTS) >> 1);

  it.each([
    ["one receiver", scenario([population(POINTS, 5)], [hop(POINTS, level(0))])],
    [
      "a route",
      scenario([population(POINTS, 5)], [hop(POINTS, level(0), "A"), hop(POINTS, level(3), "B")], {
        repeaters: "analogue",
      }),
    ],
  ])("counts what a plain run without the cells counts, for every size of zone: %s", (_name, given) => {
    const counts = countCellsNeeded(given, { deployment: 0, firstStep: 0, steps: STEPS }, objectives, {
      cells: 12,
      rankByPath,
    });
    const sizes = objectives.map(({ timePercent }, i) => smallestZone(counts[i], timePercent)!);
    for (let cells = 0; cells <= 12; cells++) {
      const hops = given.hops.map((one) => ({ ...one, levels: one.levels.slice() }));
      for (const { levels } of hops)
        rankByPath.forEach((rank, point) => rank < cells && silencePath(levels, point));
      const plain = run({ ...given, hops }, STEPS);
      const failing = counts.map((steps) => steps.slice(cells + 1).reduce((sum, count) => sum + count));
      expect(failing).toEqual([countAbove(plain.iOverN, 3.456), countAbove(plain.nPlusIOverC, -35)]);
      objectives.forEach((objective, i) =>
        expect(estimate(plain, objective)!.marginLowDb >= 0).toBe(cells >= sizes[i]),
      );
    }
    expect(Math.min(...sizes)).toBeGreaterThan(0);
  });

  it("ranks a steady interferer first for a long-term objective, and a ducting one for a rare one", () => {
    const paths = hop(2, (point, percent) => (point === 0 ? -5 : percent < 1 ? 40 : -60));
    const stations = [population(2, 1)];
    const [steady, ducting] = harmByPath(paths, stations, [
      { quantity: "iOverN", thresholdDb: -10, timePercent: 20 },
    ]);
    expect(steady).toBeCloseTo(0.5 / 0.2, 3);
    expect(ducting).toBeLessThan(steady);
    const rare = harmByPath(paths, stations, [
      { quantity: "cOverNPlusI", thresholdDb: 15, timePercent: 0.01 },
    ]);
    expect(rare[1]).toBeGreaterThan(rare[0]);
  });
});
