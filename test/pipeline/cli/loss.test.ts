import { describe, expect, it } from "vitest";
import { CASE_COLUMNS } from "../../../pipeline/itu/p452/case-columns.js";
import { cli } from "../../support/cli.js";
import { scratch } from "../../support/scratch.js";
import { parseCsv } from "../../support/study.js";
import { ORDINARY } from "../itu/p452/cases.js";
import { literalP452 } from "../itu/p452/literal.js";

const { distancesKm, heightsM } = ORDINARY.profile;
const PROFILE = [
  "d,h,cover,zone,zone",
  ...Array.from(distancesKm, (km, i) => `${km},${heightsM[i]},0,A2,2`),
].join("\n");
// Due south for 60 km, so that the midpoint is 30 km from the transmitter whatever the receiver's latitude.
const ROW = "a.csv,2,10,30,10,-3,50,-3,40,0,0,1,500,500,1013,15";
const MIDDLE_DEG = 50 - (30 / 6371) * (180 / Math.PI);

async function loss(rows: string[], flags: string[] = [], files = {}, header = "") {
  const cases = [CASE_COLUMNS.join() + header, ...rows].join("\n");
  const cwd = scratch({ "cases.csv": cases, "profiles/a.csv": PROFILE, ...files });
  const result = await cli(["loss", "cases.csv", ...flags], { cwd });
  return { ...result, rows: await parseCsv(result.stdout) };
}

describe("isoflux loss", () => {
  it("recomputes the results, keeps other columns, and states what it assumed", async () => {
    const lowMast = ROW.replace("30,10,", "30,0,");
    const { rows, stderr } = await loss([`${ROW},60,340,1,-5`, `${lowMast},,,1,x`], [], {}, ",DN,N0,Lb,note");
    const expected = (changes) =>
      literalP452({ ...ORDINARY, latitudeDeg: MIDDLE_DEG, ...changes }).columns.Lb;
    expect(+rows[0].Lb).toBeCloseTo(expected({ deltaN: 60, n0: 340 }), 7);
    expect(+rows[1].Lb).toBeCloseTo(expected({ rxHeightM: 1 }), 7);
    expect(rows.map((row) => [row.DN, row["phit_e (deg)"], row.note])).toEqual([
      ["60", "-3", "-5"],
      ["45", "-3", "x"],
    ]);
    expect(stderr).toMatch(/1 of 2 cases: no DN.*taken as 45[^]*raised to 1 m/);
  });

  it("takes ΔN and N0 from flags, or from maps at the midpoint", async () => {
    const flagged = await loss([`${ROW},60,340`], ["--delta-n", "50"], {}, ",DN,N0");
    expect(flagged.rows[0]).toMatchObject({ DN: "50", N0: "340" });
    const map = (base) =>
      Array.from({ length: 121 }, (_, row) =>
        Array(241)
          .fill(base + row / 4)
          .join(" "),
      ).join("\n");
    const { rows } = await loss([ROW], ["--maps", "itu"], {
      "itu/DN50.TXT": map(30),
      "itu/N050.TXT": map(300),
    });
    expect(+rows[0].DN).toBeCloseTo(30 + (90 - MIDDLE_DEG) / 6, 7);
    expect(+rows[0].N0).toBeCloseTo(300 + (90 - MIDDLE_DEG) / 6, 7);
  });

  it.each([
    [ROW.replace(",2,", ",2000,"), "cases.csv:3: f (GHz)"],
    [ROW.replace("a.csv", "b.csv"), "cases.csv:3: profile: there is no"],
    [ROW.replace("a.csv", "../cases.csv"), "inside the folder"],
  ])("prints nothing and exits 2 for %s", async (row, message) => {
    expect(await loss([ROW, row])).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
