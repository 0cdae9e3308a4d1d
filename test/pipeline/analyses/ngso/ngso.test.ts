import { describe, expect, it } from "vitest";
import { expectValidGeoJson } from "../../../support/geojson.js";
import { hgtTile } from "../../../support/terrain.js";
import { dish, overhead, row, run, still, under } from "./setup.js";

// −105 + 40 − 10 lg(4π/λ²) + 143.975 − 6, where λ = 7.312 mm.
const STILL_DB = -105 + 40 - 53.711 + 143.975 - 6;

describe("the link budget", () => {
  it.each([
    ["the mask alone", {}, {}, 0],
    ["gas at the zenith", { gaseous_loss: true }, {}, -27.78 / (1 + 70.92 + 395.04 - 1141.61 + 788.63)],
    ["a feeder", {}, { feeder_loss_db: 2 }, -2],
    ["a noise temperature", {}, { noise_figure_db: undefined, noise_temperature_k: 1740 }, 6 - 7.782],
    ["polarization in the main beam", { polarization_loss_db: 3 }, {}, -3],
    ["a circular receiver", { polarization_loss_db: 3 }, { polarization: "C" }, 0],
    ["the opposite hand", { circular_polarization_loss_db: 20 }, { polarization: "C" }, -20],
    // F.699 at 10°, with 20 lg(D/λ) = 32.3: 52 − 16.15 − 25 dBi.
    ["no polarization loss in a side lobe", { polarization_loss_db: 3 }, { elevation_deg: 80 }, 10.85 - 40],
    [
      "polarization loss everywhere",
      { polarization_loss_db: 3, polarization_loss_everywhere: true },
      { elevation_deg: 80 },
      7.85 - 40,
    ],
    [
      "a mask in 4 kHz",
      { mask: { points: [[0, -140]], reference_bandwidth_mhz: 0.004 } },
      {},
      -140 + 23.979 + 105,
    ],
  ])("has %s", async (_, keys, receiver, changeDb) => {
    const [finding] = await (
      await run({ ...still, inline_receivers: [{ ...under, ...receiver }], ...keys })
    ).findings("a");
    expect(Math.abs(Number(finding.value) - STILL_DB - changeDb)).toBeLessThan(0.03);
  });

  it("takes a register's noise from its temperature columns", async () => {
    const station = {
      ...under,
      lat: 0.001,
      height_m: 0,
      antenna_temperature_k: 30,
      receiver_temperature_k: 60,
    };
    const [finding] = await (await run(still, [station])).findings("a");
    // 90 K is 5.082 dB under 290 K.
    expect(Math.abs(Number(finding.value) - (STILL_DB + 6 + 5.082))).toBeLessThan(0.03);
  });

  it("adds systems, gives each one's share, and counts the whole run as one event", async () => {
    const constellations = [
      { name: "loud", walker: overhead },
      { name: "quiet", walker: overhead, pfd: { points: [[0, -111]], reference_bandwidth_mhz: 1 } },
    ];
    const result = await run({
      ...still,
      constellations,
      inline_receivers: [{ ...under, bandwidth_mhz: 10 }],
    });
    const finding = row(await result.findings("a"), "R", "C1");
    expect(finding).toMatchObject({
      status: "exceeds",
      failing_time_percent: "100",
      events: "1",
      longest_event_s: "7200",
      longest_event_start: "2000-01-01T12:00:00Z",
    });
    expect(Number(finding.value)).toBeCloseTo(STILL_DB + 0.973, 2);
    expect(Number(finding.interference_dbw)).toBeCloseTo(STILL_DB + 0.973 - 127.975, 2);
    const shares = await result.table("a", "shares");
    expect(
      shares.map((share) => [
        share.constellation,
        Number(share.power_share_percent),
        Number(share.alone_i_over_n_db),
      ]),
    ).toEqual([
      ["loud", expect.closeTo(79.92, 1), expect.closeTo(STILL_DB, 2)],
      ["quiet", expect.closeTo(20.08, 1), expect.closeTo(STILL_DB - 6, 2)],
    ]);
    const { panels } = JSON.parse(result.read(finding.detail));
    expect(panels.at(-1).facts).toContainEqual({ label: "Strongest satellite", value: "loud 1-1" });
  });

  it("finds the azimuth of a satellite that stands still, between the azimuths of the first round", async () => {
    // 60° west along the equator, it stands atan((cos 60° − 6378.137/42164.17)/sin 60°) = 21.934° high, due west.
    const receivers = [{ ...under, lon: 60, gain_dbi: 41.3 }];
    const result = await run({
      ...still,
      duration_h: 0.2,
      inline_receivers: receivers,
      worst_azimuth: true,
      beam_elevations_deg: [21.934, 60],
    });
    const [worst, other] = await result.findings("a");
    expect([worst.elevation_deg, other.elevation_deg]).toEqual(["21.934", "60"]);
    expect(Math.abs(Number(worst.azimuth_deg) - 270)).toBeLessThan(0.1);
    expect(Math.abs(Number(worst.value) - (STILL_DB + 1.3 - 0.5 * (25 - 21.934)))).toBeLessThan(0.05);
    expect(result.layer("a", "receivers").features).toHaveLength(1);
  });
});

describe("a register", () => {
  it("runs with the shortest study, and gives each receiver its criteria, distribution and place on the map", async () => {
    const result = await run(
      { duration_h: 48, step_s: 1, polarization_loss_db: 0, accept: ["ground-height"] },
      [
        { id: "low", ...dish },
        { id: "strong", ...dish, elevation_deg: 30, fade_margin_db: 25 },
        { id: "sender", ...dish, role: "tx" },
      ],
    );
    const rows = await result.findings("a");
    expect(rows.map((each) => `${each.subject} ${each.counterpart}`).sort()).toEqual([
      "low C1",
      "low C2",
      "low C3",
      "low C4",
      "low C5",
      "strong C1",
      "strong C4",
    ]);
    expect(rows.every((each) => each.status !== "not-assessed" && each.azimuth_deg === "180")).toBe(true);
    const curve = (await result.table("a", "distributions")).filter((each) => each.receiver === "low");
    const levels = curve.map((each) => Number(each.i_over_n_db));
    expect(levels).toEqual(levels.toSorted((a, b) => a - b));
    expect(curve.find((each) => each.time_percent === "0.012")!.i_over_n_db).toBe(
      row(rows, "low", "C5").value,
    );
    for (const name of ["receivers", "beams"]) expectValidGeoJson(result.layer("a", name));
    expect(result.manifest.analyses[0].assumptions.join("\n")).toMatch(
      /J2000.*\n[^]*No terrain[^]*No noise_figure_db[^]*No fade_margin_db.*\(low\)/,
    );
  });

  it("says why it cannot assess a receiver", async () => {
    const result = await run({ criteria: undefined, fade_margin_db: 30 }, [
      { id: "near", ...dish, frequency_mhz: 43_000 },
      { id: "edge", ...dish, frequency_mhz: 42_510 },
      { id: "bare", lat: 50, lon: 16 },
      { id: "gainless", ...dish, gain_dbi: undefined },
      { id: "gateway", ...dish, station_class: "earth" },
    ]);
    const rows = await result.findings("a");
    expect(["near", "bare", "gainless", "gateway"].map((id) => row(rows, id, "C4"))).toMatchObject(
      [
        /outside the band of sf1484-40ghz.*give band_mhz/,
        /no frequency_mhz, height_m/,
        /no gain_dbi/,
        /class earth/,
      ].map((reason) => ({
        status: "not-assessed",
        value: "",
        reason: expect.stringMatching(reason),
      })),
    );
    expect(row(rows, "edge", "C4").value).not.toBe("");
    expect(result.layer("a", "receivers").features).toHaveLength(5);
  });

  it("clears a receiver outside band_mhz, unless the width of its channel is unknown", async () => {
    const result = await run({ band_mhz: [40_500, 40_900], criteria: ["C1"] }, [
      { id: "apart", ...dish },
      { id: "unknown", ...dish, bandwidth_mhz: undefined },
    ]);
    expect(await result.findings("a")).toMatchObject([
      { subject: "unknown", status: "not-assessed", reason: expect.stringContaining("no bandwidth_mhz") },
      { subject: "apart", status: "clear", reason: "outside the satellites' band" },
    ]);
  });

  it("assesses another band with band_mhz and the user's criterion, and a sector on C6", async () => {
    const own = await run(
      { band_mhz: [11_000, 13_000], criteria: [{ name: "long", max_i_over_n_db: -6, time_percent: 50 }] },
      [{ id: "ku", ...dish, frequency_mhz: 12_000 }],
    );
    expect(await own.findings("a")).toMatchObject([
      {
        counterpart: "long",
        limit: "-6",
        time_percent: "50",
        status: expect.stringMatching(/clear|exceeds/),
      },
    ]);
    const hub = await run({ fade_margin_db: 25 }, [
      { id: "hub", ...dish, pattern: "f1336-sector", gain_dbi: 15, beamwidth_deg: 60 },
    ]);
    expect((await hub.findings("a")).map(({ counterpart }) => counterpart).sort()).toEqual([
      "C1",
      "C4",
      "C6",
    ]);
  });

  it("takes the altitude from the terrain, and does not guess it where a tile is missing", async () => {
    const stations = [
      { id: "hill", ...dish, gain_dbi: 0, pattern: "isotropic" },
      { id: "beyond", ...dish, lon: 17.5 },
    ];
    const onHill = await run(
      { criteria: ["C1"] },
      stations,
      { "dem/N50E016.hgt": hgtTile("N50E016", () => 1500) },
      { terrain: ["dem"] },
    );
    const onMast = await run({ criteria: ["C1"] }, [{ ...stations[0], height_m: 1520 }]);
    const rows = await onHill.findings("a");
    expect(row(rows, "hill", "C1").value).toBe((await onMast.findings("a"))[0].value);
    expect(row(rows, "beyond", "C1")).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("N50E017"),
      missing_tiles: "N50E017",
    });
  });

  it("gives a receiver the same figures among 150 as alone", async () => {
    const many = Array.from({ length: 150 }, (_, i) => ({ id: `r${i}`, ...dish, azimuth_deg: i }));
    const keys = { constellations: [{ preset: "leo-v2", first_node_deg: 0 }], duration_h: 3, max_details: 0 };
    const [crowd, alone] = [await run(keys, many), await run(keys, [many[140]])];
    expect((await crowd.findings("a")).filter(({ subject }) => subject === "r140")).toEqual(
      await alone.findings("a"),
    );
  });

  it("with no receiver has no verdict, and says why", async () => {
    expect((await run({})).manifest.analyses[0]).toMatchObject({
      verdict: null,
      summary: expect.stringContaining("no receiver"),
    });
  });
});

describe("what the run cannot vouch for", () => {
  const receivers = [{ id: "R", ...dish, gain_dbi: 30, elevation_deg: -20 }];

  it("includes a percentage too rare for its length, until it is as long as the reason says", async () => {
    const rows = await (await run({ inline_receivers: receivers, duration_h: 1 })).findings("a");
    // Ten samples of 0.02 s are 0.0003 % of 18.52 h.
    expect(row(rows, "R", "C3")).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("duration_h: 18.6"),
    });
    expect(row(rows, "R", "C2").status).toBe("clear");
    expect(
      row(await (await run({ inline_receivers: receivers, duration_h: 18.6 })).findings("a"), "R", "C3")
        .status,
    ).toBe("clear");
  });
});

describe("constellations", () => {
  it("are checked against the mask where they give their own pfd, with or without receivers", async () => {
    const constellations = [
      {
        name: "over",
        preset: "leo-v2",
        pfd: {
          reference_bandwidth_mhz: 1,
          points: [
            [0, -116],
            [10, -110],
            [90, -106],
          ],
        },
      },
      {
        name: "exact",
        preset: "leo-v3",
        pfd: {
          reference_bandwidth_mhz: 1,
          points: [
            [5, -115],
            [11.3, -111.85],
            [25, -105],
          ],
        },
      },
    ];
    expect(await (await run({ constellations, band_mhz: [40_500, 42_000] })).findings("a")).toMatchObject([
      {
        subject: "over",
        counterpart: "sf1484-40ghz",
        status: "exceeds",
        margin_db: "-2.5",
        arrival_deg: "10",
      },
      { subject: "exact", status: "clear", margin_db: "0" },
    ]);
  });

  it("are narrowed by satellites and exclude_satellites", async () => {
    const constellations = [
      {
        preset: "leo-v2",
        satellites: ["leo-v2 1-1", "leo-v2 2-1", "leo-v2 3-1"],
        exclude_satellites: ["leo-v2 2-1"],
      },
    ];
    expect((await run({ constellations })).manifest.analyses[0]).toMatchObject({
      statistics: { satellites: 2 },
      assumptions: expect.arrayContaining([expect.stringContaining("leaves out 13 of leo-v2's satellites")]),
    });
  });

  it("draw a warning above 99 satellites, and not at 99", async () => {
    const walker = { planes: 10, satellites_per_plane: 10, altitude_km: 1000, inclination_deg: 50 };
    const { warnings } = (await run({ constellations: ["leo-v4", { name: "big", walker }] })).manifest
      .analyses[0];
    expect(warnings).toEqual([expect.stringMatching(/^big has 100 satellites: .*recommends 5/)]);
  });
});

describe("the keys' earlier names", () => {
  it("give the same findings", async () => {
    const walker = { ...overhead, satellites_per_plane: 2 };
    const common = { ...still, duration_h: 0.1, worst_azimuth: true };
    const receivers = [{ ...under, gain_dbi: 20 }];
    const old = {
      constellations: [{ name: "w", walker, exclude: ["w 1-2"] }],
      receivers,
      elevations_deg: [90],
    };
    const now = {
      constellations: [{ name: "w", walker, exclude_satellites: ["w 1-2"] }],
      inline_receivers: receivers,
      beam_elevations_deg: [90],
    };
    const [before, after] = [await run({ ...common, ...old }), await run({ ...common, ...now })];
    expect(await before.findings("a")).toEqual(await after.findings("a"));
    expect(Number((await before.findings("a"))[0].value)).toBeCloseTo(STILL_DB - 20, 1);
    expect(before.manifest.analyses[0].statistics).toMatchObject({ satellites: 1 });
  });
});

describe("bad input", () => {
  const huge = { planes: 1000, satellites_per_plane: 1000, altitude_km: 500, inclination_deg: 50 };

  it.each([
    [{ constellations: ["leo-v9"] }, /constellations.*no preset "leo-v9"/],
    [{ constellations: ["none.tle"] }, /none\.tle does not exist/],
    [{ constellations: ["leo-v1", "LEO-V1"] }, /"leo-v1" is taken/],
    [{ constellations: [{ preset: "leo-v1", orbits: "a.tle" }] }, /exactly one of/i],
    [
      { constellations: [{ preset: "leo-v1", exclude_satellites: ["leo-v1 99-1"] }] },
      /no satellite "leo-v1 99-1"/,
    ],
    [{ constellations: [{ walker: huge }] }, /limit is 200,000/],
    [{ mask: "sf1484-38ghz" }, /sf1484-37ghz/],
    [
      {
        mask: {
          reference_bandwidth_mhz: 1,
          points: [
            [25, -105],
            [5, -115],
          ],
        },
      },
      /rising order/,
    ],
    [{ mask: { points: [[0, -150]] } }, /reference_bandwidth_mhz/],
    [{ beam_elevations_deg: [0] }, /worst_azimuth: true/],
    [{ criteria: ["C1", "C1"] }, /listed twice/],
    [{ inline_receivers: [under, under] }, /used twice/],
    [{ band_mhz: [37.5, 40.5] }, /looks like GHz/],
    [{ band_mhz: [37.5e6, 40.5e6] }, /looks like kHz/],
    [{ receivers: [under, under] }, /[^_]receivers.*used twice/],
    [{ constellations: [{ preset: "leo-v1", exclude: ["x"] }] }, /exclude\b.*no satellite "x"/],
    [{ start: "tomorrow" }, /UTC time/],
    [{ duration_h: 8000, step_s: 0.01 }, /the limits are/],
  ])("%j is refused", async (keys, message) => {
    await expect(run(keys)).rejects.toThrow(message);
  });
});
