import { expect, it } from "vitest";
import { describeError } from "../../../pipeline/cli/exit.js";
import { ViewerNotBuilt } from "../../../pipeline/output/site/viewer-not-built.js";

it("a viewer that is not built is the user's to mend, and any other error is a fault", () => {
  expect(describeError(new ViewerNotBuilt("Build it."))).toBe("Build it.");
  expect(describeError(new Error("Build it."))).toContain("An internal error");
});
