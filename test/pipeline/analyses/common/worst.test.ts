import fc from "fast-check";
import { expect, it } from "vitest";
import { Worst } from "../../../../pipeline/analyses/common/worst.js";

it("keeps what a stable sort would put first, and hands on every other item once", () => {
  const margins = fc.array(fc.oneof(fc.integer({ min: -5, max: 5 }), fc.constant(Infinity)), {
    maxLength: 60,
  });
  const property = fc.property(margins, fc.nat(6), (values, count) => {
    const dropped: number[] = [];
    const worst = new Worst<number>(count, (index) => dropped.push(index));
    values.forEach((value, index) => worst.add(value, index));
    const order = [...values.keys()].sort((a, b) =>
      values[a] < values[b] ? -1 : values[a] > values[b] ? 1 : a - b,
    );
    expect(worst.take()).toEqual(order.slice(0, count));
    expect(dropped.sort()).toEqual(order.slice(count).sort());
  });
  fc.assert(property, { seed: 2 });
});
