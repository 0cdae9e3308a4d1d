import { beforeAll, describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { geosynchronousPosition, lookAngles, siteAt } from "../../../../geo/orbits/index.js";
import { noRealData, realData } from "../../../support/data.js";
import { covers } from "../../../support/geojson.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles, landBoxes } from "../../../support/terrain.js";
import { LAND, RECEIVING, run, SEA, STATION } from "./study.js";

const INLAND = { lat: 51.78, lon: 16.96, administration: "PL", satellite_longitude_deg: -10, rain_zone: "H" };
// Behind the antenna they need 159 dB and 181.9 dB.
const UPLINK = {
  ...INLAND,
  frequency_mhz: 6175,
  power_dbw: 30,
  terrestrial_gain_dbi: 46,
  max_interference_dbw: -103,
  time_percent: 0.0025,
};
const DOWNLINK = {
  ...INLAND,
  ...RECEIVING,
  frequency_mhz: 3950,
  terrestrial_power_dbw: 0,
  terrestrial_gain_dbi: 42,
  max_interference_dbw: -149.9,
  time_percent: 0.0017,
};

const distances = (rows) => rows.map((row) => +row.distance_km);

describe("an earth station's contour", () => {
  it("is the circle worked by hand where the gain is level", async () => {
    const { azimuths, contour, rows, table, read, entry } = await run({ auxiliary_db: [40] });
    const all = await azimuths();
    expect(all).toHaveLength(72);
    for (const row of all) {
      expect(row).toMatchObject({
        gain_dbi: "-10",
        required_loss_db: "162.5",
        distance_km: "200.2598",
        truncated: "false",
      });
    }
    expect(contour().properties.area_km2 / (Math.PI * 200.2598 ** 2)).toBeCloseTo(1, 2.7);
    expect(JSON.parse(read(contour().properties.detail)).panels[0].rows).toHaveLength(72);
    expect(new Set(distances(await table("es", "auxiliary")))).toEqual(new Set([99.2598]));
    expect(rows["other administrations"].status).toBe("clear");
    expect(entry.tables.find(({ name }) => name === "azimuths").in_report).toBe(true);
  });

  it("takes a power density, and a receiving station's terrestrial power, alike", async () => {
    for (const keys of [{ power_dbw: undefined, power_density_dbw_hz: -40 }, RECEIVING]) {
      expect((await (await run(keys)).azimuths())[0].required_loss_db).toBe("162.5");
    }
  });

  it("takes time_percent and max_interference_dbw under their earlier names", async () => {
    const { table, manifest } = await runTestStudy(
      { coast: "coast.geojson", analyses: [{ ...STATION, horizon: 0 }] },
      SEA,
    );
    expect((await table("es", "azimuths"))[0].distance_km).toBe("200.2598");
    expect(manifest.analyses[0].options.short_term).toEqual({
      time_percent: 0.3,
      max_interference_dbw: -107.5,
    });
  });

  it("corrects an inland path by X0 = 15 dB transmitting and 25 dB receiving, and is truncated at dmax", async () => {
    // 220.845 dB at 375 km, with C2 = 9.08 or 15.13 dB: a need of 233 dB lies between the two.
    const keys = { lon: 20, satellite_longitude_deg: 20, max_interference_dbw: -178 };
    const transmitting = await run(keys, LAND);
    expect((await transmitting.azimuths())[0]).toMatchObject({ distance_km: "375", truncated: "true" });
    expect(transmitting.layer("es", "truncated").features).toHaveLength(1);
    const [north] = await (await run({ ...keys, ...RECEIVING }, LAND)).azimuths();
    expect(north.truncated).toBe("false");
    expect(+north.distance_km).toBeGreaterThan(355);
  });

  it("has no correction against the mobile service", async () => {
    const keys = { ...DOWNLINK, horizon: 0.5 };
    const north = async (terrestrial_service?: string) =>
      +(await (await run({ ...keys, terrestrial_service }, LAND)).azimuths())[0].mode_1_km;
    expect(await north()).toBeCloseTo(253.2, 0.9);
    expect(await north("mobile")).toBeCloseTo(352.2, 0.9);
  });

  it.each([
    [{ ...UPLINK, horizon: 0 }, 206.1, [205.1, 161.1, 116.1, 101.1]],
    [{ ...DOWNLINK, horizon: 0.5 }, 253.2, [253.2, 253.2, 243.2, 195.2]],
    [{ ...DOWNLINK, horizon: 0 }, 323.2, [323.2, 323.2, 323.2, 323.2]],
  ])(
    "has auxiliary contours with no correction, which end at the main one: case %#",
    async (keys, mainKm, reducedKm) => {
      const { azimuths, table } = await run({ ...keys, auxiliary_db: [5, 10, 15, 20] }, LAND);
      expect(+(await azimuths())[0].mode_1_km).toBeCloseTo(mainKm, 0.9);
      const north = (await table("es", "auxiliary")).filter((row) => row.azimuth_deg === "0");
      expect(distances(north)).toEqual(reducedKm.map((km) => expect.closeTo(km, 0.9)));
    },
  );

  it("says beside every contour that its distances have no outside check", async () => {
    const { entry } = await run({ auxiliary_db: [5], inclination_deg: 1, horizon: 0 });
    const noted = entry.layers
      .filter(({ note }) => note?.includes("no outside check"))
      .map(({ name }) => name);
    expect(noted).toEqual(["contour", "contour-stationary", "mode1", "mode2", "auxiliary"]);
    expect(entry.tables.find(({ name }) => name === "azimuths").title).toContain("no outside check");
  });

  it("takes S.465's side lobes", async () => {
    // The beam rises at 38.2°. Appendix 8 would give a dish of 41 wavelengths 3.8 dB more.
    const south = (await (await run({ pattern: "s465", gain_dbi: 40, horizon: 0 })).azimuths())[36];
    expect(+south.gain_dbi).toBeCloseTo(32 - 25 * Math.log10(38.2), 1.5);
  });

  it("is set by rain scatter behind a high horizon, with the circle moved along the beam", async () => {
    const keys = { horizon: 3, time_percent: 0.01, max_interference_dbw: -112, rain_height_km: 4 };
    const rows = await (await run(keys)).azimuths();
    const [north, south] = [rows[0], rows[36]];
    expect(+north.mode_1_km).toBeCloseTo(99.2598, 3);
    expect(north.distance_km).toBe(north.mode_2_km);
    // The beam rises at 38.2°, so the centre lies 4/(2 tan 38.2°) km to the south.
    expect((south.distance_km - north.distance_km) / 2).toBeCloseTo(2.54, 1.7);
  });

  it("mirrors across the equator, and keeps its shape across 180°", async () => {
    const low = { inclination_deg: 5, lat: 60, lon: -30, satellite_longitude_deg: -60, rain_height_km: 2 };
    const north = distances(await (await run(low)).azimuths());
    const across = await run({ ...low, lat: -60, lon: -179.9, satellite_longitude_deg: 150.1 });
    const south = distances(await across.azimuths());
    expect(north.indexOf(Math.max(...north))).toBeOneOf([42, 43]);
    north.forEach((km, i) => expect(south[(36 - i + 72) % 72]).toBeCloseTo(km, 2));
    expect([179, -179].map((lon) => covers(across.contour().geometry, -60, lon))).toEqual([true, true]);
  });

  it("surrounds the pole, where only an inclined satellite rises", async () => {
    const keys = { lat: -89.9, inclination_deg: 12 };
    const { contour, entry, azimuths } = await run(keys);
    for (const lon of [-179, -90, 0, 150]) expect(covers(contour().geometry, -89.5, lon)).toBe(true);
    expect(entry.warnings.join()).toMatch(/no stationary contour.*main beam meets the horizon/);
    const highestGain = (rows) => Math.max(...rows.map((row) => +row.gain_dbi));
    expect(highestGain(await azimuths())).toBeCloseTo(55, 2);
    const stopped = await run({ ...keys, min_elevation_deg: 3 });
    expect(highestGain(await stopped.azimuths())).toBeCloseTo(29 - 25 * Math.log10(3), 2);
  });

  it("says when it sets aside a diameter that does not fit the gain", async () => {
    const warnings = async (diameter_m) => (await run({ diameter_m, horizon: 45 })).entry.warnings.join();
    expect(await warnings(20)).toContain("diameter_m is too large");
    expect(await warnings(6)).toBe("");
  });

  it.each([
    [{ satellite_longitude_deg: 100, inclination_deg: 5 }, /always below the horizon/],
    [{ horizon: 45 }, /38\.2° on azimuth 180°, where the horizon is at 45\.0°/],
    [{ min_elevation_deg: 40 }, /always below min_elevation_deg/],
  ])("is not assessed, with the reason, for %j", async (keys, reason) => {
    const { rows, entry } = await run(keys);
    expect(entry.verdict).toBe("not-assessed");
    expect(rows["other administrations"].reason).toMatch(reason);
  });

  it.each([
    [{ power_dbw: undefined }, /power_dbw.*no power/],
    [{ power_density_dbw_hz: -40 }, /given twice/],
    [{ role: "rx" }, /power_dbw.*no use/],
    [{ role: "rx", power_dbw: undefined }, /terrestrial_power_dbw/],
    [{ frequency_mhz: 6.2 }, /frequency_mhz/],
    [{ horizon: "terrain" }, /horizon.*no terrain/],
    [{ administration: "Polska" }, /administration/],
    [{ horizon: [0, 360].map((deg, i) => ({ azimuth_deg: deg, elevation_deg: i })) }, /two different/],
  ])("refuses %j", async (keys, message) => {
    await expect(run(keys)).rejects.toThrow(message);
  });
});

describe("the administrations that an earth station affects", () => {
  it("are the other countries that its contour reaches, with those that the inclination adds", async () => {
    const keys = {
      lat: 51.78,
      lon: 16.96,
      satellite_longitude_deg: -40,
      inclination_deg: 5,
      frequency_mhz: 6175,
    };
    const { rows, table } = await run(
      { ...keys, power_dbw: 12, time_percent: 0.005, max_interference_dbw: -103 },
      LAND,
    );
    expect(Object.keys(rows).sort()).toEqual(["CZ", "DE"]);
    expect(rows.CZ).toMatchObject({ status: "exceeds", added_by_inclination: "true" });
    expect(+rows.CZ.distance_km).toBeLessThan(+rows.CZ.contour_km);
    expect(await table("es", "administrations")).toHaveLength(2);
    const [lowest, , gain] = await table("es", "comparison");
    // The south-west corner of Annex 3's box lies 1/9° to the west of the track's tip.
    const corner = lookAngles(siteAt(keys), geosynchronousPosition(-40 - 1 / 9, 5, 270));
    expect(+gain.change).toBeCloseTo(25 * Math.log10(lowest.stationary / corner.elevationDeg), 2);
  });

  it("are not cleared by a reduction that leaves them inside the rain-scatter circle", async () => {
    // Behind this horizon mode 1 is short. Germany is 144 km away, and with 15 dB less the circle still reaches 152.7 km.
    const { table } = await run({ ...DOWNLINK, horizon: 4, auxiliary_db: [5, 15, 20] }, LAND);
    const reduced = (await table("es", "auxiliary")).filter((row) => row.reduction_db === "15");
    expect(Math.abs(reduced.find((row) => row.azimuth_deg === "270").mode_2_km - 152.7)).toBeLessThan(0.5);
    const germany = (await table("es", "administrations")).find((row) => row.administration === "DE");
    expect(germany.clear_with_reduction_db).toBe("20");
  });

  it("may include one that the borders file cuts short", async () => {
    const borders = JSON.parse(landBoxes([12.5, 49.5, 13, 50]));
    borders.features[0].properties = { ISO_A2: "CZ" };
    const keys = { lat: 50.9, lon: 17.2, satellite_longitude_deg: 17, power_dbw: 0 };
    const files = { ...LAND, "b.geojson": JSON.stringify(borders) };
    const { rows, entry } = await run(keys, files, { borders: "b.geojson" });
    expect(rows).toEqual({
      CZ: expect.objectContaining({ reason: expect.stringContaining("does not hold") }),
    });
    expect(entry.verdict).toBe("not-assessed");
  });

  it("may include the one in which it seems to stand, close to a border", async () => {
    const { rows } = await run({ lat: 50.73, lon: 15.67, satellite_longitude_deg: 17 }, LAND);
    expect(rows.PL.status).toBe("exceeds");
    expect(rows.CZ).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("administration"),
    });
  });
});

describe("the register inside the contour", () => {
  const site = { lat: 45.5, lon: 20.5 };
  const RADIO = {
    height_m: 60,
    frequency_mhz: 12000,
    bandwidth_mhz: 20,
    gain_dbi: 40,
    eirp_dbw: 40,
    azimuth_deg: 180,
  };
  const north = { ...RADIO, ...destination(site, 0, 10) };
  const stations = [
    { ...north, id: "facing", feeder_loss_db: 2, noise_figure_db: 5 },
    { ...north, id: "sliver", frequency_mhz: 12014.9, feeder_loss_db: 2 },
    { ...RADIO, id: "hidden", ...destination(site, 180, 40), azimuth_deg: 90 },
    { ...north, id: "other-band", frequency_mhz: 12100 },
    { ...north, id: "sender", role: "tx" },
    { ...north, id: "no-height", height_m: undefined },
    { ...RADIO, id: "no-tile", lat: 46.2, lon: 20.5 },
    { ...RADIO, id: "outside", lat: 50, lon: 20.5, gain_dbi: 50, azimuth_deg: 170 },
    { ...RADIO, id: "stronger", ...destination(site, 0, 250), gain_dbi: 65 },
    { ...north, id: "es" },
    { ...RADIO, id: "overseas", lat: 31, lon: 20.5, gain_dbi: 50 },
  ];
  const files = {
    ...LAND,
    "s.csv": stationsCsv(stations),
    ...hgtTiles(["N45E020"], (lat) => (Math.abs(lat - 45.3) < 0.03 ? 900 : 200), 121),
  };
  const keys = {
    ...site,
    height_m: 40,
    satellite_longitude_deg: 20.5,
    inclination_deg: 10,
    horizon_range_km: 30,
  };
  const study = { stations: ["s.csv"], terrain: ["dem"] };
  let result;
  beforeAll(async () => void (result = await run(keys, files, study)));

  // Over 10 km in line of sight, gases and multipath together stay under 1 dB.
  const FREE_SPACE_DB = 134.03;

  it("is assessed with P.452, by the worse of the short- and long-term tests", () => {
    const { facing, hidden, sliver } = result.rows;
    expect(facing).toMatchObject({ status: "exceeds", time_percent: "20", earth_gain_dbi: "-10" });
    expect(Math.abs(facing.loss_db - FREE_SPACE_DB)).toBeLessThan(1);
    expect(+facing.value).toBeCloseTo(20 - 10 + +facing.terrestrial_gain_dbi - facing.loss_db - 2, 3);
    expect(+facing.limit).toBeCloseTo(-143.975 + 5 - 10, 3);
    // Pr(p) holds at the antenna, so its twin with no feeder has the same short-term margin.
    expect(facing.short_term_margin_db).toBe(result.rows.es.short_term_margin_db);
    expect(sliver.value - facing.value).toBeCloseTo(-10, 1);
    expect(hidden.status).toBe("clear");
    expect(+hidden.gain_increase_db).toBeGreaterThan(+hidden.gain_increase_10_percent_db);
    expect(+hidden.stationary_margin_db).toBeGreaterThan(+hidden.margin_db);
    expect(JSON.parse(result.read(facing.detail)).panels[0].kind).toBe("chart");
  });

  it("says why a station was not assessed, and warns of one outside that is stronger than assumed", () => {
    const { rows, entry } = result;
    expect(rows["other-band"]).toMatchObject({ status: "clear", reason: "no band overlap" });
    expect(rows["no-height"]).toMatchObject({ status: "not-assessed", reason: "no-height has no height_m" });
    expect(rows["no-tile"]).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("N46E020"),
    });
    expect([rows.sender, rows.outside]).toEqual([undefined, undefined]);
    expect(entry.warnings.join()).toMatch(/raise terrestrial_gain_dbi \(outside, stronger\)/);
  });

  it("does not clear by the contour a station that its own gain would bring inside", () => {
    const { stronger } = result.rows;
    expect(+stronger.distance_km).toBeGreaterThan(+stronger.contour_km);
    expect(stronger).toMatchObject({
      status: "not-assessed",
      reason: expect.stringMatching(/N46E020.*stronger/),
    });
  });

  it("assesses a station elsewhere that only shares the earth station's name", () => {
    expect(result.rows.es.status).toBe("exceeds");
  });

  it("never has a horizon below the sea's, where the terrain ends close by", async () => {
    const rows = await (await run({ ...keys, lat: 45.997, stations: ["sender"] }, files, study)).azimuths();
    // From 240 m above the sea, on an Earth of 8,931 km.
    expect(+rows[0].horizon_elevation_deg).toBeCloseTo((-Math.sqrt(0.48 / 8931) * 180) / Math.PI, 3);
  });

  it("takes the horizon from the terrain", async () => {
    const rows = await result.azimuths();
    // The ridge stands 660 m above the antenna, its top 19.4 km away, where the Earth has dropped by 21 m.
    expect(+rows[36].horizon_elevation_deg).toBeCloseTo((Math.atan(0.639 / 19.45) * 180) / Math.PI, 1.3);
    expect(+rows[0].horizon_elevation_deg).toBeLessThan(0);
  });

  it("interferes with a receiving station, and every station named gets a row", async () => {
    const named = { stations: ["sender", "outside"], noise_temperature_k: 145 };
    const { sender, outside } = (await run({ ...keys, ...RECEIVING, ...named }, files, study)).rows;
    const eirpInMHzDbw = 40 - 10 * Math.log10(20) - (40 - sender.terrestrial_gain_dbi);
    expect(Math.abs(sender.loss_db - FREE_SPACE_DB)).toBeLessThan(1);
    expect(+sender.value).toBeCloseTo(eirpInMHzDbw - sender.loss_db - 10, 3);
    expect(+sender.limit).toBeCloseTo(-143.975 - 3.0103 - 10, 3);
    expect(outside).toMatchObject({
      status: "clear",
      reason: expect.stringContaining("even with the least loss"),
    });
  });

  it("has no contour where the site's own terrain is missing", async () => {
    const { rows } = await run({ ...keys, lat: 44.5 }, files, study);
    expect(rows["other administrations"]).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("N44E020"),
    });
  });
});

describe.skipIf(noRealData)("an earth station on the Baltic coast", () => {
  it("reaches much further over the sea than inland", async () => {
    const keys = {
      lat: 53.93,
      lon: 14.22,
      height_m: 40,
      satellite_longitude_deg: 14,
      time_percent: 0.01,
      horizon: 0,
    };
    const { azimuths, rows } = await run(
      keys,
      {},
      { coast: undefined, terrain: [realData("terrain/baltic")] },
    );
    const table = await azimuths();
    expect(table[9].zones).toMatch(/B \d{3} km/);
    expect(table[9].distance_km / table[27].distance_km).toBeGreaterThan(1.3);
    expect(Object.keys(rows)).toEqual(expect.arrayContaining(["DK", "SE"]));
  });
});
