import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { ZONE } from "../../../../geo/ground.js";
import { beyondSightLossDb } from "../../../../pipeline/analyses/earth-station/screen.js";
import { mode1Model } from "../../../../pipeline/itu/appendix7/index.js";
import { p452 } from "../../../../pipeline/itu/p452/index.js";
import { stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { logBetween, ORDINARY, profileOf } from "../../itu/p452/cases.js";
import { LAND, RECEIVING, run } from "./study.js";

// Two summits on a plain, in sight of each other over 140 km. The criterion is so lax that the contour is dmin, 102 km.
const SITE = { lat: 45.2, lon: 20.5 };
const SUMMIT = destination(SITE, 0, 140);
const KEYS = {
  ...SITE,
  satellite_longitude_deg: 20.5,
  frequency_mhz: 6175,
  height_m: 30,
  power_dbw: 10,
  max_interference_dbw: -60,
  horizon: 0,
  max_details: 0,
};
const RADIO = {
  height_m: 30,
  frequency_mhz: 6175,
  bandwidth_mhz: 30,
  gain_dbi: 40,
  eirp_dbw: 40,
  elevation_deg: 0,
};
const isHigh = (lat: number) => [SITE, SUMMIT].some((top) => Math.abs(lat - top.lat) < 0.02);
const tiles = (names: string[]) => hgtTiles(names, (lat) => (isHigh(lat) ? 1200 : 100), 121);
const ALL = tiles(["N45E020", "N46E020"]);

const among = (stations, keys = {}, terrain = ALL) =>
  run(
    { ...KEYS, ...keys },
    { ...LAND, ...terrain, "s.csv": stationsCsv(stations) },
    { stations: ["s.csv"], terrain: ["dem"] },
  );

describe("a station outside the contour", () => {
  const facing = { ...RADIO, ...SUMMIT, id: "facing", azimuth_deg: 180, elevation_deg: -0.45 };
  const averted = { ...RADIO, ...SUMMIT, id: "averted", azimuth_deg: 0 };

  it.each([
    // 0 dBW in 1 MHz, −10 and 40 dBi, 151.2 dB of free space, against −150 dBW.
    ["receives", {}, -28.8],
    // 25.2 dBW in 1 MHz and −10 dBi, against −158.6 dBW.
    ["transmits", { ...RECEIVING, terrestrial_power_dbw: 0, noise_temperature_k: 100 }, -22.6],
  ])("gets the long-term test where it %s", async (_, keys, marginDb) => {
    const { rows, entry } = await among([facing, averted], keys);
    expect(+rows.facing.distance_km).toBeGreaterThan(+rows.facing.contour_km);
    expect(rows.facing).toMatchObject({ status: "exceeds", time_percent: "20" });
    // Gases and multipath all but cancel.
    expect(Math.abs(rows.facing.margin_db - marginDb)).toBeLessThan(1);
    expect([rows.averted, entry.statistics.stations_screened]).toEqual([undefined, 1]);
  });

  it("is in doubt where `stations` leaves it out", async () => {
    const { rows } = await among([facing, averted, { ...averted, id: "named" }], { stations: ["named"] });
    expect([rows.facing.doubts, rows.averted, rows.named.status]).toEqual(["left-out", undefined, "clear"]);
  });

  it("is not assessed without its terrain, unless no ground could make it exceed", async () => {
    const far = { ...facing, id: "far", ...destination(SITE, 0, 700) };
    const { rows } = await among([facing, averted, far], {}, tiles(["N45E020"]));
    expect(rows.facing).toMatchObject({ status: "not-assessed", missing_tiles: "N46E020" });
    expect([rows.averted, rows.far]).toEqual([undefined, undefined]);
  });

  it("is screened only if P.452 would clear it", async () => {
    const pointing = fc.record({
      azimuth_deg: fc.integer({ min: 140, max: 220 }),
      gain_dbi: fc.integer({ min: 10, max: 45 }),
      noise_figure_db: fc.integer({ min: 1, max: 15 }),
    });
    const stations = fc
      .sample(pointing, { seed: 452, numRuns: 80 })
      .map((row, id) => ({ ...facing, ...row, id }));
    const keys = { inclination_deg: 10, power_dbw: 20 };
    // A shorter percentage and a stronger assumed station take the contour past them all, and leave the long-term test alone.
    const [screened, all] = [
      await among(stations, keys),
      await among(stations, {
        ...keys,
        terrestrial_gain_dbi: 90,
        time_percent: 0.001,
        max_interference_dbw: -70,
      }),
    ];
    const exceeding = ({ rows }) => stations.filter(({ id }) => rows[id]?.long_term_margin_db < 0);
    expect([all.entry.statistics.stations_screened, exceeding(all).length > 10]).toEqual([0, true]);
    expect(screened.entry.statistics.stations_screened).toBeGreaterThan(10);
    expect(exceeding(screened)).toEqual(exceeding(all));
  });
});

it("takes no more loss beyond sight than P.452 gives between two islands", () => {
  const height = fc.constantFrom(0, 100, 1000, 3000, 5000);
  const island = fc.record({
    lengthKm: fc.integer({ min: 830, max: 1200 }),
    frequencyGHz: logBetween(0.8, 40),
    timePercent: logBetween(0.001, 50),
    latitudeDeg: fc.integer({ min: 0, max: 75 }),
    nearM: height,
    farM: height,
  });
  const property = fc.property(island, ({ lengthKm, nearM, farM, ...radio }) => {
    const heightM = (km) => (km === 0 ? nearM : km >= lengthKm * 0.9999 ? farM : 0);
    const profile = profileOf(lengthKm, 400, heightM, () => ZONE.B);
    const input = { ...ORDINARY, ...radio, profile, txCoastKm: 0, rxCoastKm: 0, txGainDbi: 0, rxGainDbi: 0 };
    const model = mode1Model({ ...radio, correctionDb: 0 });
    const floorDb = beyondSightLossDb(model, lengthKm, [nearM + input.txHeightM, 8850], input.deltaN);
    expect(floorDb).toBeGreaterThan(100);
    expect(floorDb).toBeLessThan(p452(input).lossDb);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
