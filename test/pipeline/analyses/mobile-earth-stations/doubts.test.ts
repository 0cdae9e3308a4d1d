import { describe, expect, it } from "vitest";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";
import { AREA, GROUND, runMobile, RX, study, TX } from "./scene.js";

const LONG = { name: "long", max_i_over_n_db: -10, time_percent: 20 };
const SHORT = { name: "short", min_c_over_n_plus_i_db: 25, time_percent: 5 };
const SMALL = { ...AREA, radius_km: 8, busy_hour_carriers: 1 };
const QUIET = { ...SMALL, eirp_dbw: -80 };
const QUICK = {
  steps: 2000,
  exclusion_zones: false,
  max_details: 0,
  areas: [QUIET],
  criteria: [LONG, SHORT],
};
const ROUTE = { routes: [{ id: "route", receivers: ["R"] }] };

type Rows = Record<string, unknown>[];
type Result = Awaited<ReturnType<typeof runMobile>>;

/** Each finding's open doubts, or its status where it has none. */
const told = async (result: Result) =>
  Object.fromEntries(
    (await result.findings("m")).map((row) => [
      `${row.subject} ${row.counterpart}`,
      row.doubts || row.status,
    ]),
  );
const run = async (options: object, rows: Rows = [TX, RX], files = {}) =>
  told(await runMobile({ ...QUICK, ...options }, rows, files));

/** Runs criteria on one quantity that leave these margins, and gives their doubts. */
async function withMargins(
  marginsDb: number[],
  base: typeof LONG | typeof SHORT,
  options: object,
  rows: Rows,
) {
  const [{ value }] = await (await runMobile({ ...QUICK, ...options, criteria: [base] }, rows)).findings("m");
  const criteria = marginsDb.map((db) => ({
    ...base,
    name: `by ${db}`,
    ...("max_i_over_n_db" in base
      ? { max_i_over_n_db: +value + db }
      : { min_c_over_n_plus_i_db: +value - db }),
  }));
  const found = await run({ ...options, criteria }, rows);
  return marginsDb.map((db) => found[`R by ${db}`]);
}

describe("the earlier names of keys", () => {
  it("give the same findings as today's", async () => {
    const [criteria, places] = [[SHORT], [{ lat: 50.45, lon: 15.5, radius_km: 3 }]];
    const route = { id: "route", receivers: ["R"] };
    const common = { steps: 2000, areas: [SMALL], exclusion_zones: false };
    const now = await runMobile({
      ...common,
      criteria,
      exclude_areas: places,
      resolution_m: 4447.8,
      routes: [{ ...route, criteria: [LONG] }],
    });
    const old = await runMobile({
      ...common,
      objectives: criteria,
      exclude: places,
      resolution_m: undefined,
      grid_step_deg: 0.04,
      routes: [{ ...route, objectives: [LONG] }],
    });
    expect(old.read("m", "findings.csv")).toBe(now.read("m", "findings.csv"));
    expect(Object.keys(await told(old)).sort()).toEqual(["R short", "route long"]);
    expect(old.layer("m", "excluded").features).toHaveLength(1);
    expect(now.manifest.analyses[0].assumptions.join()).not.toMatch(/Grid step taken/);
  });

  it.each([
    [{ band_mhz: [1.98, 2.01] }, /GHz/],
    [{ resolution_m: 0.02 }, /resolution_m/],
  ])("do not let a wrong unit through: %j", (options, message) =>
    expect(runMobile(options)).rejects.toThrow(message),
  );
});

describe("a receiver at the band's edge", () => {
  it("is studied if it overlaps, not assessed if it may, and has no row if it cannot", async () => {
    const at = (id: string, frequency_mhz: number, bandwidth_mhz?: number) => ({
      ...RX,
      link_id: undefined,
      id,
      frequency_mhz,
      bandwidth_mhz,
    });
    // With no bandwidth a channel may reach a tenth of its frequency either way: 2010 / 0.9 = 2233.3 MHz.
    const rows = [at("in", 2014.9, 10), at("out", 2015.1, 10), at("may", 2233), at("cannot", 2234)];
    expect(await run({ band_mhz: [1980, 2010], criteria: [LONG] }, rows)).toEqual({
      "in long": "clear",
      "may long": "not-assessed",
    });
  });
});

describe("a wanted hop", () => {
  const ridge = (heightM: number) =>
    hgtTiles(["N50E015"], (lat) => (Math.abs(lat - 50.35) < 0.02 ? heightM : 100), 121);

  // The ray is at 160 m, and the Earth bulges 16 m at the middle of 33 km.
  it("that is blocked touches C/(N+I) of its receiver and routes, unless that is accepted", async () => {
    expect(await run(ROUTE, [TX, RX], ridge(150))).toEqual({
      "R long": "clear",
      "R short": "blocked-hop",
      "route long": "clear",
      "route short": "blocked-hop",
    });
    expect((await run({}, [TX, RX], ridge(138)))["R short"]).toBe("clear");
    const accepted = await runMobile(
      { ...QUICK, criteria: [SHORT], accept: ["blocked-hop"] },
      [TX, RX],
      ridge(150),
    );
    expect(await accepted.findings("m")).toMatchObject([{ status: "clear", accepted: "blocked-hop" }]);
  });

  it("that crosses a missing tile is not assessed, whatever is accepted", async () => {
    const rows = [
      { ...TX, lat: 51.02, lon: 16.1, azimuth_deg: undefined },
      { ...RX, lat: 50.9, lon: 15.9, azimuth_deg: undefined },
    ];
    const result = await runMobile(
      { ...QUICK, accept: ["blocked-hop"] },
      rows,
      hgtTiles(["N51E016"], () => 100, 121),
    );
    expect(await result.findings("m")).toMatchObject([
      { counterpart: "short", status: "not-assessed", missing_tiles: "N50E016" },
      { counterpart: "long", status: "clear" },
    ]);
  });

  it("that is misaligned touches only a margin under the loss", async () => {
    // F.699 at 33 dBi: D/λ = 18.4, so 3° loses 0.0025 (18.4 × 3)² = 7.6 dB.
    expect(await withMargins([7, 9], SHORT, {}, [{ ...TX, azimuth_deg: 183 }, RX])).toEqual([
      "wanted-signal",
      "clear",
    ]);
  });

  it("whose transmitter has no bandwidth may be 10 lg(400 / 10) = 16 dB weaker", async () => {
    expect(await withMargins([15.5, 17.5], SHORT, {}, [{ ...TX, bandwidth_mhz: undefined }, RX])).toEqual([
      "wanted-signal",
      "clear",
    ]);
  });
});

describe("a receiver with no bandwidth", () => {
  const one = {
    lat: 50.475,
    lon: 15.525,
    radius_km: 1,
    busy_hour_carriers: 1,
    eirp_dbw: -40,
    bandwidth_mhz: 0.1,
  };
  const rx = { ...RX, bandwidth_mhz: undefined };

  it("may have 10 dB more I/N from 100 kHz carriers, unless its wanted emission is wide", async () => {
    expect(await withMargins([9.5, 11], LONG, { areas: [one] }, [rx])).toEqual([
      "reference-bandwidth",
      "clear",
    ]);
    expect(await withMargins([2], LONG, { areas: [one] }, [TX, rx])).toEqual(["clear"]);
  });

  it("shares the margin with another doubt, unless that one is accepted", async () => {
    // From 3 km nearer than the middle, a terminal is 0.9 dB stronger, and the beam is stronger than its edge.
    const areas = [{ ...one, radius_km: 3, terminals: 1 }];
    const at = (accept: string[]) =>
      withMargins([10.2], LONG, { steps: 50_000, grid_tolerance_db: 0.1, areas, accept }, [rx]);
    expect([await at([]), await at(["sampling"])]).toEqual([["reference-bandwidth"], ["clear"]]);
  });
});

describe("sampling", () => {
  const lone = { ...AREA, busy_hour_carriers: 1, terminals: 1 };

  it.each([1, 6])(
    "touches a margin that one placing of the terminals could take, in %d deployments",
    async (deployments) => {
      // The beam covers over a twentieth of the area and far less than a fifth, and is 20 dB over its side lobes.
      // At the area's near edge, 2.8 km off and on boresight, free space gives an I/N of 53 dB, and the rest is over 0 dB.
      const options = { deployments, areas: [lone] };
      expect(await withMargins([5, 60], LONG, options, [TX, RX])).toEqual(["sampling", "clear"]);
    },
  );

  it("does not touch it where the stations are countless", async () => {
    const options = { deployments: 6, areas: [{ ...lone, terminals: undefined }] };
    expect(await withMargins([5], LONG, options, [TX, RX])).toEqual(["clear"]);
  });

  it("counts the deployments that miss, and can be accepted", async () => {
    const options = { ...QUICK, deployments: 6, areas: [lone] };
    const [first] = await (await runMobile({ ...options, criteria: [LONG] })).findings("m");
    const worstDb = -10 - +first.worst_deployment_margin_db;
    const criteria = [-1, 0.1].map((db) => ({ ...LONG, name: `${db}`, max_i_over_n_db: worstDb + db }));
    expect(
      await (await runMobile({ ...options, criteria, accept: ["sampling"] })).findings("m"),
    ).toMatchObject([
      { status: "clear", accepted: "sampling", deployments_exceeding: "1" },
      { status: "clear", deployments_exceeding: "0" },
    ]);
  });
});

describe("the grid's error", () => {
  it("touches a margin within it, on either side of the threshold", async () => {
    const options = { steps: 200_000, grid_tolerance_db: 10, areas: [AREA] };
    const [found] = await (await runMobile({ ...QUICK, ...options, criteria: [LONG] })).findings("m");
    const [upDb, downDb] = [+found.margin_high_db - +found.margin_db, +found.grid_error_db];
    const marginsDb = [-1.1 * upDb, -0.9 * upDb, 0.9 * downDb, 1.1 * downDb];
    expect(await withMargins(marginsDb, LONG, options, [TX, RX])).toEqual([
      "exceeds",
      "coarse-grid",
      "coarse-grid",
      "clear",
    ]);
  });
});

describe("max_distance_km", () => {
  it("is a doubt only where the stations beyond it could exceed, and no row vanishes for it", async () => {
    const options = { max_distance_km: 10, criteria: [LONG], areas: [SMALL] };
    expect(await run({ ...options, max_distance_km: 100 })).toEqual({ "R long": "exceeds" });
    expect(await run(options)).toEqual({ "R long": "search-radius" });
    expect(await run({ ...options, accept: ["search-radius"] })).toEqual({ "R long": "clear" });
    expect(await run({ ...options, areas: [QUIET], max_distance_km: 28 })).toEqual({ "R long": "clear" });
    expect(await run({ ...options, areas: [QUIET] })).toEqual({});
  });

  it("leaves a far receiver without a row, even an incomplete one", async () => {
    const far = { ...RX, link_id: undefined, lat: 42.5 };
    expect(
      await run({ areas: [AREA], criteria: [LONG] }, [
        far,
        { ...far, id: "no gain", lat: 38, gain_dbi: undefined },
      ]),
    ).toEqual({});
  });
});

describe("a country as an area", () => {
  const square = [
    [15.4, 50.4],
    [15.6, 50.4],
    [15.6, 50.5],
    [15.4, 50.5],
    [15.4, 50.4],
  ];
  const geometry = { type: "Polygon", coordinates: [square] };
  const borders = JSON.stringify({
    type: "FeatureCollection",
    features: [{ type: "Feature", properties: { iso_a2: "CZ" }, geometry }],
  });
  const cut = async (options: object) => {
    const areas = [{ country: "CZ", busy_hour_carriers: 1, eirp_dbw: -55 }];
    const files = { ...GROUND, "s.csv": stationsCsv([{ ...RX, azimuth_deg: 180 }]), "b.geojson": borders };
    return told(
      await runTestStudy(
        { ...study({ ...QUICK, areas, criteria: [LONG], ...options }), borders: "b.geojson" },
        files,
      ),
    );
  };

  it("is in doubt where the borders file lacks a part, even for a receiver out of range of the rest", async () => {
    expect(await cut({})).toEqual({ "R long": "partial-country" });
    expect(await cut({ max_distance_km: 5 })).toEqual({ "R long": "partial-country" });
    expect(await cut({ accept: ["partial-country"] })).toEqual({ "R long": "clear" });
  });

  it("is in doubt only near a coarse border", async () => {
    const options = { exclude_areas: [{ country: "PL" }], criteria: [LONG] };
    const near = { ...RX, id: "near", lat: 50.736, lon: 15.74, link_id: undefined };
    expect(await run(options, [RX, near])).toEqual({ "R long": "clear", "near long": "border" });
  });
});

describe("rejected and suspect rows", () => {
  it("give a rejected receiver a row, and leave its route not assessed", async () => {
    const spoilt = { ...RX, height_m: "tall" };
    const rows = [
      TX,
      spoilt,
      { ...spoilt, id: "7 GHz", frequency_mhz: 7000 },
      { ...spoilt, id: "far", lat: 20 },
    ];
    expect(await run({ ...ROUTE, criteria: [LONG] }, rows)).toEqual({
      "R mobile stations": "rejected-row",
      "route long": "not-assessed",
    });
  });

  it("do not leave a route clear whose wanted transmitter is rejected or suspect", async () => {
    const rx = { ...RX, elevation_deg: 0 };
    expect(await run(ROUTE, [{ ...TX, height_m: "tall" }, rx])).toEqual({
      "R long": "clear",
      "R short": "not-assessed",
      "route long": "rejected-row",
      "route short": "not-assessed",
    });
    expect(await run(ROUTE, [{ ...TX, azimuth_deg: 186 }, rx])).toEqual({
      "R long": "clear",
      "R short": "suspect-value",
      "route long": "suspect-value",
      "route short": "suspect-value",
    });
  });

  it("touch the I/N of a receiver that may point elsewhere only if it could then exceed", async () => {
    const at = async (eirp_dbw: number) =>
      (await run({ areas: [{ ...SMALL, eirp_dbw }] }, [TX, { ...RX, azimuth_deg: 180 }]))["R long"];
    expect([await at(-30), await at(-80)]).toEqual(["suspect-value", "clear"]);
  });

  it("give a row to a receiver whose frequency may be in GHz", async () => {
    const rows = [{ ...RX, frequency_mhz: 38, bandwidth_mhz: 1 }];
    const band_mhz = [37_000, 39_000];
    expect(await run({ band_mhz }, rows)).toEqual({ "R mobile stations": "suspect-value" });
    expect(await run({ band_mhz, stations: ["R"], criteria: [LONG] }, rows)).toEqual({
      "R long": "suspect-value",
    });
  });
});
