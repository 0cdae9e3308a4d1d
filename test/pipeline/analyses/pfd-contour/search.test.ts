import { describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { landBoxes } from "../../../support/terrain.js";
import { freeSpacePfd, runMap, STATION } from "./scene.js";

// An island far from every real country. At 3,000 m the receiver is in sight out to 260 km.
const SITE = { ...STATION, lat: -39.5, lon: -120.9, administration: undefined };
const TILES = ["S40W121", "S40W120", "S40W119", "S40W118"];
const pfdAt = (km: number) => freeSpacePfd(km, 2900);

function island(borderKm: number, options: object, more = {}) {
  const { lon } = destination(SITE, 90, borderKm);
  const borders = JSON.parse(landBoxes([-121, -40, lon, -39], [lon, -40, -117, -39]));
  ["Home", "Away"].forEach((name, i) => (borders.features[i].properties = { name }));
  return runMap({
    options: { radius_km: undefined, resolution_m: 3000, receiver_height_m: 3000, ...options },
    stations: [SITE],
    tiles: TILES,
    study: { coast: "coast.geojson", profile_step_m: 1000 },
    files: {
      "coast.geojson": landBoxes([-120.99, -39.99, -117.01, -39.01]),
      "b.geojson": JSON.stringify(borders),
    },
    ...more,
  });
}

describe("pfd-contour with no radius_km", () => {
  it("searches on for its verdict, and draws the map of 60 km", async () => {
    const options = { limit_dbw_m2: pfdAt(100) - 0.2 };
    const [found, given] = [await island(100, options), await island(100, { ...options, radius_km: 60 })];
    expect(found.list).toMatchObject([{ counterpart: "Away", status: "exceeds" }]);
    expect(+found.rows.Away.value).toBeCloseTo(pfdAt(100), 1);
    expect(found.entry.options).toEqual(given.entry.options);
    expect(await found.pixels("pfd")).toEqual(await given.pixels("pfd"));
    expect((await island(100, { limit_dbw_m2: pfdAt(100) + 0.2 })).entry.counts.exceeds).toBe(0);
  });

  it("finds a summit deep in a neighbour whose border is in shadow", async () => {
    const relief = (lat, lon) => (Math.hypot(lat + 39.4, lon + 119.2) < 0.04 ? 3200 : 200);
    const { rows } = await island(100, { limit_dbw_m2: pfdAt(160), receiver_height_m: 10 }, { relief });
    expect(rows.Away.status).toBe("exceeds");
    expect(+rows.Away.lon).toBeCloseTo(-119.2, 1);
  });

  it("misses terrain only where it could hide an exceedance in a neighbour that has none", async () => {
    // The third tile begins 163 km away.
    const without = (km: number, receiver_height_m: number) =>
      island(100, { limit_dbw_m2: pfdAt(km), receiver_height_m }, { tiles: TILES.slice(0, 2) });
    expect((await without(170, 10)).list).toMatchObject([
      { status: "not-assessed", missing_tiles: "S40W119" },
    ]);
    expect((await without(150, 10)).list).toMatchObject([{ status: "clear", missing_tiles: "" }]);
    expect((await without(170, 3000)).list).toMatchObject([{ status: "exceeds", missing_tiles: "" }]);
  });

  it("stops at 200 km, which is in doubt only where the pfd there is over the limit", async () => {
    const limit_dbw_m2 = pfdAt(230);
    expect((await island(195, { limit_dbw_m2 })).list).toMatchObject([{ status: "exceeds" }]);
    expect((await island(205, { limit_dbw_m2 })).list).toMatchObject([
      { counterpart: "edge of the search", status: "not-assessed", doubts: "search-radius" },
    ]);
    const low = await island(205, { limit_dbw_m2, receiver_height_m: 10 });
    expect(low.list).toEqual([]);
    expect(low.entry.assumptions.join()).toContain("beyond 200 km");
  });
});

describe("pfd-contour with a radius_km", () => {
  const short = (limitKm: number, options = {}, more = {}) =>
    island(100, { radius_km: 30, limit_dbw_m2: pfdAt(limitKm), ...options }, more);

  it("doubts it only where the limit could be exceeded in a neighbour beyond", async () => {
    expect((await short(105)).list).toMatchObject([{ status: "not-assessed", doubts: "search-radius" }]);
    expect((await short(105, { accept: ["search-radius"] })).entry.verdict).toBe("clear");
    const { list, entry } = await short(90);
    expect([list, entry.assumptions.join()]).toEqual([[], expect.stringContaining("beyond 30 km")]);
    const west = [{ ...SITE, gain_dbi: 30, azimuth_deg: 270, elevation_deg: 5 }];
    expect((await short(105, {}, { stations: west })).list).toEqual([]);
  });

  it("doubts a neighbour that is clear within it, but lies in the beam beyond", async () => {
    const stations = [{ ...SITE, gain_dbi: 35, azimuth_deg: 70, elevation_deg: 1.2 }];
    const { rows } = await short(120, { radius_km: 101 }, { stations });
    expect(rows.Away).toMatchObject({ status: "not-assessed", doubts: "search-radius" });
    expect(+rows.Away.margin_db).toBeGreaterThan(0);
  });
});

describe("pfd-contour's unexamined rows", () => {
  const options = { radius_km: 30, limit_dbw_m2: pfdAt(25), receiver_height_m: 10 };
  const weak = { ...SITE, eirp_dbw: 0 };

  it("gives a row to a rejected transmitter, unless it is too far or not asked about", async () => {
    const spoilt = { ...SITE, noise_figure_db: "x" };
    const stations = [
      weak,
      { ...spoilt, id: "loud" },
      { ...spoilt, id: "unknown", eirp_dbw: "x" },
      { ...spoilt, id: "far", lat: -41, eirp_dbw: "x" },
      { ...spoilt, id: "receiver", role: "rx" },
    ];
    const { list } = await island(20, options, { stations });
    expect(list.map((row) => [row.subject, row.status, row.doubts]).sort()).toEqual([
      ["A", "clear", ""],
      ["loud", "not-assessed", "rejected-row"],
      ["unknown", "not-assessed", "rejected-row"],
    ]);
    expect((await island(20, { ...options, stations: ["A"] }, { stations })).entry.verdict).toBe("clear");
  });

  it("doubts a dish that faces away from the far end of its hop", async () => {
    const dish = { ...SITE, gain_dbi: 35, link_id: "L", role: "tx", azimuth_deg: 270, elevation_deg: 0 };
    const far = { ...dish, id: "B", role: "rx", ...destination(SITE, 90, 10) };
    const { list } = await island(20, options, { stations: [dish, far] });
    expect(list).toMatchObject([{ counterpart: "Away", status: "not-assessed", doubts: "suspect-value" }]);
  });
});
