import { describe, expect, it } from "vitest";
import { course } from "../../../../geo/geodesic.js";
import { pathLevels } from "../../../../pipeline/analyses/mobile-earth-stations/path-levels.js";
import {
  pathLoss,
  type PathLoss,
  type TerrainPath,
  terrainPath,
} from "../../../../pipeline/analyses/common/paths/path-loss.js";
import { drawPowers } from "../../../../pipeline/itu/m1469/level-table.js";
import { annualPercent, p452 } from "../../../../pipeline/itu/p452/index.js";
import { fadePercent } from "../../../../pipeline/itu/p530.js";
import { hgtTiles, landBoxes, testGround } from "../../../support/terrain.js";
import { deviations } from "../../itu/m1469/scene.js";
import { AREA, runMobile, RX, TX } from "./scene.js";

const NOISE_DBW = -143.975 + 5;

describe("against independent answers", () => {
  it("C/N follows P.530's formula with no mobile station", async () => {
    const steps = 200_000;
    const result = await runMobile({
      steps,
      geoclimatic_factor: 1e-3,
      areas: [{ ...AREA, busy_hour_carriers: 0 }],
    });
    const km = course(TX, RX).distanceKm;
    const cOverNDb = 30 - 10 - (92.448 + 20 * Math.log10(2 * km)) + 33 - 2 - NOISE_DBW;
    const p0 = 1e-3 * km ** 3.4 * 2 ** 0.8 * 10 ** (-0.00076 * 160);
    const [receiver] = await result.table("m", "receivers");
    expect(+receiver.c_over_n_db).toBeCloseTo(cOverNDb, 2);
    expect(+receiver.multipath_occurrence_percent).toBeCloseTo(p0, 3);

    const rows = (await result.table("m", "distributions")).filter(({ quantity }) => quantity === "C/N");
    for (const levelDb of [25, 35, 45, 55, 60]) {
      const { time_percent } = rows.find(({ level_db }) => +level_db === levelDb)!;
      expect(
        deviations((+time_percent / 100) * steps, steps, fadePercent(p0, cOverNDb - levelDb) / 100),
      ).toBeLessThan(4);
    }
  });

  it("I follows P.452's worst-month distribution with one station always active", async () => {
    const mobile = { lat: 50.975, lon: 15.025 };
    const percents = [40, 10, 1, 0.1];
    const result = await runMobile(
      {
        steps: 480_000,
        exclusion_zones: false,
        areas: [
          {
            ...mobile,
            radius_km: 0.01,
            terminals: 1,
            busy_hour_carriers: 1,
            eirp_dbw: 10,
            bandwidth_mhz: 2,
            height_m: 3,
          },
        ],
        criteria: percents.map((time_percent) => ({ max_i_over_n_db: 100, time_percent })),
      },
      [{ ...RX, azimuth_deg: undefined, gain_dbi: 20 }],
    );

    const { distanceKm } = course(mobile, RX);
    const count = Math.ceil(distanceKm / 0.5) + 1;
    const profile = {
      distancesKm: Float64Array.from({ length: count }, (_, i) => (distanceKm * i) / (count - 1)),
      heightsM: new Float64Array(count).fill(100),
      zones: new Uint8Array(count).fill(2),
    };
    const path = {
      profile,
      txHeightM: 3,
      rxHeightM: 60,
      latitudeDeg: 50.588,
      deltaN: 45,
      n0: 325,
      txCoastKm: 500,
      rxCoastKm: 500,
    };
    const findings = await result.findings("m");
    for (const worstMonthPercent of percents) {
      const timePercent = annualPercent({ worstMonthPercent, latitudeDeg: 50.588, seaFraction: 0 });
      const { lossDb } = p452({ ...path, frequencyGHz: 2, timePercent, txGainDbi: 0, rxGainDbi: 20 });
      const marginDb = 100 - (10 - 3.0103 - lossDb + 20 - 2 - NOISE_DBW);
      const found = findings.find(({ time_percent }) => +time_percent === worstMonthPercent)!;
      // Sampling error, and 0.2 dB for the level table's interpolation.
      expect(marginDb).toBeGreaterThan(+found.margin_low_db - 0.2);
      expect(marginDb).toBeLessThan(+found.margin_high_db + 0.2);
      expect(+found.margin_high_db - +found.margin_low_db).toBeLessThan(1);
    }
  });
});

describe("the level table", () => {
  it.each([
    [
      "hills",
      (lat: number, lon: number) => 300 + 150 * Math.sin(40 * lat) * Math.cos(25 * lon),
      landBoxes([10, 45, 20, 55]),
    ],
    ["a plain", () => 100, landBoxes([10, 45, 20, 55])],
    ["the sea", () => 0, landBoxes([0, 0, 1, 1])],
  ])("follows P.452 between its nodes over %s", async (_name, relief, coast) => {
    const ground = await testGround({
      ...hgtTiles(["N50E015", "N51E015", "N52E015"], relief, 121),
      "coast.geojson": coast,
    });
    const context = { ground, air: { pressureHpa: 1013, temperatureC: 15 } };
    const station = { id: "R", lat: 50.05, lon: 15.5, heightM: 50, frequencyMHz: 2000, gainDbi: 0 };
    const lats = Float64Array.from({ length: 40 }, (_, i) => 50.06 + 2.9 * (i / 40) ** 2);
    // A noise of −140 dBW.
    const stations = [{ ...station, noiseFigureDb: 3.975 }];
    const task = {
      lats,
      lons: lats.map(() => 15.52),
      heightM: 2,
      eirpDbw: 0,
      allowanceDb: 0,
      stations,
    } as const;
    const [{ levels }] = await pathLevels(task, context);
    const errorsDb = [];
    for (const [point, lat] of lats.entries()) {
      const path = (await terrainPath(context, { lat, lon: 15.52, heightM: 2 }, station)) as TerrainPath;
      for (let timePercent = 49; timePercent > 0.013; timePercent *= 0.93) {
        const { lossDb } = pathLoss(path, {
          frequencyGHz: 2,
          timePercent,
          worstMonth: true,
          txGainDbi: 0,
          rxGainDbi: 0,
        }) as PathLoss;
        const bits = Int32Array.of((timePercent / 100) * 2 ** 32);
        errorsDb.push(
          10 * Math.log10(drawPowers(levels, Int32Array.of(point), bits, 1, new Float64Array(1))) -
            (140 - lossDb),
        );
      }
    }
    expect(Math.min(...errorsDb)).toBeGreaterThan(-0.1);
    expect(Math.max(...errorsDb)).toBeLessThan(0.7);
  });
});
