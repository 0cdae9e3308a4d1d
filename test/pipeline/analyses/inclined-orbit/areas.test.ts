import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dailyTrack } from "../../../../geo/orbits/index.js";
import { beltPolygon, coverage } from "../../../../pipeline/analyses/inclined-orbit/coverage.js";
import { geosynchronousLookAngles } from "../../../../pipeline/itu/sf1008/index.js";
import { covers, expectValidGeoJson } from "../../../support/geojson.js";
import { seededRandom } from "../../../support/random.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";

const RAD = Math.PI / 180;

/** The day's lowest and highest elevation, by equation (10) at every second degree of the orbit. */
function elevations(lat: number, lon: number, slotDeg: number, inclinationDeg: number) {
  const day = Array.from({ length: 180 }, (_, k) => {
    const [i, u] = [inclinationDeg * RAD, 2 * k * RAD];
    const offsetDeg = (slotDeg - lon + (Math.atan2(Math.cos(i) * Math.sin(u), Math.cos(u)) - u) / RAD) % 360;
    const declinationDeg = Math.asin(Math.sin(i) * Math.sin(u)) / RAD;
    return geosynchronousLookAngles({ latitudeDeg: lat, longitudeOffsetDeg: offsetDeg, declinationDeg })
      .elevationDeg;
  });
  return [Math.min(...day), Math.max(...day)];
}

function places(count: number) {
  const random = seededRandom(5);
  return Array.from({ length: count }, () => [179.8 * random() - 89.9, 360 * random() - 180]);
}

it("draws each band valid, and just where the satellite passes its elevation for part of the day", () => {
  const slots = fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(180, 98.69, -98.69));
  const inclinations = fc.constantFrom(0.5, 5, 8.688, 10, 15, 25);
  const property = fc.property(
    slots,
    inclinations,
    fc.constantFrom(0, 5, 30),
    fc.constantFrom(0.5, 5),
    (slot, inclination, elevation, toleranceKm) => {
      const { sometimes, always } = coverage(slot, dailyTrack(slot, inclination, 180), elevation)!;
      const band = beltPolygon({ outer: sometimes, inner: always }, toleranceKm);
      expectValidGeoJson(band);
      for (const [lat, lon] of places(150)) {
        const [lowest, highest] = elevations(lat, lon, slot, inclination);
        if (Math.min(Math.abs(lowest - elevation), Math.abs(highest - elevation)) < 0.25) continue;
        expect(covers(band, lat, lon), `${lat}, ${lon}`).toBe(lowest < elevation && highest > elevation);
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 40 });
});

describe("a satellite at 60° W", () => {
  // Under 5° needs a latitude above 76.3° − i on its meridian; visible needs one under 81.3° + i.
  const stations = [60, 68, 75, 88].map((lat) => ({ id: `N${lat}`, lat, lon: -60, role: "rx" }));
  const run = (options: object) =>
    runTestStudy(
      {
        stations: ["s.csv"],
        analyses: [
          {
            id: "a",
            type: "inclined-orbit",
            satellite_longitude_deg: -60,
            inclinations_deg: [5, 10],
            max_details: 0,
            ...options,
          },
        ],
      },
      { "s.csv": stationsCsv(stations) },
    );

  it("has its layers, and recommends 2.1's stations and administrations", async () => {
    const { layer, table, manifest } = await run({ years_without_station_keeping: 8 });
    const [entry] = manifest.analyses;
    for (const { name } of entry.layers) expectValidGeoJson(layer("a", name));
    const bands = layer("a", "bands").features.map(
      ({ properties }: { properties: Record<string, number> }) => [
        properties.inclination_deg,
        properties.elevation_deg,
      ],
    );
    expect(bands.sort()).toEqual([
      [10, 0],
      [10, 5],
      // From 3°, eight years reach 15° sin(0.48 − asin 0.2).
      [4.13, 0],
      [4.13, 5],
      [5, 0],
      [5, 5],
    ]);
    const lit = layer("a", "newly-illuminated").features[0].geometry;
    expect([80, 83, 89.9].map((lat) => covers(lit, lat, -60))).toEqual([false, true, true]);

    const affected = await table("a", "affected-stations");
    expect(affected.map(({ station, zone }) => [station, zone])).toEqual([
      ["N68", "newly sinks under 5°"],
      ["N88", "newly rises"],
    ]);
    const codes = (await table("a", "administrations")).map(({ administration }) => administration);
    expect(codes).toContain("GL");
    expect(codes).not.toContain("BR");
    expect(entry.assumptions.join()).toContain("recommends 2.1 is reported alone");
    expect((await table("a", "drift"))[0]).toMatchObject({ year: "0", inclination_deg: "3" });
    expect(entry.charts).toHaveLength(5);
  });

  it("has §2.4's band and counts, and Figures 9 and 11", async () => {
    const { layer, table } = await run({ inclinations_deg: [5] });
    // On its meridian, 4° is 77.3° from the satellite and −3° is 84.3°.
    const band = layer("a", "uplink-band").features[0].geometry;
    expect([72, 72.6, 89, 89.6].map((lat) => covers(band, lat, -60))).toEqual([false, true, true, false]);
    expect((await table("a", "uplink-exposure")).map((row) => row.inclination_deg)).toEqual(["0", "5"]);

    const crossings = (name: string, property: string, level: number): number[] =>
      layer("a", name)
        .features.find(({ properties }) => properties[property] === level)
        .geometry.coordinates.flat()
        .filter(([lon]) => Math.abs(lon + 60) < 1.5)
        .map(([, lat]) => lat);
    // 25 lg(14.0°/8.8°) = 5 dB, at 67.6° of latitude.
    const fiveDb = crossings("horizon-gain", "gain_increase_db", 5);
    expect(new Set(fiveDb.map(Math.sign)).size).toBe(2);
    for (const lat of fiveDb) expect(Math.abs(Math.abs(lat) - 67.6)).toBeLessThan(0.3);
    for (const name of ["azimuth-shift", "common-volume-shift", "coordination-distance", "tracking-limits"])
      expect(layer("a", name).features.length).toBeGreaterThan(1);
  });

  it("applies recommends 2.2's threshold at the latitude that the satellite then has", async () => {
    // From 68° N the satellite is under 5° once it is 8.3° south; from 88° N it rises at 6.7° north.
    const reached = async (threshold_db: number[][]) =>
      (await (await run({ threshold_db, pfd_over_limit_db: -5 })).table("a", "affected-stations")).map(
        (row) => row.reaches_threshold,
      );
    expect(
      await reached([
        [5, 0],
        [10, -10],
      ]),
    ).toEqual(["true", "true"]);
    expect(
      await reached([
        [7.4, -10],
        [7.6, 0],
      ]),
    ).toEqual(["false", "true"]);
    expect(await reached([[0, 0]])).toEqual(["false", "false"]);
  });
});

describe("with no stations", () => {
  const run = async (keys: object) => {
    const analyses = [{ id: "a", type: "inclined-orbit", satellite_longitude_deg: -60, ...keys }];
    const { findings, table, manifest } = await runTestStudy({ analyses }, {}, { until: "assess" });
    const rows = Object.fromEntries((await findings("a")).map((row) => [row.counterpart, row]));
    return { rows, table, verdict: manifest.analyses[0].verdict };
  };

  it.each([
    [{ threshold_db: [[0, 0]] }, "exceeds", ""],
    [{ threshold_db: [[0, 0.1]] }, "clear", ""],
    [{}, "not-assessed", "no-threshold"],
    [{ accept: ["no-threshold"] }, "clear", ""],
  ])("judges the administrations of recommends 2, for %j", async (keys, status, doubts) => {
    const { rows, table, verdict } = await run({ inclinations_deg: [10], ...keys });
    // With no threshold, one row stands for them all.
    expect("threshold_db" in keys ? rows.GL : rows.administrations).toMatchObject({ status, doubts });
    expect([rows.BR, verdict]).toEqual([undefined, status]);
    const listed = await table("a", "administrations");
    expect(listed.map((row) => row.administration)).toContain("GL");
    expect(listed.map((row) => row.status)).toEqual(listed.map(() => status));
    expect(Object.keys(rows)).toHaveLength("threshold_db" in keys ? listed.length : 1);
  });

  it("judges the pre-inclination by recommends 1, which is N − 5°", async () => {
    const keys = { inclinations_deg: [5], years_without_station_keeping: 8 };
    const short = await run({ ...keys, pre_inclination_deg: 2.9 });
    expect(short.rows["pre-inclination"]).toMatchObject({ status: "exceeds", value: "2.9", limit: "3" });
    expect((await run({ ...keys, pre_inclination_deg: 3 })).verdict).toBe("clear");
  });

  it("studies the inclination that the drift reaches", async () => {
    // From 0°, 15° sin(0.06 × 12) = 9.891°; from recommends 1's least, 8 years stay under 5°.
    const keys = { inclinations_deg: [4], threshold_db: [[0, 0]] };
    const { rows } = await run({ ...keys, years_without_station_keeping: 12, pre_inclination_deg: 0 });
    expect(rows.GL).toMatchObject({ status: "exceeds", inclination_deg: "9.9", state: "DK" });
    expect((await run({ ...keys, years_without_station_keeping: 8 })).rows).toEqual({});
  });

  it("lists each administration's state, and none for Antarctica", async () => {
    const { rows, table } = await run({ inclinations_deg: [10] });
    expect(rows.administrations.reason).toMatch(/their states are .*\bDK\b/);
    expect(rows.administrations.reason).not.toMatch(/\b(GL|AQ)\b/);
    const listed = await table("a", "affected-administrations");
    expect(listed.find((row) => row.administration === "GL")!.state).toBe("DK");
    expect(listed.find((row) => row.administration === "AQ")!.state).toBe("");
  });

  it("holds the study's own pfd against recommends 2.2's threshold", async () => {
    const keys = { inclinations_deg: [10], threshold_db: [[0, -5]], band_mhz: [3700, 4200] };
    const at = async (db: number) =>
      (await run({ ...keys, pfd: { points: [[0, db]], reference_bandwidth_mhz: 0.004 } })).rows.GL.status;
    expect([await at(-157), await at(-157.1)]).toEqual(["exceeds", "clear"]);
  });
});

it("has no verdict without stations, and says why", async () => {
  const { manifest } = await runTestStudy({
    analyses: [{ id: "a", type: "inclined-orbit", satellite_longitude_deg: 180, inclinations_deg: [3] }],
  });
  expect(manifest.analyses[0]).toMatchObject({
    verdict: null,
    summary: expect.stringContaining("no stations"),
  });
});
