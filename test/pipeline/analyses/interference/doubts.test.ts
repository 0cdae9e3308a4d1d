import { describe, expect, it } from "vitest";
import { cli } from "../../../support/cli.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles, type Relief } from "../../../support/terrain.js";

const radio = { height_m: 100, frequency_mhz: 2000, bandwidth_mhz: 20, gain_dbi: 37.7, elevation_deg: 0 };
// 0.1° of latitude at 50.5° is 11.124 km.
const TX = { id: "T", lat: 50.45, lon: 15.5, ...radio, eirp_dbw: 30, azimuth_deg: 0, role: "tx" };
const RX = { id: "R", lat: 50.55, lon: 15.5, ...radio, azimuth_deg: 180, role: "rx" };
// Free space by P.452's equation (8), 0.007 dB/km of oxygen, and no enhancement at 50 %.
const LOSS_DB = 92.4 + 20 * Math.log10(2 * 11.124) + 0.007 * 11.124;
const ON_AXIS_DB = 30 - LOSS_DB + 37.7 - (-143.975 + 10 * Math.log10(20) + 4);
/** The e.i.r.p. that gives this I/N on boresight. */
const eirpFor = (iOverNDb: number) => 30 - ON_AXIS_DB + iOverNDb;
const ELSEWHERE = { ...RX, id: "OTHER BAND", frequency_mhz: 7000 };
const flat: Relief = () => 200;

async function run(rows, options = {}, { source = {}, relief = flat, tiles = ["N50E015"], files = {} } = {}) {
  const study = {
    terrain: ["dem"],
    stations: [{ path: "s.csv", ...source }],
    analyses: [{ id: "a", type: "interference", long_term_percent: 50, max_details: 0, ...options }],
  };
  const csv = typeof rows === "string" ? rows : stationsCsv(rows);
  const result = await runTestStudy(
    study,
    { ...hgtTiles(tiles, relief, 121), "s.csv": csv, ...files },
    { until: "assess" },
  );
  const findings = await result.findings("a");
  const row = (counterpart = "aggregate", subject = "R") =>
    findings.find((one) => one.subject === subject && one.counterpart === counterpart);
  const [entry] = result.manifest.analyses;
  return { ...result, findings, row, entry, verdict: entry.verdict };
}

describe("a rejected row", () => {
  const spoilt = (more = {}) => ({ ...TX, azimuth_deg: "north", ...more });

  it("touches the receivers that it could disturb, and no others", async () => {
    const { row, entry } = await run([RX, spoilt(), ELSEWHERE]);
    expect(row()).toMatchObject({
      status: "not-assessed",
      doubts: "rejected-row",
      reason: expect.stringContaining("s.csv line 3"),
    });
    expect(row("aggregate", "OTHER BAND").status).toBe("clear");
    expect(entry.doubts).toMatchObject([{ kind: "rejected-row", findings: 1, accepted: false }]);
  });

  it.each([
    ["just in band", { frequency_mhz: 2019.9 }, {}, "not-assessed"],
    ["just out of band", { frequency_mhz: 2020 }, {}, "clear"],
    ["just in range", {}, { max_distance_km: 11.2 }, "not-assessed"],
    ["just out of range", {}, { max_distance_km: 11.1 }, "clear"],
    ["only a receiver", { role: "rx" }, {}, "clear"],
    ["of an unreadable frequency", { frequency_mhz: "two" }, {}, "not-assessed"],
    ["with its frequency in GHz", { frequency_mhz: 2, azimuth_deg: 0 }, {}, "not-assessed"],
    ["with no position, in band", { lat: "?" }, { max_distance_km: 1 }, "not-assessed"],
    ["with no position, out of band", { lat: "?", frequency_mhz: 7000 }, {}, "clear"],
  ])("that is %s gives its verdict", async (_, more, options, verdict) => {
    expect((await run([RX, spoilt(more)], options)).verdict).toBe(verdict);
  });

  it("with a cell too many is read every way that it could be meant", async () => {
    const list = (mhz) =>
      `id,operator,lat,lon,height_m,frequency_mhz,bandwidth_mhz,gain_dbi,role\nR,,50.55,15.5,100,2000,20,30,rx\nQ,,50.55,15.5,100,2000,20,30,rx\nT,Acme, Inc,50.45,15.5,100,${mhz},20,30,tx`;
    expect([(await run(list(2000))).verdict, (await run(list(7000))).verdict]).toEqual([
      "not-assessed",
      "clear",
    ]);
  });

  it("gets a row of its own where it could be disturbed", async () => {
    const { row } = await run([TX, { ...RX, gain_dbi: "high" }, ELSEWHERE]);
    expect(row()).toMatchObject({ status: "not-assessed", doubts: "rejected-row", lat: "50.55" });
  });

  it("that is a whole link is no threat to itself", async () => {
    const link = (id, mhz, gain) => `${id},50.45,15.5,50.55,15.5,100,${mhz},20,30,${gain}`;
    const header = "id,tx_lat,tx_lon,rx_lat,rx_lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi";
    const beside = async (mhz) =>
      (await run([header, link("GOOD", 2000, 37), link("BAD", mhz, "high")].join("\n"))).verdict;
    expect([await beside(7000), await beside(2000)]).toEqual(["clear", "not-assessed"]);
  });

  it("never softens a receiver that exceeds", async () => {
    expect((await run([RX, TX, spoilt({ id: "U" })])).row().status).toBe("exceeds");
  });

  it("counts only if the study could have named it", async () => {
    const rows = [RX, { ...TX, id: "NEW1", eirp_dbw: eirpFor(-40) }];
    const verdict = async (id) => (await run([...rows, spoilt({ id })], { transmitters: ["NEW*"] })).verdict;
    expect([await verdict("NEW2"), await verdict("OLD")]).toEqual(["not-assessed", "clear"]);
  });

  it("can be accepted, which the result says and the exit code follows", async () => {
    const { row, entry, file } = await run([RX, spoilt()], { accept: ["rejected-row"] });
    expect(row()).toMatchObject({ status: "clear", accepted: "rejected-row" });
    expect(entry.doubts).toMatchObject([{ kind: "rejected-row", findings: 1, accepted: true }]);
    const { code, stdout } = await cli([
      "run",
      file,
      "--out",
      `${file}.out`,
      "--until",
      "assess",
      "--jobs",
      "1",
      "--fail-on-exceed",
    ]);
    expect([code, stdout]).toEqual([0, expect.stringContaining("rejected-row")]);
  });
});

describe("a filter", () => {
  it.each([
    ["stations", { stations: ["R"] }, {}],
    ["within_deg", {}, { within_deg: [15, 50.5, 16, 51] }],
    ["band_mhz", {}, { band_mhz: [1900, 1995] }],
  ])("%s is doubted only where what it drops could exceed", async (by, options, source) => {
    const dropping = (iOverNDb) =>
      run([RX, { ...TX, frequency_mhz: 2005, bandwidth_mhz: 10, eirp_dbw: eirpFor(iOverNDb) }], options, {
        source,
      });
    expect((await dropping(-9.5)).row()).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining(`${by} leaves out T`),
    });
    expect((await dropping(-10.5)).verdict).toBe("clear");
  });

  it("is doubted where what it drops takes the sum over", async () => {
    const rows = (iOverNDb) => [
      RX,
      { ...TX, id: "U", eirp_dbw: eirpFor(-13) },
      { ...TX, eirp_dbw: eirpFor(iOverNDb) },
    ];
    const { row } = await run(rows(-12.5), { stations: ["R", "U"] });
    expect([row("U").status, row().status, Number(row().margin_db)]).toEqual([
      "clear",
      "not-assessed",
      expect.closeTo(3, 1),
    ]);
    expect((await run(rows(-13.5), { stations: ["R", "U"] })).verdict).toBe("clear");
  });

  it("is doubted where it drops a victim, unless the study names its receivers", async () => {
    const rows = [TX, RX, ELSEWHERE];
    expect((await run(rows, { stations: ["T", "OTHER BAND"] })).row().doubts).toBe("left-out");
    expect((await run(rows, { receivers: ["OTHER BAND"] })).verdict).toBe("clear");
  });

  it.each([
    [{ within_deg: [50, 15, 51, 16] }, /s.csv: no station is kept by within_deg .* longitudes first/],
    [{ band_mhz: [1.9, 2.1] }, /no station is kept by band_mhz .* not GHz/],
  ])("that keeps nothing is refused: %o", async (source, message) => {
    await expect(run([TX, RX], {}, { source })).rejects.toThrow(message);
  });
});

describe("a suspect row", () => {
  const at38 = { frequency_mhz: 38_000 };

  it.each([
    ["swapped", { lat: 15.5, lon: 50.45 }],
    ["wrong sign on its longitude", { lon: -15.5 }],
    ["0° N, 0° E", { lat: 0, lon: 0 }],
    ["in GHz", { frequency_mhz: 38 }],
  ])("is doubted where the slip (%s) hides it", async (words, slip) => {
    const { row } = await run([
      { ...RX, ...at38 },
      ELSEWHERE,
      { ...ELSEWHERE, id: "THIRD" },
      { ...TX, ...at38, ...slip },
    ]);
    expect(row()).toMatchObject({
      status: "not-assessed",
      doubts: "suspect-value",
      reason: expect.stringContaining(words),
    });
    expect(row("aggregate", "THIRD").status).toBe("clear");
  });

  it("touches its own findings where its azimuth misses its hop", async () => {
    const wanted = { ...TX, id: "W", lat: 50.4, link_id: "L" };
    const aimedAt = (azimuth_deg) =>
      run([{ ...RX, link_id: "L", azimuth_deg }, wanted, { ...TX, eirp_dbw: eirpFor(0) }], {
        screening: false,
      });
    expect((await aimedAt(180)).row("T").status).toBe("exceeds");
    // F.699 is 28 dB down at 12°.
    expect((await aimedAt(192)).row("T")).toMatchObject({ status: "not-assessed", doubts: "suspect-value" });
  });
});

it("doubts a blocked hop only where some transmitter could exceed at another height", async () => {
  const ridge: Relief = (lat) => (Math.abs(lat - 50.5) < 0.01 ? 1300 : 200);
  const hop = [
    { ...RX, link_id: "L" },
    { ...TX, id: "W", link_id: "L" },
  ];
  const beside = (iOverNDb) => run([...hop, { ...TX, eirp_dbw: eirpFor(iOverNDb) }], {}, { relief: ridge });
  expect((await beside(-9.5)).row()).toMatchObject({ status: "not-assessed", doubts: "blocked-hop" });
  expect((await beside(-10.5)).verdict).toBe("clear");
});

it("doubts a pair within 2D²/λ", async () => {
  // 37.7 dBi is D/λ = 31.6, so 300 m at 2 GHz.
  const apart = (metres) => run([RX, { ...TX, lat: RX.lat - metres / 111_240, eirp_dbw: -100 }]);
  expect((await apart(295)).row("T")).toMatchObject({ status: "not-assessed", doubts: "near-field" });
  expect((await apart(305)).verdict).toBe("clear");
});

it("takes the noise from the temperature columns", async () => {
  const { row } = await run([TX, { ...RX, antenna_temperature_k: 30, receiver_temperature_k: 60 }]);
  expect(Number(row("T").value)).toBeCloseTo(ON_AXIS_DB + 4 + 10 * Math.log10(290 / 90), 1);
});

it("takes a pattern file's gains, with and without screening", async () => {
  const files = { "dish.csv": "angle_deg,gain_dbi\n0,37.7\n2,20\n10,0\n180,-30\n" };
  for (const screening of [true, false]) {
    const { row } = await run(
      [{ ...TX, azimuth_deg: 10, pattern: "dish.csv" }, RX],
      { screening },
      { files },
    );
    expect(Number(row("T").value)).toBeCloseTo(ON_AXIS_DB - 37.7, 1);
  }
});

describe("the limits of the search", () => {
  const tiles = ["N49E015", "N50E015"];

  it.each([
    [145, "exceeds"],
    [144, "clear"],
  ])("max_distance_km %d and a transmitter 144.6 km due south give %s", async (max_distance_km, verdict) => {
    const high = { height_m: 600 };
    const rows = [
      { ...RX, ...high },
      { ...TX, ...high, lat: 49.25 },
    ];
    expect((await run(rows, { max_distance_km }, { tiles })).verdict).toBe(verdict);
  });

  it("leave a sum open where one path is unknown and the other weak", async () => {
    const { row } = await run([
      RX,
      { ...TX, eirp_dbw: eirpFor(-15) },
      { ...TX, id: "U", eirp_dbw: undefined },
    ]);
    expect([row("T").status, row("U").status, row().status]).toEqual([
      "clear",
      "not-assessed",
      "not-assessed",
    ]);
  });

  it("screen no pair that troposcatter brings over the limit in the wettest air", async () => {
    const at22 = { frequency_mhz: 22_235, gain_dbi: 0, pattern: "isotropic", height_m: 600 };
    const rows = [
      { ...RX, ...at22, lat: 50.95 },
      { ...TX, ...at22, lat: 49.2, eirp_dbw: 55 },
    ];
    const analyses = [true, false].map((screening) => ({
      id: `s-${screening}`,
      type: "interference",
      long_term_percent: 0.001,
      screening,
      screening_margin_db: 0,
      max_i_over_n_db: 100,
      max_details: 0,
    }));
    const { findings } = await runTestStudy(
      { terrain: ["dem"], stations: ["s.csv"], atmosphere: { n0: 500 }, analyses },
      { ...hgtTiles(tiles, flat, 121), "s.csv": stationsCsv(rows) },
    );
    const [[bound], [exact]] = [await findings("s-true"), await findings("s-false")];
    expect([bound.reason, exact.mechanism]).toEqual([
      expect.stringContaining("1 screened pair"),
      "troposcatter",
    ]);
    expect(Number(bound.value)).toBeGreaterThanOrEqual(Number(exact.value));
  });
});
