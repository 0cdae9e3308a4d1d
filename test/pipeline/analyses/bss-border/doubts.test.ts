import { describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { loadCountries } from "../../../../pipeline/ingest/borders/load-countries.js";
import { hgtTiles, landBoxes } from "../../../support/terrain.js";
import { DISH, HOME, run, SEA, SOUTH_LAT, TO_PFD_DB, TX } from "./scene.js";

const QUICK = { max_details: 0 };
const outcomes = (rows) =>
  Object.fromEntries(Object.entries(rows).map(([id, row]) => [id, `${row.status} ${row.doubts}`.trim()]));
// The e.i.r.p. that just meets −102.5 dB(W/m²) over 200 km inland.
const AT_LIMIT_DBW = -102.5 + 176.9899 - TO_PFD_DB;

describe("bss-border's limits", () => {
  it("has two sides to dmin, to the limit and to dmax", async () => {
    const edge = { ...HOME, lat: SOUTH_LAT };
    const at = (id, km, eirp_dbw) => ({ ...TX, id, ...destination(edge, 0, km), eirp_dbw });
    // Appendix 7: dmin = 100 + (βp − f)/2, with βp = 10^(1.67 − 0.015 (ζ − 1.8)). At 44.1° N it is 99.43 km.
    const stations = [
      at("within", 99.3, -40),
      at("outside", 99.6, -40),
      at("under", 200, AT_LIMIT_DBW - 0.02),
      at("over", 200, AT_LIMIT_DBW + 0.02),
      at("inRange", 374.8, 80),
      at("beyond", 375.2, 80),
    ];
    const { rows } = await run(stations, QUICK);
    const [exceeds, clear] = ["exceeds", "clear"];
    expect(outcomes(rows)).toEqual({
      within: exceeds,
      outside: clear,
      under: clear,
      over: exceeds,
      inRange: exceeds,
      beyond: clear,
    });
    expect(rows.within.reason).toContain("within dmin (99.4 km)");
  });

  it("clears a row that lacks a value only beyond the dmax of its path", async () => {
    const blank = [{ ...TX, id: "a", lat: 47, eirp_dbw: undefined }];
    expect((await run(blank, QUICK)).rows.a).toMatchObject({
      status: "clear",
      reason: "the service area is beyond dmax",
    });
    const { rows } = await run(blank, QUICK, { "coast.geojson": SEA });
    expect(rows.a).toMatchObject({ status: "not-assessed", reason: "a has no eirp_dbw" });
  });

  it("rules out a band with no width only where the widest could not overlap", async () => {
    const blank = { ...TX, bandwidth_mhz: undefined };
    const { rows } = await run(
      [
        { ...blank, id: "near", frequency_mhz: 13_300 },
        { ...blank, id: "far", frequency_mhz: 13_400 },
      ],
      QUICK,
    );
    expect(outcomes(rows)).toEqual({ near: "not-assessed", far: "clear" });
  });
});

describe("bss-border's keys", () => {
  it.each([
    ["C", "-99.5"],
    ["circular", "-99.5"],
    ["H", "-102.5"],
    ["V", "-102.5"],
    ["linear", "-102.5"],
  ])("take the polarization %s, and show it as typed", async (polarization, limit) => {
    const { rows, entry } = await run([{ ...TX, id: "a", polarization: "V" }], { ...QUICK, polarization });
    expect([rows.a.limit, entry.options.polarization]).toEqual([limit, polarization]);
  });

  it.each(["horizon", "shielding"])("take the horizon as %s", async (key) => {
    const { rows, entry } = await run([{ ...TX, id: "a" }], { ...QUICK, [key]: 0.2 });
    expect(+rows.a.troposcatter_loss_db).toBeCloseTo(205.1085 + 2, 2);
    expect(entry.options).toMatchObject({ horizon: 0.2, shielding: 0.2 });
  });
});

describe("bss-border's doubts", async () => {
  const { area } = (await loadCountries()).byCode("CZ");
  // Czechia's northernmost point, which is the nearest to anything due north of it.
  const tip = area.nearestEdgePoint({ lat: 53, lon: 14.3 });
  const north = (km) => destination(tip, 0, km);
  const CZ = { ...QUICK, service_area: "CZ" };

  it("touch what Natural Earth's error could bring within dmin, within dmax or into the beam", async () => {
    // dmin is 98.1 km here. The 0.3° beam passes 2 km west of the country's westernmost point, 200 km away.
    const west = area.nearestEdgePoint({ lat: 50.3, lon: 9 });
    const beam = (km) => ({
      ...DISH,
      ...destination(destination(west, 270, km), 0, 200),
      azimuth_deg: 180,
      gain_dbi: 55,
      eirp_dbw: 42,
    });
    const stations = [
      { ...TX, id: "dmin", ...north(100), eirp_dbw: -40 },
      { ...TX, id: "pastDmin", ...north(102), eirp_dbw: -40 },
      { ...TX, id: "dmax", ...north(377), eirp_dbw: 80 },
      { ...TX, id: "pastDmax", ...north(379), eirp_dbw: 80 },
      { ...beam(2), id: "beam" },
      { ...beam(6), id: "pastBeam" },
    ];
    const [border, clear] = ["not-assessed border", "clear"];
    const { rows } = await run(stations, CZ);
    expect(outcomes(rows)).toEqual({
      dmin: border,
      pastDmin: clear,
      dmax: border,
      pastDmax: clear,
      beam: border,
      pastBeam: clear,
    });
    expect(+rows.beam.margin_db).toBeGreaterThan(3);
    expect((await run(stations, { ...CZ, accept: ["border"] })).entry.verdict).toBe("clear");
  });

  it("touch what could exceed in the part of the country that the borders file lacks", async () => {
    const borders = JSON.parse(landBoxes([17, 49, 18.5, 50]));
    borders.features[0].properties = { ISO_A2: "CZ" };
    const stations = [
      { ...TX, id: "near", ...north(50), eirp_dbw: 0 },
      { ...TX, id: "weak", ...north(150), eirp_dbw: 0 },
    ];
    const { rows } = await run(
      stations,
      CZ,
      { "b.geojson": JSON.stringify(borders) },
      { borders: "b.geojson" },
    );
    expect(outcomes(rows)).toEqual({ near: "not-assessed partial-country", weak: "clear" });
  });

  it("touch a transmitter that only seems national, where it would exceed as a foreign one", async () => {
    const stations = [{ ...TX, id: "a", lat: 50.73, lon: 15.67 }];
    expect(outcomes((await run(stations, CZ)).rows)).toEqual({ a: "not-assessed own-country" });
    expect(outcomes((await run(stations, { ...QUICK, administration: "CZ" })).rows)).toEqual({ a: "clear" });
  });

  it("follow rejected and suspect rows as far as they could exceed", async () => {
    const spoilt = { ...TX, noise_figure_db: "x", eirp_dbw: 40 };
    const stations = [
      { ...TX, id: "west", lon: -20, eirp_dbw: 40 },
      { ...TX, id: "weakWest", lon: -20 },
      ...["a", "b", "c"].map((id) => ({ ...TX, id, role: "rx" })),
      { ...spoilt, id: "loud" },
      { ...spoilt, id: "nowhere", lat: "x" },
      { ...spoilt, id: "inland", lat: 47 },
      { ...spoilt, id: "offBand", frequency_mhz: 13_000 },
      { ...spoilt, id: "remote", lat: 58, eirp_dbw: "x" },
    ];
    expect(outcomes((await run(stations, QUICK)).rows)).toEqual({
      west: "not-assessed suspect-value",
      weakWest: "clear",
      loud: "not-assessed rejected-row",
      nowhere: "not-assessed rejected-row",
    });
    const accept = ["suspect-value", "rejected-row"];
    expect((await run(stations, { ...QUICK, accept })).entry.verdict).toBe("clear");
  });
});

describe("bss-border's refinement", () => {
  const TILES = ["N43E020", "N44E020", "N45E020"];
  const site = { ...TX, id: "a", lat: 45.01, lon: 20.5, eirp_dbw: 28 };
  // The edge runs along a crest that is in sight. Free space and gases leave 28 − 117 − 4 dB(W/m²) there.
  const crest = (lat) => Math.max(200, 3500 - 20_000 * (lat - SOUTH_LAT));
  const over = (stations, keys, tiles = TILES) =>
    run(
      stations,
      { levels_dbw_m2: [], refine: true, refine_step_km: 5, ...keys },
      { "area.geojson": landBoxes([20.4, 43.1, 20.6, SOUTH_LAT]), ...hgtTiles(tiles, crest, 121) },
      { terrain: ["dem"] },
    );
  const weak = { ...site, id: "weak", eirp_dbw: 5 };
  const far = { ...site, id: "far", lat: 47, eirp_dbw: 80 };

  it("has a finding of its own, which the verdict and the tables see", async () => {
    const { rows, refined, entry, table, layer } = await over([site]);
    expect(rows.a).toMatchObject({ status: "clear", method: "Annex 3", refined_status: "exceeds" });
    expect(refined.a).toMatchObject({
      counterpart: "area (P.452)",
      status: "exceeds",
      value: rows.a.refined_pfd_dbw_m2,
    });
    expect(+refined.a.value).toBeGreaterThan(28 - 117.1 - 4);
    const shown = [
      (await table("bss", "administrations"))[0],
      layer("bss", "transmitters").features[0].properties,
    ];
    expect([entry.verdict, ...shown.map(({ status }) => status)]).toEqual(["exceeds", "exceeds", "exceeds"]);
  });

  it.each([
    ["max_details", { max_details: 0 }, TILES, "", [site, weak, far]],
    ["a missing tile", {}, ["N43E020", "N45E020"], "N44E020", [site, weak, far]],
    ["a missing height", {}, TILES, "", [site, weak, far].map((one) => ({ ...one, height_m: undefined }))],
  ])(
    "that %s prevents is clear only where no terrain could exceed",
    async (_, keys, tiles, missing, stations) => {
      const { rows, refined } = await over(stations, keys, tiles);
      expect(outcomes(rows)).toEqual({ a: "clear", weak: "clear", far: "clear" });
      expect(outcomes(refined)).toEqual({ a: "not-assessed", weak: "clear", far: "clear" });
      expect([refined.a.missing_tiles, rows.a.refined_status]).toEqual([missing, "not-assessed"]);
    },
  );

  it("is in doubt where a crest lies within the error of Natural Earth's border", async () => {
    const { area } = (await loadCountries()).byCode("LI");
    const tip = area.nearestEdgePoint({ lat: 49, lon: 9.53 });
    const mast = { ...site, ...destination(tip, 0, 150), eirp_dbw: 20 };
    const behind = async (km) => {
      const relief = (lat) => (Math.abs(lat - destination(tip, 0, km).lat) < 0.01 ? 3000 : 200);
      const tiles = hgtTiles(["N47E009", "N48E009"], relief, 241);
      const keys = { service_area: "LI", levels_dbw_m2: [], refine: true, refine_step_km: 5 };
      return outcomes((await run([mast], keys, tiles, { terrain: ["dem"] })).refined).a;
    };
    expect([await behind(2), await behind(6)]).toEqual(["not-assessed border", "clear"]);
  });

  it("does not take an unknown horizon for a level one, where a lower one would exceed", async () => {
    const close = { ...site, lat: 45.0001, eirp_dbw: AT_LIMIT_DBW - 1 };
    const stations = [close, { ...close, id: "blank", height_m: undefined }, weak];
    const { rows } = await over(stations, { refine: false, horizon: "terrain", ...QUICK }, ["N43E020"]);
    expect(outcomes(rows)).toEqual({ a: "not-assessed", blank: "not-assessed", weak: "clear" });
    expect(rows.a.missing_tiles).toBe("N45E020");
  });
});
