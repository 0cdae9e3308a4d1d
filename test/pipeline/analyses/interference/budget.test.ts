import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../../support/cli.js";
import { expectValidGeoJson } from "../../../support/geojson.js";
import { parseCsv, runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles, type Relief } from "../../../support/terrain.js";

const flat: Relief = () => 200;
const radio = { height_m: 100, frequency_mhz: 2000, bandwidth_mhz: 20, gain_dbi: 37.7, polarization: "H" };
// 0.1° of latitude at 50.5° is 11.124 km.
const TX = { id: "T", lat: 50.45, lon: 15.5, ...radio, eirp_dbw: 30, azimuth_deg: 0, role: "tx" };
const RX = { id: "R", lat: 50.55, lon: 15.5, ...radio, azimuth_deg: 180, role: "rx" };
// Free space by P.452's equation (8), 0.007 dB/km of oxygen, and no enhancement at 50 %.
const LOSS_DB = 92.4 + 20 * Math.log10(2 * 11.124) + 0.007 * 11.124;
const NOISE_DBW = -143.975 + 10 * Math.log10(20) + 4;
const ON_AXIS_DB = 30 - LOSS_DB + 37.7 - NOISE_DBW;

async function run(stations: Record<string, unknown>[], options = {}, relief = flat, tiles = ["N50E015"]) {
  const analyses = [{ id: "a", type: "interference", time_percent: 50, screening: false, ...options }];
  const files = { ...hgtTiles(tiles, relief, 241), "s.csv": stationsCsv(stations) };
  const result = await runTestStudy(
    { terrain: tiles.length > 0 ? ["dem"] : [], stations: ["s.csv"], analyses },
    files,
  );
  const rows = await result.findings("a");
  const row = (counterpart: string, subject = "R") =>
    rows.find((one) => one.subject === subject && one.counterpart === counterpart)!;
  return { ...result, rows, row, entry: result.manifest.analyses[0] };
}

describe("the budget", () => {
  it("matches a hand calculation on boresight", async () => {
    const { row, entry } = await run([TX, RX]);
    expect(Number(row("T").distance_km)).toBeCloseTo(11.124, 2);
    expect(Number(row("T").loss_db)).toBeCloseTo(LOSS_DB, 1);
    expect(Number(row("T").value)).toBeCloseTo(ON_AXIS_DB, 1);
    expect(row("T")).toMatchObject({ status: "exceeds", limit: "-10", unit: "dB" });
    expect(entry.verdict).toBe("exceeds");
    expect(entry.summary).toContain("200 km");
    expect(entry.assumptions.join("\n")).toMatch(/noise_figure_db: taken as 4 dB \(R\)/);
  });

  it("takes off the pattern, the feeder and the share outside the band", async () => {
    const { row } = await run([
      { ...TX, azimuth_deg: 10, frequency_mhz: 2015 },
      { ...RX, feeder_loss_db: 2, noise_figure_db: 7 },
    ]);
    // F.699 with D/λ = 31.6: 52 − 15 − 25 dBi at 10°. A quarter of the power is in the band.
    const expected = ON_AXIS_DB - (37.7 - 12) - 2 - 3 - 10 * Math.log10(4) - 20 * Math.log10(2015 / 2000);
    expect(Number(row("T").tx_gain_dbi)).toBeCloseTo(12, 1);
    expect(Number(row("T").value)).toBeCloseTo(expected, 1);
  });

  it("takes the gains along the take-off angles, up to a ridge", async () => {
    const ridge: Relief = (lat) => (Math.abs(lat - 50.5) < 0.001 ? 1300 : 200);
    const { row } = await run([TX, RX], {}, ridge);
    // The crest is 1000 m above both antennas and 5.56 km from each. The nearest sample is up to 50 m off it.
    const gainAt = (riseM: number) => 37 - 25 * Math.log10((Math.atan(riseM / 5562) * 180) / Math.PI);
    expect(Number(row("T").rx_gain_dbi)).toBeGreaterThan(gainAt(1000));
    expect(Number(row("T").rx_gain_dbi)).toBeLessThan(gainAt(880));
  });

  it("discriminates polarizations only when asked", async () => {
    const value = async (polarization: string, options = {}) =>
      Number((await run([TX, { ...RX, polarization }], options)).row("T").value);
    expect(await value("V")).toBeCloseTo(ON_AXIS_DB, 1);
    expect(await value("V", { polarization_discrimination_db: 20 })).toBeCloseTo(ON_AXIS_DB - 20, 1);
    expect(await value("C", { polarization_discrimination_db: 20 })).toBeCloseTo(ON_AXIS_DB - 3, 1);
  });

  it("sums the transmitters, each clear by itself, into an aggregate that exceeds", async () => {
    const weak = { ...TX, eirp_dbw: 30 - ON_AXIS_DB - 12 };
    const { row, table, entry } = await run([weak, { ...weak, id: "U" }, RX]);
    expect([row("T").status, row("U").status, row("aggregate").status, entry.verdict]).toEqual([
      "clear",
      "clear",
      "exceeds",
      "exceeds",
    ]);
    const [receiver] = await table("a", "receivers");
    expect(Number(receiver.aggregate_i_over_n_db)).toBeCloseTo(-8.99, 1);
    expect(Number(receiver.threshold_degradation_db)).toBeCloseTo(10 * Math.log10(1 + 2 * 10 ** -1.2), 1);
  });

  it("judges a pair by the short-term criterion where that is the tighter", async () => {
    const weak = { ...TX, eirp_dbw: 30 - ON_AXIS_DB - 11 };
    const short_term = { time_percent: 0.005, max_i_over_n_db: -6 };
    const { row, table } = await run([weak, RX], { short_term });
    // Equation (10): 2.6 (1 − exp(−1.1124)) dB for each of four decades.
    expect(Number(row("T").value)).toBeCloseTo(-11 + 4 * 2.6 * (1 - Math.exp(-1.1124)), 1);
    expect(row("T")).toMatchObject({ status: "exceeds", criterion: "short-term", limit: "-6" });
    expect(row("aggregate").status).toBe("clear");
    expect((await table("a", "receivers"))[0].status).toBe("exceeds");
  });

  it("converts a percentage of the worst month", async () => {
    const { table } = await run([TX, RX], { time_percent: 1, worst_month: true });
    const GL = Math.sqrt(1.1 - Math.abs(Math.cos((101 * Math.PI) / 180)) ** 0.7);
    expect(Number((await table("a", "losses"))[0]["p (%)"])).toBeCloseTo(
      10 ** ((Math.log10(GL) - 0.444) / 0.816),
      3,
    );
  });
});

describe("which pairs count", () => {
  it("reports the far end of a hop as the wanted signal, not as an interferer", async () => {
    const { rows, table, layer } = await run([TX, RX].map((end) => ({ ...end, link_id: "hop" })));
    expect(rows.map(({ counterpart, status }) => [counterpart, status])).toEqual([["aggregate", "clear"]]);
    expect(Number((await table("a", "receivers"))[0].c_over_n_db)).toBeCloseTo(ON_AXIS_DB, 1);
    expect(layer("a", "links").features).toHaveLength(1);
  });

  it("pairs facing rows of one operator, and suggests link_id for strangers", async () => {
    const own = await run([TX, RX].map((end) => ({ ...end, operator: "A" })));
    expect(own.rows.map(({ counterpart, status }) => [counterpart, status])).toEqual([
      ["aggregate", "clear"],
    ]);
    const { row } = await run([TX, RX].map((end) => ({ ...end, operator: end.id })));
    expect(row("T")).toMatchObject({ status: "exceeds", reason: expect.stringContaining("one link_id") });
    expect((await run([TX, { ...RX, azimuth_deg: 90 }])).row("T").reason).not.toContain("link_id");
  });

  it("leaves out bands that only touch, transmitters out of range, and a station itself", async () => {
    const stations = [
      { ...TX, frequency_mhz: 2020 },
      { ...TX, id: "far", lat: 50.1 },
      { ...RX, role: "both", eirp_dbw: 0 },
    ];
    expect((await run(stations, { max_distance_km: 50 })).rows.map(({ counterpart }) => counterpart)).toEqual(
      ["aggregate"],
    );
  });

  it("narrows to the transmitters named, and refuses one that is not there", async () => {
    const stations = [TX, { ...TX, id: "NEW" }, RX];
    expect(
      (await run(stations, { transmitters: ["NEW"] })).rows.map((row) => row.counterpart).sort(),
    ).toEqual(["NEW", "aggregate"]);
    await expect(run(stations, { transmitters: ["NEV"] })).rejects.toThrow(
      /study.yaml:\d+: analyses\[0\].transmitters: .*NEW/,
    );
  });

  it("has no verdict, and says why, with no receiver", async () => {
    expect((await run([TX])).entry).toMatchObject({
      verdict: null,
      summary: expect.stringContaining("no receiver"),
    });
  });
});

describe("what cannot be assessed", () => {
  it.each(["eirp_dbw", "height_m", "frequency_mhz", "bandwidth_mhz", "gain_dbi"])(
    "names a transmitter's missing %s",
    async (column) => {
      const { row, entry } = await run([{ ...TX, [column]: undefined }, RX], { screening: true });
      expect(row("T")).toMatchObject({
        status: "not-assessed",
        value: "",
        reason: expect.stringContaining(column),
      });
      expect([row("aggregate").status, entry.verdict]).toEqual(["not-assessed", "not-assessed"]);
    },
  );

  it("names what a receiver lacks", async () => {
    const { row } = await run([TX, { ...RX, frequency_mhz: undefined }]);
    expect(row("aggregate")).toMatchObject({ status: "not-assessed", reason: "R has no frequency_mhz" });
  });

  it.each([true, false])(
    "names the deleted tile between two stations, however weak the pair (screening %s)",
    async (screening) => {
      const stations = [
        { ...TX, lon: 14.9, eirp_dbw: -30 },
        { ...RX, lon: 16.1 },
      ];
      const { row, manifest } = await run(stations, { screening }, flat, ["N50E014", "N50E016"]);
      expect(row("T")).toMatchObject({ status: "not-assessed", reason: expect.stringContaining("N50E015") });
      expect(manifest.analyses[0].warnings.join()).toContain("N50E015");
      expect(row("T").missing_tiles).toBe("N50E015");
    },
  );

  it("does not assess a study with no terrain, two antennas on one mast, or 80 GHz", async () => {
    expect((await run([TX, RX], { screening: true }, flat, [])).row("T").status).toBe("not-assessed");
    expect((await run([{ ...TX, lat: RX.lat }, RX], { screening: true })).row("T").reason).toContain(
      "share a site",
    );
    expect((await run([TX, RX].map((end) => ({ ...end, frequency_mhz: 80_000 })))).row("T").reason).toContain(
      "50 GHz",
    );
  });

  it("assesses a 60 m path, and an antenna at 0 m, which it raises and lists", async () => {
    const { row, entry } = await run([
      { ...TX, lat: RX.lat - 0.00054, height_m: 0 },
      { ...RX, height_m: 1 },
    ]);
    expect(row("T").status).toBe("exceeds");
    expect(Number(row("T").distance_km)).toBeCloseTo(0.06, 3);
    expect(entry.assumptions).toContain("Antenna below 1 m: raised to 1 m (T)");
  });
});

describe("the files", () => {
  it("hold valid layers, and a budget whose lines add up", async () => {
    const { row, layer, read } = await run([TX, { ...RX, feeder_loss_db: 2 }]);
    for (const name of ["stations", "links", "exceeding-paths"]) expectValidGeoJson(layer("a", name));
    expect(layer("a", "exceeding-paths").features[0].properties).toMatchObject({
      subject: "R",
      counterpart: "T",
      detail: row("T").detail,
    });
    const values = JSON.parse(read(row("T").detail)).panels[1].facts.map(
      (fact: { value: number }) => fact.value,
    );
    expect(values.slice(0, 7).reduce((sum: number, value: number) => sum + value)).toBeCloseTo(values[7], 1);
    expect(values[7] - values[8]).toBeCloseTo(Number(row("T").value), 1);
  });

  it("let `isoflux loss` work the reported loss out again", async () => {
    const { row, dir } = await run(
      [TX, { ...RX, lat: 50.9 }],
      { time_percent: 1 },
      (lat) => 300 + 200 * Math.sin(40 * lat),
    );
    const { stdout } = await cli([
      "loss",
      path.join(dir, "a/losses.csv"),
      "--profiles",
      path.join(dir, "a/profiles"),
    ]);
    expect(Number((await parseCsv(stdout))[0].Lb)).toBeCloseTo(Number(row("T").loss_db), 2);
  });
});
