import { describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { run, runAmong, SEA, STATION } from "./study.js";

const SHORT = {
  service: "fixed-satellite",
  frequency_mhz: 6175,
  horizon: 0,
  terrestrial_gain_dbi: undefined,
  max_interference_dbw: undefined,
  time_percent: undefined,
};
const DOWNLINK = { role: "rx", frequency_mhz: 3950, power_dbw: undefined, noise_temperature_k: 100 };

/** The loss required behind the antenna, where the gain is −10 dBi, and the columns that fit. */
async function short(keys: object) {
  const result = await run({ ...SHORT, ...keys });
  const [north] = await result.azimuths();
  return {
    ...result,
    north,
    lossDb: +north.required_loss_db,
    columns: await result.table("es", "parameters"),
  };
}

describe("an earth station that gives its service", () => {
  it("has the contour of one that types its column's values", async () => {
    const { north, columns } = await short({ terrestrial_modulation: "digital" });
    const typed = { terrestrial_gain_dbi: 46, max_interference_dbw: -103, time_percent: 0.0025 };
    expect(north).toEqual((await short({ ...typed, service: undefined })).north);
    expect(columns).toMatchObject([{ source: expect.stringMatching(/7b.*digital/), time_percent: "0.0025" }]);
  });

  it("takes the column with the largest contour, each in its own bandwidth, and says so", async () => {
    // 30 dBW over 10 MHz are −3.98 dBW in 4 kHz.
    const { lossDb, columns, entry } = await short({});
    expect(lossDb).toBeCloseTo(-3.98 - 10 + 46 + 131, 2);
    expect(columns.map((row) => [row.applied, row.reference_bandwidth_mhz])).toEqual([
      ["true", "0.004"],
      ["false", "1"],
    ]);
    expect(entry.summary).toMatch(/analogue.*the largest of 2 columns/);
  });

  it("works Pr(p) out from its own noise where Table 8 prints none", async () => {
    const { lossDb, columns } = await short(DOWNLINK);
    expect(lossDb).toBeCloseTo(13 - 10 + 42 + 149.93, 2);
    expect(columns).toHaveLength(4);
    const chosen = await short({ ...DOWNLINK, modulation: "analogue", terrestrial_modulation: "digital" });
    expect(chosen.lossDb).toBeCloseTo(0 - 10 + 42 + 145.57, 2);
  });

  it("takes space research's columns in 1 Hz", async () => {
    const keys = { ...DOWNLINK, service: "space-research", frequency_mhz: 2250 };
    const { lossDb, columns } = await short(keys);
    expect([lossDb, columns[0].time_percent]).toEqual([-71 - 10 + 44 + 216, "0.001"]);
    expect((await short({ ...keys, manned: false })).columns[0].time_percent).toBe("0.05");
  });

  it("lets each typed value take the place of the column's", async () => {
    const analogue = { terrestrial_modulation: "analogue" };
    const gain = await short({ ...analogue, terrestrial_gain_dbi: 40, time_percent: 0.01 });
    expect(gain.columns).toMatchObject([
      { max_interference_dbw: "-131", terrestrial_gain_dbi: "40", time_percent: "0.01" },
    ]);
    const level = await short({ ...analogue, max_interference_dbw: -134, reference_bandwidth_mhz: 0.004 });
    expect(level.lossDb).toBeCloseTo(-3.98 - 10 + 46 + 134, 2);
    const bandwidth = await short({ ...analogue, reference_bandwidth_mhz: 1 });
    expect(+bandwidth.columns[0].max_interference_dbw).toBeCloseTo(-131 + 23.98, 2);
  });

  it("needs no column once it types every value", async () => {
    const { columns } = await short({ ...STATION, frequency_mhz: 9000 });
    expect(columns).toMatchObject([{ source: "the study's own values", reference_bandwidth_mhz: "1" }]);
  });

  it("draws for radars with no correction, and tests the register as fixed links", async () => {
    const site = { lat: 45.5, lon: 20.5, satellite_longitude_deg: 20 };
    const link = {
      id: "R",
      ...destination(site, 0, 10),
      height_m: 30,
      frequency_mhz: 14_100,
      bandwidth_mhz: 28,
      gain_dbi: 40,
      role: "rx",
    };
    const files = { ...SEA, "s.csv": stationsCsv([link]), ...hgtTiles(["N45E020"], () => 200, 121) };
    const keys = { ...SHORT, ...site, frequency_mhz: 14_100, max_i_over_n_db: 60 };
    const { table, rows } = await run(keys, files, { stations: ["s.csv"], terrain: ["dem"] });
    expect((await table("es", "parameters"))[0]).toMatchObject({
      source: expect.stringContaining("radiolocation"),
      corrected: "false",
    });
    expect(rows.R).toMatchObject({ limit: "-128", time_percent: "0.005" });
  });

  it("counts a country that only another column's contour reaches", async () => {
    // A carrier of 70 kHz needs 0.6 dB more against links than against radars. Only over land does C2 turn that round.
    const keys = { ...SHORT, frequency_mhz: 14_100, bandwidth_mhz: 0.07, power_dbw: 10 };
    const distanceKm = async (terrestrial_service: string) =>
      +(await short({ ...keys, terrestrial_service })).north.distance_km;
    const [radarsKm, linksKm] = [await distanceKm("radiolocation"), await distanceKm("fixed")];
    expect(linksKm).toBeGreaterThan(radarsKm + 3);
    const { rows, entry } = await runAmong(keys, { NZ: destination(STATION, 0, linksKm + 1) });
    expect(entry.summary).toContain("radiolocation");
    expect(rows.NZ).toMatchObject({ status: "exceeds", reason: expect.stringContaining("fixed or mobile") });
  });

  it.each([
    [
      { service: undefined },
      /give terrestrial_gain_dbi, short_term.max_interference_dbw, short_term.time_percent; or give service/i,
    ],
    [{ frequency_mhz: 9000 }, /no column.*9000 MHz.*5\.725–7\.075.*or give terrestrial_gain_dbi/],
    [{ service: "mobile-satellite" }, /in this band fixed-satellite/],
    [{ frequency_mhz: 18_000, terrestrial_modulation: "analogue" }, /terrestrial_modulation.*only: Table 7b/],
    [{ ...DOWNLINK, noise_temperature_k: undefined }, /noise_temperature_k.*own noise/],
    [
      { ...DOWNLINK, frequency_mhz: 41_000 },
      /blank. Give short_term.max_interference_dbw and short_term.time_percent/,
    ],
    [{ max_interference_dbw: -134 }, /reference_bandwidth_mhz.*in 1 MHz, or in the 0.004 MHz of Table 7b/],
    [{ modulation: "digital" }, /with terrestrial_modulation/],
    [{ ...STATION, service: undefined, terrestrial_modulation: "digital" }, /give service too/i],
    [{ predetermined_distance: { terrestrial_station: "radiosonde" } }, /Table 10 has no distance/],
  ])("is refused for %j", async (keys, message) => {
    await expect(short(keys)).rejects.toThrow(message);
  });
});

it("adds the countries within Table 10's distance, which no reduction clears", async () => {
  const keys = {
    horizon: 0,
    auxiliary_db: [20],
    predetermined_distance: { terrestrial_station: "aircraft" },
  };
  const { rows, table, layer } = await runAmong(keys, {
    NZ: destination(STATION, 0, 495),
    FJ: destination(STATION, 180, 505),
  });
  expect(Object.keys(rows)).toEqual(["NZ"]);
  expect(rows.NZ).toMatchObject({
    status: "exceeds",
    limit: "500",
    reason: expect.stringContaining("Table 10"),
  });
  expect((await table("es", "administrations"))[0].clear_with_reduction_db).toBe("");
  expect(layer("es", "predetermined").features[0].properties.max_distance_km).toBe(500);
});

it("adds Table 10's distance unasked where the column has meteorological aids", async () => {
  const keys = { ...DOWNLINK, service: "meteorological-satellite", frequency_mhz: 1690 };
  expect((await short(keys)).layer("es", "predetermined").features[0].properties.max_distance_km).toBe(582);
  expect((await short({ ...keys, terrestrial_service: "fixed" })).entry.summary).not.toContain("Table 10");
});
