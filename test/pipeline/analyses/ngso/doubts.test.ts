import { describe, expect, it } from "vitest";
import { lowestVisibleDeg } from "../../../../pipeline/analyses/ngso/doubts.js";
import { decaying, lowOrbit, omm } from "../../../support/orbits.js";
import { hgtTile } from "../../../support/terrain.js";
import { dish, overhead, row, run, still, under } from "./setup.js";

/** One satellite on the axis of `under`: −105 + 40 − 53.711 + 143.975 − 6. */
const AXIS_DB = 19.264;
const at = (levelDb: number, percent = 20) => ({
  name: `at ${levelDb} dB ${percent}`,
  max_i_over_n_db: levelDb,
  time_percent: percent,
});
const day = { ...still, duration_h: 24, step_s: 60, inline_receivers: [under] };
const register = { ...day, inline_receivers: undefined };

/** Each criterion's status, or for one that is touched its doubts, in the order given. */
async function outcomes(
  criteria: { name: string }[],
  keys: object,
  files: Record<string, string | Uint8Array> = {},
  study: object = {},
) {
  const rows = await (await run({ ...keys, criteria }, undefined, files, study)).findings("a");
  return criteria.map(({ name }) => row(rows, "R", name)).map(({ status, doubts }) => doubts || status);
}

describe("passes that the run may have missed", () => {
  // Over the far side of the Earth, so that I/N is nil and only the doubt counts.
  const unseen = { ...day, constellations: [{ walker: { ...overhead, first_node_deg: 180 } }] };

  it("touch a run under a day only where the whole day exceeds", async () => {
    // It gains 15° an hour on the Earth, so it comes overhead after 12 h, and is in the beam for some minutes.
    const late = {
      ...day,
      constellations: [{ walker: { ...overhead, altitude_km: 20_000, first_node_deg: 180 } }],
    };
    const criteria = [at(AXIS_DB - 10, 0.01), at(AXIS_DB + 1, 0.01)];
    expect(await outcomes(criteria, { ...late, duration_h: 2 })).toEqual(["short-run", "clear"]);
    expect(await outcomes(criteria, late)).toEqual(["exceeds", "clear"]);
    const accepted = await run({
      ...late,
      criteria: [criteria[0], at(AXIS_DB + 3.1)],
      duration_h: 1,
      accept: ["short-run"],
    });
    expect(await accepted.findings("a")).toMatchObject([
      { status: "clear", accepted: "short-run" },
      { accepted: "" },
    ]);
  });

  it("touch a run whose whole day is too much work, where two satellites in the beam could exceed", async () => {
    // 116 satellites × 8.64 million steps is just over 10⁹.
    const walker = { ...unseen.constellations[0].walker, planes: 116, node_spread_deg: 0, phasing: 0 };
    const keys = { ...unseen, constellations: [{ walker }], duration_h: 0.01, step_s: 0.01 };
    expect(await outcomes([at(AXIS_DB + 2.9), at(AXIS_DB + 3.1)], keys)).toEqual(["short-run", "clear"]);
  });

  it("touch what a failed satellite could turn, until it is excluded", async () => {
    const files = { "o.json": JSON.stringify([lowOrbit(), decaying()].map(omm)) };
    const keys = { ...day, constellations: ["o.json"], duration_h: 48 };
    const criteria = [at(-60, 0.1), at(AXIS_DB - 0.1), at(AXIS_DB + 0.1)];
    const failed = await run({ ...keys, criteria }, undefined, files);
    expect(await failed.findings("a")).toMatchObject([
      { status: "exceeds", doubts: "" },
      {
        status: "not-assessed",
        value: "-100",
        doubts: "failed-satellite",
        reason: expect.stringContaining("FALLING has decayed"),
      },
      { status: "clear" },
    ]);
    expect(await failed.table("a", "failures")).toMatchObject([
      { constellation: "o", satellite: "FALLING", first_failure: expect.stringContaining("2026-04-02") },
    ]);
    const constellations = [{ orbits: "o.json", exclude_satellites: [90999] }];
    for (const remedy of [{ constellations }, { accept: ["failed-satellite"] }])
      expect(await outcomes([criteria[1]], { ...keys, ...remedy }, files)).toEqual(["clear"]);
  });

  it("touch the short-term criteria of stale elements, and the long-term ones of a slow satellite", async () => {
    const criteria = [at(20, 0.99), at(20, 1), at(25, 0.99)];
    const of = (meanMotionRevPerDay: number, start: string, accept?: string[]) =>
      outcomes(
        criteria,
        { ...day, constellations: ["o.json"], start, accept },
        {
          "o.json": JSON.stringify([omm(lowOrbit({ meanMotionRevPerDay }))]),
        },
      );
    expect(await of(15.1, "2026-04-14")).toEqual(["clear", "clear", "clear"]);
    expect(await of(15.1, "2026-04-15")).toEqual(["stale-orbit", "clear", "clear"]);
    expect(await of(3.05, "2026-06-01")).toEqual(["stale-orbit", "clear", "clear"]);
    expect(await of(2.95, "2026-06-01")).toEqual(["stale-orbit", "stale-orbit", "clear"]);
    expect(await of(2.95, "2026-06-01", ["stale-orbit"])).toEqual(["clear", "clear", "clear"]);
  });

  it("hardly change the long-term level of a constellation with stale elements", async () => {
    const fleet = Array.from({ length: 60 }, (_, i) =>
      lowOrbit({
        catalogueNumber: `${90000 + i}`,
        meanMotionRevPerDay: 12.9,
        ascendingNodeDeg: 36 * (i % 10),
        meanAnomalyDeg: 6 * i,
      }),
    );
    const keys = {
      constellations: ["o.json"],
      criteria: ["C1"],
      inline_receivers: [{ id: "R", ...dish }],
      duration_h: 48,
    };
    const levelDb = async (start: string) => {
      const result = await run({ ...keys, start }, undefined, { "o.json": JSON.stringify(fleet.map(omm)) });
      return Number((await result.findings("a"))[0].value);
    };
    expect(Math.abs((await levelDb("2026-04-01")) - (await levelDb("2026-10-01")))).toBeLessThan(0.3);
  });

  it("touch a beam too narrow for the refined step", async () => {
    const keys = {
      constellations: [{ walker: { ...overhead, altitude_km: 300 } }],
      inline_receivers: [{ ...under, gain_dbi: 65 }],
      duration_h: 0.1,
      step_s: 1,
      accept: ["short-run"],
    };
    const criteria = [at(AXIS_DB + 25), at(60)];
    expect(await outcomes(criteria, keys)).toEqual(["coarse-steps", "clear"]);
    expect(await outcomes(criteria, { ...keys, refined_step_s: 0.002 })).toEqual(["clear", "clear"]);
  });
});

describe("a beam under the lowest satellites counted", () => {
  // From 81.8° E on the equator the satellite stands at atan((cos 81.8° − 0.15127)/sin 81.8°) = −0.5°, due west.
  const west = { ...under, lon: 81.8, azimuth_deg: 270, elevation_deg: -0.5 };
  const keys = (changes: object) => ({
    ...day,
    inline_receivers: [{ ...west, ...changes }],
    accept: ["ground-height"],
  });
  // The mask is 10 dB lower there.
  const criteria = [at(9.1), at(9.4)];

  it("sees down to the sea's horizon, and lower by the bending of the ray", () => {
    // t + 1/(1.728 + 0.5411 t + 0.03723 t²) = 0.
    expect(lowestVisibleDeg(0, 45)).toBeCloseTo(-0.742, 2);
    // The dip from 1 km on an Earth of 8,931 km is 0.857°, and P.834 lifts −1.923° by 1/0.9384 = 1.066°.
    expect(lowestVisibleDeg(1, 45)).toBeCloseTo(-1.923, 2);
  });

  it("is in doubt only where the lower satellites would exceed", async () => {
    expect(await outcomes(criteria, keys({}))).toEqual(["low-beam", "clear"]);
    expect(await outcomes(criteria, { ...keys({}), min_elevation_deg: -1 })).toEqual(["exceeds", "clear"]);
    expect(await outcomes(criteria, { ...keys({}), accept: ["ground-height", "low-beam"] })).toEqual([
      "clear",
      "clear",
    ]);
  });

  it("sees a satellite at −1.5° from a height, and not from the shore", async () => {
    const lower = { lon: 82.8, elevation_deg: -1.5 };
    expect(await outcomes([at(9)], keys(lower))).toEqual(["clear"]);
    expect(await outcomes([at(9)], keys({ ...lower, height_m: 1000 }))).toEqual(["low-beam"]);
    expect(await outcomes([at(9)], { ...keys(lower), accept: [] })).toEqual(["ground-height"]);
  });

  it("is one that dips by over a quarter of its 1.7° width, in a study that counts from 0° or lower", async () => {
    expect(await outcomes([at(5)], keys({ elevation_deg: -0.45 }))).toEqual(["low-beam"]);
    expect(await outcomes([at(5)], keys({ elevation_deg: -0.38 }))).toEqual(["clear"]);
    expect(await outcomes([at(5)], { ...keys({}), min_elevation_deg: 0.1 })).toEqual(["clear"]);
  });
});

describe("a study with no terrain", () => {
  // The satellite stands 1.0° high. The gases take 27.78/1.835 = 15.14 dB at sea level, 27.78/5.29 = 5.25 dB
  // at 3 km and 0.3 dB at 8,850 m, from the 9.26 dB of free space.
  const low = { ...under, lat: 0.01, lon: 80.3, azimuth_deg: 270, elevation_deg: 1 };
  const keys = { ...day, gaseous_loss: true, inline_receivers: [low] };
  const criteria = [at(-7), at(0), at(8.8), at(9.1)];

  it("doubts what high ground could turn, and keeps the value", async () => {
    expect(await outcomes(criteria, keys)).toEqual(["exceeds", "ground-height", "ground-height", "clear"]);
    const result = await run({ ...keys, criteria: [at(0)] });
    expect(Number((await result.findings("a"))[0].value)).toBeCloseTo(9.26 - 15.14, 1);
    for (const name of ["receivers", "beams"]) {
      const [{ properties }] = result.layer("a", name).features;
      expect([properties.status, properties.margin_db]).toEqual(["not-assessed", expect.any(Number)]);
    }
    expect(await outcomes([at(0)], { ...keys, accept: ["ground-height"] })).toEqual(["clear"]);
  });

  it("would have been settled by the terrain", async () => {
    const files = { "dem/N00E080.hgt": hgtTile("N00E080", () => 3000) };
    const found = await outcomes(criteria, keys, files, { terrain: ["dem"] });
    expect(found).toEqual(["exceeds", "exceeds", "clear", "clear"]);
  });
});

describe("a mask outside its band", () => {
  it("touches a margin under the 5 dB by which the band's own mask is higher", async () => {
    const keys = { ...day, mask: "sf1484-37ghz" };
    const criteria = [at(AXIS_DB + 4.9), at(AXIS_DB + 5.1)];
    expect(await outcomes(criteria, keys)).toEqual(["mask-band", "clear"]);
    expect(await outcomes(criteria, { ...keys, accept: ["mask-band"] })).toEqual(["clear", "clear"]);
    const pfd = { points: [[0, -105]], reference_bandwidth_mhz: 1 };
    expect(await outcomes(criteria, { ...keys, constellations: [{ walker: overhead, pfd }] })).toEqual([
      "clear",
      "clear",
    ]);
  });

  it("touches nothing where the band's own is lower, and everything where none is known", async () => {
    const on = (frequency_mhz: number) => ({
      ...day,
      band_mhz: [20_000, 40_000],
      inline_receivers: [{ ...under, frequency_mhz }],
    });
    expect(await outcomes([at(20.1)], on(38_000))).toEqual(["clear"]);
    expect(await outcomes([at(60)], on(24_000))).toEqual(["mask-band"]);
  });

  it("touches everything in a channel that the satellites fill past the limit's edge", async () => {
    const upTo = (highest: number) => ({
      ...day,
      band_mhz: [41_000, highest],
      inline_receivers: [{ ...under, frequency_mhz: 42_500, bandwidth_mhz: 28 }],
    });
    expect(await outcomes([at(60)], upTo(42_500))).toEqual(["clear"]);
    expect(await outcomes([at(60)], upTo(42_510))).toEqual(["mask-band"]);
  });

  it.each([
    [[37_500, 39_500], -116, "not-assessed"],
    [[37_500, 39_500], -120, "clear"],
    [[40_500, 42_000], -116, "clear"],
    [[40_500, 42_500], -116, "not-assessed"],
    [[40_500, 43_500], -120, "not-assessed"],
  ])("makes a system in %j MHz at %d dB(W/m²) %s", async (band_mhz, level, status) => {
    const pfd = { points: [[0, level]], reference_bandwidth_mhz: 1 };
    const result = await run({ band_mhz, constellations: [{ preset: "leo-v2", pfd }] });
    expect(row(await result.findings("a"), "leo-v2", "sf1484-40ghz").status).toBe(status);
  });
});

describe("the register's rows", () => {
  const quiet = { ...register, criteria: [at(10)] };
  const station = { ...under, lat: 0.001, height_m: 10, bandwidth_mhz: 28, elevation_deg: 30, role: "rx" };
  const statuses = async (keys: object, rows: Record<string, unknown>[], files = {}) => {
    const found = await (await run({ ...quiet, ...keys }, rows, files)).findings("a");
    return Object.fromEntries(found.map(({ subject, status, doubts }) => [subject, doubts || status]));
  };
  const on = (id: string, frequency_mhz: number, more = {}) => ({ ...station, id, frequency_mhz, ...more });

  it("are clear far from the mask's band, and in doubt near it or where the mask suits none", async () => {
    const rows = [
      station,
      on("near", 47_000),
      on("far", 47_500),
      on("wide", 47_000, { bandwidth_mhz: undefined }),
    ];
    const base = { R: "clear", far: "clear", wide: "not-assessed" };
    expect(await statuses({}, rows)).toEqual({ ...base, near: "unknown-band" });
    expect(await statuses({ band_mhz: [37_500, 42_500] }, rows)).toEqual({ ...base, near: "clear" });
    expect(await statuses({}, [on("far", 12_000)])).toEqual({ far: "unknown-band" });
    expect(await statuses({ accept: ["unknown-band"] }, [on("far", 12_000)])).toEqual({ far: "clear" });
  });

  it("get a row when rejected, unless they are out of band, transmit only or are not asked about", async () => {
    const spoilt = { gain_dbi: "high" };
    const rows = [
      station,
      on("bad", 41_000, spoilt),
      on("far", 7000, spoilt),
      on("tx", 41_000, { ...spoilt, role: "tx" }),
    ];
    expect(await statuses({}, rows)).toEqual({ R: "clear", bad: "rejected-row" });
    expect(await statuses({ accept: ["rejected-row"] }, rows)).toEqual({ R: "clear", bad: "clear" });
    expect(await statuses({ stations: ["R"] }, rows)).toEqual({ R: "clear" });
    expect(await statuses({ inline_receivers: [{ ...under, id: "own" }] }, rows)).toEqual({ own: "exceeds" });
  });

  it("are in doubt with a frequency in GHz that would be in band, or with no real position", async () => {
    const rows = [station, on("ghz", 41), on("other", 80), on("null", 41_000, { lat: 0 })];
    expect(await statuses({}, rows)).toEqual({
      R: "clear",
      ghz: "suspect-value",
      other: "clear",
      null: "suspect-value",
    });
  });

  it("are in doubt with an azimuth that misses the far end, only if the right one would exceed", async () => {
    // From 60° W the satellite stands 21.9° high, due east.
    const hop = (farLon: number) => [
      { ...station, lon: -60, elevation_deg: 21.9, azimuth_deg: 100, link_id: "L" },
      { ...station, id: "T", role: "tx", lon: farLon, azimuth_deg: undefined, link_id: "L" },
    ];
    expect(await statuses({}, hop(-59.95))).toEqual({ R: "suspect-value" });
    expect(await statuses({}, hop(-60.05))).toEqual({ R: "clear" });
  });
});
