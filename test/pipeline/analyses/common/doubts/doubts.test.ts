import { expect, it } from "vitest";
import { Doubts } from "../../../../../pipeline/analyses/common/doubts/doubts.js";
import { atMost, notAssessed } from "../../../../../pipeline/analyses/common/findings.js";

const BORDER = { kind: "border", country: "Czechia", errorKm: 2.7 } as const;
const PART = { kind: "partial-country", country: "Czechia" } as const;
const CLEAR = atMost(-12, -10, "dB");

it("turns a clear finding, which keeps its value and margin and gives the doubt and the fix", () => {
  expect(new Doubts().weigh(CLEAR, [undefined, BORDER, false])).toMatchObject({
    status: "not-assessed",
    value: -12,
    margin_db: 2,
    doubts: "border",
    reason: expect.stringMatching(/Czechia may be 2.7 km out.*: give a surveyed one/),
  });
});

it("leaves a finding that nothing touches, one that exceeds, and one that could not be computed", () => {
  const doubts = new Doubts(["border"]);
  const unknown = notAssessed({ kind: "void", gap: "a void" });
  expect(doubts.weigh(CLEAR, [undefined])).toBe(CLEAR);
  expect(new Doubts().weigh(atMost(-9, -10, "dB"), [BORDER]).status).toBe("exceeds");
  expect(doubts.weigh(unknown, [BORDER])).toBe(unknown);
});

it("judges without an accepted kind, and with the others", () => {
  const doubts = new Doubts(["border"]);
  expect(doubts.weigh(CLEAR, [BORDER])).toMatchObject({
    status: "clear",
    accepted: "border",
    reason: expect.stringMatching(/^accepted: /),
  });
  expect(doubts.weigh(CLEAR, [BORDER, PART])).toMatchObject({
    status: "not-assessed",
    doubts: "partial-country",
    accepted: "border",
  });
});

it("accounts for the findings that were written, and for every kind that is accepted", () => {
  const doubts = new Doubts(["left-out"]);
  for (const found of [[BORDER], [BORDER, PART], []]) doubts.count(doubts.weigh(CLEAR, found));
  doubts.weigh(CLEAR, [PART]);
  expect(doubts.entries().map(({ kind, accepted, findings }) => [kind, accepted, findings])).toEqual([
    ["left-out", true, 0],
    ["border", false, 2],
    ["partial-country", false, 1],
  ]);
});
