import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { binomialQuantiles } from "../../../../pipeline/itu/m1469/binomial.js";
import { pathIndexes } from "../../../../pipeline/itu/m1469/path-index.js";
import { RandomStream } from "../../../../pipeline/itu/m1469/random.js";
import { deploy, type Population, Traffic } from "../../../../pipeline/itu/m1469/traffic.js";
import { allDay, deviations, population } from "./scene.js";

const traffic = (...populations: Population[]) => new Traffic(populations, new RandomStream(1));
const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));
const binomial = (n: number, k: number, p: number) =>
  (factorial(n) / factorial(k) / factorial(n - k)) * p ** k * (1 - p) ** (n - k);

describe("the active stations", () => {
  it("are binomial in number", () => {
    const [drawn, steps, counts] = [traffic(population(40, 6)), 100_000, new Array(41).fill(0)];
    for (let step = 0; step < steps; step++) counts[drawn.draw(0)]++;
    for (let k = 0; k <= 16; k++)
      expect(deviations(counts[k], steps, binomial(40, k, 0.15)), `${k}`).toBeLessThan(4);
  });

  it("follow Poisson's law where they are countless", () => {
    const [drawn, steps, counts] = [traffic(population(undefined, 2)), 50_000, new Array(40).fill(0)];
    for (let step = 0; step < steps; step++) counts[drawn.draw(0)]++;
    for (let k = 0; k <= 8; k++)
      expect(deviations(counts[k], steps, (Math.exp(-2) * 2 ** k) / factorial(k)), `${k}`).toBeLessThan(4);
  });

  it("are each active with p(active), independently of one another and of the step before", () => {
    const drawn = new Traffic([population(4, 1)], new RandomStream(1), [Int32Array.of(0, 1, 2, 3)]);
    const steps = 100_000;
    const sets = new Array(16).fill(0);
    let [before, twice] = [0, 0];
    for (let step = 0; step < steps; step++) {
      const set = drawn.places[0].subarray(0, drawn.draw(0)).reduce((bits, point) => bits + (1 << point), 0);
      sets[set]++;
      twice += set & before & 1;
      before = set;
    }
    sets.forEach((count, set) => {
      const active = set.toString(2).replaceAll("0", "").length;
      expect(deviations(count, steps, 0.25 ** active * 0.75 ** (4 - active))).toBeLessThan(4);
    });
    expect(deviations(twice, steps, 1 / 16)).toBeLessThan(4);
  });

  it("follow each area's local day", () => {
    const dailyProfile = allDay(0).with(9, 1);
    const drawn = traffic(
      population(1, 1, { dailyProfile }),
      population(2, 2, { dailyProfile, timeOffsetH: 10.5 }),
    );
    const busy = Array.from({ length: 96 }, (_, slot) => [slot / 4, drawn.draw(slot)]).filter(
      ([, count]) => count > 0,
    );
    expect(busy).toEqual([
      [9, 1],
      [9.25, 1],
      [9.5, 1],
      [9.75, 1],
      [22.5, 2],
      [22.75, 2],
      [23, 2],
      [23.25, 2],
    ]);
  });

  it("stand in other places in each deployment, where they are counted", () => {
    const areas = [population(50, 5), population(undefined, 5)];
    const [first, countless] = deploy(areas, 1, 0);
    expect([first?.length, countless]).toEqual([50, undefined]);
    expect(deploy(areas, 1, 0)[0]).toEqual(first);
    expect(deploy(areas, 1, 1)[0]).not.toEqual(first);
  });
});

describe("a place", () => {
  it("lies on the path that a plain search along the shares finds", () => {
    const weights = fc.array(fc.constantFrom(1e-6, 0.01, 1, 300), { minLength: 1, maxLength: 70 });
    const found = fc.property(weights, fc.array(fc.integer()), (given, some) => {
      const total = given.reduce((sum, weight) => sum + weight);
      const shares = Float64Array.from(given, (weight) => weight / total);
      const places = Int32Array.of(0, -1, ...some);
      const paths = new Int32Array(places.length);
      pathIndexes([new Float64Array(3).fill(1 / 3), shares])[1].find(places, places.length, paths, 0);
      places.forEach((place, i) => {
        const before = shares.subarray(0, paths[i] - 3).reduce((sum, share) => sum + share, 0);
        expect((place >>> 0) / 2 ** 32).toBeGreaterThan(before - 1e-9);
        expect((place >>> 0) / 2 ** 32).toBeLessThan(before + shares[paths[i] - 3] + 1e-9);
      });
    });
    fc.assert(found, { seed: 1, numRuns: 100 });
  });
});

describe("binomial quantiles", () => {
  it("give the sign test's 40 and 60 for 100 tosses, and the normal limit for a billion", () => {
    expect([0.025, 0.975].map(binomialQuantiles(100, 0.5))).toEqual([40, 60]);
    expect(Math.abs(binomialQuantiles(1e9, 0.2)(0.975) - (2e8 + 1.959964 * Math.sqrt(1.6e8)))).toBeLessThan(
      1.5,
    );
  });
});

describe("random streams", () => {
  it("with neighbouring keys start evenly spread and unrelated", () => {
    const first = (key: number) => new RandomStream(1, key, "paths").uniform();
    const quadrants = [0, 0, 0, 0];
    for (let key = 0; key < 8000; key += 2)
      quadrants[2 * Math.round(first(key)) + Math.round(first(key + 1))]++;
    for (const count of quadrants) expect(deviations(count, 4000, 0.25)).toBeLessThan(4);
  });
});
