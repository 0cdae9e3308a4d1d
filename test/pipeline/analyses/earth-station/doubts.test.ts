import { beforeAll, describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { loadCountries } from "../../../../pipeline/ingest/borders/load-countries.js";
import { stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { borders, LAND, RECEIVING, run, SEA, STATION } from "./study.js";

describe("a country outside the contour", () => {
  // The contour is 200.26 km. Over this sea, 4 or 5 dB more are worth some tens of kilometres.
  const files = {
    ...SEA,
    ...borders({ NZ: destination(STATION, 0, 210), FJ: destination(STATION, 0, 320) }),
  };
  const study = { borders: "b.geojson" };

  it("is in doubt where a horizon under 0° would take the contour there", async () => {
    const { rows } = await run({}, files, study);
    expect(Object.keys(rows)).toEqual(["NZ"]);
    expect(rows.NZ).toMatchObject({ status: "not-assessed", doubts: "unknown-horizon", limit: "200.2598" });
    expect((await run({ horizon: 0 }, files, study)).entry.verdict).toBe("clear");
    const accepted = await run({ accept: ["unknown-horizon"] }, files, study);
    expect(accepted.rows.NZ).toMatchObject({ status: "clear", accepted: "unknown-horizon" });
  });

  it("is in doubt where the contour for a stronger station of the register reaches it", async () => {
    const countries = async (gain_dbi: number) => {
      const csv = stationsCsv([{ id: "R", lat: 45.5, lon: -30, frequency_mhz: 12000, gain_dbi, role: "rx" }]);
      const { rows } = await run(
        { horizon: 0 },
        { ...files, "s.csv": csv },
        { ...study, stations: ["s.csv"] },
      );
      return [rows.NZ?.doubts, rows.FJ];
    };
    expect(await countries(50)).toEqual(["stronger-station", undefined]);
    expect(await countries(45)).toEqual([undefined, undefined]);
  });

  it("is in doubt within the 2.7 km that Natural Earth's border may be out", async () => {
    const corvo = (await loadCountries()).byCode("PT")!.area.nearestEdgePoint({ lat: 41, lon: -31.1 });
    // At 54 GHz there is no mode 2, and a weak station's contour is dmin, 10 km.
    const keys = { horizon: 0, frequency_mhz: 54_000, power_dbw: -60, administration: "FR" };
    const at = async (km: number) => {
      const { lat, lon } = destination(corvo, corvo.azimuthDeg + 180, km);
      return run({ ...keys, lat, lon });
    };
    expect((await at(12.4)).rows.PT).toMatchObject({ status: "not-assessed", doubts: "border" });
    expect((await at(13)).entry.verdict).toBe("clear");
    const inside = await at(9);
    expect(inside.rows.PT.status).toBe("exceeds");
    expect(inside.entry.warnings.join()).toContain("less than its border's error");
  });

  it("is not assessed where terrain is missing under a low beam, and only there", async () => {
    const keys = {
      lat: 45.9,
      lon: 20.02,
      satellite_longitude_deg: -48,
      horizon_range_km: 15,
      administration: "RS",
    };
    const over = (tiles: string[], more = {}, study = {}) =>
      run(keys, { ...LAND, ...hgtTiles(tiles, () => 0, 121), ...more }, { terrain: ["dem"], ...study });
    const [longest] = (await (await over(["N45E019", "N45E020"])).azimuths()).sort(
      (a, b) => b.distance_km - a.distance_km,
    );
    const far = borders({ NZ: destination(keys, +longest.worst_azimuth_deg, +longest.distance_km + 5) });
    // The tiles to the north are missing in both.
    expect((await over(["N45E019", "N45E020"], far, study)).rows.NZ).toBeUndefined();
    expect((await over(["N45E020"], far, study)).rows.NZ).toMatchObject({
      status: "not-assessed",
      missing_tiles: "N45E019",
    });
  });
});

describe("a station of the register", () => {
  const site = { lat: 45.5, lon: 20.5 };
  const RADIO = {
    height_m: 60,
    frequency_mhz: 12000,
    bandwidth_mhz: 20,
    gain_dbi: 40,
    elevation_deg: 0,
    role: "rx",
  };
  const facing = { ...RADIO, ...destination(site, 0, 10), azimuth_deg: 180 };
  const hidden = { ...RADIO, ...destination(site, 180, 40), azimuth_deg: 90 };
  const tiles = hgtTiles(["N45E020"], (lat) => (Math.abs(lat - 45.3) < 0.03 ? 900 : 200), 121);
  const among = async (stations: Record<string, unknown>[], keys = {}) => {
    const own = { ...site, height_m: 40, satellite_longitude_deg: 20.5, horizon: 0, max_details: 0, ...keys };
    const files = { ...LAND, ...tiles, "s.csv": stationsCsv(stations) };
    return (await run(own, files, { stations: ["s.csv"], terrain: ["dem"] })).rows;
  };

  it("is in doubt where it looks into the rain in the earth station's beam, and mode 2 would exceed", async () => {
    // From 37 km, in 42 mm/h at 12 GHz: Lr = 168 + 31.4 − 21.6 − 21.4 − 40 + 3.3 + 1.3 + 1 = 122 dB, so −102 dBW.
    const stations = [
      { ...hidden, id: "into", azimuth_deg: 0, elevation_deg: 3 },
      { ...hidden, id: "aside", azimuth_deg: 10, elevation_deg: 3 },
    ];
    const keys = { time_percent: 0.01, max_i_over_n_db: 30 };
    const { into, aside } = await among(stations, { ...keys, max_interference_dbw: -104 });
    expect(into).toMatchObject({ status: "not-assessed", doubts: "rain-scatter" });
    expect(+into.margin_db).toBeGreaterThan(0);
    expect(aside.status).toBe("clear");
    expect((await among(stations, { ...keys, max_interference_dbw: -100 })).into.status).toBe("clear");
  });

  it("is in doubt without noise_temperature_k, where 10 K would fail the long-term test", async () => {
    // 10 K allows −168.6 dBW in 1 MHz. What arrives is the e.i.r.p. − 13 − 134.3 − 10 dB, so −11.3 dBW is the most.
    const stations = [-10, -12.5].map((eirp_dbw) => ({
      ...facing,
      id: `at${eirp_dbw}`,
      role: "tx",
      eirp_dbw,
    }));
    const rows = await among(stations, RECEIVING);
    expect(rows["at-10"]).toMatchObject({
      status: "not-assessed",
      doubts: "unknown-noise",
      long_term_margin_db: "",
    });
    expect(rows["at-12.5"].status).toBe("clear");
    expect((await among(stations, { ...RECEIVING, noise_temperature_k: 100 }))["at-10"].status).toBe("clear");
  });

  it("is tested beyond a truncated contour", async () => {
    const stations = [{ ...RADIO, id: "beyond", ...destination(site, 0, 400), azimuth_deg: 0 }];
    expect((await among(stations, { max_interference_dbw: -178 })).beyond.status).toBe("not-assessed");
    expect((await among(stations)).beyond).toBeUndefined();
  });

  it("keeps its row where the earth station's own tile is missing", async () => {
    const { R } = await among([{ ...facing, id: "R" }], { lat: 46.01, horizon: "terrain" });
    expect(R).toMatchObject({ status: "not-assessed", missing_tiles: "N46E020" });
  });

  describe("that is deficient", () => {
    const stations = [
      { ...facing, id: "cold", receiver_temperature_k: 60, antenna_temperature_k: 30 },
      { ...RADIO, id: "no-gain", ...destination(site, 0, 250), gain_dbi: undefined },
      { ...RADIO, id: "no-gain-far", ...destination(site, 0, 1000), gain_dbi: undefined },
      { ...facing, id: "no-width", bandwidth_mhz: undefined, frequency_mhz: 12500 },
      { ...facing, id: "no-width-far", bandwidth_mhz: undefined, frequency_mhz: 23000 },
      { ...facing, id: "spoilt", height_m: "tall" },
      { ...facing, id: "spoilt-off-band", height_m: "tall", frequency_mhz: 23000 },
      { ...facing, id: "spoilt-outside", height_m: "tall", lat: 53 },
      { ...facing, id: "spoilt-far", height_m: "tall", lat: 55 },
    ];
    let rows;
    beforeAll(async () => void (rows = await among(stations)));

    it("has the noise of its temperature columns", () => {
      expect(+rows.cold.limit).toBeCloseTo(-228.6 + 10 * Math.log10(90) + 60 - 10, 1);
    });

    it("is not assessed without a gain or a bandwidth, unless none could make it matter", () => {
      expect(rows["no-gain"].reason).toContain("has no gain_dbi");
      expect(rows["no-gain-far"]).toBeUndefined();
      expect([rows["no-width"].status, rows["no-width-far"].status]).toEqual(["not-assessed", "clear"]);
    });

    it("is in doubt where it is rejected, and could exceed", () => {
      expect(rows.spoilt).toMatchObject({ status: "not-assessed", doubts: "rejected-row" });
      expect(rows["spoilt-outside"].doubts).toBe("rejected-row");
      expect([rows["spoilt-off-band"], rows["spoilt-far"]]).toEqual([undefined, undefined]);
    });
  });

  it("whose frequency may be in GHz is in doubt only if it would then exceed", async () => {
    const stations = [facing, hidden].map((row, id) => ({ ...row, id, frequency_mhz: 38, bandwidth_mhz: 2 }));
    const rows = await among(stations, { frequency_mhz: 38_000 });
    expect([rows[0].doubts, rows[1].status]).toEqual(["suspect-value", "clear"]);
  });

  it("that `stations` leaves out is in doubt only if it would exceed", async () => {
    const stations = [
      { ...hidden, id: "named" },
      { ...hidden, id: "hidden" },
      { ...facing, id: "facing" },
    ];
    const rows = await among(stations, { stations: ["named"] });
    expect([rows.named.status, rows.hidden, rows.facing.doubts]).toEqual(["clear", undefined, "left-out"]);
    const accepted = await among(stations, { stations: ["named"], accept: ["left-out"] });
    expect(accepted.facing).toMatchObject({ status: "clear", accepted: "left-out" });
  });
});
