import fc from "fast-check";
import { expect, it } from "vitest";
import { course } from "../../../../geo/geodesic.js";
import { stationAntenna } from "../../../../pipeline/analyses/common/stations/antenna.js";
import { azimuthCeiling } from "../../../../pipeline/analyses/common/stations/gain-ceiling.js";
import { hills, scatteredStations } from "../../../support/scenes.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTiles } from "../../../support/terrain.js";

const withVoid = (lat: number, lon: number) =>
  Math.hypot(lat - 50.5, lon - 15.6) < 0.03 ? NaN : hills(lat, lon);

const SCENES = [
  ["hills", hgtTiles(["N50E015", "N50E016"], hills, 121), {}],
  [
    "a plain, with no margin",
    hgtTiles(["N50E015", "N50E016"], () => 100, 121),
    { screening_margin_db: 0, time_percent: 0.01 },
  ],
  ["a void", hgtTiles(["N50E015", "N50E016"], withVoid, 121), { screening_margin_db: 0 }],
  [
    "a missing tile",
    hgtTiles(["N50E015"], hills, 121),
    { short_term: { time_percent: 0.1, max_i_over_n_db: 0 }, worst_month: true },
  ],
] as const;

it.each(SCENES)("screening changes no verdict over %s", async (name, tiles, options) => {
  const stations = scatteredStations(120, name.length);
  const analyses = [true, false].map((screening) => ({
    id: `s-${screening}`,
    type: "interference",
    screening,
    max_details: 0,
    ...options,
  }));
  const result = await runTestStudy(
    { terrain: ["dem"], stations: ["s.csv"], analyses },
    { ...tiles, "s.csv": stationsCsv(stations) },
  );
  const [screened, full] = await Promise.all(analyses.map(({ id }) => result.findings(id)));
  const byPair = new Map(screened.map((row) => [`${row.subject} ${row.counterpart}`, row]));
  for (const row of full) {
    const other = byPair.get(`${row.subject} ${row.counterpart}`);
    expect(other?.status ?? "clear", `${row.subject} from ${row.counterpart}`).toBe(row.status);
    if (row.counterpart !== "aggregate") expect(other ?? row).toEqual(row);
    else if (row.value !== "") expect(Number(other!.value)).toBeGreaterThanOrEqual(Number(row.value) - 1e-4);
  }

  // Every pair that shares a band, counted the slow way.
  const overlap = (a: (typeof stations)[0], b: typeof a) =>
    Math.abs(a.frequency_mhz - b.frequency_mhz) < (a.bandwidth_mhz + b.bandwidth_mhz) / 2;
  const pairs = stations.flatMap((a) =>
    stations.filter(
      (b) => a.role === "tx" && b.role === "rx" && overlap(a, b) && course(a, b).distanceKm <= 200,
    ),
  );
  const [{ statistics, verdict }, unscreened] = result.manifest.analyses;
  expect(full.length).toBe(pairs.length + 60);
  expect(statistics.candidate_pairs).toBe(pairs.length);
  expect(statistics.screened_pairs).toBe(full.length - screened.length);
  expect(statistics.screened_pairs).toBeGreaterThan(20);
  expect(verdict).toBe(unscreened.verdict);
});

it.each([1, 2, 3])(
  "screening changes no verdict with masks, cross-polar sums and measured patterns: %d",
  async (seed) => {
    const cut = (name: string, ...points: string[]) => `${name} ${points.length}\n${points.join("\n")}\n`;
    const files = {
      ...hgtTiles(["N50E015", "N50E016"], seed === 1 ? () => 100 : hills, 121),
      "two.dat": [
        cut("HH", "-180 -60", "-40 -50", "-3 -25", "0 0", "2 -30", "70 -60", "75 -20", "80 -60", "180 -60"),
        cut("ELHH", "-180 -60", "-20 -35", "0 0", "4 -30", "180 -60"),
        cut("HV", "-180 -50", "0 -28", "100 -70", "180 -50"),
      ].join(""),
    };
    const patterns = ["two.dat", "etsi-class-4", "fcc-a", "f699", "etsi-class-2"];
    const stations = scatteredStations(120, seed).map((station, i) => ({
      ...station,
      frequency_mhz: (i % 7 === 0 ? 73_000 : 11_000) + 14 * (i % 9),
      pattern: patterns[i % 5],
      mask: i % 11 === 0 ? "0:0 4:0 9:35" : "",
    }));
    const keys = {
      spectrum: "masks",
      cross_polar: true,
      above_50_ghz: true,
      screening_margin_db: 0,
      max_details: 0,
    };
    const analyses = [true, false].map((screening) => ({
      id: `s-${screening}`,
      type: "interference",
      screening,
      ...keys,
    }));
    const result = await runTestStudy(
      { terrain: ["dem"], stations: ["s.csv"], analyses },
      { ...files, "s.csv": stationsCsv(stations) },
    );
    const [screened, full] = await Promise.all(analyses.map(({ id }) => result.findings(id)));
    const byPair = new Map(screened.map((row) => [`${row.subject} ${row.counterpart}`, row]));
    for (const row of full) {
      const other = byPair.get(`${row.subject} ${row.counterpart}`);
      expect(other?.status ?? "clear", `${row.subject} from ${row.counterpart}`).toBe(row.status);
      if (row.counterpart === "aggregate" && row.value !== "")
        expect(Number(other!.value)).toBeGreaterThanOrEqual(Number(row.value) - 1e-4);
    }
    const measured = new Set(stations.filter(({ pattern }) => pattern === "two.dat").map(({ id }) => id));
    const [listed, all] = [screened, full].map(
      (rows) => rows.filter((row) => measured.has(row.subject) && measured.has(row.counterpart)).length,
    );
    expect(listed).toBeLessThan(all / 3);
    expect(full.filter(({ status }) => status === "exceeds").length).toBeGreaterThan(5);
  },
);

it("computes screened pairs in full where only their bounds take the sum over", async () => {
  const radio = { height_m: 10, frequency_mhz: 2000, bandwidth_mhz: 1, gain_dbi: 0, pattern: "isotropic" };
  // In free space each would give I/N = −10 − 135.3 + 140 = −5.3 dB. The Earth's bulge takes some 50 dB off.
  const crowd = Array.from({ length: 30 }, (_, i) => ({
    id: `T${i}`,
    lat: 50.2,
    lon: 15.5,
    ...radio,
    eirp_dbw: -10,
    role: "tx",
  }));
  const stations = stationsCsv([...crowd, { id: "R", lat: 50.83, lon: 15.5, ...radio, role: "rx" }]);
  const analyses = [
    { id: "a", type: "interference", time_percent: 50, max_i_over_n_db: 0, screening_margin_db: 3 },
  ];
  const result = await runTestStudy(
    { terrain: ["dem"], stations: ["s.csv"], analyses },
    { ...hgtTiles(["N50E015"], () => 100, 121), "s.csv": stations },
  );
  // Three bounds of −5.8 dB, with their gases, fit under 0 dB; four do not.
  expect((await result.table("a", "receivers"))[0]).toMatchObject({
    status: "clear",
    computed_pairs: "27",
    screened_pairs: "3",
  });
});

it("bounds an antenna's gain on an azimuth at every elevation", () => {
  const angle = (limit: number) =>
    fc.integer({ min: -100 * limit, max: 100 * limit }).map((value) => value / 100);
  const notched = {
    azimuthCut: {
      anglesDeg: [-180, -60.1, -60, -59.9, -3, 0, 3, 180],
      relativeGainsDb: [-60, -60, -5, -60, -30, 0, -30, -60],
    },
  };
  const lobed = {
    anglesDeg: [-180, -30, -25, -20, 0, 5, 180],
    relativeGainsDb: [-50, -50, -8, -50, 0, -40, -50],
  };
  const twoCuts = { ...notched, elevationCut: lobed, crossPolar: { azimuthCut: lobed } };
  const tilted = { ...notched, elevationCut: lobed, beam: { azimuthDeg: 20, elevationDeg: -8 } };
  const antennas = fc.record({
    gainDbi: fc.integer({ min: 0, max: 60 }),
    frequencyMHz: fc.constantFrom(400, 6000, 38_000, 73_000),
    diameterM: fc.constantFrom(undefined, 0.3, 1.2, 3),
    pattern: fc.constantFrom(
      "f699",
      "f1245",
      "appendix7",
      "f1336-omni",
      "etsi-class-2",
      "etsi-class-3",
      "etsi-class-4",
      "fcc-a",
      "fcc-b",
    ),
    patternTable: fc.constantFrom(undefined, undefined, undefined, notched, twoCuts, tilted),
    elevationDeg: angle(40),
  });
  const property = fc.property(antennas, fc.oneof(angle(180), angle(3)), (values, azimuthDeg) => {
    const station = { id: "A", lat: 0, lon: 0, heightM: 1, bandwidthMHz: 1, azimuthDeg: 0, ...values };
    const antenna = stationAntenna(station);
    if (typeof antenna === "string") throw new Error(antenna);
    const elevations = Array.from({ length: 3601 }, (_, i) => i / 20 - 90);
    return [antenna, antenna.crossPolar?.() ?? antenna].every((one) => {
      const ceiling = azimuthCeiling({ station, antenna: one })(azimuthDeg);
      return elevations.every((elevationDeg) => one.gainDbi(azimuthDeg, elevationDeg) <= ceiling + 1e-9);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
});
