import { expect, it } from "vitest";
import { inBatches } from "../../../../pipeline/analyses/common/batches.js";

it("splits in order, and never mixes keys", () => {
  expect(inBatches([1, 2, 3, 4, 5], 2)).toEqual([[1, 2], [3, 4], [5]]);
  expect(inBatches([1, 2, 3, 4, 5], 2, (n) => n % 2)).toEqual([[2, 4], [1, 3], [5]]);
  expect(inBatches([], 2)).toEqual([]);
});
