import { describe, expect, it } from "vitest";
import { look, run, RX, separation } from "./support.js";

const db = (ratio: number) => 10 * Math.log10(ratio);

/** RX's I/N as a ratio, by hand: F.699 for 39.7 dBi, and Article 21 at 4 GHz. */
function ratio(at: ReturnType<typeof look>, beam: typeof at) {
  const [r, φ] = [10 ** 1.6, separation(at, beam)];
  const sideLobe = φ < 100 / r ? 26 : φ < 48 ? 36 - 25 * Math.log10(φ) : -6;
  const gain = φ < (20 / r) * Math.sqrt(13.7) ? 39.7 - 0.0025 * (r * φ) ** 2 : sideLobe;
  const pfd = -152 + Math.min(Math.max(at.elevation_deg - 5, 0), 20) / 2 + db(250);
  return at.elevation_deg < 0 ? 0 : 10 ** ((pfd + gain - 33.497 + 139.975) / 10);
}

const SLOTS = Array.from({ length: 61 }, (_, i) => 3 * i - 90);
const ARC = { arc: { west_deg: -90, east_deg: 90, spacing_deg: 3 }, horizon: 0, max_details: 0 };
const day = (beam: ReturnType<typeof look>, slots = SLOTS, inclinationDeg = 5, steps = 720) =>
  Array.from({ length: steps }, (_, k) =>
    slots.reduce((sum, slot) => sum + ratio(look(RX, slot, inclinationDeg, (360 * k) / steps), beam), 0),
  );
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const sums = async (...given: Parameters<typeof run>) =>
  (await run(...given)).rows.filter((row) => row.counterpart === "aggregate");

describe("the sum over all satellites", () => {
  it.each([180, 100, 0])(
    "matches a calculation every two minutes, for a beam on %d°",
    async (azimuth_deg) => {
      const beam = { azimuth_deg, elevation_deg: 0 };
      const levels = day(beam).sort((a, b) => b - a);
      const [row] = await sums([{ ...RX, ...beam }], ARC);
      expect(Math.abs(Number(row.value) - db(levels[0]))).toBeLessThan(0.2);
      expect(Math.abs(Number(row.i_over_n_10_percent_db) - db(levels[72]))).toBeLessThan(0.2);
      expect(Math.abs(Number(row.mean_i_over_n_db) - db(mean(levels)))).toBeLessThan(0.2);
      expect(Math.abs(Number(row.stationary_i_over_n_db) - db(day(beam, SLOTS, 0)[0]))).toBeLessThan(0.2);
      expect(row.reason).toMatch(/in view of 61 satellites.*Article 21's pfd limit/);
    },
  );

  it("exceeds where no one satellite does, and has a criterion of its own", async () => {
    const station = { ...RX, azimuth_deg: 180 };
    const { rows } = await run([station], { ...ARC, max_details: 1 });
    expect(rows.map(({ counterpart, status }) => [counterpart, status])).toEqual([
      ["aggregate", "exceeds"],
      ["0°E", "clear"],
    ]);
    expect((await sums([station], { ...ARC, max_aggregate_i_over_n_db: 3 }))[0].status).toBe("clear");
    expect(await sums([station], { satellite_longitude_deg: 0 })).toEqual([]);
  });

  it("changes by under 1 dB in the mean with the inclination, over all azimuths (§2.3.3)", async () => {
    const beams = Array.from({ length: 30 }, (_, i) => ({ azimuth_deg: 6 * i + 3, elevation_deg: 0 }));
    const stations = beams.map((beam, i) => ({ ...RX, id: `R${i}`, ...beam }));
    const rows = await sums(stations, { ...ARC, inclinations_deg: [0, 15] });
    const [level, inclined] = [0, 15].map((deg) => {
      const own = rows.filter((row) => Number(row.inclination_deg) === deg);
      const foundDb = db(mean(own.map((row) => 10 ** (Number(row.mean_i_over_n_db) / 10))));
      const byHandDb = db(mean(beams.flatMap((beam) => day(beam, SLOTS, deg, deg === 0 ? 1 : 120))));
      expect(Math.abs(foundDb - byHandDb)).toBeLessThan(0.2);
      return foundDb;
    });
    expect(Math.abs(inclined - level)).toBeLessThan(1);
  });

  it("has no level for 10 % of the day where the satellites are seen for less", async () => {
    // At 5° of inclination, a slot sets for good 82.9° away.
    const arc = { west_deg: 82.7, east_deg: 82.8, spacing_deg: 0.1 };
    const [row] = await sums([{ ...RX, azimuth_deg: 90 }], { ...ARC, arc });
    expect(row).toMatchObject({ status: "exceeds", satellites_in_view: "2", i_over_n_10_percent_db: "" });
  });

  it("is in doubt where it would exceed with the slots out of step", async () => {
    const [beam, slots] = [{ azimuth_deg: 102, elevation_deg: 0 }, [74, 77]];
    const together = db(Math.max(...day(beam, slots)));
    const apart = db(slots.reduce((sum, slot) => sum + Math.max(...day(beam, [slot])), 0));
    const at = async (limit: number) =>
      (
        await sums([{ ...RX, ...beam }], {
          ...ARC,
          arc: { west_deg: 74, east_deg: 77, spacing_deg: 3 },
          max_i_over_n_db: limit,
          accept: ["ground-height"],
        })
      )[0];
    expect(apart - together).toBeGreaterThan(0.4);
    expect((await at((together + apart) / 2)).doubts).toBe("slot-phases");
    expect((await at(apart + 0.3)).status).toBe("clear");
  });
});

it("site diversity adds 3 dB to the worst I/N of the receivers named, and nothing to that for 10 % of the day", async () => {
  const stations = ["two", "one"].map((id) => ({ ...RX, id, azimuth_deg: 100 }));
  const { rows } = await run(stations, { satellite_longitude_deg: 77, site_diversity: ["two"] });
  expect(Number(rows[0].value) - Number(rows[1].value)).toBeCloseTo(3.01, 2);
  expect(rows[0].i_over_n_10_percent_db).toBe(rows[1].i_over_n_10_percent_db);
  await expect(run(stations, { satellite_longitude_deg: 77, site_diversity: ["to"] })).rejects.toThrow(
    /site_diversity.*two/,
  );
});

describe("a route", () => {
  const [exposed, quiet] = [100, 0].map((azimuth_deg) => ({ azimuth_deg, elevation_deg: 0 }));
  const [high, low] = [exposed, quiet].map((beam) => 100 * mean(day(beam, [77])));
  const keys = {
    satellite_longitude_deg: 77,
    horizon: 0,
    max_details: 0,
    routes: [{ id: "way", receivers: ["A", "B"] }],
  };
  const stations = [
    { ...RX, id: "A", ...exposed, link_id: "a", fade_margin_db: 40 },
    { ...RX, id: "B", ...quiet, link_id: "b", fade_margin_db: 30 },
  ];
  // Each is 30 km away along its receiver's beam.
  const senders = [
    { ...RX, id: "At", role: "tx", link_id: "a", eirp_dbw: 30, lat: 39.95256, lon: 0.34574 },
    { ...RX, id: "Bt", role: "tx", link_id: "b", eirp_dbw: 30, lat: 40.27018 },
  ];
  const judged = async (rows: Record<string, unknown>[], more: object = {}) => {
    const result = await run(rows, { ...keys, accept: ["ground-height"], ...more });
    return { ...result, row: result.rows.find(({ subject }) => subject === "way")! };
  };

  it("has the sum of its hops' outages, by P.530 where their fading is known", async () => {
    const { row, table } = await judged([...stations, ...senders], { geoclimatic_factor: 1e-4 });
    // A has a tenth of B's outage: K d^3.4 f^0.8 × (10^−4 + 10^−3).
    expect(Number(row.value) / ((high + 10 * low) / 11)).toBeCloseTo(1, 1);
    const whole = (await table("a", "routes")).find(({ receiver }) => receiver === "all")!;
    expect(Number(whole.outage_without_percent) / (1e-4 * 30 ** 3.4 * 4 ** 0.8 * 0.0011)).toBeCloseTo(1, 2);
  });

  it("takes its hops to fade alike otherwise, and is in doubt where that decides", async () => {
    const at = async (limit: number) => (await judged(stations, { max_outage_increase_percent: limit })).row;
    expect(Number((await at(10)).value) / ((high + low) / 2)).toBeCloseTo(1, 1);
    expect((await at(0.45 * high)).status).toBe("exceeds");
    expect((await at(0.6 * high)).doubts).toBe("unknown-fading");
    expect((await at(1.1 * high)).status).toBe("clear");
  });

  it("is not cleared with a hop that cannot be assessed", async () => {
    const rows = [stations[0], { ...stations[1], gain_dbi: undefined }];
    expect((await judged(rows)).row.status).toBe("exceeds");
    expect((await judged(rows, { max_outage_increase_percent: 2 * high })).row).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("B has no gain_dbi"),
    });
  });

  it("must name receivers, under an id of its own", async () => {
    await expect(judged([stations[0]])).rejects.toThrow(/receivers.*no receiver "B"/);
    await expect(judged(stations, { routes: [{ id: "A", receivers: ["A"] }] })).rejects.toThrow(
      /already names/,
    );
  });
});

it("the statistics over azimuth peak at §2.3.5.2.1's 15.1 dB, and need a pfd", async () => {
  const keys = { satellite_longitude_deg: 0, azimuth_statistics: { latitudes_deg: [40] } };
  const rows = await (await run([RX], keys)).table("a", "azimuth-statistics");
  expect(Math.abs(Math.max(...rows.map((row) => Number(row.worst_i_over_n_db))) - 15.1)).toBeLessThanOrEqual(
    0.1,
  );
  await expect(run([RX], { ...keys, azimuth_statistics: { frequency_mhz: 6000 } })).rejects.toThrow(
    /no pfd is known at 6000/,
  );
});
