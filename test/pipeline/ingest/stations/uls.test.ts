import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readZip } from "../../../../pipeline/ingest/archive.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { readRegister, readStations } from "../../../../pipeline/ingest/stations/read-stations.js";
import { licencesIn } from "../../../../pipeline/ingest/stations/uls/licences.js";
import { formatOf } from "../../../../pipeline/ingest/stations/formats.js";
import { openUls } from "../../../../pipeline/ingest/stations/uls/uls-archive.js";
import { noRealData, realData } from "../../../support/data.js";
import { scratch } from "../../../support/scratch.js";
import { download, frequency, licence, location, record } from "../../../support/uls.js";
import { zip } from "./lists.js";

function readUls(...days) {
  const files = Object.fromEntries(days.map((records, i) => [`day${i}.zip`, zip(download(records.flat(2)))]));
  return readStations(Object.keys(files), { baseDir: scratch(files) });
}
const ids = ({ stations }) => stations.map(({ id }) => id);
const simple = (id, options = {}) => [licence(id, options), frequency(id, 6000)];

describe("what ULS leaves unexamined", () => {
  async function unexamined(records, source = {}, rangeKm = 0) {
    const baseDir = scratch({ "day.zip": zip(download(records.flat(3))) });
    const register = await readRegister([{ path: "day.zip", ...source }], {
      baseDir,
      leftOut: [{ rangeKm }],
    });
    return register.unexamined.map(({ station, doubt }) => [
      doubt.kind,
      station.role,
      station.lat,
      station.frequencyMHz,
    ]);
  }

  it("is both ends of a fixed path that lacks a position, in its band", async () => {
    expect(await unexamined([simple(1), simple(2, { tx: { lat: "" } })])).toEqual([
      ["rejected-row", "tx", undefined, 6000],
      ["rejected-row", "rx", 38.2, 6000],
    ]);
  });

  it("is nothing of a terminated path, or of a temporary one with no coordinates", async () => {
    const nowhere = { lat: "", type: "M" };
    expect(
      await unexamined([
        simple(1),
        simple(2, { tx: nowhere, rx: nowhere }),
        simple(3, { path: { 20: "T" } }),
      ]),
    ).toEqual([]);
  });

  it("is what within_deg drops, as far out as it is asked for", async () => {
    // The second licence starts at 39° N, 55.5 km beyond the box.
    const records = [simple(1), simple(2, { tx: { lat: 39 }, rx: { lat: 39, north: 12 } })];
    const box = { within_deg: [-123, 37, -121, 38.5] };
    expect(await unexamined(records, box, 54)).toEqual([]);
    expect(await unexamined(records, box, 57)).toEqual([["left-out", "tx", 39, 6000]]);
  });
});

describe("FCC ULS", () => {
  it("joins its tables into both ends of a path, in dBW", async () => {
    const shared = {
      lon: -122,
      frequencyMHz: 6000,
      bandwidthMHz: 30,
      polarization: "V",
      linkId: "W1/1/6000",
      operator: "Net",
      licence: "W1",
      administration: "US",
      stationClass: "fixed",
    };
    // 12′ of latitude is 22.200 km here: a rise of 400 m is 1.0323°, and the Earth falls away by 0.0749°.
    expect((await readUls(simple(1))).stations).toEqual([
      {
        ...shared,
        id: "W1/1/6000/tx",
        role: "tx",
        lat: 38,
        heightM: 30,
        groundElevationM: 100,
        eirpDbw: 40,
        gainDbi: 41,
        azimuthDeg: 0,
        elevationDeg: expect.closeTo(0.9574, 3),
      },
      {
        ...shared,
        id: "W1/1/6000/rx",
        role: "rx",
        lat: 38.2,
        heightM: 20,
        groundElevationM: 510,
        gainDbi: 38,
        feederLossDb: 1.5,
        azimuthDeg: 180,
        elevationDeg: expect.closeTo(-1.1072, 3),
      },
    ]);
  });

  it("knows a private licensee by the FCC's id alone", async () => {
    const person = record("EN", 1, { 5: "L", 6: "L00000042", 7: "Surname, Given", 23: "I" });
    const records = simple(1)
      .flat()
      .map((text) => (text.startsWith("EN|") ? person : text));
    const register = await readUls(records);
    expect(register.stations.map(({ operator }) => operator)).toEqual([
      "licensee L00000042",
      "licensee L00000042",
    ]);
    expect(JSON.stringify(register)).not.toContain("Surname");
  });

  it("reads an unpacked folder as it reads the zip", async () => {
    const folder = scratch(download(simple(1).flat()));
    expect(await formatOf({ path: folder })).toBe("fcc-uls");
    expect((await readStations([folder])).stations).toEqual((await readUls(simple(1))).stations);
  });

  it("makes a hop of each frequency, and one of an adaptive radio's modulations", async () => {
    const { stations } = await readUls([
      licence(1),
      frequency(1, 6000, { eirpDbm: 66 }),
      frequency(1, 6000, { eirpDbm: 71, emission: "10M0D7W" }),
      frequency(1, 7050, { emission: "25M0F8W", more: { 11: 7075 } }),
      frequency(1, 8000, { more: { 27: "T" } }),
    ]);
    expect(
      stations.filter(({ role }) => role === "tx").map((s) => [s.linkId, s.bandwidthMHz, s.eirpDbw]),
    ).toEqual([
      ["W1/1/6000", 30, 41],
      ["W1/1/7062.5", 25, 40],
    ]);
  });

  it("reads only active licences, each as the newest file has it, in whichever order the files come", async () => {
    const monday = [simple(1), simple(2), simple(3, { status: "E" })];
    const friday = [
      simple(1, { status: "C", date: "08/28/2015" }),
      licence(2, { date: "08/28/2015" }),
      frequency(2, 6100),
    ];
    for (const days of [
      [monday, friday],
      [friday, monday],
    ]) {
      const register = await readUls(...days);
      expect(ids(register)).toEqual(["W2/1/6100/tx", "W2/1/6100/rx"]);
      expect(register.assumptions).toContain("ULS: 2 of 3 licences are not active, and are left out");
    }
  });

  it("makes one link of a licensee's two directions on one frequency, and of nobody else's", async () => {
    const back = { tx: { north: 12 }, rx: {} };
    const { stations } = await readUls([
      simple(1),
      simple(2, back),
      simple(3, { ...back, name: "Rival" }),
      licence(4, back),
      frequency(4, 6200),
    ]);
    expect(stations.filter(({ role }) => role === "tx").map(({ linkId }) => linkId)).toEqual([
      "W1/1/6000",
      "W1/1/6000",
      "W3/1/6000",
      "W4/1/6200",
    ]);
  });

  it("makes one link of a path's channels that overlap, and of no others", async () => {
    const { stations } = await readUls([
      licence(1),
      [6004.5, 5945.2, 6063.8, 5974.85].map((mhz) => frequency(1, mhz)),
    ]);
    expect(stations.filter(({ role }) => role === "rx").map(({ linkId }) => linkId)).toEqual([
      "W1/1/5945.2",
      "W1/1/5945.2",
      "W1/1/5945.2",
      "W1/1/6063.8",
    ]);
  });

  it("keeps the paths with an end in the box, and lists no faults from outside it", async () => {
    const far = { tx: { lat: 45 }, rx: { lat: 45, north: 5 } };
    const path = scratch(download([simple(1), simple(2, far), licence(3, far)].flat(2)));
    const register = await readStations([{ path, within_deg: [-123, 38.1, -121, 39] }]);
    expect([ids(register), register.rejected]).toEqual([["W1/1/6000/tx", "W1/1/6000/rx"], []]);
  });

  it("points both ends at a passive repeater, and says so", async () => {
    const segments = [
      record("SG", 1, { 6: 1, 7: 3, 8: 1, 9: 2, 10: 1, 11: 2 }),
      record("SG", 1, { 6: 1, 7: 1, 8: 1, 9: 3, 10: 1, 11: 1 }),
    ];
    const { stations, assumptions } = await readUls([
      simple(1),
      location(1, 3, { west: 1 }),
      record("AN", 1, { 6: 1, 7: 3, 9: "P", 11: 5 }),
      segments,
    ]);
    // The repeater is 1.464 km west of the transmitter, and so atan(1.464/22.2) = 3.8° west of south from the receiver.
    expect(stations.map(({ azimuthDeg }) => azimuthDeg)).toEqual([
      expect.closeTo(270, 1),
      expect.closeTo(183.8, 1),
    ]);
    expect(assumptions).toContainEqual(expect.stringContaining("passive repeaters"));
    expect(stations.map(({ viaRepeater }) => viaRepeater)).toEqual([true, true]);
  });

  it("lists each path that it cannot read, or can read only in part", async () => {
    const register = await readUls([
      licence(1),
      simple(2, { rx: { lat: "" } }),
      simple(3, { rx: {}, path: { 12: "Master-Remote" } }),
      simple(4, { tx: { type: "M" }, rx: { type: "M" } }),
      simple(5),
      frequency(5, 3650, { antenna: 9 }),
      licence(6).map((line) => line.replace("|T||30|", "|T||30|a|b")),
      frequency(6, 6000),
    ]);
    expect(ids(register)).toEqual(["W3/1/6000/tx", "W5/1/6000/tx", "W5/1/6000/rx"]);
    expect(register.stations[0]).not.toHaveProperty("azimuthDeg");
    const reasons = [
      "no frequency",
      "receive location has no coordinates",
      "receivers have no fixed position",
      "mobile",
      "belong to no path",
      "a field too many",
    ];
    expect(register.rejected).toMatchObject(
      reasons.map((reason) => ({ reason: expect.stringContaining(reason) })),
    );
    expect(register.rejected[1]).toMatchObject({ file: "day0.zip/PA.dat", line: 2, id: "W2/1" });
  });

  it("refuses another service's download", async () => {
    const baseDir = scratch({ "l_amat.zip": zip({ "HD.dat": licence(1)[0] }) });
    await expect(readStations(["l_amat.zip"], { baseDir })).rejects.toThrow("has no LO.dat, PA.dat");
  });

  it("gives the same licences through temporary files as in memory", async () => {
    const numbers = Array.from({ length: 400 }, (_, i) => ((i * 37) % 400) + 1);
    const archive = await openUls(scratch(download(numbers.flatMap((id) => simple(id).flat()))), "uls");
    const all = async (partBytes) => {
      const found = [];
      for await (const one of licencesIn(archive, numbers, () => {}, partBytes)) found.push(one);
      return found;
    };
    const whole = await all(Infinity);
    expect(whole.map(([id, { AN }]) => [id, AN.length])).toEqual(numbers.map((_, i) => [i + 1, 2]));
    expect(await all(60_000)).toEqual(whole);
  });

  it("gives finite stations or an input error, whatever a field holds", async () => {
    const records = simple(1).flat();
    const edit = fc.tuple(
      fc.nat(records.length - 1),
      fc.nat(34),
      fc.constantFrom("", "0", "-1", "999", "1e999", "x", "|", "\n", "W", "2", "9".repeat(400)),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 8 }), async (edits) => {
        const fields = records.map((line) => line.split("|"));
        for (const [row, at, value] of edits) fields[row][1 + (at % (fields[row].length - 1))] = value;
        const result = await readUls(fields.map((line) => line.join("|"))).catch((error) =>
          error instanceof InputError ? { stations: [] } : Promise.reject(error),
        );
        return result.stations
          .flatMap(Object.values)
          .every((value) => typeof value !== "number" || Number.isFinite(value));
      }),
      { seed: 1, numRuns: 80 },
    );
  });
});

describe.skipIf(noRealData)("the FCC's daily files", () => {
  const file = realData("stations/fcc-uls/l_mw_tue.zip");
  const table = async (name) =>
    Buffer.from((await readZip(file, (member) => member === name)).get(name)!)
      .toString("latin1")
      .trim()
      .split("\r\n")
      .map((line) => line.split("|"));

  it("account for each of Tuesday's active paths, and agree with the azimuths that were filed", async () => {
    const { stations, rejected } = await readStations([file]);
    const active = new Set((await table("HD.dat")).filter((hd) => hd[5] === "A").map((hd) => hd[4]));
    const paths = (await table("PA.dat")).filter((pa) => active.has(pa[4])).map((pa) => `${pa[4]}/${pa[6]}`);
    const byPath = new Map(
      stations
        .filter(({ role }) => role === "tx")
        .map((station) => [station.id.split("/", 2).join("/"), station]),
    );
    // 1,518 have both ends located, and one has not.
    expect(paths).toHaveLength(1519);
    expect(
      new Set([...byPath.keys(), ...rejected.map(({ id }) => id).filter((id) => id!.includes("/"))]),
    ).toEqual(new Set(paths));

    const filed = (await table("AN.dat")).filter(
      (an) => an[9] === "T" && an[18] !== "" && byPath.get(`${an[4]}/${an[32]}`)?.azimuthDeg !== undefined,
    );
    const errorsDeg = filed.map((an) =>
      Math.abs(((byPath.get(`${an[4]}/${an[32]}`)!.azimuthDeg! - Number(an[18]) + 540) % 360) - 180),
    );
    expect(errorsDeg.length).toBeGreaterThan(1400);
    // They are filed to 0.1°.
    expect(errorsDeg.filter((deg) => deg <= 0.1).length / errorsDeg.length).toBeGreaterThan(0.95);
  });

  it("are read together, each licence once", async () => {
    const { stations, warnings } = await readStations([realData("stations/fcc-uls")]);
    expect(stations.filter(({ id }) => id.startsWith("WQCF239/1/")).length).toBeGreaterThan(0);
    expect(warnings.filter((text) => /share an id|repeats another/.test(text))).toEqual([]);
  });
});
