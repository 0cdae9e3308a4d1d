import { describe, expect, it } from "vitest";
import { look, run, RX } from "./support.js";

/** Synthetic elements. At this epoch, Greenwich's sidereal angle is 100.66°. */
const satellite = (name: string, id: number, lonDeg: number, degADay: number, inclinationDeg = 0.01) => ({
  OBJECT_NAME: name,
  NORAD_CAT_ID: id,
  EPOCH: "2026-01-01T00:00:00",
  MEAN_MOTION: 1.00271 + degADay / 360,
  ECCENTRICITY: 0.00001,
  INCLINATION: inclinationDeg,
  RA_OF_ASC_NODE: 0,
  ARG_OF_PERICENTER: 0,
  MEAN_ANOMALY: (100.66 + lonDeg + 360) % 360,
  BSTAR: 0,
});

const AIMED = { ...RX, ...look(RX, 70, 0, 0) };
const follow = (satellites: object[], keys: object = {}, stations: Record<string, unknown>[] = [AIMED]) =>
  run(
    stations,
    { orbits: "o.json", inclinations_deg: undefined, ...keys },
    {},
    { "o.json": JSON.stringify(satellites) },
  );

describe("a satellite that drifts 4° a day towards a beam 38° away", () => {
  const drifter = [satellite("D", 1, 32, 4)];

  it("exceeds on the tenth day, as one that stood there would", async () => {
    const { rows, manifest, layer } = await follow(drifter);
    const [there] = (await run([AIMED], { satellite_longitude_deg: 70, inclinations_deg: [0] })).rows;
    expect(rows).toMatchObject([{ counterpart: "D", status: "exceeds", worst_day: "10" }]);
    expect(Math.abs(Number(rows[0].value) - Number(there.value))).toBeLessThan(0.1);
    expect(manifest.analyses[0].assumptions.join()).toMatch(/duration_h of 336 h, for 1 satellite/);
    expect(layer("a", "drift").features[0].properties.drift_deg_per_day).toBeCloseTo(4, 1);
  });

  it("is in doubt over a shorter time, at any inclination, but not for a beam that it never nears", async () => {
    const stations = [AIMED, { ...AIMED, id: "away", azimuth_deg: 0 }];
    const { rows } = await follow(drifter, { duration_h: 24, inclinations_deg: [2] }, stations);
    expect(rows.map((row) => `${row.subject} ${row.doubts || row.status}`)).toEqual([
      ...["R later-drift", "R later-drift"],
      ...["away clear", "away clear"],
    ]);
    expect((await follow(drifter, { duration_h: 24, accept: ["later-drift"] })).rows[0].status).toBe("clear");
  });

  it("goes on drifting at the other inclinations studied", async () => {
    const { rows } = await follow(drifter, { inclinations_deg: [0] });
    expect(rows.map((row) => [row.status, row.worst_day])).toEqual([
      ["exceeds", "10"],
      ["exceeds", "10"],
    ]);
  });

  it("counts in the sum on its worst day, or puts that in doubt", async () => {
    const fleet = [...drifter, satellite("K", 2, -30, 0)];
    const sum = async (duration_h: number) =>
      (await follow(fleet, { duration_h })).rows.find((row) => row.counterpart === "aggregate");
    expect(await sum(336)).toMatchObject({ status: "exceeds", worst_day: "10", satellites_in_view: "2" });
    expect(await sum(24)).toMatchObject({ status: "not-assessed", doubts: "later-drift" });
  });
});

it.each([
  [0.08, "clear"],
  [0.12, "not-assessed"],
])("elements that drift by %d° a day are %s for a beam far along the orbit", async (degADay, status) => {
  expect((await follow([satellite("S", 1, 0, degADay)])).rows[0].status).toBe(status);
});

it("asks the administrations all along a drifter's way, and doubts those beyond", async () => {
  const keys = { threshold_db: [[0, 0]], duration_h: 47 };
  const codes = (rows: Record<string, string>[]) =>
    rows.filter((row) => row.status === "exceeds").map((row) => row.counterpart);
  const { all } = await follow([satellite("S", 1, -60, 4, 8)], keys, [{ ...RX, lon: 150 }]);
  // In two days it goes from 60° W to 52° W.
  const arc = { west_deg: -59.9, east_deg: -52.1, spacing_deg: 2.6 };
  const slots = await run([{ ...RX, lon: 150 }], { ...keys, arc, inclinations_deg: [8] });
  expect(codes(all)).toEqual(expect.arrayContaining(codes(slots.all)));
  expect(codes(slots.all).length).toBeGreaterThan(50);
  // The area meets Kenya only from 48° W.
  expect(codes(all)).not.toContain("KE");
  expect(all.find((row) => row.counterpart === "administrations")!.doubts).toBe("later-drift");
});
