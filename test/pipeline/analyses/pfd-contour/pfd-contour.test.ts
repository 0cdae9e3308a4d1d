import { describe, expect, it } from "vitest";
import { course } from "../../../../geo/geodesic.js";
import { cli } from "../../../support/cli.js";
import { covers, expectValidGeoJson } from "../../../support/geojson.js";
import { parseCsv } from "../../../support/study.js";
import { landBoxes } from "../../../support/terrain.js";
import { freeSpacePfd, runMap, STATION } from "./scene.js";

const BORDER_KM = course(STATION, { lat: 50.5, lon: 15.6 }).distanceKm;
const hills = (lat, lon) =>
  300 + 120 * Math.sin(190 * lat) * Math.cos(140 * lon) + 40 * Math.sin(700 * lon + 300 * lat);

function expectFreeSpace(pixels, site, radiusKm) {
  const wrong = pixels.filter((pixel) => {
    const { distanceKm } = course(site, pixel);
    if (Math.abs(distanceKm - radiusKm) < 0.005) return false;
    if (distanceKm > radiusKm) return !Number.isNaN(pixel.value);
    return !(Math.abs(pixel.value - freeSpacePfd(Math.max(distanceKm, 0.01))) < 0.03);
  });
  expect(wrong.slice(0, 3)).toEqual([]);
}

describe("pfd-contour over a plain", async () => {
  const run = await runMap({ options: { limit_dbw_m2: -60, levels_dbw_m2: [-55, -70, 0] } });

  it("maps free space within the radius, and nothing beyond", async () => {
    const [pfd, loss] = [await run.pixels("pfd"), await run.pixels("loss")];
    expectFreeSpace(pfd, STATION, 12);
    expect(run.entry.statistics.pixels / (Math.PI * 40 ** 2)).toBeCloseTo(1, 1);
    expect(pfd.filter(({ value }, i) => Math.abs(value + loss[i].value - 30 - 41.4557) > 1e-3)).toEqual([]);
  });

  it("finds the neighbour's highest pfd at the nearest point of its border", async () => {
    expect(run.list).toHaveLength(1);
    expect(run.rows.PL).toMatchObject({ subject: "A", status: "exceeds", limit: "-60", lon: "15.6" });
    expect(+run.rows.PL.value).toBeCloseTo(freeSpacePfd(BORDER_KM), 2);
    expect(await run.table("map", "administrations")).toMatchObject([
      { administration: "PL", status: "exceeds" },
    ]);
    expect(run.entry.summary).toMatch(/within 12 km.*Terrain prediction/);
  });

  it("draws valid contours, and marks the one that the radius cuts off", () => {
    const { features } = run.layer("map", "contours");
    expectValidGeoJson(features);
    expect(features.map(({ properties }) => [properties.level_dbw_m2, properties.truncated])).toEqual([
      [-70, true],
      [-55, false],
    ]);
    // −55 dB(W/m²) is reached at 5.0 km, which is 0.045° of latitude.
    expect([0.044, 0.046].map((north) => covers(features[1].geometry, 50.5 + north, 15.5))).toEqual([
      true,
      false,
    ]);
    expect(run.layer("map", "truncated").features).toHaveLength(1);
    expect(run.entry.warnings.join()).toContain("No pixel reaches 0");
  });

  it("adds a row where the edge is still over the limit, in the reference bandwidth", async () => {
    const { rows, entry } = await runMap({
      options: { limit_dbw_m2: -80, reference_bandwidth_mhz: 2 },
      borderLon: 15.75,
    });
    expect(Object.keys(rows)).toEqual(["edge of the search"]);
    expect([entry.verdict, rows["edge of the search"].doubts]).toEqual(["not-assessed", "search-radius"]);
    expect(+rows["edge of the search"].value).toBeCloseTo(freeSpacePfd(12) - 10, 2);
  });

  it("has no verdict without a limit, and still gives each country's highest pfd", async () => {
    const { entry, table } = await runMap();
    expect(entry).toMatchObject({ verdict: null, summary: expect.stringContaining("no limit_dbw_m2") });
    expect(+(await table("map", "administrations"))[0].value).toBeCloseTo(freeSpacePfd(BORDER_KM), 2);
  });

  it("finds a beam that is far narrower than a pixel", async () => {
    const dish = { ...STATION, height_m: 50, gain_dbi: 50, azimuth_deg: 71.3, elevation_deg: 0 };
    const options = { limit_dbw_m2: -60, resolution_m: 2000, receiver_height_m: 50 };
    const { rows } = await runMap({ options, stations: [dish] });
    expect(+rows.PL.azimuth_deg).toBeCloseTo(71.3, 1);
    expect(+rows.PL.value).toBeCloseTo(freeSpacePfd(BORDER_KM / Math.sin((71.3 * Math.PI) / 180), 0), 0.8);
  });
});

describe("pfd-contour over hills", async () => {
  const options = { limit_dbw_m2: -50, resolution_m: 150, time_percent: 1, worst_month: true };
  const run = await runMap({ options, relief: hills, posts: 601, stations: [{ ...STATION, height_m: 20 }] });

  it("never reports less than a pixel in the country shows", async () => {
    const inPoland = (await run.pixels("pfd")).filter(({ lon, value }) => lon > 15.6 && !Number.isNaN(value));
    expect(+run.rows.PL.value).toBeGreaterThanOrEqual(Math.max(...inPoland.map(({ value }) => value)) - 1e-4);
    expect(+run.rows.PL.lon).toBeGreaterThanOrEqual(15.6);
  });

  it("writes the worst path so that isoflux loss gives its loss again", async () => {
    const { stdout } = await cli(["loss", "map/losses.csv"], { cwd: run.dir });
    const [row] = await parseCsv(stdout);
    expect(row).toMatchObject({ subject: "A", counterpart: "PL" });
    expect(+row["p (%)"]).toBeLessThan(0.3);
    expect(+row.Lb).toBeCloseTo(+run.rows.PL.loss_db, 2);
    expect(JSON.parse(run.read(run.rows.PL.detail)).panels[0].kind).toBe("chart");
  });
});

describe("what pfd-contour cannot assess", () => {
  it("names a missing tile, and does not clear the country behind it", async () => {
    // The beam points up and east, so only a mountain on the missing tile could stand in it.
    const stations = [
      { ...STATION, lon: 15.9, eirp_dbw: 60, gain_dbi: 30, azimuth_deg: 90, elevation_deg: 20 },
    ];
    const { rows, pixels, layer } = await runMap({
      options: { limit_dbw_m2: -40, levels_dbw_m2: [-100] },
      stations,
      borderLon: 15.95,
    });
    for (const row of [rows.PL, rows["missing terrain"]]) {
      expect(row).toMatchObject({
        status: "not-assessed",
        reason: expect.stringContaining("N50E016"),
        missing_tiles: "N50E016",
      });
    }
    expect((await pixels("loss")).filter(({ lon, value }) => lon > 16.001 && !Number.isNaN(value))).toEqual(
      [],
    );
    expect(layer("map", "contours").features[0].properties.truncated).toBe(true);
  });

  it("only warns of a missing tile behind which no terrain could exceed", async () => {
    // The tile begins 7.1 km away, where free space leaves −58 dB(W/m²).
    const stations = [{ ...STATION, lon: 15.9 }];
    const { list, entry } = await runMap({ options: { limit_dbw_m2: -40 }, stations, borderLon: 15.95 });
    expect(list).toMatchObject([{ counterpart: "PL", status: "clear", missing_tiles: "" }]);
    expect(entry.warnings.join()).toMatch(/the map ends early.*N50E016/);
  });

  it("gives a row to each transmitter that has no map", async () => {
    const stations = [
      { ...STATION, eirp_dbw: undefined },
      { ...STATION, id: "B", frequency_mhz: 80_000 },
      { ...STATION, id: "C", role: "rx" },
      { ...STATION, id: "D", lon: 14.5 },
    ];
    const { list, entry } = await runMap({ options: { stations: ["A", "B", "C", "D"] }, stations });
    const reasons = Object.fromEntries(list.map((row) => [row.subject, row.reason]));
    expect([reasons.A, reasons.B, reasons.C, reasons.D].join("|")).toMatch(
      /eirp_dbw.*\|80 GHz.*\|C only receives\|.*N50E014/,
    );
    expect(entry.layers.map(({ kind }) => kind)).not.toContain("raster");
  });

  it("says so where the worst month is too little of the year for P.452", async () => {
    const { rows } = await runMap({ options: { time_percent: 0.002, worst_month: true, limit_dbw_m2: -60 } });
    for (const row of [rows.map, rows.PL]) {
      expect(row).toMatchObject({ status: "not-assessed", reason: expect.stringContaining("under 0.001 %") });
    }
  });

  it("refuses an absurd map at once", async () => {
    await expect(runMap({ options: { radius_km: 2000, resolution_m: 10 } })).rejects.toThrow(
      /pixels, and the limit is/,
    );
  });

  const naturalEarth = (options, station = { lat: 50.65, lon: 15.6 }) =>
    runMap({
      options: { radius_km: 25, resolution_m: 500, ...options },
      stations: [{ ...STATION, ...station }],
      study: { borders: undefined },
    });

  it("doubts a clear country where the error of Natural Earth's border could turn it, and only there", async () => {
    const far = await naturalEarth({ limit_dbw_m2: -50 });
    expect(far.rows.PL).toMatchObject({ status: "clear", doubts: "" });
    const limit_dbw_m2 = +far.rows.PL.value + 0.3;
    const close = await naturalEarth({ limit_dbw_m2 });
    expect(close.rows.PL).toMatchObject({ status: "not-assessed", doubts: "border", margin_db: "0.3" });
    const accepted = await naturalEarth({ limit_dbw_m2, accept: ["border"] });
    expect(accepted.rows.PL).toMatchObject({ status: "clear", accepted: "border" });
    const over = await naturalEarth({ limit_dbw_m2: limit_dbw_m2 - 0.6 });
    const deep = await naturalEarth({ limit_dbw_m2: limit_dbw_m2 - 5 });
    expect([over.rows.PL.status, deep.rows.PL.status]).toEqual(["exceeds", "exceeds"]);
    const warned = [far, over, deep].map(({ entry }) =>
      entry.warnings.join().includes("error of its border"),
    );
    expect(warned).toEqual([false, true, false]);

    // Poland is drawn 1 km beyond the radius, and the limit is reached 2 km short of it.
    const km = +far.rows.PL.distance_km;
    const beyond = await naturalEarth({ limit_dbw_m2: freeSpacePfd(km - 2), radius_km: km - 1 });
    expect(beyond.list).toMatchObject([{ counterpart: "PL", status: "not-assessed", doubts: "border" }]);
    expect((await naturalEarth({ limit_dbw_m2: freeSpacePfd(km - 3.5), radius_km: km - 1 })).list).toEqual(
      [],
    );
  });

  it("does not pass over the country in which a transmitter only seems to stand", async () => {
    // 90 m under the antenna the pfd is −20 dB(W/m²).
    const site = { lat: 50.73, lon: 15.67, administration: undefined };
    const { rows, entry } = await naturalEarth({ limit_dbw_m2: -22, radius_km: 5 }, site);
    expect([rows.CZ.status, rows.CZ.doubts, entry.verdict]).toEqual([
      "not-assessed",
      "own-country",
      "not-assessed",
    ]);
    const harmless = await naturalEarth({ limit_dbw_m2: 0, radius_km: 5 }, site);
    expect([harmless.rows.PL.status, harmless.rows.CZ.status]).toEqual(["clear", "clear"]);
  });

  it("does not pass over a country that the borders file cuts short", async () => {
    const cut = (options) => runMap({ options, stations: [{ ...STATION, lat: 50.7 }], borderLon: 17 });
    expect((await cut({ limit_dbw_m2: -70 })).rows.PL).toMatchObject({
      status: "not-assessed",
      doubts: "partial-country",
      reason: expect.stringContaining("does not hold"),
    });
    expect((await cut({ limit_dbw_m2: 0 })).rows.PL.status).toBe("clear");
  });

  it("refuses a limit that is a field strength", async () => {
    await expect(runMap({ options: { limit_dbw_m2: 21 } })).rejects.toThrow(/limit_dbw_m2.*field strength/);
  });
});

describe("pfd-contour at the edges of the map", () => {
  it.each([
    ["across 180°", -17.5, 179.97],
    ["beside a pole", 89.8, -40],
    ["round the north pole", 89.96, 100],
    ["on the south pole", -90, 0],
  ])("is right %s", async (_, lat, lon) => {
    const site = { ...STATION, lat, lon, administration: undefined };
    const { pixels, layer } = await runMap({
      options: { levels_dbw_m2: [-60], resolution_m: 500 },
      stations: [site],
      study: { coast: "coast.geojson" },
      files: { "coast.geojson": landBoxes([15, 50, 16, 51]) },
    });
    expectFreeSpace(await pixels("pfd"), site, 12);
    const { features } = layer("map", "contours");
    expectValidGeoJson([...features, layer("map", "search-area")]);
    expect(covers(features[0].geometry, lat + (lat < 0 ? 0.01 : -0.01), lon + 0.001)).toBe(true);
  });
});
