import { describe, expect, it } from "vitest";
import {
  carriersByPath,
  estimate,
  Forecast,
  type Hop,
  placingCostsDb,
  RandomStream,
  withGridError,
} from "../../../../pipeline/itu/m1469/index.js";
import { hop, population, run, scenario } from "./scene.js";

const LONG = { quantity: "iOverN", thresholdDb: 0, timePercent: 20 } as const;
const SHORT = { quantity: "cOverNPlusI", thresholdDb: 0, timePercent: 1 } as const;
const countless = (carriers: number) => [population(undefined, carriers)];
const forecastOf = (paths: Hop, carriers: number) =>
  new Forecast(paths, carriersByPath(paths, countless(carriers)));

describe("the forecast", () => {
  it.each([0.5, 20])("is within 1 dB of the simulation with %d carriers", (carriers) => {
    const paths = hop(
      200,
      (point, percent) => 30 - 25 * Math.log10(1 + point) + 3 * Math.log10(50 / percent),
    );
    const found = run(scenario(countless(carriers), [paths]), 100_000);
    for (const objective of [LONG, SHORT])
      expect(
        Math.abs(forecastOf(paths, carriers).marginDb(objective) - estimate(found, objective)!.marginDb),
      ).toBeLessThan(1);
  });

  it("gives a grid error that holds the true margin about 95 times in 100", () => {
    // Levels spread evenly over 40 dB, with no order from place to place.
    const truthDb = forecastOf(
      hop(2000, (point) => (point + 0.5) / 50),
      1,
    ).marginDb(LONG);
    let held = 0;
    for (let grid = 0; grid < 100; grid++) {
      const random = new RandomStream(grid);
      const levelsDb = Array.from({ length: 200 }, () => 40 * random.uniform());
      const forecast = forecastOf(
        hop(200, (point) => levelsDb[point]),
        1,
      );
      if (Math.abs(forecast.marginDb(LONG) - truthDb) <= forecast.scatterDb(LONG)) held++;
    }
    expect(held).toBeGreaterThanOrEqual(88);
    expect(held).toBeLessThan(100);
  });
});

it("adds the grid's error to the steps' as squares", () => {
  const found = { valueDb: 0, marginDb: 10, marginLowDb: 7, marginHighDb: 10, failingPercent: 0 };
  expect(withGridError(found, { lowerDb: 4, higherDb: 2 })).toEqual({
    ...found,
    marginLowDb: 5,
    marginHighDb: 12,
  });
});

describe("an unlucky placing", () => {
  // A tenth of the area is 30 dB louder than the rest.
  const paths = hop(10, (point) => (point === 0 ? 30 : 0));
  const costDb = (terminals?: number) => placingCostsDb(paths, [population(terminals, 0.3)], [LONG])[0];

  it("puts a lone terminal where it is loudest", () => expect(costDb(1)).toBeCloseTo(30, -0.3));

  it("costs next to nothing among many terminals, and nothing among countless ones", () => {
    expect(costDb(10_000)).toBeLessThan(0.1);
    expect(costDb()).toBe(0);
  });
});
