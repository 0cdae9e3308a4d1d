import { describe, expect, it } from "vitest";
import {
  countAbove,
  estimate,
  levelPowers,
  meanOverTime,
  stepsToResolve,
} from "../../../../pipeline/itu/m1469/index.js";
import { enhancementPercent, fadePercent } from "../../../../pipeline/itu/p530.js";
import { allDay, deviations, hop, population, run, scenario } from "./scene.js";

// I/N is 0 dB for half of the time, and 10 dB higher for each decade rarer.
const tenDbADecade = (_point: number, percent: number) => 10 * Math.log10(50 / percent);

describe("the simulation", () => {
  it("gives P.530's distribution of C/N with no mobile station", () => {
    const { nOverC, nPlusIOverC, steps } = run(scenario([], [hop(0, () => 0)]), 1_000_000);
    expect(nPlusIOverC).toEqual(nOverC);
    for (const fadeDb of [0, 2, 5, 10, 20, 30]) {
      expect(deviations(countAbove(nOverC, fadeDb - 50), steps, fadePercent(10, fadeDb) / 100)).toBeLessThan(
        4,
      );
    }
    for (const riseDb of [1, 3, 6]) {
      expect(
        deviations(steps - countAbove(nOverC, -riseDb - 50), steps, enhancementPercent(10, riseDb) / 100),
      ).toBeLessThan(4);
    }
  });

  it("raises the mean power by 3.0 ± 0.1 dB when the traffic doubles over fixed losses", () => {
    const fixed = hop(500, (point) => -point / 25);
    const [single, double] = [10, 20].map((carriers) =>
      run(scenario([population(500, carriers)], [fixed]), 50_000),
    );
    expect(Math.abs(10 * Math.log10(double.iOverNSum / single.iOverNSum) - 3)).toBeLessThan(0.1);
    const geometricSum = (1 - 0.01) / (1 - 10 ** -0.004);
    expect(single.iOverNSum / single.steps / ((10 / 500) * geometricSum)).toBeCloseTo(1, 1);
  });

  it("adds interference to noise: I = N takes 3.01 dB off every step", () => {
    const { nOverC, nPlusIOverC } = run(scenario([population(1, 1)], [hop(1, () => 0)]), 10_000);
    expect(Math.abs(countAbove(nPlusIOverC, -45 + 3.01) - countAbove(nOverC, -45))).toBeLessThanOrEqual(1);
  });

  it("mirrors a path's distribution about its median", () => {
    const { iOverN, steps } = run(scenario([population(1, 1)], [hop(1, tenDbADecade)]), 200_000);
    for (const [levelDb, share] of [
      [20, 0.005],
      [0, 0.5],
      [-20, 0.995],
    ]) {
      expect(deviations(countAbove(iOverN, levelDb), steps, share)).toBeLessThan(4);
    }
  });

  it("adds correlated paths level by level, and independent ones less", () => {
    const tenPaths = (correlated: boolean) =>
      run(scenario([population(10, 10)], [hop(10, tenDbADecade)], { correlated }), 200_000);
    const [together, apart] = [tenPaths(true), tenPaths(false)];
    expect(deviations(countAbove(together.iOverN, 30), 200_000, 0.005)).toBeLessThan(4);
    // Ten entries pass a low sum more often apart than together.
    expect(countAbove(apart.iOverN, 10)).toBeGreaterThan(1.5 * countAbove(together.iOverN, 10));
  });

  it("fades more in the hours that have more multipath", () => {
    const wanted = { cOverNDb: 50, occurrenceByHour: [...allDay(1).slice(6), ...allDay(100).slice(18)] };
    const { nOverC, steps } = run(scenario([], [{ ...hop(0, () => 0), wanted }]), 240_000);
    const share = (0.75 * fadePercent(1, 10) + 0.25 * fadePercent(100, 10)) / 100;
    expect(deviations(countAbove(nOverC, -40), steps, share)).toBeLessThan(4);
  });

  it("finds a path's mean as the integral does", () => {
    // With power (2q)^−½ up to q = ½ and its reciprocal beyond, the halves give 1 and 1/3.
    const { levels } = hop(1, (_, percent) => 5 * Math.log10(50 / percent));
    expect(meanOverTime(levels, 0, levelPowers()) / (4 / 3)).toBeCloseTo(1, 1);
  });
});

describe("a route", () => {
  const hops = ["A", "B", "C"].map((id) => hop(0, () => 0, id));

  it("with regenerators fails when any of its hops does", () => {
    const { nPlusIOverC, steps } = run(scenario([], hops), 100_000);
    expect(deviations(countAbove(nPlusIOverC, -45), steps, 1 - (1 - 0.0319325) ** 3)).toBeLessThan(4);
  });

  it("with analogue repeaters adds its hops' noise", () => {
    const steady = ["A", "B"].map((id) => hop(0, () => 0, id, 1e-9));
    const median = { quantity: "cOverNPlusI", thresholdDb: 0, timePercent: 50 } as const;
    const [one, two] = [1, 2].map((count) =>
      estimate(run(scenario([], steady.slice(0, count), { repeaters: "analogue" }), 20_000), median)!,
    );
    expect(one.valueDb - two.valueDb).toBeCloseTo(3.01, 1);
  });
});

describe("an estimate", () => {
  const objective = { quantity: "iOverN", thresholdDb: 25, timePercent: 0.5 } as const;
  const onePath = [hop(1, tenDbADecade)].map(({ id, levels, shares }) => ({ id, levels, shares }));

  it("needs ten steps within its percentage", () => {
    expect(stepsToResolve(0.001)).toBe(1_000_000);
    expect(estimate(run(scenario([population(1, 1)], onePath), 1999), objective)).toBeUndefined();
    expect(estimate(run(scenario([population(1, 1)], onePath), 2000), objective)).toBeDefined();
  });

  it("has a confidence interval that holds the true margin of 5 dB about 95 times in 100", () => {
    let held = 0;
    for (let seed = 0; seed < 200; seed++) {
      const found = estimate(run(scenario([population(1, 1)], onePath, { seed }), 8000), objective)!;
      if (found.marginLowDb <= 5 && found.marginHighDb >= 5) held++;
    }
    expect(held).toBeGreaterThanOrEqual(184);
    expect(held).toBeLessThan(200);
  });
});
