import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { tableFor } from "../../../../pipeline/ingest/patterns/cut.js";
import { readPattern } from "../../../../pipeline/ingest/patterns/read-pattern.js";
import { measuredPattern } from "../../../../pipeline/itu/antennas/index.js";
import { noRealData, realData } from "../../../support/data.js";
import { scratch } from "../../../support/scratch.js";
import { read } from "../stations/lists.js";

/** The gain of a level antenna that points north, by azimuth and elevation. A file with no gain has 0 dBi. */
async function gainOf(file: string) {
  const table = tableFor(await readPattern(file));
  return measuredPattern(table, table.gainDbi ?? 0).pointed({ azimuthDeg: 0, elevationDeg: 0 });
}
const written = (files: Record<string, string>) => gainOf(path.join(scratch(files), Object.keys(files)[0]));

const degrees = Array.from({ length: 360 }, (_, deg) => deg);
const off = (deg: number, from: number) => Math.abs(((deg - from + 540) % 360) - 180);
/** Losses of a beam 60° wide and 10° high, with a floor of 25 dB. */
const across =
  (peakDeg = 0) =>
  (deg: number) =>
    Math.min(12 * (off(deg, peakDeg) / 60) ** 2, 25);
const upright =
  (peakDeg = 0) =>
  (deg: number) =>
    Math.min(12 * (off(deg, peakDeg) / 10) ** 2, 25);

function planet(horizontal: (deg: number) => number, vertical: (deg: number) => number) {
  const cut = (name: string, lossDb: typeof horizontal) =>
    `${name} 360\n${degrees.map((deg) => `${deg} ${lossDb(deg)}\n`).join("")}`;
  return `GAIN 15 dBi\n${cut("HORIZONTAL", horizontal)}${cut("VERTICAL", vertical)}`;
}

describe("an electrical tilt of 6°", () => {
  // On the horizon it costs 12 × 0.6² = 4.32 dB, and 30° off the beam's azimuth 3 dB.
  it.each([
    ["through the beam", planet(across(), upright(6)), 0],
    ["along the horizon", planet((deg) => across()(deg) + 4.32, upright(6)), 0],
    ["through a beam that is turned too", planet(across(30), upright(6)), 30],
    ["with vertical angles from the zenith", planet(across(), upright(96)), 0],
  ])("is kept, with the azimuth cut %s", async (_, text, peakDeg) => {
    const gain = await written({ "a.msi": text });
    const expected = [15, 15 - 4.32, 12, 12].map((dbi) => expect.closeTo(dbi, 6));
    expect([gain(peakDeg, -6), gain(peakDeg, 0), gain(peakDeg + 30, -6), gain(peakDeg - 30, -6)]).toEqual(
      expected,
    );
  });
});

describe("cuts that disagree where they cross", () => {
  it("take the higher of the two within 3 dB, and are refused beyond", async () => {
    const lower = (db: number) => written({ "a.msi": planet(across(), (deg) => upright()(deg) + db) });
    expect((await lower(2.9))(0, 5)).toBeCloseTo(15 - 3, 6);
    await expect(lower(3.1)).rejects.toThrow("its cuts disagree where they cross");
  });

  it("take the higher behind the antenna too, from every side", async () => {
    const gain = await written({
      "a.msi": planet(across(), (deg) => (off(deg, 180) < 30 ? 15 : upright()(deg))),
    });
    for (const dbi of [gain(180, 0), gain(180.01, 0), gain(180.01, 0.01), gain(180, 0.01)])
      expect(dbi).toBeCloseTo(0, 1);
    expect(gain(165, 0)).toBeCloseTo(-10, 6);
  });

  it("are refused where no way of counting puts the beam near the horizon", async () => {
    const rows = degrees.map((deg) => `${deg},${-across()(deg)},${-upright(80)(deg)}`);
    await expect(written({ "a.csv": `angle,azimuth,elevation\n${rows.join("\n")}` })).rejects.toThrow(
      "with its peak at 80°",
    );
  });
});

const field = (lossDb: number) => 10 ** (-lossDb / 20);
const SPLAT = {
  "a.az": `0\n${degrees.map((deg) => `${deg}\t${field(across()(deg))}\n`).join("")}`,
  "a.el": `0\t0\n${degrees
    .slice(0, 101)
    .map((i) => `${i - 10}\t${field(upright(6)(i - 10))}\n`)
    .join("")}`,
};
const RADIO_MOBILE = [...degrees.map(across()), ...degrees.map(upright(96))]
  .map((lossDb) => `${-lossDb}\t \r\n`)
  .join("");

describe("SPLAT's and Radio Mobile's files", () => {
  it.each([SPLAT, { "a.el": SPLAT["a.el"], "a.az": SPLAT["a.az"] }, { "a.ant": RADIO_MOBILE }])(
    "give the same beam: %#",
    async (files) => {
      const gain = await written(files);
      expect([gain(0, -6), gain(0, 0), gain(30, -6), gain(180, -6)]).toEqual(
        [0, -4.32, -3, -25].map((db) => expect.closeTo(db, 4)),
      );
    },
  );

  it("turn by the first line, and refuse a mechanical tilt with the elevation to give", async () => {
    expect((await written({ ...SPLAT, "a.az": SPLAT["a.az"].replace(/^0/, "90") }))(120, -6)).toBeCloseTo(
      -3,
      4,
    );
    await expect(written({ ...SPLAT, "a.el": SPLAT["a.el"].replace(/^0/, "2") })).rejects.toThrow(
      "elevation_deg of -2",
    );
  });

  it("are both listed among a register's files", async () => {
    const { files } = await read("id,lat,lon,pattern\nA,50.5,15.5,a.az\n", {}, SPLAT);
    expect(files.map((file) => path.basename(file.path))).toEqual(["list.csv", "a.az", "a.el"]);
  });

  it("give a pattern or an InputError for any damage", async () => {
    const files: Record<string, string> = { ...SPLAT, "a.ant": RADIO_MOBILE };
    const folder = scratch(files);
    const added = fc.string({ unit: fc.constantFrom(..."0123456789.-e\t\n"), maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(files)),
        fc.nat(),
        fc.nat(400),
        added,
        async (name, seed, cut, more) => {
          const [file, at] = [path.join(folder, name), seed % files[name].length];
          fs.writeFileSync(file, files[name].slice(0, at) + more + files[name].slice(at + cut));
          const gain = await gainOf(file).catch((error) => error);
          fs.writeFileSync(file, files[name]);
          if (gain instanceof Error) expect(gain).toBeInstanceOf(InputError);
          else for (const deg of [0, 37, 90, 180]) expect(gain(deg, deg / 2 - 40)).toBeLessThanOrEqual(0);
        },
      ),
      { seed: 6, numRuns: 200 },
    );
  });
});

describe("linear values", () => {
  const table = (header: string, scale: number) => ({
    "a.csv": `${header}\n${degrees.map((deg) => `${deg},${scale * field(across()(deg))}\n`).join("")}`,
  });

  it.each([
    {
      "a.msi": planet(
        (deg) => field(across()(deg)),
        (deg) => field(upright()(deg)),
      ),
    },
    { "a.ant": [...degrees, ...degrees].map((deg) => field(across()(deg))).join("\n") },
    { "a.txt": SPLAT["a.az"] },
    table("angle,gain", 1),
    table("angle,gain_dbi", 1),
    table("angle,gain", 3.2),
    table("angle,gain (linear)", 50),
    table("angle,%", 60),
  ])("are never taken for decibels: %#", async (files) => {
    await expect(written(files)).rejects.toThrow("look like ratios");
  });

  it("are read where the header says whether they are field or power", async () => {
    expect((await written(table("angle,relative_field", 1)))(30, 0)).toBeCloseTo(-3, 6);
    expect((await written(table("angle,relative_power", 100)))(30, 0)).toBeCloseTo(-1.5, 6);
  });

  it("are not seen in an omnidirectional antenna's ripple", async () => {
    expect((await written({ "a.msi": planet((deg) => off(deg, 0) / 180, upright()) }))(90, 0)).toBeCloseTo(
      14.5,
      6,
    );
  });
});

describe.skipIf(noRealData)("makers' files", () => {
  it.each([
    ["TQJ-8010-9011DT0_0791_CO_P45_00T.msi", 0, 0, 8.5],
    ["AMB4520R8v06_05T.msi", 30, -5, 19.1],
    ["AMB4520R8v06_05T.msi", 30, 0, 12.3],
    ["B800A065-18-0E.pln", 0, 0, 15.75],
    ["B800A065-18-0E.pln", 60, 0, 7.15],
    ["B800A065-18-0E.pln", 90, 0, -0.05],
    ["SV460-SF2SNM_0920_00T.msi", 30, 0, 17.15 - 13.5],
    ["DB413-B.ant", 90, 0, -4.9],
    ["DB413-B.ant", 0, -4, -5.4],
    // These two files hold the ratios of power that the one above gives in dB, though SPLAT defines them as field.
    ["DB413-B.az", 90, 0, 2 * -4.9],
    ["DB413-B.az", 0, -4, 2 * -5.4],
  ])("%s has its gain at %d° and %d°", async (name, azimuthDeg, elevationDeg, dbi) => {
    expect(
      Math.abs((await gainOf(realData(`antennas/${name}`)))(azimuthDeg, elevationDeg) - dbi),
    ).toBeLessThan(0.1);
  });
});
