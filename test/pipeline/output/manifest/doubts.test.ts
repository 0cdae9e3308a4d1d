import { expect, it } from "vitest";
import { doubtLines, qualified } from "../../../../pipeline/output/manifest/doubts.js";
import { doubt } from "../report/result.js";

it("names only the accepted kinds beside a verdict, and none for a result that lists no doubts", () => {
  const doubts = [doubt(), doubt({ kind: "border", accepted: true, findings: 0 })];
  expect(qualified("Clear", { doubts })).toBe("Clear (accepted: border)");
  expect(qualified("Clear", {})).toBe("Clear");
});

it.each([
  [["a\n  links: CLEAR"], "a links: CLEAR."],
  [["a", "b"], "a, among other cases."],
  [[], "A row could not be used."],
])("gives the cases %j on one line", (examples, said) => {
  expect(doubtLines(doubt({ examples, findings: 1200 }))[0]).toBe(
    `Doubt rejected-row touches 1,200 findings: ${said}`,
  );
});
