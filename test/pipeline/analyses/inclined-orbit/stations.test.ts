import { describe, expect, it } from "vitest";
import { noRealData, realData } from "../../../support/data.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { look, run, RX, separation } from "./support.js";

describe("a receiver", () => {
  it.each([
    [4000, 39.7, 15.1],
    [11_000, 48.5, 17.1],
  ])(
    "that looks straight at the satellite has §2.3.5.2.1's I/N at %d MHz",
    async (frequency_mhz, gain_dbi, expected) => {
      const aim = look(RX, 77, 5, 0);
      const station = {
        ...RX,
        ...aim,
        frequency_mhz,
        gain_dbi,
        feeder_loss_db: 3,
        noise_figure_db: 10 * Math.log10(750 / 290),
      };
      const { rows } = await run([station], { satellite_longitude_deg: 77 });
      expect(aim.elevation_deg).toBeLessThan(5);
      expect(Math.abs(Number(rows[0].value) - expected)).toBeLessThanOrEqual(0.1);
    },
  );

  it.each([
    ["in the north", { lat: 50, lon: 10 }, -60],
    ["south of the equator", { lat: -35, lon: 20 }, 95],
    ["near a pole", { lat: 86, lon: 40 }, 10],
    ["at 180°", { lat: -17, lon: 180 }, -103],
    ["across 180° from its satellite", { lat: 52, lon: -176 }, 112],
  ])("%s matches a minute-by-minute calculation", async (_, place, slot) => {
    const day = Array.from({ length: 14_400 }, (_, k) => look(place, slot, 10, k / 40));
    const visible = day.filter(({ elevation_deg }) => elevation_deg >= 0);
    const low = visible.find(({ elevation_deg }) => Math.abs(elevation_deg - 1.5) < 0.05)!;
    const beam = { azimuth_deg: low.azimuth_deg + 1, elevation_deg: 0 };
    const r = 10 ** 1.6;
    const gain = (φ: number) =>
      φ < (20 / r) * Math.sqrt(13.7)
        ? 39.7 - 0.0025 * (r * φ) ** 2
        : φ < 100 / r
          ? 26
          : φ < 48
            ? 36 - 25 * Math.log10(φ)
            : -6;
    const pfd = (θ: number) => -152 + Math.min(Math.max(θ - 5, 0), 20) / 2 + 10 * Math.log10(250);
    const levels = visible
      .map((at) => pfd(at.elevation_deg) + gain(separation(at, beam)) - 33.497 + 139.975)
      .sort((a, b) => b - a);

    const [row] = (
      await run([{ ...RX, ...place, ...beam }], { satellite_longitude_deg: slot, inclinations_deg: [10] })
    ).rows;
    expect(
      Math.abs(Number(row.min_separation_deg) - Math.min(...visible.map((at) => separation(at, beam)))),
    ).toBeLessThan(0.05);
    expect(Math.abs(Number(row.value) - levels[0])).toBeLessThan(0.6);
    expect(Math.abs(Number(row.i_over_n_10_percent_db) - levels[1440])).toBeLessThan(0.6);
    expect(
      Math.abs(Number(row.minutes_per_day) - levels.filter((level) => level > -10).length / 10),
    ).toBeLessThan(5);
    expect(row).toMatchObject({ status: "exceeds", inclination_deg: "10" });
  });

  it("is compared with no inclination, and is clear where the satellite never rises", async () => {
    const station = { ...RX, ...look(RX, 81, 5, 90), elevation_deg: 0 };
    const { rows } = await run([station], {
      satellite_longitude_deg: 81,
      inclinations_deg: [0, 5],
      accept: ["ground-height"],
    });
    expect(rows.map(({ inclination_deg, status }) => [inclination_deg, status])).toEqual([
      ["5", "exceeds"],
      ["0", "clear"],
    ]);
    expect(rows[0]).toMatchObject({ stationary_i_over_n_db: "", stationary_minutes_per_day: "0" });
    expect(rows[1].reason).toMatch(/(^|; )never above the skyline$/);
  });

  it("sees through refraction a satellite that is just under the horizon", async () => {
    const aim = look(RX, 79, 0, 0);
    const { rows } = await run([{ ...RX, ...aim, elevation_deg: 0 }], {
      satellite_longitude_deg: 79,
      inclinations_deg: [0],
      refraction: true,
    });
    const t = aim.elevation_deg;
    expect(t).toBeLessThan(-0.2);
    expect(Number(rows[0].min_separation_deg)).toBeCloseTo(t + 1 / (1.728 + 0.5411 * t + 0.03723 * t * t), 1);
    expect(rows[0].minutes_per_day).toBe("1440");
  });

  it("is shielded by a hill, and is not assessed where its own tile is missing", async () => {
    const station = {
      ...RX,
      lat: 50.5,
      lon: 15.5,
      height_m: 10,
      ...look({ lat: 50.5, lon: 15.5 }, -57, 0, 0),
    };
    const over = async (tile: string, hillM: number) => {
      const tiles = hgtTiles([tile], (_, lon) => (lon < 15.45 ? 200 + hillM : 200), 121);
      return (
        await run(
          [station],
          { satellite_longitude_deg: -57, inclinations_deg: [2] },
          { terrain: ["dem"] },
          tiles,
        )
      ).rows[0];
    };
    expect((await over("N50E015", 0)).status).toBe("exceeds");
    expect(await over("N50E015", 800)).toMatchObject({ status: "clear", reason: "never above the skyline" });
    expect(await over("N50E017", 0)).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("N50E015"),
    });
  });

  it("in a band with no limit is clear and keeps its geometry, until the study gives a pfd or a band", async () => {
    const station = { ...RX, frequency_mhz: 6000, ...look(RX, 77, 5, 0) };
    const { rows, manifest } = await run([station], { satellite_longitude_deg: 77 });
    const [unknown] = rows;
    expect(unknown).toMatchObject({ status: "clear", value: "", counterpart: "77°E" });
    expect(unknown.reason).toMatch(/Article 21 sets no pfd limit at 6000 MHz/);
    expect(manifest.analyses[0].assumptions.join()).toMatch(/no satellite transmits in a band where/);
    expect(
      (await run([station], { satellite_longitude_deg: 77, band_mhz: [5900, 6100] })).rows,
    ).toMatchObject([{ status: "not-assessed", reason: expect.stringContaining("give pfd") }]);
    expect(Number(unknown.min_separation_deg)).toBeLessThan(0.05);
    const [given] = (
      await run([station], {
        satellite_longitude_deg: 77,
        pfd: { points: [[0, -130]], reference_bandwidth_mhz: 1 },
      })
    ).rows;
    expect(Number(given.value)).toBeCloseTo(-130 + 39.7 - 37.02 + 139.975, 1);
    expect(
      (await run([station], { satellite_longitude_deg: 77, band_mhz: [3400, 4200] })).rows[0].status,
    ).toBe("clear");
  });

  it("says that it takes no gaseous loss in a band that SF.1395 lacks", async () => {
    const { manifest } = await run([RX], { satellite_longitude_deg: 77, gaseous_loss: true, max_details: 0 });
    expect(manifest.analyses[0].assumptions.join()).toMatch(/SF.1395 gives no gaseous loss/);
  });

  it("on the ground sees the skyline from 1 m, as the assumptions say", async () => {
    const station = { ...RX, azimuth_deg: 100 };
    const { rows } = await run([station, { ...station, id: "1 m", height_m: 1 }], {
      satellite_longitude_deg: 80,
    });
    expect(rows[0].minutes_per_day).toBe(rows[1].minutes_per_day);
    expect(Number(rows[0].minutes_per_day)).toBeGreaterThan(0);
  });

  it("has, over an arc, the rows that the slots give one by one", async () => {
    const station = { ...RX, azimuth_deg: 100, elevation_deg: 1 };
    const slots = [62, 66, 70, 74, 78, 82];
    const analyses = slots.map((slot) => ({
      id: `s${slot}`,
      type: "inclined-orbit",
      satellite_longitude_deg: slot,
      inclinations_deg: [3],
      refraction: false,
    }));
    const single = await runTestStudy({ stations: ["s.csv"], analyses }, { "s.csv": stationsCsv([station]) });
    const each = (await Promise.all(analyses.map(({ id }) => single.findings(id))))
      .flat()
      .filter((row) => row.status === "exceeds");
    const { rows } = await run([station], {
      arc: { west_deg: 62, east_deg: 82, spacing_deg: 4 },
      inclinations_deg: [3],
    });
    const key = (row: Record<string, string>) => [row.counterpart, row.value, row.minutes_per_day].join();
    expect(each.length).toBeGreaterThan(1);
    expect(each.length).toBeLessThan(slots.length);
    expect(
      rows
        .filter(({ counterpart }) => counterpart !== "aggregate")
        .map(key)
        .sort(),
    ).toEqual(each.map(key).sort());
  });

  it("gets a sky chart with the horizon, the beam, the orbit and the band", async () => {
    const { rows, read } = await run([{ ...RX, azimuth_deg: 100 }], { satellite_longitude_deg: 77 });
    const labels = JSON.parse(read(rows[0].detail)).panels[0].chart.marks.map(
      (mark: { label: string }) => mark.label,
    );
    expect(labels).toEqual(
      expect.arrayContaining(["Horizon", "Beam", "Geostationary orbit", "Band of ±5°", "77°E at 5°"]),
    );
  });
});

describe("a transmitter", () => {
  const TX = { ...RX, role: "tx", frequency_mhz: 6000, eirp_dbw: 50 };

  it("exceeds SF.406 on the orbit, and keeps it 5° away, where the inclined satellite still enters its beam", async () => {
    const onOrbit = { ...TX, id: "on", ...look(RX, 77, 0, 0) };
    const aside = { ...TX, id: "aside", ...look(RX, 80, 5, 90) };
    const { rows, table } = await run([onOrbit, aside], {
      satellite_longitude_deg: 80,
      inclinations_deg: [1, 5],
    });
    expect(rows.map(({ subject, status, limit }) => [subject, status, limit])).toEqual([
      ["on", "exceeds", "47"],
      ["aside", "clear", "55"],
    ]);
    const own = (await table("a", "transmitters")).filter(({ station }) => station === "aside");
    expect(own.map((row) => [row.inclination_deg, row.enters_beam])).toEqual([
      ["1", "false"],
      ["5", "true"],
    ]);
    // The satellite is within 1.5° while its declination is above 5° − 1.5°/1.01.
    expect(Math.abs(Number(own[1].minutes_per_day) - (1440 * Math.acos(3.515 / 5)) / Math.PI)).toBeLessThan(
      10,
    );
  });

  it("within 2° of the orbit at a lower e.i.r.p. is clear, with the angle asked for and a warning", async () => {
    const { rows, manifest } = await run([{ ...TX, eirp_dbw: 40, ...look(RX, 77, 0, 0) }], {
      satellite_longitude_deg: 80,
    });
    expect(rows).toMatchObject([{ status: "clear", required_separation_deg: "2" }]);
    expect(manifest.analyses[0].warnings.join()).toMatch(/within 2° of the geostationary orbit/);
  });
});

describe("with no terrain", () => {
  // From 40° N, 80.3° E stands 1.2° under the horizontal. The sea's horizon is 2.3° under it from 5 km up.
  const keys = { satellite_longitude_deg: 80.3, inclinations_deg: [0] };
  const beam = { ...RX, ...look(RX, 80.3, 0, 0), elevation_deg: 0 };

  it("a receiver is in doubt only where it would exceed from high ground", async () => {
    const stations = [beam, { ...beam, id: "away", azimuth_deg: 270 }];
    expect((await run(stations, keys)).rows).toMatchObject([
      { subject: "R", status: "not-assessed", doubts: "ground-height" },
      { subject: "away", status: "clear", reason: "never above the skyline" },
    ]);
    expect((await run([beam], { ...keys, satellite_longitude_deg: 83 })).rows[0].status).toBe("clear");
    const over = async (m: number) =>
      (
        await run(
          [{ ...beam, lat: 40.01, lon: 0.01, height_m: 50 }],
          { ...keys, horizon_range_km: 1 },
          { terrain: ["dem"] },
          hgtTiles(["N40E000"], (lat, lon) => (lat < 40.02 && lon < 0.017 ? m : 0), 121),
        )
      ).rows[0].status;
    expect([await over(0), await over(3000)]).toEqual(["clear", "exceeds"]);
  });

  it("so is a transmitter, and one whose tile is missing names it", async () => {
    // At sea level it is 1.6° from where the orbit sets, and may have 55 dBW; on the orbit, 47 dBW.
    const tx = { ...beam, elevation_deg: -1.2, role: "tx", frequency_mhz: 6000 };
    const stations = [
      { ...tx, eirp_dbw: 47.5 },
      { ...tx, id: "weaker", eirp_dbw: 47 },
    ];
    const { rows, table } = await run(stations, keys);
    expect(rows.map(({ doubts }) => doubts)).toEqual(["ground-height", ""]);
    expect((await table("a", "transmitters")).find(({ station }) => station === "R")!.status).toBe(
      "not-assessed",
    );
    const inland = stations.map((station) => ({ ...station, lon: -0.5 }));
    const cut = await run(
      inland,
      keys,
      { terrain: ["dem"] },
      hgtTiles(["N50E015"], () => 0, 121),
    );
    expect(cut.rows.map((row) => row.missing_tiles)).toEqual(["N40W001", ""]);
  });
});

describe("a deficient row", () => {
  const aimed = { ...RX, ...look(RX, 77, 5, 0) };
  const keys = { satellite_longitude_deg: 77, band_mhz: [3700, 4200] };
  const statuses = async (stations: Record<string, unknown>[], more = {}) =>
    Object.fromEntries(
      (await run(stations, { ...keys, ...more })).rows.map((row) => [row.subject, row.doubts || row.status]),
    );

  it("is in doubt where it is rejected, and could exceed", async () => {
    const stations = [
      { ...aimed, id: "spoilt", height_m: "tall" },
      { ...aimed, id: "spoilt-off-band", height_m: "tall", frequency_mhz: 23000 },
      { ...aimed, id: "spoilt-far", height_m: "tall", lon: -100 },
      { ...aimed, id: "no-width", bandwidth_mhz: undefined },
      { ...aimed, id: "no-width-far", bandwidth_mhz: undefined, frequency_mhz: 23000 },
    ];
    expect(await statuses(stations)).toEqual({
      spoilt: "rejected-row",
      "no-width": "exceeds",
      "no-width-far": "clear",
    });
    expect(await statuses(stations, { stations: ["no-width-far"] })).toEqual({ "no-width-far": "clear" });
  });

  it("whose frequency may be in GHz is in doubt only if it would then exceed", async () => {
    const slip = { ...aimed, frequency_mhz: 38, bandwidth_mhz: 2 };
    const band = { band_mhz: [37_500, 40_000], pfd: { points: [[0, -120]], reference_bandwidth_mhz: 1 } };
    expect(await statuses([slip, { ...slip, id: "away", azimuth_deg: 270 }], band)).toEqual({
      R: "suspect-value",
      away: "clear",
    });
  });

  it("with no role and no e.i.r.p. is not assessed as a transmitter where it points at the orbit", async () => {
    const silent = { ...RX, role: undefined, frequency_mhz: 6000 };
    const { rows } = await run(
      [
        { ...silent, ...look(RX, 77, 0, 0) },
        { ...silent, id: "away", azimuth_deg: 0 },
      ],
      keys,
    );
    expect(rows.filter(({ counterpart }) => counterpart === "geostationary orbit")).toMatchObject([
      { subject: "R", status: "not-assessed" },
    ]);
  });

  it("has the noise of its temperature columns", async () => {
    const cold = { ...aimed, id: "cold", receiver_temperature_k: 60, antenna_temperature_k: 30 };
    const { rows } = await run([cold, { ...aimed, noise_figure_db: 0 }], keys);
    expect(Number(rows[0].value) - Number(rows[1].value)).toBeCloseTo(10 * Math.log10(290 / 90), 2);
  });
});

describe("the keys", () => {
  it("take a horizon for all receivers, or for one", async () => {
    // At 0° of inclination the satellite stands at 1.3°.
    const stations = ["A", "B"].map((id) => ({ ...RX, id, ...look(RX, 77, 0, 0) }));
    const exceeding = async (horizon: unknown) =>
      (await run(stations, { satellite_longitude_deg: 77, inclinations_deg: [0], horizon })).rows
        .filter(({ status }) => status !== "clear")
        .map(({ subject }) => subject);
    expect([await exceeding(1.1), await exceeding(1.4), await exceeding({ A: 1.4 })]).toEqual([
      ["A", "B"],
      [],
      ["B"],
    ]);
  });

  it("refuse a band in GHz", async () => {
    await expect(run([RX], { satellite_longitude_deg: 77, band_mhz: [3.7, 4.2] })).rejects.toThrow(
      /band_mhz.*GHz/,
    );
  });

  it("keep their earlier names", async () => {
    const old = { longitude_deg: 77, visibility_elevations_deg: undefined, elevations_deg: [7] };
    const { rows, layer } = await run([RX], old);
    expect([rows[0].counterpart, layer("a", "bands").features[0].properties.elevation_deg]).toEqual([
      "77°E",
      7,
    ]);
    await expect(run([RX], { ...old, exclude: ["A"] })).rejects.toThrow(/exclude: .*`orbits`/);
  });
});

describe("the satellites", () => {
  it("must be given in one way", async () => {
    await expect(run([RX], {})).rejects.toThrow(/study.yaml:\d+: .*longitude_deg, arc or orbits/);
  });

  it("are narrowed only where they come from a file", async () => {
    await expect(run([RX], { satellite_longitude_deg: 0, exclude_satellites: ["A"] })).rejects.toThrow(
      /exclude_satellites.*`orbits`/,
    );
  });

  it.skipIf(noRealData).each([
    ["2026-05-15", ""],
    ["2026-06-15", "stale-orbit"],
  ])("are in doubt over 30 days from their epoch: %s", async (day, doubts) => {
    const options = {
      orbits: realData("orbits", "geo.tle"),
      satellites: [19548],
      inclinations_deg: undefined,
      start: `${day}T00:00:00Z`,
      max_i_over_n_db: 60,
    };
    expect((await run([{ ...RX, lon: -100 }], options)).rows[0].doubts).toBe(doubts);
  });

  it.skipIf(noRealData)("may be real ones, alike from TLE and OMM", async () => {
    const station = { ...RX, lon: -100, azimuth_deg: 120 };
    const [tle, omm] = await Promise.all(
      ["geo.tle", "geo.json"].map(async (file) => {
        const options = {
          orbits: realData("orbits", file),
          satellites: [19548],
          inclinations_deg: undefined,
          start: "2026-04-27T00:00:00Z",
        };
        return (await run([station], options)).rows[0];
      }),
    );
    expect(tle).toMatchObject({ counterpart: "TDRS 3", inclination_deg: "12.641" });
    expect(Number(tle.value)).toBeCloseTo(Number(omm.value), 2);
  });
});
