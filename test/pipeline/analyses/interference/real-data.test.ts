import { describe, expect, it } from "vitest";
import { noRealData, realData } from "../../../support/data.js";
import { runTestStudy } from "../../../support/study.js";

describe.skipIf(noRealData)("licensed hops in California", () => {
  it("come out near free space", async () => {
    const stations = ["mon", "tue", "wed", "sat", "sun"].map((day) =>
      realData(`stations/fcc-uls/l_mw_${day}.zip`),
    );
    const analyses = [{ id: "a", type: "interference", max_distance_km: 20, max_details: 0 }];
    const { table } = await runTestStudy({ terrain: [realData("terrain/california")], stations, analyses });
    const excess = (await table("a", "receivers"))
      .filter((row) => row.wanted_loss_db !== "")
      .map((row) => Number(row.wanted_loss_db) - Number(row.wanted_free_space_loss_db))
      .sort((a, b) => a - b);
    expect(excess.length).toBeGreaterThan(100);
    // Gases alone take up to a decibel or two off such hops.
    expect(excess[excess.length >> 1]).toBeLessThan(2);
    expect(excess[0]).toBeGreaterThan(-0.2);
  });
});
