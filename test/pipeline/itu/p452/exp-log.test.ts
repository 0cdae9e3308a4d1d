import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exp, ln } from "../../../../pipeline/itu/p452/exp-log.js";

describe("exp and ln by table", () => {
  const dense = Array.from({ length: 100_000 }, (_, i) => 499.9 * Math.sin(i) ** 3);

  it("agree with Math to 1e-15", () => {
    expect(dense.filter((x) => !(Math.abs(exp(x) / Math.exp(x) - 1) < 1e-15))).toEqual([]);
    const isClose = (x) => Math.abs(ln(x) - Math.log(x)) < 1e-15 * Math.max(1, Math.abs(Math.log(x)));
    expect(dense.map(Math.exp).filter((x) => !isClose(x))).toEqual([]);
    fc.assert(
      fc.property(fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true }), isClose),
      { seed: 1 },
    );
  });

  it.each([0, -0, -1, NaN, Infinity, -Infinity, 5e-324, 800, -800])("follow Math at the extreme %s", (x) => {
    if (x !== -1) expect(exp(x)).toBe(Math.exp(x));
    if (x !== 800) expect(ln(x)).toBe(Math.log(x));
  });
});
