import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { course, destination } from "../../../../geo/geodesic.js";
import { noRealData, realData } from "../../../support/data.js";
import { covers, expectValidGeoJson } from "../../../support/geojson.js";
import { hgtTiles, landBoxes } from "../../../support/terrain.js";
import { DISH, HOME, run, SEA, SOUTH_LAT, TO_PFD_DB, TX } from "./scene.js";

describe("bss-border inland", () => {
  let result;
  const aim = { lat: SOUTH_LAT, lon: 21.2345 };
  beforeAll(async () => {
    result = await run(
      [
        { ...TX, id: "omni" },
        { ...TX, id: "loud", eirp_dbw: 40, polarization: "H" },
        { ...DISH, id: "slant", eirp_dbw: 45, azimuth_deg: course(HOME, aim).azimuthDeg },
        { ...DISH, id: "away", eirp_dbw: 45, azimuth_deg: 0 },
        {
          ...DISH,
          id: "earth",
          eirp_dbw: 70,
          gain_dbi: 55,
          azimuth_deg: 180,
          elevation_deg: 10,
          station_class: "earth",
        },
        { ...TX, id: "mobile", station_class: "mobile" },
        { ...TX, id: "shielded" },
        { ...DISH, id: "hilltop", gain_dbi: 48, azimuth_deg: 180, eirp_dbw: 36 },
        { ...TX, id: "huge", eirp_dbw: 80 },
        { ...TX, id: "near", ...destination(HOME, 180, 150), eirp_dbw: -40 },
        { ...TX, id: "inside", lat: 42.5 },
        { ...TX, id: "touching", frequency_mhz: 12027.5 },
        { ...TX, id: "sliver", frequency_mhz: 12027 },
        { ...TX, id: "far", lat: 47, eirp_dbw: 80 },
        { ...TX, id: "remote", lat: 58, eirp_dbw: undefined },
        { ...TX, id: "blank", eirp_dbw: undefined },
        { ...TX, id: "receiver", role: "rx" },
      ],
      { shielding: { shielded: 0.2, hilltop: -1 }, levels_dbw_m2: [30 + TO_PFD_DB - 176.98] },
    );
  });

  it("gives the pfd and the limit worked by hand", () => {
    const { omni, loud } = result.rows;
    expect(omni).toMatchObject({ status: "clear", counterpart: "area", limit: "-102.5" });
    expect(+omni.distance_km).toBeCloseTo(200, 2);
    expect(+omni.duct_loss_db).toBeCloseTo(176.9899, 2);
    expect(+omni.troposcatter_loss_db).toBeCloseTo(205.1085, 2);
    expect(+omni.value).toBeCloseTo(30 - 176.9899 + TO_PFD_DB, 2);
    expect(loud).toMatchObject({ status: "exceeds", limit: "-99.5" });
    expect(+loud.margin_db).toBeCloseTo(-99.5 - (40 - 176.9899 + TO_PFD_DB), 2);
  });

  it("finds the worst point in the beam, not at the nearest point", () => {
    const { slant, away } = result.rows;
    expect(slant.status).toBe("exceeds");
    expect(+slant.lon).toBeCloseTo(aim.lon, 1.7);
    expect(+slant.eirp_dbw).toBeGreaterThan(44.9);
    // F.699's floor is 10 − 10 lg(D/λ), with 20 lg(D/λ) = 40 − 7.7.
    expect(+away.eirp_dbw).toBeCloseTo(45 - 40 + 10 - 16.15, 3);
  });

  it("gives an earth station Appendix 7's gain towards the horizon", () => {
    expect(+result.rows.earth.eirp_dbw).toBeCloseTo(70 - 55 + 29 - 25, 2);
  });

  it("adds the mobile correction and a given shielding", () => {
    const correctionDb = (-21.6475 * (Math.log10(12) - 1.7781) * (200 - 99.2598)) / (375 - 99.2598);
    expect(+result.rows.mobile.loss_db).toBeCloseTo(176.9899 + correctionDb, 2);
    const shieldingDb = 20 * Math.log10(1 + 0.9 * Math.sqrt(12)) + 0.2 * Math.cbrt(12);
    expect(+result.rows.shielded.duct_loss_db).toBeCloseTo(176.9899 + shieldingDb, 2);
    expect(+result.rows.shielded.troposcatter_loss_db).toBeCloseTo(205.1085 + 2, 2);
  });

  it("does not clear a level beam for passing over a low horizon", () => {
    const { hilltop } = result.rows;
    expect(hilltop).toMatchObject({ status: "exceeds", eirp_dbw: "36" });
    expect(+hilltop.loss_db).toBeCloseTo(176.9899 - 1.5 * (Math.sqrt(13) - 0.0012 - 1.0487), 2);
  });

  it("exceeds within dmin and inside the area, with the free-space pfd and no margin", () => {
    const { near, inside } = result.rows;
    expect(near).toMatchObject({
      status: "exceeds",
      margin_db: "",
      reason: expect.stringContaining("within dmin"),
    });
    expect(+near.value).toBeCloseTo(-40 - 10 * Math.log10(4 * Math.PI * 50_000 ** 2), 2);
    expect(inside).toMatchObject({
      status: "exceeds",
      margin_db: "",
      reason: expect.stringContaining("inside"),
    });
  });

  it("counts the whole e.i.r.p. of any overlap, and nothing of a band that only touches", () => {
    expect(result.rows.touching).toMatchObject({ status: "clear", reason: "no band overlap" });
    expect(result.rows.sliver.eirp_dbw).toBe("30");
  });

  it("clears what lies beyond dmax, and says what a station lacks", () => {
    const { far, remote, blank, receiver } = result.rows;
    for (const row of [far, remote]) {
      expect(row).toMatchObject({
        status: "clear",
        value: "",
        reason: expect.stringContaining("beyond dmax"),
      });
    }
    expect(blank).toMatchObject({ status: "not-assessed", reason: "blank has no eirp_dbw" });
    expect(receiver).toBeUndefined();
  });

  it("gives each 5° its largest distance, with the boresight, and marks dmax", async () => {
    const table = await result.table("bss", "azimuths");
    const of = (id) => table.filter((row) => row.subject === id);
    expect(of("slant").map((row) => +row.azimuth_deg)).toEqual(Array.from({ length: 72 }, (_, i) => 5 * i));
    const beam = of("slant")[Math.round(course(HOME, aim).azimuthDeg / 5)];
    expect(+beam.eirp_dbw).toBeCloseTo(45, 3);
    expect(+beam.required_loss_db).toBeCloseTo(45 + TO_PFD_DB + 99.5, 3);
    expect(+of("slant")[0].distance_km).toBeCloseTo(99.2598, 3);
    for (const row of of("huge")) expect(row).toMatchObject({ distance_km: "375", truncated: "true" });
    expect(result.layer("bss", "truncated").features.map((f) => f.properties.subject)).toContain("huge");
    expect(result.entry.tables.find(({ name }) => name === "azimuths-worst")).toMatchObject({
      in_report: true,
      rows: 720,
    });
  });

  it("draws a contour over the worst point exactly where the model is exceeded", () => {
    const judged = result
      .layer("bss", "contours")
      .features.filter((f) => result.rows[f.properties.subject].margin_db);
    expect(judged.length).toBeGreaterThan(7);
    for (const { geometry, properties } of judged) {
      const row = result.rows[properties.subject];
      expect(covers(geometry, +row.lat, +row.lon), row.subject).toBe(row.status === "exceeds");
      const { panels } = JSON.parse(result.read(properties.detail));
      expect(panels.find((panel) => panel.kind === "table").rows).toHaveLength(72);
    }
  });

  it("draws a pfd contour where the pfd has that level", () => {
    const { geometry } = result
      .layer("bss", "pfd-contours")
      .features.find((f) => f.properties.subject === "omni");
    const holds = (km) => covers(geometry, destination(HOME, 77, km).lat, destination(HOME, 77, km).lon);
    expect([holds(200), holds(200.5)]).toEqual([true, false]);
  });

  it("says beside its contours that their distances have no outside check", () => {
    const noted = result.entry.layers.filter(({ note }) => note?.includes("no outside check"));
    expect(noted.map(({ name }) => name)).toEqual(["pfd-contours", "contours"]);
    expect(result.entry.tables.find(({ name }) => name === "azimuths").title).toContain("no outside check");
  });

  it("colours the edge down to each transmitter's worst margin, in valid layers", () => {
    const { features } = result.layer("bss", "edge-by-transmitter");
    const margins = features
      .filter((f) => f.properties.subject === "slant")
      .map((f) => f.properties.margin_db);
    expect(Math.min(...margins)).toBeCloseTo(+result.rows.slant.margin_db, 3);
    expect(Math.max(...margins)).toBeGreaterThan(20);
    for (const layer of result.entry.layers) expectValidGeoJson(result.layer("bss", layer.name));
  });
});

describe("bss-border over sea", () => {
  it("couples into sea ducts, and reaches past the inland dmax", async () => {
    const north = { ...TX, id: "north", eirp_dbw: 80 };
    const far = {
      "coast.geojson": SEA,
      "area.geojson": landBoxes([18, 38, 22, destination(HOME, 180, 600).lat]),
    };
    const { rows } = await run([north], { max_details: 0 }, far);
    expect(+rows.north.loss_db).toBeCloseTo(222.8906, 2);
    expect(rows.north.status).toBe("exceeds");
  });

  it("measures the distance to the coast at either end", async () => {
    const shore = (km) => destination(HOME, 180, km).lat;
    for (const [startKm, endKm] of [
      [2, 5],
      [5, 2],
    ]) {
      const coast = landBoxes([10, shore(startKm), 30, 50], [10, 40, 30, shore(200 - endKm)]);
      const { rows } = await run(
        [{ ...DISH, id: "a", azimuth_deg: 180 }],
        { max_details: 0 },
        { "coast.geojson": coast },
      );
      // By hand, with dc = 2, dt = 7 and dtm = 5 km.
      expect(+rows.a.duct_loss_db).toBeCloseTo(166.9399, 1);
    }
  });
});

describe("bss-border's service area", () => {
  const poland = { ...TX, id: "PL1", lat: 51.9, lon: 17, eirp_dbw: 45 };
  const stations = [
    poland,
    { ...TX, id: "CZ1", lat: 50, lon: 15 },
    { ...TX, id: "stated", lat: 51, lon: 16.5, administration: "CZE" },
    { ...TX, id: "doubtful", lat: 50.73, lon: 15.67 },
  ];

  it("may be a country, whose own transmitters are a national matter", async () => {
    const keys = { service_area: "CZ", elevation_deg: undefined, satellite_longitude_deg: -12.8 };
    const { rows, table } = await run(stations, keys);
    expect(rows.PL1).toMatchObject({ status: "exceeds", counterpart: "CZ", administrations: "CZ DE" });
    for (const row of [rows.CZ1, rows.stated]) expect(row.reason).toContain("national matter");
    expect(rows.doubtful).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("administration"),
    });
    expect((await table("bss", "administrations"))[0]).toMatchObject({
      administration: "CZ",
      status: "exceeds",
    });
  });

  it("may be the user's own outline, outside which nothing is taken as national", async () => {
    // It stops just short of Natural Earth's Poland in the west, and reaches far into it in the east.
    const borders = JSON.parse(landBoxes([14.9, 49.5, 17, 50.78]));
    borders.features[0].properties = { ISO_A2: "CZ" };
    const { rows } = await run(
      [
        { ...TX, id: "sliver", lat: 50.785, lon: 15.42 },
        { ...TX, id: "overlap", lat: 50.7, lon: 16.8 },
        poland,
      ],
      { service_area: "CZ", max_details: 0 },
      { "b.geojson": JSON.stringify(borders) },
      { borders: "b.geojson" },
    );
    expect(rows.sliver).toMatchObject({ status: "not-assessed", reason: expect.stringContaining("Poland") });
    expect(rows.overlap.reason).toContain("national matter");
    expect(rows.PL1.status).toBe("exceeds");
  });

  it("may be a line across 180°", async () => {
    const lat = -destination(HOME, 180, 200).lat;
    const coordinates = [
      [
        [179, lat],
        [180, lat],
      ],
      [
        [-180, lat],
        [-179, lat],
      ],
    ];
    const files = {
      "area.geojson": JSON.stringify({ type: "MultiLineString", coordinates }),
      "coast.geojson": SEA,
    };
    const { rows, entry, layer } = await run(
      [{ ...TX, id: "a", lat: -45, lon: 179.9 }],
      { region: 3 },
      files,
    );
    expect(+rows.a.loss_db).toBeCloseTo(162.5082, 2);
    for (const { name } of entry.layers) expectValidGeoJson(layer("bss", name));
  });

  it("earns no discrimination from a satellite below its horizon", async () => {
    const keys = { elevation_deg: undefined, satellite_longitude_deg: -150, max_details: 0 };
    const { rows, entry } = await run([{ ...TX, id: "a" }], keys);
    expect(rows.a.limit).toBe("-138");
    expect(entry.warnings.join()).toContain("below the horizon");
  });

  it("takes Region 2's analogue mask from the carriers' offset", async () => {
    const keys = {
      region: 2,
      assignment: "analogue",
      frequency_mhz: 12400,
      bandwidth_mhz: 24,
      max_details: 0,
    };
    const offset = { ...TX, frequency_mhz: 12422.5 };
    const { rows } = await run(
      [
        { ...offset, id: "a" },
        { ...offset, id: "tv", modulation: "am-tv" },
      ],
      keys,
    );
    expect([+rows.a.limit, +rows.tv.limit]).toEqual([-81.3, -98.8]);
  });

  it.each([
    [{ satellite_longitude_deg: 5 }, /given twice/],
    [{ elevation_deg: undefined }, /satellite_longitude_deg.*missing/],
    [{ frequency_mhz: 12 }, /frequency_mhz/],
    [{ service_area: "XQ" }, /service_area/],
    [{ refine: true }, /refine.*no terrain/],
    [{ shielding: "terrain" }, /shielding.*no terrain/],
    [{ horizon: "terrain" }, /horizon.*no terrain/],
    [{ horizon: 1, shielding: 1 }, /earlier name of horizon/],
    [{ bandwidth_mhz: 0.027 }, /bandwidth_mhz.*GHz/],
    [{ shielding: { PL2: 1 } }, /PL2.*PL1/],
  ])("refuses %j", async (keys, message) => {
    await expect(run([poland], keys)).rejects.toThrow(message);
  });
});

describe("bss-border over terrain", () => {
  const tiles = ["N43E020", "N44E020", "N45E020"];
  const site = { ...TX, id: "a", lat: 45.01, lon: 20.5, eirp_dbw: 40 };
  const area = { "area.geojson": landBoxes([20.4, 43.1, 20.6, SOUTH_LAT]) };
  const ridge = (lat) => (Math.abs(lat - 44.96) < 0.02 ? 700 : 200);
  const over = (relief, names, keys) =>
    run(
      [site],
      { levels_dbw_m2: [], ...keys },
      { ...area, ...hgtTiles(names, relief, 121) },
      { terrain: ["dem"] },
    );

  it("shows P.452's result beside the regulatory one, which stands", async () => {
    const { rows, table, dir, layer } = await over(ridge, tiles, { refine: true, refine_step_km: 5 });
    expect(rows.a).toMatchObject({ status: "exceeds", refined_status: "clear" });
    const [loss] = await table("bss", "losses");
    expect(+loss["p (%)"]).toBe(0.3);
    expect(+rows.a.refined_pfd_dbw_m2).toBeCloseTo(40 - loss.Lb + TO_PFD_DB, 3);
    expect(fs.existsSync(path.join(dir, "bss/profiles", loss.profile))).toBe(true);
    expect(layer("bss", "edge-refined").features.length).toBeGreaterThan(0);
  });

  it("does not clear an edge whose terrain is missing, and names the tile", async () => {
    const { table } = await over(ridge, ["N43E020", "N45E020"], { refine: true, refine_step_km: 5 });
    const [row] = await table("bss", "refined");
    expect(row).toMatchObject({ status: "not-assessed", reason: expect.stringContaining("N44E020") });
  });

  it("takes shielding from the terrain where asked", async () => {
    const { rows, table } = await over(ridge, tiles, { shielding: "terrain", horizon_range_km: 10 });
    const south = (await table("bss", "azimuths"))[36];
    // The ridge stands 470 m above the antenna, and its top begins 3.9 km away.
    expect(+south.horizon_elevation_deg).toBeCloseTo((Math.atan(0.47 / 3.89) * 180) / Math.PI, 0.5);
    expect(rows.a.status).toBe("clear");
  });
});

describe.skipIf(noRealData)("bss-border on real data", () => {
  it("crosses the Baltic to Bornholm with sea and coastal zones", async () => {
    const tx = { ...DISH, id: "a", lat: 53.92, lon: 14.25, eirp_dbw: 35, azimuth_deg: 22 };
    const study = { coast: undefined, terrain: [realData("terrain/baltic")] };
    const { rows, table } = await run([tx], { service_area: "DK" }, {}, study);
    expect(rows.a.status).toBe("exceeds");
    expect(+rows.a.lat).toBeGreaterThan(54.9);
    expect((await table("bss", "azimuths"))[4].zones).toMatch(/A1.*B \d{3} km/);
  });

  it("takes the US–Mexico line from a KMZ", async () => {
    const keys = {
      service_area: realData("borders/us_mex_boundary.kmz"),
      region: 2,
      frequency_mhz: 12400,
      max_details: 0,
    };
    const tx = {
      ...DISH,
      id: "a",
      lat: 33.45,
      lon: -112.07,
      frequency_mhz: 12400,
      eirp_dbw: 45,
      azimuth_deg: 180,
    };
    const { rows } = await run([tx], keys, {}, { coast: undefined });
    expect(rows.a.status).toBe("exceeds");
    expect(+rows.a.lat).toBeCloseTo(31.64, 1);
  });
});
