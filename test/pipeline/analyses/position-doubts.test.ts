import { describe, expect, it } from "vitest";
import { geoTiff } from "../../support/geotiff.js";
import { runTestStudy, stationsCsv } from "../../support/study.js";
import { hgtTiles } from "../../support/terrain.js";
import { shp, square } from "../ingest/borders/files.js";
import { ESRI_WGS84, onGrs80 } from "../ingest/crs/systems.js";
import { ANALYSES, runScene, TILES, X, Y } from "./scene.js";

const NO_DATUM = "+proj=longlat +ellps=bessel";
const isDoubted = ({ doubts }) => doubts.split(" ").includes("position");
const only = (type, keys = {}) => ({ ...ANALYSES.find((one) => one.type === type), ...keys });
const aggregateOf = (rows) => rows.find(({ counterpart }) => counterpart === "aggregate");

/** They face each other, 10.5 km apart. */
const pair = (eirpDbw, datum = undefined) =>
  stationsCsv([
    { ...X, role: "rx", azimuth_deg: 138, elevation_deg: 0 },
    { ...Y, role: "tx", eirp_dbw: eirpDbw, datum },
  ]);

async function run(analysis, study = {}, files = {}) {
  const whole = {
    terrain: ["dem"],
    profile_step_m: 500,
    stations: ["s.csv"],
    analyses: [analysis],
    ...study,
  };
  const all = { ...hgtTiles(TILES, () => 300, 121), "s.csv": pair(-60), ...files };
  return (await runTestStudy(whole, all, { until: "assess", cache: false })).findings(analysis.id);
}

describe("a station on a datum that is not known", () => {
  const judged = async (eirpDbw, datum = undefined, keys = {}) =>
    aggregateOf(await run(only("interference", keys), {}, { "s.csv": pair(eirpDbw, datum) }));

  it("touches the interference that 2 km could turn, and no other", async () => {
    const atLimitDbw = -60 + Number((await judged(-60)).margin_db);
    expect(await judged(atLimitDbw - 1)).toMatchObject({ status: "clear" });
    expect(await judged(atLimitDbw - 1, NO_DATUM)).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("Y may be 2,000 m out, since its datum is not known"),
    });
    expect(await judged(atLimitDbw - 1, NO_DATUM, { accept: ["position"] })).toMatchObject({
      status: "clear",
      accepted: "position",
    });
    expect(await judged(atLimitDbw - 20, NO_DATUM)).toMatchObject({ status: "clear" });
  });

  it("touches nothing where the datum's shift is good to a few metres", async () => {
    const atLimitDbw = -60 + Number((await judged(-60)).margin_db);
    expect(await judged(atLimitDbw - 1, "EPSG:4179")).toMatchObject({ status: "clear" });
  });

  const faint = { points: [[0, -170]], reference_bandwidth_mhz: 1 };
  const QUIET = [
    only("pfd-contour"),
    only("bss-border"),
    only("inclined-orbit", { pfd: faint }),
    only("ngso", { mask: faint }),
    only("haps", { power_dbw: -60 }),
    only("mobile-earth-stations", {
      areas: [{ lat: 50.82, lon: 15.95, radius_km: 2, busy_hour_carriers: 3, eirp_dbw: -90 }],
    }),
  ];

  it("touches nothing in the other analyses while it is far from their limits", async () => {
    const found = await runScene({ rows: [{ ...X, eirp_dbw: -60, datum: NO_DATUM }], analyses: QUIET });
    expect(Object.keys(found).filter((type) => found[type].some(isDoubted))).toEqual([]);
  });

  it("touches a receiver that higher ground would expose to a constellation", async () => {
    const judged = async (dbwM2, datum = undefined) => {
      const analysis = only("ngso", { mask: { ...faint, points: [[0, dbwM2]] }, accept: ["short-run"] });
      const rows = await run(analysis, {}, { "s.csv": stationsCsv([{ ...X, datum }]) });
      return rows.find(({ subject }) => subject === "X");
    };
    // From 2 km higher the gases take some tenths of a decibel less.
    const atLimit = -170 + Number((await judged(-170)).margin_db);
    expect(await judged(atLimit - 0.02)).toMatchObject({ status: "clear" });
    expect(await judged(atLimit - 0.02, NO_DATUM)).toMatchObject({ doubts: "position" });
  });

  it("touches a transmitter whose contour 2 km would carry abroad", async () => {
    // In free space -24 dBW over 20 MHz falls to -128 dB(W/m²) in 1 MHz at 10 km, and the border is 11 km away.
    const analysis = only("pfd-contour", { limit_dbw_m2: -128 });
    const borders = { borders: "cz.shp" };
    const files = (datum) => ({
      "cz.shp": shp([square(15, 50.6, 17, 50.771).toReversed()]),
      "s.csv": stationsCsv([{ ...X, elevation_deg: 0, eirp_dbw: -24, datum }]),
    });
    expect((await run(analysis, borders, files(undefined))).some(isDoubted)).toBe(false);
    expect((await run(analysis, borders, files(NO_DATUM))).some(isDoubted)).toBe(true);
  });
});

describe("columns X and Y in a system whose users call the northing X", () => {
  // X's position by GDAL, as a Polish surveyor writes it. Read the other way round it lies 75 km away.
  const surveyed = { ...X, lat: undefined, lon: undefined, X: 338_108.49, Y: 285_470.19 };
  const files = {
    "pl.csv": stationsCsv([{ ...surveyed, role: "rx", azimuth_deg: 138, elevation_deg: 0 }]),
    "s.csv": stationsCsv([{ ...Y, role: "tx" }]),
  };
  const judged = async (keys) => {
    const stations = ["s.csv", { path: "pl.csv", crs: 2180, ...keys }];
    return aggregateOf(await run(only("interference", { max_distance_km: 30 }), { stations }, files));
  };

  it("do not hide the interference that the named columns show", async () => {
    expect(await judged({ columns: { easting: "Y", northing: "X" } })).toMatchObject({ status: "exceeds" });
    expect(await judged({})).toMatchObject({ status: "not-assessed", doubts: "position" });
  });

  it("leave the station not clear in any analysis that finds it at fault", async () => {
    const found = await runScene({ rows: [{ ...surveyed, datum: "EPSG:2180" }, Y] });
    const isOpen = ({ subject, counterpart, status }) =>
      [subject, counterpart].includes("X") && status !== "clear";
    expect(Object.keys(found).filter((type) => !found[type].some(isOpen))).toEqual([]);
  });
});

describe("a file of the ground that may be misplaced", () => {
  const tiff = (keys = {}) =>
    geoTiff({ west: 15.8, north: 51, step: 0.01, width: 40, height: 40, value: () => 4, ...keys });
  const far = tiff({ west: 18 });
  const coast = { "land.shp": shp([square(15, 50, 17, 52).toReversed()]), "land.prj": onGrs80("D_Mine") };

  it.each([
    ["terrain", { terrain: [{ path: "a.tif", crs: NO_DATUM }] }, { "a.tif": tiff() }, "a.tif"],
    [
      "terrain above the ellipsoid",
      { terrain: ["a.tif"] },
      { "a.tif": tiff({ keys: { 4096: 4937 } }) },
      "a.tif",
    ],
    ["terrain in three dimensions", { terrain: ["a.tif"] }, { "a.tif": tiff({ epsg: 4979 }) }, "a.tif"],
    ["cover", { cover: [{ path: "a.tif", crs: NO_DATUM }] }, { "a.tif": tiff() }, "a.tif"],
    ["zones", { zones: "a.tif" }, { "a.tif": tiff({ epsg: 4600, type: "uint8" }) }, "a.tif"],
    ["a coast", { coast: "land.shp" }, coast, "land.shp"],
  ])("is a doubt as %s, and has a row", async (_, study, files, name) => {
    const rows = await run(only("interference"), study, files);
    expect(aggregateOf(rows)).toMatchObject({ status: "not-assessed", doubts: "position" });
    expect(rows.find(({ subject }) => subject === name)).toMatchObject({ status: "not-assessed" });
  });

  it.each([
    [
      "it lies away from every path",
      { terrain: ["dem", { path: "a.tif", crs: NO_DATUM }] },
      { "a.tif": far },
    ],
    ["its shift is good to a few metres", { terrain: ["a.tif"] }, { "a.tif": tiff({ epsg: 4179 }) }],
    ["its heights are above the geoid", { terrain: ["a.tif"] }, { "a.tif": tiff({ keys: { 4096: 3855 } }) }],
  ])("is none where %s", async (_, study, files) => {
    const rows = await run(only("interference"), study, files);
    expect(new Set(rows.map(({ status }) => status))).toEqual(new Set(["clear"]));
  });

  it("is a doubt as zones in an analysis that needs no terrain", async () => {
    const files = { "a.tif": tiff({ epsg: 4600, type: "uint8" }) };
    for (const type of ["bss-border", "earth-station"]) {
      const rows = await run(only(type), { zones: "a.tif" }, { ...files, "s.csv": stationsCsv([X]) });
      expect(rows.some(isDoubted), type).toBe(true);
    }
  });
});

it("takes a service area on a datum that is not known as a border that may be 2 km out", async () => {
  const judged = async (prj, eirpDbw) => {
    const files = {
      "area.shp": shp([square(15, 49, 17, 49.8).toReversed()]),
      "area.prj": prj,
      "s.csv": stationsCsv([{ ...X, eirp_dbw: eirpDbw }]),
    };
    return (await run(only("bss-border", { service_area: "area.shp" }), {}, files))[0];
  };
  const atLimitDbw = 30 + Number((await judged(ESRI_WGS84, 30)).margin_db);
  // The edge is 119 km away, so 2 km nearer is at least 0.14 dB more.
  expect(await judged(ESRI_WGS84, atLimitDbw - 0.1)).toMatchObject({ status: "clear" });
  expect(await judged(onGrs80("D_Mine"), atLimitDbw - 0.1)).toMatchObject({ doubts: "border" });
  expect(await judged(onGrs80("D_Mine"), atLimitDbw - 10)).toMatchObject({ status: "clear" });
});
