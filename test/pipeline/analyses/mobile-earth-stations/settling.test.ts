import { describe, expect, it } from "vitest";
import { course } from "../../../../geo/geodesic.js";
import { enhancementPercent, fadePercent } from "../../../../pipeline/itu/p530.js";
import { runMobile, RX, TX } from "./scene.js";

const RADIUS_KM = 3;
const DEGREES = 180 / Math.PI;
const NOISE_DBW = -143.975 + 5;
const freeSpaceDb = (km: number) => 92.448 + 20 * Math.log10(2 * km);

/** F.699 for 33 dBi, where D/λ is 18.41. */
function gainDbi(offAxisDeg: number) {
  if (offAxisDeg < 100 / 18.41) return Math.max(33 - 0.0025 * (18.41 * offAxisDeg) ** 2, 20.98);
  return offAxisDeg < 48 ? 39.35 - 25 * Math.log10(offAxisDeg) : -2.65;
}

/** The I/N of one station of −40 dBW in free space, at 40,000 places of equal area in half of the circle. */
const levelsDb = Array.from({ length: 40_000 }, (_, i) => {
  const [km, azimuth] = [RADIUS_KM * Math.sqrt((i + 0.5) / 40_000), Math.PI * ((i * 0.618034) % 1)];
  const slantKm = Math.hypot(km, 0.0585);
  const offAxisDeg = DEGREES * Math.acos((Math.cos(azimuth) * km) / slantKm);
  return -40 - freeSpaceDb(slantKm) + gainDbi(offAxisDeg) - 2 - NOISE_DBW;
}).sort((a, b) => b - a);

/** The C/(N+I) that is not reached for 0.5 % of the time, with that station anywhere and the hop fading. */
function cOverNPlusIDb() {
  const hopKm = course(TX, RX).distanceKm;
  const p0 = 2e-5 * hopKm ** 3.4 * 2 ** 0.8 * 10 ** (-0.00076 * 160);
  const cOverNDb = 30 - 10 - freeSpaceDb(hopKm) + 33 - 2 - NOISE_DBW;
  const unfadedDb = levelsDb.map((db) => cOverNDb - 10 * Math.log10(1 + 10 ** (db / 10)));
  const percentUnder = (fadeDb: number) =>
    fadeDb >= 0 ? fadePercent(p0, fadeDb) : 100 - enhancementPercent(p0, -fadeDb);
  let [lowDb, highDb] = [0, 60];
  while (highDb - lowDb > 0.01) {
    const db = (lowDb + highDb) / 2;
    if (unfadedDb.reduce((sum, one) => sum + percentUnder(one - db), 0) / unfadedDb.length > 0.5) highDb = db;
    else lowDb = db;
  }
  return lowDb;
}

describe("one station that may be anywhere round the receiver", () => {
  const marginsDb = { long: -levelsDb[8000], rare: -levelsDb[200], short: cOverNPlusIDb() };
  const study = {
    steps: 100_000,
    geoclimatic_factor: 2e-5,
    exclusion_zones: false,
    max_details: 0,
    areas: [
      { lat: RX.lat, lon: RX.lon, radius_km: RADIUS_KM, terminals: 1, busy_hour_carriers: 1, eirp_dbw: -40 },
    ],
    criteria: [
      { name: "long", max_i_over_n_db: 0, time_percent: 20 },
      { name: "rare", max_i_over_n_db: 0, time_percent: 0.5 },
      { name: "short", min_c_over_n_plus_i_db: 0, time_percent: 0.5 },
    ],
  };

  it.each([
    { resolution_m: 500 },
    { resolution_m: 2223.9, seed: 2 },
    { resolution_m: 50_000, seed: 3 },
    { steps: 20_000, deployments: 5 },
  ])("gives the continuous integral's margins within 0.5 dB with %j", async (options) => {
    const findings = await (
      await runMobile({ ...study, ...options }, [TX, { ...RX, elevation_deg: 0 }])
    ).findings("m");
    expect(findings).toHaveLength(3);
    for (const { counterpart, margin_db, grid_error_db } of findings) {
      expect(Math.abs(+margin_db - marginsDb[counterpart]), counterpart).toBeLessThan(0.5);
      expect(+grid_error_db).toBeLessThanOrEqual(0.5);
    }
  });
});
