import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { tableFor } from "../../../../pipeline/ingest/patterns/cut.js";
import { readPattern } from "../../../../pipeline/ingest/patterns/read-pattern.js";
import { readStations } from "../../../../pipeline/ingest/stations/read-stations.js";
import { interpolate } from "../../../../pipeline/itu/interpolate.js";
import { scratch } from "../../../support/scratch.js";
import { read } from "../stations/lists.js";

const cut = (plane, polarization, points) =>
  `PATCUT:,${plane}\nPOLARI:,${polarization}\nNUPOIN:,${points.length}\nFSTLST:,-180,180\n${points.join(",\n")},\n`;
const NSMA = `REVNUM:,NSMA WG16.99.050\nLOWFRQ:,7125\nHGHFRQ:,8500\nGUNITS:,DBD/DBR\nMDGAIN:,35.85\nNUMCUT:,4\n${[
  cut("AZ", "H/H", ["-180,-60", "-10,-30", "0,0", "10,-20", "180,-60"]),
  cut("AZ", "H/V", ["-180,-10", "0,-5", "180,-10"]),
  cut("AZ", "V/V", ["-180,-50", "-10,-35", "0,0", "10,-25", "180,-50"]),
  cut("EL", "H/H", ["-90,-40", "0,0", "90,-45"]),
].join("")}ENDFIL:,EOF\n`;
const OLD_NSMA =
  "Maker\nModel 6\n5925-6425 MHZ\n38.9 dBi\n1.8 Deg\nHH 3\n-180 -60\n0 0\n180 -60\nHV 2\n-180 -5\n180 -5\nELHH 0\n";
const PLANET =
  "NAME Panel\nGAIN 15\nHORIZONTAL 4\n0 0\n90 12\n180 30\n270 14\nVERTICAL 4\n0 3\n5 0\n180 30\n355 9\n";

const table = async (text, polarization?) =>
  tableFor(await readPattern(path.join(scratch({ p: text }), "p"), "p"), polarization);
const gains = (one, ...anglesDeg) =>
  anglesDeg.map((deg) => interpolate(one.anglesDeg, one.relativeGainsDb, deg));

describe("pattern files", () => {
  it("NSMA gives the co-polar cuts of the station's polarization, or the envelope of all", async () => {
    const horizontal = await table(NSMA, "H");
    expect(horizontal.gainDbi).toBe(38);
    expect(gains(horizontal.azimuthCut, -10, 10, 180)).toEqual([-30, -20, -60]);
    expect(gains(horizontal.elevationCut, -90, 90, 180)).toEqual([-40, -45, -45]);
    expect(gains((await table(NSMA, "V")).azimuthCut, 10, 180)).toEqual([-25, -50]);
    expect(gains((await table(NSMA)).azimuthCut, 10, 180)).toEqual([-20, -50]);
  });

  it("NSMA's older layout is read too", async () => {
    expect(await table(OLD_NSMA)).toEqual({
      gainDbi: 38.9,
      crossPolar: { azimuthCut: { anglesDeg: [-180, 180], relativeGainsDb: [-5, -5] } },
      azimuthCut: { anglesDeg: [-180, 0, 180], relativeGainsDb: [-60, 0, -60] },
    });
  });

  it("Planet counts losses, downwards, over a dipole", async () => {
    const { gainDbi, azimuthCut, elevationCut } = await table(PLANET);
    expect([gainDbi, gains(azimuthCut, -180, -90, 90), gains(elevationCut, -5, 5)]).toEqual([
      17.15,
      [-30, -14, -12],
      [0, -9],
    ]);
  });

  it.each([
    ["angle_deg,gain_dbi\n0,40\n10,15\n180,-10", 40],
    ["0;0\n10,0;-25,0\n180;-50", undefined],
    ["# Discrimination, as measured\n0 0\n10 25\n180 50", undefined],
    ["-180, -50\n-10, -25\n0, 0\n10, -25\n180, -50", undefined],
    [
      "Angle\tCo-polar (dBd)\tCross-polar (dBd)\n0\t37.85\t5\n10\t12.85\t0\n180\t-12.15\t-20\n350\t12.85\t0",
      40,
    ],
  ])("a table %j gives one cut all round", async (text, gainDbi) => {
    const found = await table(text);
    expect([found.gainDbi, gains(found.azimuthCut, -180, -10, 0, 5, 180)]).toEqual([
      gainDbi,
      [-50, -25, 0, -12.5, -50],
    ]);
  });

  it("keeps both sides of a step in an envelope", async () => {
    expect(gains((await table("0,0\n10,-20\n20,-20\n20,-40\n180,-40")).azimuthCut, -19, 19, 21)).toEqual([
      -20, -20, -40,
    ]);
  });

  it.each([
    ["0,0\n10,-20", "covers only -10° to 10°"],
    ["0,-7\n180,-20", "unit of its gains is not clear"],
    ["0,0\n10,x\n180,-5", "p:2:"],
    ["0,0,0\n180,-5,-6", "which column"],
    ["Hello", "not an antenna pattern"],
    [NSMA.slice(0, NSMA.indexOf("10,-25")), "should have 5 points"],
    [NSMA.slice(0, NSMA.indexOf("PATCUT:,EL")), "should have 4 cuts"],
    [NSMA.replace("DBD/DBR", ""), "units of its gains"],
  ])("refuses a faulty file (%#)", (text, why) => expect(table(text)).rejects.toThrow(why));

  it("gives a cut that rises from −180° to 180°, or an input error, however a file is damaged", async () => {
    const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(..."\n,- 09.", "", "1e99", "360"));
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(NSMA, OLD_NSMA, PLANET, "0,40\n10,15\n10,9\n180,-10\n"),
        fc.array(edit, { maxLength: 3 }),
        async (text, edits) => {
          const damaged = edits.reduce(
            (whole, [at, cut, put]) =>
              whole.slice(0, at % whole.length) + put + whole.slice((at % whole.length) + cut),
            text,
          );
          const found = await table(damaged).catch((error) =>
            error instanceof InputError ? undefined : Promise.reject(error),
          );
          if (!found) return;
          const { anglesDeg, relativeGainsDb } = found.azimuthCut;
          expect([anglesDeg[0], anglesDeg.at(-1)]).toEqual([-180, 180]);
          expect(anglesDeg.every((deg, i) => i === 0 || deg > anglesDeg[i - 1])).toBe(true);
          expect(relativeGainsDb.every((db) => db <= 0 && Number.isFinite(db))).toBe(true);
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("a station's pattern", () => {
  it("is looked for beside the list, and named from the study", async () => {
    const list = "id,lat,lon,frequency_mhz,pattern\nA,50,15,7200,dishes\\a.adf\nB,50,15,13000,dishes/a.adf";
    const baseDir = scratch({ "lists/l.csv": list, "lists/dishes/a.adf": NSMA });
    const { stations, files, warnings } = await readStations(["lists/l.csv"], { baseDir });
    expect(stations[0]).toMatchObject({ pattern: "lists/dishes/a.adf", patternTable: { gainDbi: 38 } });
    expect(stations[1].patternTable).toBe(stations[0].patternTable);
    expect(files[1]).toEqual({ path: path.join(baseDir, "lists/dishes/a.adf"), role: "pattern" });
    expect(warnings).toEqual([expect.stringContaining("outside that band (B)")]);
  });

  it("rejects the row where it is not found or not readable", async () => {
    const { stations, rejected } = await read(
      "id,lat,lon,pattern\nA,50,15,f699\nB,50,15,f966\nC,50,15,bad.csv",
      {},
      { "bad.csv": "0,0\n10,-20" },
    );
    expect(stations).toHaveLength(1);
    expect(rejected.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('"f966" is neither built in nor a file'),
      expect.stringContaining("bad.csv: the azimuth cut covers only"),
    ]);
  });
});
