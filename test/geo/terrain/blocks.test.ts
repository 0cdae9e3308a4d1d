import { expect, it, vi } from "vitest";
import { BlockCache } from "../../../geo/terrain/blocks.js";

it("stays within its size, and keeps the block that is in use", async () => {
  const load = vi.fn(async () => new Int16Array(50_000));
  const cache = new BlockCache(load, 500_000);
  for (let index = 1; index <= 30; index++) {
    await cache.get("posts", 0, 0);
    await cache.get("posts", 0, index);
    expect(cache.bytes).toBeLessThanOrEqual(500_000);
  }
  expect(load.mock.calls.length).toBeLessThanOrEqual(32);
});

it("loads a block once for callers that ask together, and again after a failure", async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error("disk")).mockResolvedValue(new Int16Array(1));
  const cache = new BlockCache(load, 1e6);
  await expect(cache.get("posts", 3, 4)).rejects.toThrow("disk");
  await Promise.all([cache.get("posts", 3, 4), cache.get("posts", 3, 4)]);
  expect(load).toHaveBeenCalledTimes(2);
});
