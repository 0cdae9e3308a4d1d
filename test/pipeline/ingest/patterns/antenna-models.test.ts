import v8 from "node:v8";
import { describe, expect, it } from "vitest";
import { planStudy } from "../../../../pipeline/run/plan-study.js";
import { digest } from "../../../../pipeline/run/tasks/digest.js";
import { stationsCsv, writeStudy } from "../../../support/study.js";

const nsma = (model: string, [lowest, highest] = [7125, 8500]) =>
  `MODNUM:,${model}\nLOWFRQ:,${lowest}\nHGHFRQ:,${highest}\nGUNITS:,DBI/DBR\nMDGAIN:,38\n` +
  "PATCUT:,AZ\nPOLARI:,H/H\nNUPOIN:,3\n-180,-60\n0,0\n180,-60\nPATCUT:,AZ\nPOLARI:,H/V\nNUPOIN:,3\n-180,-65\n0,-32\n180,-65\n";

function plan(antennas: object[], rows: object[], files = {}, keys = {}) {
  const stations = rows.map((row, i) => ({
    id: `S${i}`,
    lat: 50.5 + i / 1e4,
    lon: 15.5,
    frequency_mhz: 7500,
    ...row,
  }));
  const study = { antennas, stations: ["s.csv"], analyses: [{ id: "a", type: "interference" }], ...keys };
  return planStudy(writeStudy(study, { ...files, "s.csv": stationsCsv(stations) }));
}
const models = (...names: string[]) => names.map((antenna_model) => ({ antenna_model }));
const patterns = ({ register }) => register.stations.map(({ pattern }) => pattern);

describe("antennas", () => {
  it("give the first match, in any case, after a station's own pattern and before the defaults", async () => {
    const rules = [
      { model: "UHX*", pattern: "etsi-class-4" },
      { model: "*X*", pattern: "FCC A" },
      { model: "HP 6", pattern: "hp.adf" },
    ];
    const rows = [...models("uhx10-59", "HSX6", "HP6", "HP60"), { antenna_model: "UHX8", pattern: "s465" }];
    const planned = await plan(rules, rows, { "hp.adf": nsma("") }, { defaults: { pattern: "f1245" } });
    expect(patterns(planned)).toEqual(["etsi-class-4", "fcc-a", "hp.adf", "f1245", "s465"]);
  });

  it("find a folder's file by the model that it names, by its own name, and by band", async () => {
    const files = {
      "p/1.adf": nsma("VHLP2-7W"),
      "p/maker/SB4.adf": nsma(""),
      "p/2.adf": nsma("TWO", [5925, 6425]),
      "p/3.adf": nsma("TWO"),
      "p/4.msi": "NAME Panel 1\nGAIN 15 dBi\nHORIZONTAL 4\n0 0\n90 12\n180 30\n270 14\n",
      "p/5.dat": "Maker\nModel 6\n38.9 dBi\nHH 3\n-180 -60\n0 0\n180 -60\n",
      "p/notes.txt": "Hello",
    };
    const planned = await plan(
      [{ folder: "p" }],
      models("vhlp2 7w", "SB4", "TWO", "Panel 1", "Model 6", "VHLP2"),
      files,
    );
    expect(patterns(planned)).toEqual([
      "p/1.adf",
      "p/maker/SB4.adf",
      "p/3.adf",
      "p/4.msi",
      "p/5.dat",
      undefined,
    ]);
    expect(planned.register.warnings.join()).toContain("p/notes.txt");
  });

  it("do not guess between two files for one model", async () => {
    const planned = await plan([{ folder: "p" }], models("A1"), {
      "p/1.adf": nsma("A1"),
      "p/2.adf": nsma("A1"),
    });
    expect(patterns(planned)).toEqual([undefined]);
    expect(planned.register.warnings.join()).toContain("p/1.adf and p/2.adf are all for the model A1");
  });

  it.each([
    [{ model: "A", pattern: "etsi-clas-3" }, /study.yaml:\d+: antennas\[0\].pattern: .*etsi-class-3\?/],
    [{ folder: "nowhere" }, /study.yaml:\d+: antennas\[0\].folder: nowhere does not exist/],
    [{ folder: "p" }, /holds no pattern file/],
    [{ model: "B", pattern: "p/notes.txt" }, /notes.txt.*not an antenna pattern/],
  ])("refuse %j", async (rule, message) => {
    await expect(plan([rule], models("A"), { "p/notes.txt": "Hello" })).rejects.toThrow(message);
  });
});

it("keeps a file's cross-polar cut", async () => {
  const { register } = await plan([], [{ pattern: "a.adf" }], { "a.adf": nsma("") });
  expect(register.stations[0].patternTable?.crossPolar?.azimuthCut.relativeGainsDb).toEqual([-65, -32, -65]);
});

it("sends a pattern to a task once, and keys the task by its content", async () => {
  const table = (backDb: number) =>
    `angle,gain\n${Array.from({ length: 1801 }, (_, i) => `${i / 10},${(backDb * i) / 1800}`).join("\n")}`;
  const input = async (pattern: string, backDb = -60) =>
    (await plan([], Array(100).fill({ pattern }), { "a.csv": table(backDb) })).analyses[0].plan.tasks[0]
      .input;
  const [plain, measured] = [await input("f1245"), await input("a.csv")];
  // The table has 7,202 numbers, of at most 9 bytes each.
  expect(v8.serialize(measured).length - v8.serialize(plain).length).toBeLessThan(70_000);
  expect(digest(await input("a.csv"))).toBe(digest(measured));
  expect(digest(await input("a.csv", -61))).not.toBe(digest(measured));
});
