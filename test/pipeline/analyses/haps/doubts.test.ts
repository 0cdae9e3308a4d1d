import { describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { box } from "../../../../geo/shapes/index.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { against, byHand, distanceKm, FIGURE_4, highestByHand, QUICK, SEA_LEVEL } from "./support.js";

async function rowsOf(keys, study = {}, files = {}) {
  const result = await runTestStudy({ ...study, analyses: [{ ...QUICK, ...keys }] }, files);
  const rows = await result.findings("haps");
  return { ...result, rows: Object.fromEntries(rows.map((row) => [row.counterpart, row])) };
}

const TERRAIN = { terrain: ["dem"] };
const ACCEPT_HEIGHT = { accept: ["ground-height"] };

describe("a country with no terrain", () => {
  const shape = box(16.9, 48.8, 17.1, 49);
  const nearKm = distanceKm({ lat: 49, lon: 17 });
  const [atSeaDb, atCeilingDb] = [0, 2].map((groundKm) => byHand(nearKm, groundKm).excessDb);
  const at = (power_dbw, keys = {}) => against(shape, { power_dbw, max_ground_altitude_m: 2000, ...keys });

  it("exceeds if it does at sea level, is clear if it is at the ceiling, and is in doubt between", async () => {
    expect((await at(0.05 - atSeaDb)).row).toMatchObject({ status: "exceeds", doubts: "" });
    const { row } = await at(-0.05 - atSeaDb);
    expect(row).toMatchObject({ status: "not-assessed", doubts: "ground-height", missing_tiles: "" });
    expect(+row.margin_db).toBeCloseTo(0.05, 2);
    expect((await at(0.05 - atCeilingDb)).row.status).toBe("not-assessed");
    const { row: clear } = await at(-0.05 - atCeilingDb);
    expect(clear).toMatchObject({ status: "clear", altitude_m: "2000", doubts: "" });
    expect(+clear.margin_db).toBeCloseTo(0.05, 2);
  });

  it("is judged at sea level, on the border too, once the doubt is accepted", async () => {
    const { row, layer } = await at(-1 - atSeaDb, ACCEPT_HEIGHT);
    expect(row).toMatchObject({ status: "clear", accepted: "ground-height" });
    expect(+row.margin_db).toBeCloseTo(1, 2);
    expect(layer("haps", "border").features.map(({ properties }) => properties.status)).toEqual(["clear"]);
  });

  it("has a row beyond the horizon, where its high ground would see the platform", async () => {
    // From the Bay of Biscay, Andorra is 680 km away, and Spain and France are within the horizon.
    const { rows } = await rowsOf({ lat: 45.5, lon: -5.8 });
    expect(rows.AD).toMatchObject({ status: "not-assessed", doubts: "ground-height", value: "" });
  });

  it("is in doubt where a beam passes over its sea level and under its ceiling", async () => {
    // The axis to a point 100 km out is 4.1 km high at 80 km. Ground at 0 and 8,850 m is over 2.5° off it.
    const { lat } = destination(FIGURE_4, 180, 80);
    const line = { type: "LineString", coordinates: [16.99, 17.01].map((lon) => [lon, lat]) };
    const beams = [{ azimuth_deg: 180, distance_km: 100, beamwidth_deg: 1 }];
    const { row } = await against(line, { beams, power_dbw: 5 - byHand(80, 3).excessDb });
    expect(row).toMatchObject({ status: "not-assessed", doubts: "ground-height" });
    expect(+row.margin_db).toBeGreaterThan(10);
  });
});

describe("a country with terrain", () => {
  const spot = { lat: 49.504, lon: 16.504 };
  const shape = box(16.48, 49.48, 16.53, 49.53);
  const isNear = (lat, lon, deg) => Math.hypot(lat - spot.lat, lon - spot.lon) < deg;

  it("takes a small void to rise 700 m above the ground round it", async () => {
    const tiles = hgtTiles(["N49E016"], (lat, lon) => (isNear(lat, lon, 0.002) ? NaN : 1000));
    // The void's minute of arc reaches from 49.5° to 49.5167°.
    const [fromKm, toKm] = [
      { lat: 49 + 31 / 60, lon: 16 + 31 / 60 },
      { lat: 49.5, lon: 16.5 },
    ].map(distanceKm);
    const limitDbw = -highestByHand(fromKm, toKm, 1.7);
    const at = async (power_dbw) => (await against(shape, { power_dbw }, TERRAIN, tiles)).row;
    expect(await at(limitDbw + 0.05)).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("N49E016 has voids, and ground above 1,600 m"),
      missing_tiles: "",
    });
    expect(await at(limitDbw - 0.05)).toMatchObject({ status: "clear", altitude_m: "1700" });
  });

  it("finds a peak that exceeds between the posts of a coarse step", async () => {
    const tiles = hgtTiles(["N49E016"], (lat, lon) => (isNear(lat, lon, 0.001) ? 500 : 100));
    const power_dbw = 0.2 - byHand(distanceKm(spot), 0.5).excessDb;
    const { row } = await against(shape, { power_dbw, terrain_step_arcsec: 30 }, TERRAIN, tiles);
    expect(row).toMatchObject({ status: "exceeds", altitude_m: "500" });
  });

  it("names each missing tile that could exceed, unless the doubt is accepted", async () => {
    const files = hgtTiles(["N49E016"], () => 100, 121);
    const keys = { power_dbw: -37, terrain_step_arcsec: 30, max_ground_altitude_m: 5000 };
    const at = async (more) =>
      (await against(box(16.5, 46.5, 17.5, 48.9), { ...keys, ...more }, TERRAIN, files)).row;
    // Ground 5 km high is over the mask in the tiles from 48° N, and under it from 47° N down.
    expect(byHand(distanceKm({ lat: 48, lon: 17 }), 5).excessDb).toBeLessThan(37);
    expect(byHand(distanceKm({ lat: 48.9, lon: 17 }), 5).excessDb).toBeGreaterThan(37);
    expect((await at({})).missing_tiles).toBe("N48E016 N48E017");
    expect(await at(ACCEPT_HEIGHT)).toMatchObject({ status: "clear", missing_tiles: "" });
  });
});

describe("Natural Earth's borders", () => {
  const hungary = async (power_dbw, keys = {}) =>
    (await rowsOf({ ...SEA_LEVEL, countries: ["HU"], power_dbw, ...keys })).rows.HU;

  it("put a close call in doubt, and no other", async () => {
    expect(await hungary(-19.4)).toMatchObject({ status: "not-assessed", doubts: "border" });
    expect(await hungary(-19.4, { accept: ["border"] })).toMatchObject({
      status: "clear",
      accepted: "border",
    });
    expect(await hungary(-21)).toMatchObject({ status: "clear", reason: "" });
  });

  it("never soften what exceeds, but say where that is close", async () => {
    expect(await hungary(-19.2)).toMatchObject({
      status: "exceeds",
      reason: expect.stringContaining("2.7 km"),
    });
    expect(await hungary(-17)).toMatchObject({ status: "exceeds", reason: "" });
  });

  it("put in doubt what is clear only just at the ceiling", async () => {
    const high = { max_ground_altitude_m: 1000 };
    const { margin_db } = await hungary(-60, high);
    expect(await hungary(+margin_db - 60.02, high)).toMatchObject({
      status: "not-assessed",
      doubts: "border",
    });
  });

  const onBorder = { ...SEA_LEVEL, lat: 50.67643, lon: 15.85249 };

  it("give a home that is in doubt a row, which never exceeds", async () => {
    expect((await rowsOf({ ...onBorder, power_dbw: -90 })).rows.PL.status).toBe("clear");
    const { rows, table, layer } = await rowsOf(onBorder);
    expect(rows.PL).toMatchObject({ status: "not-assessed", doubts: "own-country", margin_db: "" });
    expect(rows.CZ.status).toBe("exceeds");
    const administrations = await table("haps", "administrations");
    expect(administrations.find((row) => row.administration === "PL").status).toBe("not-assessed");
    expect(layer("haps", "border").features.map((one) => one.properties.counterpart)).not.toContain("PL");
    expect((await rowsOf({ ...onBorder, administration: "PL", power_dbw: -90 })).rows.PL).toBeUndefined();
  });

  it("stand in for the part of a country that the borders file lacks", async () => {
    const part = { type: "Feature", properties: { ISO_A2: "CZ" }, geometry: box(14.2, 48.7, 14.6, 49) };
    const czechia = async (keys) =>
      (
        await rowsOf(
          { ...SEA_LEVEL, countries: ["CZ"], ...keys },
          { borders: "b.geojson" },
          { "b.geojson": JSON.stringify(part) },
        )
      ).rows.CZ;
    // The part is 315 km off, and the excess peaks at 157 km.
    const power_dbw = -1 - highestByHand(310, 400);
    expect(await czechia({ power_dbw })).toMatchObject({ status: "not-assessed", doubts: "partial-country" });
    expect((await czechia({ power_dbw, accept: ["partial-country"] })).status).toBe("clear");
    expect((await czechia({ power_dbw: -1 - highestByHand(90, 400) })).status).toBe("clear");
  });
});

describe("receivers", () => {
  const site = destination(FIGURE_4, 180, 200);
  const receiver = {
    ...site,
    height_m: 20,
    frequency_mhz: 47_200,
    bandwidth_mhz: 50,
    gain_dbi: 46,
    role: "rx",
  };
  const facing = { ...receiver, azimuth_deg: 0, elevation_deg: byHand(200, 0.02).elevationDeg };
  const away = { ...receiver, azimuth_deg: 180, elevation_deg: 0 };
  // With the full gain, and the default noise figure of 4 dB.
  const onAxisDb = (groundKm) =>
    byHand(200, groundKm + 0.02).pfd +
    46 +
    10 * Math.log10((11 * (0.299792458 / 47.2) ** 2) / (4 * Math.PI)) -
    (-143.975 + 10 * Math.log10(50) + 4);
  const run = (stations, keys = {}, study = {}, files = {}) =>
    rowsOf(
      { countries: ["PT"], ...keys },
      { stations: ["s.csv"], ...study },
      { "s.csv": stationsCsv(stations), ...files },
    );

  it("with no terrain are judged between sea level and the ceiling of their country", async () => {
    const at = async (max_i_over_n_db, keys = {}) =>
      (
        await run([{ ...receiver, id: "R" }], {
          max_i_over_n_db,
          max_ground_altitude_m: { CZ: 1500 },
          ...keys,
        })
      ).rows.R;
    expect((await at(onAxisDb(0) - 0.05)).status).toBe("exceeds");
    const row = await at(onAxisDb(0) + 0.05);
    expect(row).toMatchObject({ status: "not-assessed", doubts: "ground-height" });
    expect(+row.value).toBeCloseTo(onAxisDb(0), 2);
    expect((await at(onAxisDb(0) + 0.05, ACCEPT_HEIGHT)).status).toBe("clear");
    expect((await at(onAxisDb(1.5) - 0.05)).status).toBe("not-assessed");
    const clear = await at(onAxisDb(1.5) + 0.05);
    expect(clear.status).toBe("clear");
    expect(+clear.value).toBeCloseTo(onAxisDb(1.5), 2);
    expect((await at(onAxisDb(1.5) + 0.05, { max_ground_altitude_m: { PL: 1500 } })).status).toBe(
      "not-assessed",
    );
  });

  it("on a missing tile are in doubt where only a height between the two meets the beam", async () => {
    const stations = [{ ...facing, id: "R", elevation_deg: byHand(200, 2.97).elevationDeg }];
    const files = hgtTiles(["N51E017"], () => 100, 121);
    const { rows } = await run(stations, { max_i_over_n_db: onAxisDb(2.95) - 0.05 }, TERRAIN, files);
    expect(rows.R).toMatchObject({
      status: "not-assessed",
      doubts: "ground-height",
      missing_tiles: "N49E017",
    });
  });

  it("with no bandwidth are not assessed, unless far out of band or beyond the horizon", async () => {
    const bare = { ...receiver, bandwidth_mhz: undefined };
    const { rows } = await run(
      [
        { ...bare, id: "near", frequency_mhz: 46_900 },
        { ...bare, id: "other-band", frequency_mhz: 38_000 },
        // The horizon of an antenna 20 m above the sea is at 616 km.
        { ...bare, id: "within", ...destination(FIGURE_4, 180, 614) },
        { ...bare, id: "beyond", ...destination(FIGURE_4, 180, 618) },
      ],
      SEA_LEVEL,
    );
    expect(rows.near).toMatchObject({ status: "not-assessed", reason: "near has no bandwidth_mhz" });
    expect([rows["other-band"], rows.within.status, rows.beyond.status]).toEqual([
      undefined,
      "not-assessed",
      "clear",
    ]);
  });

  it("take their noise from the temperature columns", async () => {
    const stations = [{ ...facing, id: "R", receiver_temperature_k: 60, antenna_temperature_k: 30 }];
    const { rows } = await run(stations, SEA_LEVEL);
    expect(+rows.R.value).toBeCloseTo(onAxisDb(0) + 4 + 10 * Math.log10(290 / 90), 2);
  });

  const register = [
    { ...away, id: "kept", lat: 38, lon: -5 },
    { ...facing, id: "facing" },
    { ...away, id: "away" },
    { ...facing, id: "other-band", frequency_mhz: 38_000 },
  ];

  it.each([
    [{ stations: ["kept"] }, {}],
    // The box is farther from them than the platform can reach.
    [{}, { stations: [{ path: "s.csv", within_deg: [-6, 37, -4, 39] }] }],
  ])("that are left out are a doubt only if they could exceed (%j %j)", async (keys, study) => {
    const { rows } = await run(register, { ...SEA_LEVEL, ...keys }, study);
    expect(Object.keys(rows).sort()).toEqual(["PT", "facing", "kept"]);
    expect(rows.facing).toMatchObject({ status: "not-assessed", doubts: "left-out" });
    const accepted = await run(register, { ...SEA_LEVEL, ...keys, accept: ["left-out"] }, study);
    expect(accepted.rows.facing.status).toBe("clear");
  });

  it("that are rejected or suspect are a doubt only in band and in range", async () => {
    const spoilt = { ...facing, gain_dbi: "high" };
    const { rows, table } = await run(
      [
        { ...spoilt, id: "spoilt" },
        { ...spoilt, id: "spoilt-far", lat: 40 },
        { ...spoilt, id: "spoilt-other-band", frequency_mhz: 38_000 },
        { ...facing, id: "ghz", frequency_mhz: 47.2, bandwidth_mhz: 7 },
        { ...away, id: "ghz-away", frequency_mhz: 47.2, bandwidth_mhz: 7 },
        { ...away, id: "sound" },
      ],
      SEA_LEVEL,
    );
    const doubts = Object.fromEntries(Object.entries(rows).map(([id, row]) => [id, row.doubts]));
    expect(doubts).toEqual({ PT: "", sound: "", spoilt: "rejected-row", ghz: "suspect-value" });
    expect((await table("haps", "receivers")).map(({ receiver }) => receiver).sort()).toEqual([
      "ghz",
      "sound",
      "spoilt",
    ]);
  });

  it("whose hop's slope is unknown are in doubt only if they face the platform", async () => {
    const hop = (id, azimuthDeg) => [
      { ...receiver, id, link_id: id },
      {
        ...receiver,
        ...destination(site, azimuthDeg, 2),
        id: `${id}-far`,
        link_id: id,
        role: "tx",
        eirp_dbw: 30,
      },
    ];
    const keys = { ...SEA_LEVEL, max_i_over_n_db: onAxisDb(0) - 3 };
    const { rows } = await run(
      [...hop("north", 0), ...hop("east", 90)],
      keys,
      TERRAIN,
      hgtTiles(["N51E017"], () => 100, 121),
    );
    expect(rows.north).toMatchObject({ status: "not-assessed", doubts: "suspect-value" });
    expect(rows.east.status).toBe("clear");
  });
});

it("states what it takes for granted", async () => {
  const { manifest } = await rowsOf({ countries: ["PT"], power_control_db: 20, bandwidth_mhz: 300 });
  const { assumptions, warnings } = manifest.analyses[0];
  for (const text of [/any but PT/, /Resolution 122/, /20 dB down/, /does not drift/, /8,850 m/])
    expect(assumptions.join()).toMatch(text);
  expect(warnings).toEqual([]);
});
