import { describe, expect, it } from "vitest";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles, type Relief } from "../../../support/terrain.js";

const radio = { height_m: 100, frequency_mhz: 7000, bandwidth_mhz: 28, gain_dbi: 38, polarization: "H" };
// 0.1° of latitude at 50.5° is 11.124 km.
const TX = { id: "T", lat: 50.45, lon: 15.5, ...radio, eirp_dbw: 30, azimuth_deg: 0, role: "tx" };
const RX = { id: "R", lat: 50.55, lon: 15.5, ...radio, azimuth_deg: 180, role: "rx" };
// Free space by P.452's equation (8), and 0.01 dB/km of gases.
const LOSS_DB = 92.4 + 20 * Math.log10(7 * 11.124) + 0.01 * 11.124;
const NOISE_DBW = -143.975 + 10 * Math.log10(28) + 4;
const ON_AXIS_DB = 30 - LOSS_DB + 38 - NOISE_DBW;
// The default filter's noise bandwidth is 0.900536 of its channel.
const QUIETER_DB = 0.455;

async function run(
  stations: object[],
  options = {},
  { relief = (() => 200) as Relief, list = {}, files = {}, study = {} } = {},
) {
  const analyses = [{ id: "a", type: "interference", long_term_percent: 50, screening: false, ...options }];
  const result = await runTestStudy(
    { terrain: ["dem"], stations: [{ path: "s.csv", ...list }], analyses, ...study },
    { ...hgtTiles(["N50E015"], relief, 241), "s.csv": stationsCsv(stations as never), ...files },
  );
  const rows = await result.findings("a");
  const row = (counterpart = "T") =>
    rows.find((one) => one.subject === "R" && one.counterpart === counterpart)!;
  return {
    ...result,
    rows,
    row,
    value: (counterpart?: string) => Number(row(counterpart).value),
    entry: result.manifest.analyses[0],
  };
}

describe("spectrum: masks", () => {
  const MASKS = { spectrum: "masks" };
  const channels = [0, 1, 2, 3, 3.01].map((k) => ({ ...TX, id: `k${k}`, frequency_mhz: 7000 + 28 * k }));

  it("sees out to the third adjacent channel, where a study without it is co-channel only", async () => {
    const { row, value, entry } = await run([...channels, RX], MASKS);
    expect([0, 1, 2, 3].map((k) => Number(row(`k${k}`).fdr_db))).toEqual(
      [0.349, 23.158, 45.977, 48.338].map((db) => expect.closeTo(db, 2)),
    );
    expect(row("k3.01")).toBeUndefined();
    expect(value("k1")).toBeCloseTo(ON_AXIS_DB - 23.158 + QUIETER_DB - 20 * Math.log10(7028 / 7000), 1);
    expect(entry.summary).not.toContain("co-channel only");
    const plain = await run([...channels, RX]);
    expect(plain.rows.map(({ counterpart }) => counterpart).sort()).toEqual(["aggregate", "k0"]);
    expect(plain.entry.summary).toContain("co-channel only");
  });

  it("uses a station's own mask, for the rejection and the noise", async () => {
    const ends = [
      { ...TX, frequency_mhz: 7020, mask: "0:0 10:0 20:30 20:200" },
      { ...RX, mask: "0:0 10:0 10:200" },
    ];
    const { row, table } = await run(ends, MASKS);
    expect(Number(row().fdr_db)).toBeCloseTo(11.9946, 3);
    expect(Number((await table("a", "receivers"))[0].noise_dbw)).toBeCloseTo(
      -139.975 + 10 * Math.log10(20),
      3,
    );
  });

  it("doubts a receiver whose neighbour in frequency is filtered out", async () => {
    const list = { band_mhz: [6990, 7010] };
    expect((await run([channels[1], RX], MASKS, { list })).row("aggregate").doubts).toBe("left-out");
    expect((await run([channels[4], RX], MASKS, { list })).row("aggregate").status).toBe("clear");
  });

  describe("on one mast", () => {
    const beside = { ...TX, lat: RX.lat, frequency_mhz: 7056 };
    const withoutIsolationDb = 30 - 38 - 45.977 - NOISE_DBW + QUIETER_DB;

    it("gives dishes a stated isolation, which the study can set", async () => {
      const { row, value } = await run([beside, RX], MASKS);
      expect(value()).toBeCloseTo(withoutIsolationDb - 70, 2);
      expect(row()).toMatchObject({
        status: "exceeds",
        reason: "on one mast, with an assumed isolation of 70 dB",
      });
      const set = await run([beside, RX], { ...MASKS, site_isolation_db: 90 });
      expect(set.value("aggregate")).toBeCloseTo(withoutIsolationDb - 90, 2);
      expect(set.entry.verdict).toBe("clear");
    });

    it("assumes none for a small antenna, or in a study with none of the keys", async () => {
      expect((await run([{ ...beside, gain_dbi: 27.9 }, RX], MASKS)).row().status).toBe("not-assessed");
      expect((await run([{ ...beside, gain_dbi: 28 }, RX], MASKS)).row().status).toBe("exceeds");
      expect((await run([{ ...TX, lat: RX.lat }, RX])).row().status).toBe("not-assessed");
    });
  });
});

describe("cross_polar", () => {
  const CROSS = { cross_polar: true };
  const classed = (more: object, turnDeg = 0) => [
    { ...TX, pattern: "etsi-class-3", azimuth_deg: turnDeg, ...more },
    { ...RX, pattern: "etsi-class-3", azimuth_deg: 180 + turnDeg },
  ];

  it("gives 6 dB less than the antennas' discrimination in the beams, and 6 dB more behind them", async () => {
    expect((await run(classed({ polarization: "V" }), CROSS)).value()).toBeCloseTo(ON_AXIS_DB - 27 + 6.02, 1);
    expect((await run(classed({ polarization: "V" }, 180), CROSS)).value()).toBeCloseTo(
      ON_AXIS_DB - 2 * 63 + 6.02,
      1,
    );
    expect((await run(classed({ polarization: "" }), CROSS)).value()).toBeCloseTo(ON_AXIS_DB + 0.02, 1);
  });

  it("uses a file's cross-polar cut, and an assumed one beside it", async () => {
    const files = {
      "a.dat": "Maker\nModel\n38 dBi\nHH 3\n-180 -60\n0 0\n180 -60\nHV 2\n-180 -20\n180 -20\n",
    };
    const { value, entry } = await run(
      [
        { ...TX, polarization: "V" },
        { ...RX, pattern: "a.dat" },
      ],
      CROSS,
      { files },
    );
    expect(value()).toBeCloseTo(ON_AXIS_DB + 20 * Math.log10(10 ** (-20 / 20) + 10 ** (-30 / 20)), 1);
    expect(entry.assumptions.join()).toMatch(/No cross-polar pattern[^(]*\(T\)/);
  });

  it("is refused beside a flat figure", async () => {
    await expect(run([TX, RX], { ...CROSS, polarization_loss_db: 20 })).rejects.toThrow(
      /polarization_loss_db: .*twice/,
    );
  });
});

describe("same_operator: apart", () => {
  const owned = (...operators: string[]) =>
    [TX, RX].map((end, i) => ({ ...end, operator: operators[i], link_id: end.id }));

  it("takes a network's own pairs out of the verdict and the sum, and counts them", async () => {
    const { entry, rows, table } = await run(owned("Alpha Net", "ALPHA NET"), { same_operator: "apart" });
    expect(rows.map(({ counterpart, status, value }) => [counterpart, status, value])).toEqual([
      ["aggregate", "clear", ""],
    ]);
    const own = await table("a", "own-network");
    expect(own).toMatchObject([{ subject: "R", counterpart: "T", status: "exceeds" }]);
    expect(Object.keys(own[0])).toEqual(Object.keys(rows[0]));
    expect(Number(own[0].value)).toBeCloseTo(ON_AXIS_DB, 1);
    expect(entry.summary).toContain("1 pair within one network, with 1 over the limit");
  });

  it.each([
    ["A", "B"],
    ["", ""],
    ["A", ""],
    ["Private", "Private"],
  ])("keeps the pair of %j and %j", async (...operators) => {
    expect((await run(owned(...operators), { same_operator: "apart" })).entry.verdict).toBe("exceeds");
  });
});

it.each([
  ["PL", "CZ", "exceeds"],
  ["PL", "PL", "clear"],
  ["PL", "", "clear"],
])("judges one operator's pair under the administrations %j and %j as %s", async (first, second, verdict) => {
  const ends = [TX, RX].map((end, i) => ({
    ...end,
    operator: "A",
    link_id: end.id,
    administration: [first, second][i],
  }));
  expect((await run(ends, { same_operator: "apart" })).entry.verdict).toBe(verdict);
});

describe("above_50_ghz", () => {
  const ON = { above_50_ghz: true };
  const at = (frequency_mhz: number, more = {}) =>
    [TX, RX].map((end) => ({ ...end, frequency_mhz, ...more }));
  const freeSpaceDb = (ghz: number) => 92.4 + 20 * Math.log10(ghz * 11.124);

  it("assesses E-band in dry air, and names the extension", async () => {
    expect((await run(at(83_500))).row().status).toBe("not-assessed");
    const { row } = await run(at(83_500), ON);
    expect(Number(row().loss_db)).toBeCloseTo(freeSpaceDb(83.5) + 0.1594 * 11.124, 2);
    for (const one of [row(), row("aggregate")]) expect(one.reason).toContain("extension of P.452");
    const humid = await run(at(83_500), { ...ON, water_vapour_g_m3: 7.5 });
    expect(Number(humid.row().loss_db)).toBeCloseTo(freeSpaceDb(83.5) + 0.349 * 11.124, 2);
  });

  it("changes nothing up to 50 GHz, and ends at 100 GHz", async () => {
    expect((await run(at(50_000), ON)).row()).toEqual((await run(at(50_000))).row());
    expect((await run(at(100_001), ON)).row().status).toBe("not-assessed");
  });

  it("thins the oxygen with height", async () => {
    const gasDbPerKm = async (altitudeM: number) =>
      (Number((await run(at(60_000), ON, { relief: () => altitudeM - 100 })).row().loss_db) -
        freeSpaceDb(60)) /
      11.124;
    expect(await gasDbPerKm(40)).toBeCloseTo(14.695, 1);
    // At 3,000 m the pressure is 0.69 of that at sea level, and the band's centre falls about as it does.
    expect((await gasDbPerKm(3000)) / 14.695).toBeCloseTo(0.69, 1);
  });

  it("flags a pair that is clear only by diffraction, and doubts it where the terrain's error could open the path", async () => {
    // The path runs 100 m up, less 2 m for the Earth's bulge.
    const behind = (ridgeM: number) =>
      run(at(83_500, { eirp_dbw: -4 }), ON, {
        relief: (lat) => (Math.abs(lat - 50.5) < 0.002 ? 200 + ridgeM : 200),
      });
    const low = await behind(110);
    for (const one of [low.row(), low.row("aggregate")])
      expect(one).toMatchObject({ status: "not-assessed", doubts: "thin-shadow" });
    expect((await behind(135)).row()).toMatchObject({
      status: "clear",
      reason: expect.stringContaining("clear only by diffraction"),
    });
  });
});

describe("cases.csv", () => {
  // 120° off its axis the transmitter has −5.15 dBi by F.699, and −20 dBi in class 2.
  const ends = [{ ...TX, azimuth_deg: 120, eirp_dbw: 6 }, RX];

  it("gives changes that each clear the pair", async () => {
    const options = { cross_polar: true };
    const { table, value } = await run(ends, options);
    const [found, ...more] = await table("a", "cases");
    expect(more).toEqual([]);
    expect(found).toMatchObject({
      receiver: "R",
      transmitter: "T",
      other_polarization: "no",
      transmitter_antenna: "etsi-class-2",
      receiver_antenna: "",
    });
    expect(Number(found.less_power_db)).toBeCloseTo(value() + 10.05, 1);
    const changed = async (change: object) =>
      (await run([{ ...ends[0], ...change }, RX], options)).row().status;
    expect(await changed({ eirp_dbw: 6 - Number(found.less_power_db) })).toBe("clear");
    expect(await changed({ eirp_dbw: 6.1 - Number(found.less_power_db) })).toBe("exceeds");
    expect(await changed({ pattern: found.transmitter_antenna })).toBe("clear");
    expect(await changed({ polarization: "V" })).toBe("exceeds");
  });

  it("offers the other polarization where the beams meet", async () => {
    const { table } = await run([{ ...TX, eirp_dbw: -35 }, RX], { cross_polar: true });
    expect(await table("a", "cases")).toMatchObject([{ other_polarization: "yes", transmitter_antenna: "" }]);
  });

  const hop = (link_id: string, lon: number, [southMHz, northMHz]: number[]) =>
    [
      { ...TX, frequency_mhz: southMHz },
      { ...TX, role: "rx", frequency_mhz: northMHz },
      { ...RX, role: "tx", eirp_dbw: 30, frequency_mhz: northMHz, lon },
      { ...RX, frequency_mhz: southMHz, lon },
    ].map((end, i) => ({ ...end, id: `${link_id}${i}`, link_id, azimuth_deg: undefined }));

  it("has one row for two hops, and the counts are of receivers", async () => {
    const { table, entry } = await run([...hop("A", 15.5, [7000, 7200]), ...hop("B", 15.501, [7000, 7200])]);
    expect(await table("a", "cases")).toMatchObject([{ exceeding_pairs: "4" }]);
    expect(entry.counts.exceeds).toBe(8);
    expect(entry.tally).toEqual({ subject: "receiver", counts: { exceeds: 4, "not-assessed": 0, clear: 0 } });
  });

  it.each([
    [[7228, 7028], true],
    [[7028, 7228], false],
    [[7700, 7500], false],
  ])("warns of a site that also sends and receives on %j: %s", async (frequencies, isWarned) => {
    const { entry } = await run([...hop("A", 15.5, [7000, 7200]), ...hop("B", 15.6, frequencies)]);
    expect(/both halves of a band.*B0/.test(entry.warnings.join())).toBe(isWarned);
  });
});

it.each([
  [13_031, true],
  [12_961, false],
])("knows the halves of the 13 GHz band without a hop's other direction: %d MHz", async (mhz, isWarned) => {
  const { entry } = await run(
    [12_765, mhz].map((frequency_mhz) => ({ ...TX, id: frequency_mhz, frequency_mhz })),
  );
  expect(entry.warnings.join().includes("both halves")).toBe(isWarned);
});

it("lists the antenna models that have no pattern, commonest first", async () => {
  const stations = ["X", "UHX", "Y", "Y"].map((antenna_model, i) => ({ ...RX, id: `R${i}`, antenna_model }));
  const { table } = await run(
    stations,
    {},
    { study: { antennas: [{ model: "U*", pattern: "etsi-class-4" }] } },
  );
  expect(await table("a", "antenna-models")).toEqual([
    { antenna_model: "Y", stations: "2" },
    { antenna_model: "X", stations: "1" },
  ]);
});
