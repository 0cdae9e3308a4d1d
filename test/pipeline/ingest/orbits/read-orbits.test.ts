import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isGap } from "../../../../geo/gap.js";
import { propagator, type State, subPoint } from "../../../../geo/orbits/index.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { parseOrbits, readOrbits } from "../../../../pipeline/ingest/orbits/read-orbits.js";
import { noRealData, realData } from "../../../support/data.js";
import { decaying, edited, lowOrbit, omm, VANGUARD } from "../../../support/orbits.js";
import { scratch } from "../../../support/scratch.js";
import { csv, kvn, xml } from "./files.js";

const [ONE, TWO] = VANGUARD;
const tle = (...lines: string[]) => parseOrbits(lines.join("\n"), "a.tle");
const json = (value: unknown) => parseOrbits(JSON.stringify(value, null, 1), "a.json");
const numbered = (number: string) => VANGUARD.map((line) => edited(line, 3, number));

describe("TLE", () => {
  it("reads every element", async () => {
    expect(await tle("VANGUARD 1", ONE, TWO)).toEqual([
      {
        kind: "sgp4",
        name: "VANGUARD 1",
        catalogueNumber: "5",
        epochMs: expect.closeTo(Date.UTC(2000, 5, 27, 18, 50, 19, 733) + 0.568, 1),
        meanMotionRevPerDay: 10.82419157,
        eccentricity: 0.1859667,
        inclinationDeg: 34.2682,
        ascendingNodeDeg: 348.7242,
        argumentOfPerigeeDeg: 331.7664,
        meanAnomalyDeg: 19.3264,
        bstar: 0.000028098,
      },
    ]);
  });

  it("takes two-line and three-line sets mixed, with comments, blank lines and names that start with a digit", async () => {
    const read = await tle(
      "# a comment",
      ONE,
      TWO,
      "",
      "0 SECOND  ",
      ...numbered("00006"),
      "1 KUNS",
      ...numbered("00007"),
    );
    expect(read.map(({ name }) => name)).toEqual(["5", "SECOND", "1 KUNS"]);
  });

  it("gives the same in UTF-16 with CRLF", async () => {
    const folder = scratch({ "a.txt": Buffer.from(`\ufeffSKØLL\r\n${ONE}\r\n${TWO}\r\n`, "utf16le") });
    expect(await readOrbits(path.join(folder, "a.txt"))).toEqual(await tle("SKØLL", ONE, TWO));
  });

  it.each([
    ["A0001", "100001"],
    ["J2931", "182931"],
    ["Z9999", "339999"],
  ])("reads the Alpha-5 number %s as %s", async (field, number) => {
    expect((await tle(...numbered(field)))[0].catalogueNumber).toBe(number);
  });

  it("reads a negative drag term, one with a two-digit exponent, and a year of the last century", async () => {
    expect((await tle(edited(ONE, 54, "-11606-4"), TWO))[0].bstar).toBe(-0.11606e-4);
    expect((await tle(edited(ONE, 54, "87000-10"), TWO))[0].bstar).toBe(0.87e-10);
    expect((await tle(edited(ONE, 19, "98001.50000000"), TWO))[0].epochMs).toBe(Date.UTC(1998, 0, 1, 12));
  });

  it("keeps the newest set of a satellite, and says so", async () => {
    const warnings: string[] = [];
    const text = [ONE, TWO, edited(ONE, 21, "181"), TWO, edited(ONE, 21, "180"), TWO].join("\n");
    const read = await parseOrbits(text, "a.tle", (warning) => warnings.push(warning));
    expect(read.map(({ epochMs }) => new Date(epochMs).getUTCDate())).toEqual([29]);
    expect(warnings).toContainEqual(expect.stringContaining("repeat a catalogue number: 2"));
  });

  it("says that it cannot hold the newest satellites, which OMM can", async () => {
    const warnings: string[] = [];
    await parseOrbits(JSON.stringify(omm(lowOrbit())), "a.json", (warning) => warnings.push(warning));
    await parseOrbits(VANGUARD.join("\n"), "a.tle", (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringMatching(/^A TLE file cannot hold the newest satellites.*OMM/)]);
  });

  it("tells apart satellites that share a name", async () => {
    expect((await tle("DEB", ONE, TWO, "DEB", ...numbered("00006"))).map(({ name }) => name)).toEqual([
      "DEB (5)",
      "DEB (6)",
    ]);
  });

  it.each([
    ["a cut line", [ONE, TWO.slice(0, 60)], /a\.tle:2: the line has 60 characters/],
    ["collapsed spaces", [ONE.replace(/ +/g, " "), TWO], /a\.tle:1: .*fixed columns/],
    ["a changed digit", ["X", ONE, TWO.replace("34.2", "35.2")], /a\.tle:3: checksum: .*end the line with 8/],
    [
      "a letter in a number",
      [ONE, edited(TWO, 10, "3O")],
      /a\.tle:2: inclination \(columns 9–16\): found " 3O.2682"/,
    ],
    ["a blank field", [ONE, edited(TWO, 44, " ".repeat(8))], /:2: mean anomaly/],
    ["a value out of range", [ONE, edited(TWO, 9, "234")], /:2: inclination .* 0 to 180/],
    ["no mean motion", [ONE, edited(TWO, 53, "00.00000000")], /:2: mean motion/],
    ["a point in the eccentricity", [ONE, edited(TWO, 27, ".")], /:2: eccentricity/],
    ["a day past the year", [edited(ONE, 21, "400"), TWO], /:1: epoch/],
    ["a bad drag term", [edited(ONE, 54, " 0.00003"), TWO], /:1: drag term/],
    ["a field that slipped a column", [ONE, edited(TWO, 17, "348.7242 ")], /:2: column 17/],
    ["lines of two satellites", [ONE, numbered("00006")[1]], /:2: catalogue number .*satellite 5/],
    ["a letter that Alpha-5 lacks", numbered("I0001"), /:1: catalogue number/],
    ["SGP4-XP elements", [edited(ONE, 63, "4"), TWO], /:1: ephemeris type/],
    ["swapped lines", [TWO, ONE], /:1: .*expected line 1/],
    ["a missing second line", ["X", ONE], /:2: found the end of the file; expected line 2/],
    [
      "an orbit inside the Earth",
      [ONE, edited(edited(TWO, 27, "9"), 44, "  0.0000")],
      /:1: at its own epoch/,
    ],
    ["an empty file", [" "], /a\.tle: it holds no satellite/],
    ["a web page", ["<!DOCTYPE html>"], /holds no OMM.*error page/],
  ])("refuses %s", async (_, lines, message) => {
    await expect(tle(...lines)).rejects.toThrow(InputError);
    await expect(tle(...lines)).rejects.toThrow(message);
  });
});

describe("OMM", () => {
  const record = omm(lowOrbit());

  it("reads a list, one object, and numbers given as text under keys in any case", async () => {
    const asText = Object.fromEntries(
      Object.entries(record).map(([key, value]) => [key.toLowerCase(), String(value)]),
    );
    for (const given of [[record], record, [asText]]) expect(await json(given)).toEqual([lowOrbit()]);
  });

  it.each([
    ["a missing element", { BSTAR: undefined }, /a\.json:14: BSTAR of record 2: it is missing/],
    ["a null", { MEAN_ANOMALY: null }, /MEAN_ANOMALY of record 2/],
    ["an empty text, which Number takes for 0", { INCLINATION: "" }, /INCLINATION of record 2: found ""/],
    ["a list for a number", { ECCENTRICITY: [0] }, /ECCENTRICITY of record 2: expected a number/],
    ["an open orbit", { ECCENTRICITY: 1.2 }, /ECCENTRICITY/],
    ["a date that does not exist", { EPOCH: "2026-02-30T00:00:00" }, /EPOCH of record 2/],
    ["another theory", { MEAN_ELEMENT_THEORY: "DSST" }, /MEAN_ELEMENT_THEORY .*expected SGP4/],
    ["another frame", { REF_FRAME: "EME2000" }, /REF_FRAME/],
  ])("refuses %s", async (_, changes, message) => {
    await expect(
      json([
        { ...record, OBJECT_NAME: 'a "{" b' },
        { ...record, ...changes },
      ]),
    ).rejects.toThrow(message);
  });

  it("refuses broken JSON, and JSON of another kind", async () => {
    await expect(parseOrbits('[\n{"EPOCH": 1,}]', "a.json")).rejects.toThrow(
      /a\.json:2: this is not valid JSON/,
    );
    await expect(json([1])).rejects.toThrow(/record 1: this is not an OMM/);
    await expect(json([])).rejects.toThrow(/no satellite/);
  });
});

describe("fuzzing", () => {
  const seeded = { seed: 3, numRuns: 1000 };
  const garbage = fc.string({
    unit: fc.constantFrom(...'0123456789 .+-eAx\n"{}[],:;=<>/&#'),
    minLength: 1,
    maxLength: 4,
  });

  async function expectOrbitsOrInputError(text: string) {
    let satellites;
    try {
      satellites = await parseOrbits(text, "fuzz");
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    for (const satellite of satellites) {
      const later = propagator(satellite)(satellite.epochMs + 3_600_000);
      const numbers = Object.values({ ...satellite, ...(isGap(later) ? {} : later) }).filter(
        (value) => typeof value === "number",
      );
      expect(numbers.every(Number.isFinite)).toBe(true);
    }
  }

  it("of TLE fields behind a right checksum gives orbits or an InputError", async () => {
    const column = fc.integer({ min: 1, max: 68 });
    await fc.assert(
      fc.asyncProperty(fc.boolean(), column, garbage, (first, at, text) =>
        expectOrbitsOrInputError(
          first ? `${edited(ONE, at, text)}\n${TWO}` : `${ONE}\n${edited(TWO, at, text)}`,
        ),
      ),
      seeded,
    );
  });

  it("of OMM values gives orbits or an InputError", async () => {
    const record = omm(lowOrbit());
    const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.double({ min: -1, max: 200 }), garbage);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.keys(record)), value, (key, given) =>
        expectOrbitsOrInputError(JSON.stringify({ ...record, [key]: given })),
      ),
      seeded,
    );
  });

  it("of whole files gives orbits or an InputError", async () => {
    const records = [omm(lowOrbit()), omm(decaying())];
    const file = fc.constantFrom(
      `NAME\n${ONE}\n${TWO}`,
      ...[JSON.stringify, csv, kvn, xml].map((write) => write(records)),
    );
    await fc.assert(
      fc.asyncProperty(
        file,
        fc.nat(1500),
        fc.nat(80),
        fc.oneof(garbage, fc.string({ unit: "binary" })),
        (text, place, cut, insert) => {
          const at = place % text.length;
          return expectOrbitsOrInputError(text.slice(0, at) + insert + text.slice(at + cut));
        },
      ),
      seeded,
    );
  });
});

describe.skipIf(noRealData)("CelesTrak's files", () => {
  it.each([
    ["geo", 574],
    ["oneweb", 651],
  ])("give the same %s satellites as TLE and as OMM", async (name, count) => {
    const [fromTle, fromOmm] = await Promise.all(
      ["tle", "json"].map((type) => readOrbits(realData(`orbits/${name}.${type}`))),
    );
    expect(fromTle).toHaveLength(count);
    expect(fromOmm.map((s) => s.catalogueNumber)).toEqual(fromTle.map((s) => s.catalogueNumber));
    for (const [i, satellite] of fromTle.entries()) {
      const [a, b] = [satellite, fromOmm[i]].map(
        (each) => propagator(each)(satellite.epochMs + 3_600_000) as State,
      );
      // A TLE drops the eighth decimal of the eccentricity.
      expect(Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z)).toBeLessThan(0.01);
    }
  });

  it.each([
    ["GOES 19", -75.2],
    ["HIMAWARI-9", 140.7],
    ["ASTRA 1N", 19.2],
  ])("put %s in its slot", async (name, lon) => {
    const satellite = (await readOrbits(realData("orbits/geo.tle"))).find((each) => each.name === name)!;
    expect(Math.abs(subPoint(propagator(satellite)(satellite.epochMs) as State).lon - lon)).toBeLessThan(0.2);
  });
});
