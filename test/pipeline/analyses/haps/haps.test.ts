import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { destination } from "../../../../geo/geodesic.js";
import { box, circle } from "../../../../geo/shapes/index.js";
import { PROJECT } from "../../../support/cli.js";
import { noRealData, realData } from "../../../support/data.js";
import { covers, expectValidGeoJson } from "../../../support/geojson.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { against, byHand, distanceKm, FIGURE_4, highestByHand, QUICK, SEA_LEVEL } from "./support.js";

describe("at sea level", () => {
  it("finds the worst point inland, where the mask has fallen faster than the pfd", async () => {
    const { row } = await against(box(16, 49, 18, 50.5));
    expect(row).toMatchObject({ subject: "haps", status: "exceeds", unit: "dB(W/(m²·MHz))" });
    expect(+row.margin_db).toBeCloseTo(-highestByHand(100, 250), 2);
    expect(+row.distance_km).toBeGreaterThan(+row.border_distance_km + 40);
    expect(+row.value).toBeCloseTo(byHand(+row.distance_km).pfd, 2);
  });

  it("gives a power reduction and a distance that do comply, and only just", async () => {
    const shape = box(16, 48, 18, 49);
    const { row } = await against(shape);
    const reduced = await against(shape, { ...SEA_LEVEL, power_dbw: -row.power_reduction_db });
    const moved = await against(shape, {
      ...SEA_LEVEL,
      ...destination({ lat: 49, lon: 17 }, 0, +row.compliant_distance_km),
    });
    for (const { row: after } of [reduced, moved]) {
      expect(after.status).toBe("clear");
      expect(+after.margin_db).toBeLessThan(0.03);
    }
  });

  it("judges the worst position of a drifting platform", async () => {
    const { row } = await against(box(16, 47, 18, 48), { station_keeping_km: 20 });
    expect(+row.margin_db).toBeCloseTo(-byHand(distanceKm({ lat: 48, lon: 17 }) - 20).excessDb, 2);
  });

  it("finds a narrow beam's peak between the posts", async () => {
    const aim = { lat: 51.38713, lon: 17.02171 };
    const { row } = await against(box(17.01, 51, 18, 52), { beams: [{ ...aim, beamwidth_deg: 0.2 }] });
    expect(+row.value).toBeCloseTo(byHand(distanceKm(aim)).pfd, 1);
  });

  it("assesses a bare border line along the line", async () => {
    const { row } = await against({
      type: "LineString",
      coordinates: [
        [10, 48],
        [24, 48],
      ],
    });
    expect(+row.margin_db).toBeCloseTo(-byHand(distanceKm({ lat: 48, lon: 17 })).excessDb, 2);
  });

  it("answers for a listed territory beyond the horizon", async () => {
    const { row } = await against(box(0, 30, 1, 31));
    expect(row).toMatchObject({
      status: "clear",
      value: "",
      reason: expect.stringContaining("beyond the radio horizon"),
    });
  });

  it.each([
    { lat: -17, lon: 179.9 },
    { lat: 88.5, lon: 20 },
  ])("works at $lat°, $lon°", async (nadir) => {
    const { row, manifest, layer } = await against(circle(destination(nadir, 80, 400), 100), nadir);
    expect(+row.margin_db).toBeCloseTo(-byHand(300).excessDb, 1);
    for (const { name, kind } of manifest.analyses[0].layers)
      if (kind === "vector") expectValidGeoJson(layer("haps", name));
  });

  it("lists every neighbour but its own country, with layers, tables and charts", async () => {
    const keys = { ...QUICK, ...SEA_LEVEL, lat: 53.3, lon: -8, array: {}, resolution_m: 15_000 };
    const { findings, table, layer, manifest } = await runTestStudy({ analyses: [keys] });
    // Ushant and Guernsey lie just within the horizon of 598 km, and Jersey just beyond.
    expect((await findings("haps")).map(({ counterpart }) => counterpart).sort()).toEqual([
      "FR",
      "GB",
      "GG",
      "IM",
    ]);
    expect((await table("haps", "administrations"))[0]).toMatchObject({
      administration: "GB",
      name: "United Kingdom",
      status: "exceeds",
    });
    expect((await table("haps", "coverage")).map((zone) => Math.round(+zone.outer_radius_km))).toEqual([
      36, 76, 203,
    ]);
    const [overMask] = layer("haps", "over-mask").features;
    expect([covers(overMask.geometry, 54.6, -6.5), covers(overMask.geometry, 53.3, -8)]).toEqual([
      true,
      false,
    ]);
    expect(layer("haps", "border").features.some(({ properties }) => properties.margin_db < -20)).toBe(true);
    expect(manifest.analyses[0].charts).toHaveLength(5);
    expect(manifest.analyses[0].assumptions.join()).toMatch(/sea level/);
  });

  it("takes a mask in 4 kHz", async () => {
    const mask = { points: [[0, -150]], reference_bandwidth_mhz: 0.004 };
    expect(+(await against(box(16, 49, 18, 50.5), { mask })).row.limit).toBeCloseTo(-150 + 23.979, 2);
  });

  it("takes resolution_km as resolution_m", async () => {
    const map = async (keys) => (await against(box(0, 30, 1, 31), keys)).read("haps", "pfd.tif");
    const given = await map({ resolution_m: 45_000 });
    expect(await map({ resolution_m: undefined, resolution_km: 45 })).toBe(given);
    expect(await map({})).not.toBe(given);
  });
});

describe("over terrain", () => {
  const peak = { lat: 49 + 371 / 1200, lon: 16 + 533 / 1200 };
  const spike = (lat, lon) => (Math.hypot(lat - peak.lat, lon - peak.lon) < 1e-6 ? 2500 : 100);
  const study = { terrain: ["dem"] };
  const tiles = hgtTiles(["N49E016"], spike);

  it("finds a single high post inland", async () => {
    const { row } = await against(box(16.1, 49.1, 16.9, 49.9), {}, study, tiles);
    expect(row).toMatchObject({ status: "exceeds", reason: "" });
    expect(+row.altitude_m).toBeCloseTo(2500, 1);
    expect(+row.margin_db).toBeCloseTo(-byHand(distanceKm(peak), 2.5).excessDb, 2);
  });

  const flat = hgtTiles(["N49E016"], () => 100, 121);
  const beyond = (keys) =>
    against(box(16.1, 48.5, 16.9, 49.2), { terrain_step_arcsec: 30, ...keys }, study, flat);

  it("is not assessed where only missing terrain could exceed, and says how high it may be", async () => {
    const { row, layer } = await beyond({ power_dbw: -36 });
    expect(
      layer("haps", "border").features.some(({ properties }) => properties.margin_db === undefined),
    ).toBe(true);
    expect(row).toMatchObject({ status: "not-assessed", doubts: "ground-height", missing_tiles: "N48E016" });
    const safeKm =
      Number(/tile N48E016 is missing, and ground above ([\d,]+) m/.exec(row.reason)[1].replace(",", "")) /
      1000;
    const fromKm = distanceKm({ lat: 49, lon: 16.9 });
    expect(highestByHand(fromKm, 320, safeKm)).toBeLessThan(36);
    expect(highestByHand(fromKm, 320, safeKm + 0.1)).toBeGreaterThan(36);
  });

  it("is clear by an upper bound, once the ground's greatest altitude is given", async () => {
    const { row, layer } = await beyond({ power_dbw: -36, max_ground_altitude_m: 1500 });
    expect(layer("haps", "border").features.map(({ properties }) => properties.margin_db > 0)).toEqual([
      true,
    ]);
    expect(row).toMatchObject({
      status: "clear",
      altitude_m: "1500",
      reason: expect.stringContaining("upper bound"),
    });
    expect(+row.margin_db).toBeCloseTo(36 - highestByHand(distanceKm({ lat: 49, lon: 16.9 }), 320, 1.5), 1);
  });

  it("exceeds in spite of missing terrain, with a reduction that holds for the altitude given", async () => {
    const { row } = await beyond({ max_ground_altitude_m: 1500 });
    expect(row).toMatchObject({ status: "exceeds", reason: expect.stringContaining("N48E016") });
    expect(
      (await beyond({ max_ground_altitude_m: 1500, power_dbw: -row.power_reduction_db })).row.status,
    ).toBe("clear");
  });
});

describe("receivers", () => {
  const site = destination(FIGURE_4, 180, 200);
  const { elevationDeg, pfd } = byHand(200, 0.02);
  const receiver = {
    ...site,
    height_m: 20,
    frequency_mhz: 47_200,
    bandwidth_mhz: 50,
    gain_dbi: 46,
    noise_figure_db: 5,
    role: "rx",
  };
  const stations = stationsCsv([
    { ...receiver, id: "on-axis", azimuth_deg: 0, elevation_deg: elevationDeg },
    { ...receiver, id: "beside", azimuth_deg: 2, elevation_deg: elevationDeg },
    { ...receiver, id: "level", azimuth_deg: 0, elevation_deg: 0 },
    { ...receiver, id: "other-channel", frequency_mhz: 47_400 },
    { ...receiver, id: "no-gain", gain_dbi: undefined },
    { ...receiver, id: "far", lat: 40 },
    { ...receiver, id: "other-band", frequency_mhz: 38_000 },
    { ...receiver, id: "transmitter", role: "tx" },
  ]);
  const run = async (keys) => {
    const { table } = await against(
      box(0, 30, 1, 31),
      { ...SEA_LEVEL, ...keys },
      { stations: ["s.csv"] },
      { "s.csv": stations },
    );
    return Object.fromEntries((await table("haps", "receivers")).map((row) => [row.receiver, row]));
  };
  const onAxisDb =
    pfd +
    46 +
    10 * Math.log10((11 * (0.299792458 / 47.2) ** 2) / (4 * Math.PI)) -
    (-143.975 + 10 * Math.log10(50) + 5);

  it("gives each receiver in the band its I/N, or the reason why not", async () => {
    const rows = await run({});
    expect(Object.keys(rows).sort()).toEqual([
      "beside",
      "far",
      "level",
      "no-gain",
      "on-axis",
      "other-channel",
    ]);
    expect(rows["on-axis"].status).toBe("exceeds");
    expect(+rows["on-axis"].i_over_n_db).toBeCloseTo(onAxisDb, 2);
    // Annex 1 §2.4: a level antenna gains at least 25 dB from the difference in elevation alone.
    expect(onAxisDb - rows.level.i_over_n_db).toBeGreaterThan(25);
    expect(rows["other-channel"]).toMatchObject({ status: "clear", i_over_n_db: "" });
    expect(+rows["other-channel"].co_channel_i_over_n_db).toBeCloseTo(onAxisDb + 10 * Math.log10(50 / 11), 2);
    expect(rows["no-gain"]).toMatchObject({ status: "not-assessed", reason: "no-gain has no gain_dbi" });
    expect(rows.far).toMatchObject({ status: "clear", reason: "beyond the radio horizon" });
  });

  it("lets the platform drift into a beam, and fill a band", async () => {
    const rows = await run({ station_keeping_km: 8, band_mhz: [47_175, 47_500] });
    // On the beam's bearing, the circle spans 196 to 204 km. F.699's main lobe, for D/λ = 82.2:
    const mainLobeDb = Array.from({ length: 801 }, (_, i) => byHand(196 + i / 100, 0.02)).map(
      (there) => there.pfd - pfd - 0.0025 * (82.2 * (there.elevationDeg - elevationDeg)) ** 2,
    );
    expect(+rows.beside.i_over_n_db).toBeCloseTo(
      onAxisDb + 10 * Math.log10(50 / 11) + Math.max(...mainLobeDb),
      1,
    );
    expect(rows["other-channel"].status).toBe("exceeds");
  });
});

it.each([
  [{ frequency_mhz: 21_700 }, /only in Region 2/],
  [{ mask: "resolution-169" }, /resolution-168/],
  [{ frequency_mhz: 28_000 }, /frequency_mhz.*give that band's limit as mask/s],
  [{ power_dbw: undefined }, /no power_dbw/],
  [{ countries: ["CZK"] }, /did you mean CZ \(Czechia\)/i],
  [{ administration: "Poland" }, /did you mean PL/i],
  [{ beams: [{ lat: 51 }] }, /needs one point/],
  [{ beams: [{ lat: 51, lon: 17, off: true }] }, /every beam is off/],
  [{ beams: [{ lat: 51, lon: 17 }], array: {} }, /both beams and array/],
  [
    {
      mask: {
        points: [
          [5, -140],
          [3, -120],
        ],
        reference_bandwidth_mhz: 1,
      },
    },
    /rising order/,
  ],
  [{ band_mhz: [47_900, 48_200] }, /does not hold the channel/],
  [{ band_mhz: [47.2, 47.5] }, /looks like GHz/],
  [{ bandwidth_mhz: 1201 }, /within 1,200 MHz/],
  [{ max_ground_altitude_m: 1.61 }, /looks like km/],
  [{ max_ground_altitude_m: { CZ: 1.61 } }, /looks like km/],
  [{ resolution_m: 2.5 }, /resolution_m/],
  [{ frequency_mhz: 47_199 }, /give that band's limit as mask/],
  [{ frequency_mhz: 47_501 }, /give that band's limit as mask/],
])("refuses %j", async (keys, message) => {
  await expect(runTestStudy({ analyses: [{ ...QUICK, ...keys }] })).rejects.toThrow(message);
});

it.skipIf(noRealData)(
  "shows a country and a receiver over the limit, and one of each clear, on the real Sudetes",
  async () => {
    const example = (name) => path.join(PROJECT, "data/example", name);
    const study = parse(fs.readFileSync(example("haps.yaml"), "utf8"));
    const { findings } = await runTestStudy({
      ...study,
      terrain: [realData("terrain/sudetes")],
      stations: [example("stations/haps.csv")],
    });
    const statuses = Object.fromEntries(
      (await findings("platform")).map((row) => [row.counterpart, row.status]),
    );
    expect(statuses).toMatchObject({
      CZ: "exceeds",
      DE: "clear",
      "KLODZKO-47": "exceeds",
      "NACHOD-47": "clear",
    });
  },
);
