import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../../support/cli.js";
import { covers, expectValidGeoJson } from "../../../support/geojson.js";
import { stationsCsv, writeStudy } from "../../../support/study.js";
import { hgtTiles, landBoxes } from "../../../support/terrain.js";
import { AREA, GROUND, runMobile, RX, study, TX } from "./scene.js";

const LONG_TERM = { name: "long", max_i_over_n_db: -10, time_percent: 20 };
const SHORT_TERM = { name: "short", min_c_over_n_plus_i_db: 25, time_percent: 1 };
const QUIET = { ...AREA, eirp_dbw: -80 };

const byCounterpart = async (result: Awaited<ReturnType<typeof runMobile>>) =>
  Object.fromEntries((await result.findings("m")).map((row) => [row.counterpart, row]));

describe("verdicts", () => {
  it("are given for every receiver that is asked about, by a wildcard or by a criterion alone", async () => {
    const far = { ...RX, id: "far 1", lat: 40, link_id: undefined };
    const criteria = [LONG_TERM, { ...LONG_TERM, name: "own", receivers: ["R"] }];
    const options = { areas: [QUIET], steps: 960, stations: ["far*", "T"], criteria, max_details: 0 };
    const result = await runMobile(options, [TX, RX, far]);
    expect((await result.findings("m")).map((row) => `${row.subject}: ${row.counterpart}`).sort()).toEqual([
      "R: long",
      "R: own",
      "far 1: long",
    ]);
    expect(result.manifest.analyses[0].warnings.join()).toMatch(/Only transmits.*\(T\)/);
  });

  it("name their criterion's figures even for a receiver that cannot be simulated", async () => {
    const result = await runMobile({ criteria: [LONG_TERM] }, [{ ...RX, height_m: undefined }]);
    expect(await result.findings("m")).toMatchObject([
      { status: "not-assessed", limit: "-10", time_percent: "20" },
    ]);
  });

  it("cannot be given for a percentage that the run does not resolve", async () => {
    const { rare } = await byCounterpart(
      await runMobile({ areas: [QUIET], criteria: [{ ...SHORT_TERM, name: "rare", time_percent: 0.01 }] }),
    );
    expect(rare).toMatchObject({
      status: "not-assessed",
      value: "",
      reason: expect.stringMatching(/100,000 can/),
    });
  });

  it("are open while the threshold lies within the confidence interval", async () => {
    const options = { areas: [QUIET], exclusion_zones: false };
    const { short } = await byCounterpart(await runMobile({ ...options, criteria: [SHORT_TERM] }));
    const at = (name: string, shiftDb: number) => ({
      ...SHORT_TERM,
      name,
      min_c_over_n_plus_i_db: +short.value + shiftDb,
    });
    const found = await byCounterpart(
      await runMobile({
        ...options,
        criteria: [at("near", -0.01), at("just over", 0.01), at("over", 2), at("under", -2)],
      }),
    );
    expect(found.near).toMatchObject({
      status: "not-assessed",
      margin_db: "0.01",
      doubts: "sampling",
      reason: expect.stringMatching(/confidence interval/),
    });
    expect(found["just over"]).toMatchObject({
      status: "not-assessed",
      margin_db: "-0.01",
      doubts: "sampling",
    });
    expect(found.over).toMatchObject({
      status: "exceeds",
      reason: expect.stringMatching(/no mobile station too/),
    });
    expect(found.under.status).toBe("clear");
  });

  it("are never clear where paths lack terrain, and the zone then holds those cells", async () => {
    const east = { lat: 50.45, lon: 15.9, radius_km: 25 };
    const [quiet] = await (await runMobile({ areas: [{ ...QUIET, ...east }] })).findings("m");
    expect(quiet).toMatchObject({
      status: "not-assessed",
      reason: expect.stringContaining("N50E016"),
      missing_tiles: "N50E016",
    });

    const loud = await runMobile({ areas: [{ ...AREA, ...east, eirp_dbw: 20 }] });
    expect((await loud.findings("m"))[0]).toMatchObject({
      status: "exceeds",
      reason: expect.stringMatching(/may be worse/),
    });
    for (const name of ["exclusion", "not-assessed"])
      expect(covers(loud.layer("m", name).features[0].geometry, 50.47, 16.12)).toBe(true);
  });

  it("need the wanted signal for C/(N+I), but not for I/N", async () => {
    const criteria = [LONG_TERM, SHORT_TERM];
    const alone = await byCounterpart(await runMobile({ areas: [QUIET], criteria }, [RX]));
    expect([alone.long.status, alone.short.status]).toEqual(["clear", "not-assessed"]);
    expect(alone.short.reason).toMatch(/link L has no transmitter/);
    const noFactor = await byCounterpart(await runMobile({ criteria, geoclimatic_factor: undefined }));
    expect(noFactor.short.reason).toMatch(/geoclimatic_factor/);
  });

  it("say when the wanted hop is blocked or misaligned", async () => {
    const ridge = hgtTiles(["N50E015"], (lat) => (Math.abs(lat - 50.35) < 0.02 ? 400 : 100), 121);
    const options = { steps: 2000, areas: [QUIET], criteria: [SHORT_TERM] };
    const { short } = await byCounterpart(await runMobile(options, [{ ...TX, azimuth_deg: 90 }, RX], ridge));
    expect(short).toMatchObject({
      status: "not-assessed",
      doubts: "blocked-hop wanted-signal suspect-value",
    });
    expect(short.reason).toMatch(/the terrain blocks the hop.*an antenna points away/);
  });

  it("account for every receiver that was asked about", async () => {
    const rows = [
      { ...RX, id: "no gain", gain_dbi: undefined },
      { ...RX, id: "7 GHz", frequency_mhz: 7000 },
      { ...RX, id: "far", lat: 45.5 },
    ];
    const all = await runMobile({ areas: [QUIET] }, rows);
    expect(await all.findings("m")).toMatchObject([
      { subject: "no gain", reason: "no gain has no gain_dbi" },
    ]);
    expect(all.manifest.analyses[0].assumptions.join()).toMatch(
      /No grid point within 500 km: not studied \(far\)/,
    );
    const named = await runMobile({ areas: [QUIET], stations: ["7 GHz"] }, rows);
    expect(await named.findings("m")).toMatchObject([{ status: "clear", reason: "no band overlap" }]);
  });

  it("count a station at the foot of the mast", async () => {
    const [found] = await (
      await runMobile({ areas: [AREA] }, [{ ...RX, lat: 50.425, lon: 15.525 }])
    ).findings("m");
    expect(found).toMatchObject({ status: "exceeds", reason: "" });
  });

  it("cover routes from end to end, and the spread over deployments", async () => {
    const back = [
      { ...TX, id: "T2", lat: 50.8, link_id: "M" },
      { ...RX, id: "R2", lat: 50.5, link_id: "M" },
    ];
    const routes = [
      { id: "both", receivers: ["R2", "R"] },
      { id: "one", receivers: ["R"] },
    ];
    const result = await runMobile({ criteria: [SHORT_TERM], routes, deployments: 3, steps: 5000 }, [
      TX,
      RX,
      ...back,
    ]);
    const found = Object.fromEntries((await result.findings("m")).map((row) => [row.subject, row]));
    const [first, second, both] = ["R", "R2", "both"].map((id) => +found[id].failing_time_percent);
    expect(found.one.value).toBe(found.R.value);
    expect(both).toBeGreaterThan(Math.max(first, second));
    expect(both).toBeLessThanOrEqual(first + second + 1e-3);

    const margins = (await result.table("m", "deployments"))
      .filter(({ subject }) => subject === "R")
      .map(({ margin_db }) => +margin_db);
    expect(new Set(margins).size).toBe(3);
    expect([+found.R.worst_deployment_margin_db, +found.R.best_deployment_margin_db]).toEqual([
      Math.min(...margins),
      Math.max(...margins),
    ]);
  });
});

describe("a receiver's fade margin", () => {
  const options = {
    steps: 100_000,
    geoclimatic_factor: 2e-5,
    exclusion_zones: false,
    max_details: 0,
    areas: [QUIET],
  };
  const withMargin = (fade_margin_db: number) => [TX, { ...RX, fade_margin_db }];
  // 30 − 10 − 128.93 + 33 − 2 + 138.98, for 33.37 km at 2 GHz.
  const C_OVER_N_DB = 61.04;

  it("gives the threshold of C/(N+I), where the study has no criteria", async () => {
    // p0 is 4 %, so a fade of 26 dB is passed for about 0.01 % of the month.
    const at = async (db: number) => (await byCounterpart(await runMobile(options, withMargin(db)))).outage;
    const [ample, scant] = [await at(35), await at(18)];
    expect(ample).toMatchObject({ status: "clear", quantity: "C/(N+I)", time_percent: "0.01" });
    expect(+ample.limit).toBeCloseTo(C_OVER_N_DB - 35, 1);
    expect(scant.status).toBe("exceeds");
  });

  it("is judged beside typed criteria only on request, and an allowance does not move the threshold", async () => {
    const typed = { ...options, steps: 2000, criteria: [LONG_TERM], noise_allowance_db: 3 };
    expect(Object.keys(await byCounterpart(await runMobile(typed, withMargin(35))))).toEqual(["long"]);
    const { outage } = await byCounterpart(
      await runMobile({ ...typed, outage_time_percent: 1 }, withMargin(35)),
    );
    expect([outage.time_percent, +outage.limit]).toEqual(["1", expect.closeTo(C_OVER_N_DB - 35, 1)]);
  });

  it("leaves the outage not assessed where it, or the hop, is unknown", async () => {
    const reason = async (more: object, rows: Record<string, unknown>[]) => {
      const { outage } = await byCounterpart(await runMobile({ ...options, steps: 100, ...more }, rows));
      return `${outage.status}: ${outage.reason}`;
    };
    expect(await reason({ outage_time_percent: 1 }, [TX, RX])).toMatch(/^not-assessed.*no fade_margin_db/);
    expect(await reason({}, withMargin(35).slice(1))).toMatch(/^not-assessed.*no transmitter/);
  });
});

describe("an exclusion zone", () => {
  it("meets the criteria when it is given back as exclude_areas, with the rerun's margins", async () => {
    const criteria = [LONG_TERM, SHORT_TERM];
    const areas = [{ ...AREA, eirp_dbw: 0 }];
    const before = await runMobile({ criteria, areas });
    expect((await before.findings("m")).map(({ status }) => status)).toEqual(["exceeds", "exceeds"]);
    for (const name of ["exclusion", "exclusion-combined", "areas", "hops", "receivers"])
      expectValidGeoJson(before.layer("m", name));

    const files = { "zone.geojson": before.read("m", "exclusion-combined.geojson") };
    const after = await byCounterpart(
      await runMobile({ criteria, areas, exclude_areas: [{ file: "zone.geojson" }] }, [TX, RX], files),
    );
    const zones = await before.table("m", "exclusion");
    expect(zones).toHaveLength(2);
    for (const zone of zones) {
      expect(zone.confirmed).toBe("true");
      expect(+zone.traffic_percent).toBeLessThan(100);
      const { status, margin_db, margin_low_db, margin_high_db } = after[zone.counterpart];
      expect(status).toBe("clear");
      expect(Math.abs(+margin_db - +zone.rerun_margin_db)).toBeLessThan(+margin_high_db - +margin_low_db);
    }
  });

  it("is searched step by step for a route, and leaves little to spare", async () => {
    const routes = [{ id: "route", receivers: ["R", "R2"], repeaters: "analogue" }];
    const second = { ...RX, id: "R2", lon: 15.3, link_id: undefined };
    const result = await runMobile({ criteria: [LONG_TERM], routes }, [RX, second]);
    const zones = await result.table("m", "exclusion");
    expect(zones.map(({ subject, confirmed }) => `${subject} ${confirmed}`).sort()).toEqual([
      "R true",
      "R2 true",
      "route true",
    ]);
    for (const { rerun_margin_low_db } of zones) expect(+rerun_margin_low_db).toBeLessThan(3);
  });

  it("starts in the receiver's beam, where the contributions add up to the simulated mean", async () => {
    const options = { steps: 100_000, areas: [{ ...AREA, lat: 50.36, radius_km: 15 }] };
    const result = await runMobile(options, [{ ...RX, lon: 15.525 }]);
    const rows = await result.table("m", "contributions");
    // The beam runs due north through the cells of 15.5–15.55° E. The area begins within the nearest of them.
    expect(
      rows
        .slice(0, 2)
        .map(({ lat, lon }) => [Math.floor(+lat / 0.05), Math.floor(+lon / 0.05)])
        .sort(),
    ).toEqual([
      [1004, 310],
      [1005, 310],
    ]);
    expect(+rows[0].share_percent + +rows[1].share_percent).toBeGreaterThan(75);
    const totalDb = +rows[0].mean_i_over_n_db - 10 * Math.log10(+rows[0].share_percent / 100);
    expect(Math.abs(totalDb - +(await result.table("m", "receivers"))[0].mean_i_over_n_db)).toBeLessThan(0.1);
  });
});

describe("areas", () => {
  const square = [
    [50.3, 15.3],
    [50.3, 15.7],
    [50.5, 15.7],
    [50.5, 15.3],
  ].map(([lat, lon]) => ({ lat, lon }));
  const radio = { polygon: square, busy_hour_carriers: 2, eirp_dbw: -80 };
  const sizes = async (result: Awaited<ReturnType<typeof runMobile>>) =>
    (await result.table("m", "areas")).map(({ area, area_km2, height_m }) => [area, +area_km2, +height_m]);
  const about = (km2: number) => expect.closeTo(km2, -Math.log10(km2 / 100));
  // 0.2° by 0.4° at 50.4° N.
  const SQUARE_KM2 = 0.08 * 111.195 ** 2 * 0.6374;

  it("give their ground to sub-areas, which inherit their radio, however small they are beside a cell", async () => {
    const sub_areas = [
      { name: "town", lat: 50.4, lon: 15.5, radius_km: 4, busy_hour_carriers: 1 },
      { name: "camp", lat: 50.33, lon: 15.33, radius_km: 0.1, busy_hour_carriers: 1 },
    ];
    const result = await runMobile({
      steps: 100,
      areas: [{ ...radio, name: "rest", height_m: 7, sub_areas }],
    });
    expect(await sizes(result)).toEqual([
      ["rest", about(SQUARE_KM2 - 16 * Math.PI), 7],
      ["town", about(16 * Math.PI), 7],
      ["camp", expect.closeTo(0.01 * Math.PI, 3), 7],
    ]);
  });

  it("lie on land or at sea, though the coast cuts the cells", async () => {
    const files = {
      ...hgtTiles(["N50E015"], (_, lon) => (lon > 15.55 ? 0 : 50), 121),
      "coast.geojson": landBoxes([10, 45, 15.62, 55]),
    };
    const areas = ["land", "sea", "both"].map((surface) => ({ ...radio, name: surface, surface }));
    expect(await sizes(await runMobile({ steps: 100, areas }, [RX], files))).toEqual([
      ["land", about(0.8 * SQUARE_KM2), 1.5],
      ["sea", expect.closeTo(0.2 * SQUARE_KM2, -0.5), 1.5],
      ["both", about(SQUARE_KM2), 1.5],
    ]);
  });

  it("may be countries", async () => {
    const areas = [{ ...radio, polygon: undefined, country: "CZ" }];
    const result = await runMobile({ steps: 100, resolution_m: 27_798.75, areas }, [{ ...RX, lat: 30 }]);
    expect(await sizes(result)).toEqual([["CZ", about(78_870), 1.5]]);
  });

  it.each([
    [{ areas: [{ ...AREA, country: "CZ" }] }, /two ways/],
    [{ areas: [{ ...AREA, radius_km: undefined }] }, /circle is incomplete/],
    [{ areas: [{ ...AREA, surface: "sea" }] }, /no place of its own at sea/],
    [{ areas: [{ ...AREA, terminals: 3 }] }, /4 carriers but only 3 terminals/],
    [{ areas: [{ ...AREA, radius_km: 4000 }], resolution_m: 111.195 }, /more than 250,000 grid points/],
    [{ steps: 1e10, deployments: 1000 }, /random draws/],
    [{ criteria: [{ time_percent: 1 }] }, /either min_c_over_n_plus_i_db or max_i_over_n_db/],
    [{ criteria: [LONG_TERM, LONG_TERM] }, /two criteria/],
    [{ routes: [{ id: "x", receivers: ["T"] }] }, /T only transmits/],
    [{ routes: [{ id: "x", receivers: ["nobody"] }] }, /no station "nobody"/],
  ])("are refused with the fault and its fix: %j", async (options, message) => {
    await expect(runMobile(options)).rejects.toThrow(message);
  });
});

describe("reproducibility", () => {
  it("gives the same bytes on one thread and on three", async () => {
    const file = writeStudy(
      study({
        seed: 7,
        steps: 10_000,
        deployments: 4,
        areas: [{ ...AREA, eirp_dbw: 5 }],
        criteria: [LONG_TERM, SHORT_TERM],
      }),
      { ...GROUND, "s.csv": stationsCsv([TX, RX]) },
    );
    const read = async (jobs: string) => {
      const out = path.join(path.dirname(file), `out${jobs}`);
      expect((await cli(["run", file, "--out", out, "--jobs", jobs, "--until", "layers"])).code).toBe(0);
      return ["findings.csv", "distributions.csv", "exclusion.geojson", "contribution.tif"].map((name) =>
        fs.readFileSync(path.join(out, "m", name), "latin1"),
      );
    };
    expect(await read("3")).toEqual(await read("1"));
  });

  it("gives a receiver the same numbers among others, other numbers for another seed, and names the seed", async () => {
    const own = async (seed: number, others: Record<string, unknown>[]) =>
      (await (await runMobile({ seed, exclusion_zones: false }, [...others, TX, RX])).findings("m")).find(
        ({ subject }) => subject === "R",
      )!;
    const alone = await own(7, []);
    expect(alone.seed).toBe("7");
    expect(
      await own(7, [
        { ...RX, id: "Q", azimuth_deg: 90 },
        { ...RX, id: "P", lon: 15.4 },
      ]),
    ).toEqual(alone);
    expect((await own(8, [])).failing_time_percent).not.toBe(alone.failing_time_percent);
  });
});
