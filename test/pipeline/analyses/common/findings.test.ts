import { expect, it } from "vitest";
import { atLeast, atMost, worseStatus } from "../../../../pipeline/analyses/common/findings.js";

it("is clear on the limit, and exceeds just past it", () => {
  expect(atMost(-10, -10, "dB")).toMatchObject({ status: "clear", margin_db: 0 });
  expect(atMost(-9.999999, -10, "dB").status).toBe("exceeds");
  expect(atLeast(19, 20, "dB")).toMatchObject({ status: "exceeds", margin_db: -1 });
});

it.each([NaN, -Infinity])("never calls %d clear", (value) => {
  expect(atMost(value, 0, "dB")).toEqual({ status: "not-assessed", reason: expect.any(String) });
});

it("ranks exceeds over not-assessed over clear", () => {
  expect(worseStatus("not-assessed", "exceeds")).toBe("exceeds");
  expect(worseStatus("clear", "not-assessed")).toBe("not-assessed");
  expect(worseStatus("not-assessed", "clear")).toBe("not-assessed");
});
