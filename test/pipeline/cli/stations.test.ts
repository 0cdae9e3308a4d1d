import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../support/cli.js";
import { scratch } from "../../support/scratch.js";

const list = "Nazwa;lat;lon;Moc\n=A1;50,5;15,5;70\nB;x;15;70\n";
const flags = ["--column", "id=Nazwa", "--column", "eirp_dbm=Moc", "--default", "height_m=30"];

describe("isoflux stations", () => {
  it("prints the list in our columns, and what it assumed and rejected beside it", async () => {
    const cwd = scratch({ "l.csv": list });
    const { code, stdout, stderr } = await cli(["stations", "l.csv", ...flags, "--rejected", "out.csv"], {
      cwd,
    });
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /^id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,.*\n'=A1,50.5,15.5,30,,,40,+\n$/,
    );
    expect(stderr).toContain("Assumed: l.csv: no height_m, so taken as 30 from defaults (=A1)");
    expect(stderr).toContain("Stations read: 1. Rows rejected: 1");
    expect(fs.readFileSync(path.join(cwd, "out.csv"), "utf8")).toMatch(
      /^file,line,id,reason,text\nl.csv,3,B,/,
    );
  });

  it("replaces its own file of rejected rows, and no other", async () => {
    const cwd = scratch({ "l.csv": list, "out.csv": "file,line,id,reason,text\nold,1,,,\n" });
    expect((await cli(["stations", "l.csv", ...flags, "--rejected", "out.csv"], { cwd })).code).toBe(0);
    expect((await cli(["stations", "l.csv", ...flags, "--rejected", "l.csv"], { cwd })).code).toBe(2);
    expect(fs.readFileSync(path.join(cwd, "l.csv"), "utf8")).toBe(list);
  });

  it.each([
    [["--strict"], 'l.csv:3: lat: "x" is not a coordinate'],
    [["--default", "hieght_m=3"], "Try height_m"],
    [["--crs", "EPSG:9999"], "not a known code"],
  ])("exits 2 with %j", async (more, message) => {
    const { code, stdout, stderr } = await cli(["stations", "l.csv", ...flags, ...more], {
      cwd: scratch({ "l.csv": list }),
    });
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
  });
});
