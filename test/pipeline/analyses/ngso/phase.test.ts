import { describe, expect, it } from "vitest";
import { widestTrackGapDeg } from "../../../../geo/orbits/ground-tracks.js";
import { walkerConstellation } from "../../../../geo/orbits/index.js";
import { REFERENCE_SYSTEMS } from "../../../../pipeline/itu/sf1484/index.js";
import { row, run } from "./setup.js";

const receiver = {
  id: "R",
  lat: 50,
  lon: 9,
  frequency_mhz: 38_500,
  gain_dbi: 44,
  noise_figure_db: 6,
  azimuth_deg: 120,
  elevation_deg: 20,
};
// One satellite on its axis, under −108.75 dB(W/m²): −108.75 + 44 − 53.165 + 143.975 − 6.
const AXIS_DB = 20.06;
const keys = {
  mask: "sf1484-37ghz",
  gaseous_loss: false,
  step_s: 60,
  criteria: ["C2"],
  inline_receivers: [receiver],
};
const LEO_V2 = { planes: 3, satellites_per_plane: 5, altitude_km: 10_355, inclination_deg: 50 };

const findingOf = async (constellations: unknown[], more: object = {}) =>
  row(await (await run({ ...keys, constellations, ...more })).findings("a"), "R", "C2");

const expectOnAxis = ({ value }: Record<string, string>): void =>
  expect(Math.abs(Number(value) - AXIS_DB)).toBeLessThan(0.25);

describe("ground tracks", () => {
  it("of LEO V2 leave strips of 18° of longitude, however long the run", () => {
    const satellites = walkerConstellation("v2", { ...REFERENCE_SYSTEMS["leo-v2"], phasing: 1 });
    // At four revolutions a day, a track crosses the equator at atan(4 sin 50°/(4 cos 50° − 1)) = 62.85°.
    for (const days of [1, 4])
      expect(widestTrackGapDeg(satellites, days * 86_400)).toBeCloseTo(18 * 0.8898, 1);
  });
});

describe("a constellation that repeats its ground track", () => {
  it("is turned until a satellite passes through the beam, and that phase gives the same again", async () => {
    const worst = await findingOf(["leo-v2"]);
    expectOnAxis(worst);
    const first_node_deg = Number(worst.first_node_deg);
    for (const given of [{ preset: "leo-v2", first_node_deg }, { walker: { ...LEO_V2, first_node_deg } }]) {
      const again = await findingOf([given]);
      expect(again.first_node_deg).toBe("");
      expect(Number(again.value)).toBeCloseTo(Number(worst.value), 1);
    }
  });

  it("shows the satellite of that phase in its link budget", async () => {
    const result = await run({ ...keys, constellations: ["leo-v2"] });
    const { facts } = JSON.parse(result.read((await result.findings("a"))[0].detail)).panels.at(-1);
    expect(facts.find(({ label }) => label === "Its angle off the beam").value).toBeLessThan(0.1);
  });

  it("keeps a phase that the study gives", async () => {
    expect(Number((await findingOf([{ preset: "leo-v2", first_node_deg: 0 }])).value)).toBeLessThan(
      AXIS_DB - 10,
    );
  });

  it("records in the manifest whether a pattern's phase was searched", async () => {
    const manifestOf = async (more: object) =>
      JSON.stringify((await run({ constellations: [{ walker: { ...LEO_V2, ...more } }] })).manifest);
    expect(await manifestOf({})).toContain('"first_node_deg":0,"worst_phase":true');
    expect(await manifestOf({ first_node_deg: 3 })).toContain('"first_node_deg":3,"worst_phase":false');
    expect((await findingOf([{ walker: { ...LEO_V2, worst_phase: false } }])).first_node_deg).toBe("");
  });

  it("is searched too where it repeats only nearly, or where one satellite is left of it", async () => {
    expectOnAxis(await findingOf([{ walker: { ...LEO_V2, altitude_km: 10_375 } }]));
    expectOnAxis(await findingOf([{ preset: "leo-v2", satellites: ["leo-v2 2-3"] }]));
  });

  it("has a phase of its own beside another", async () => {
    const finding = await findingOf([
      "leo-v2",
      { preset: "leo-v3", pfd: { points: [[0, -140]], reference_bandwidth_mhz: 1 } },
    ]);
    expectOnAxis(finding);
    expect(finding.first_node_deg).toMatch(/^leo-v2=[\d.]+ leo-v3=[\d.]+$/);
  });

  it("is searched with the azimuth, for the point at which two of its tracks cross", async () => {
    // Two satellites of 14 revolutions a day, each of whose passes spends some 10 s in the beam.
    const walker = { planes: 1, satellites_per_plane: 2, altitude_km: 880.6, inclination_deg: 60 };
    const search = {
      worst_azimuth: true,
      inline_receivers: [{ ...receiver, gain_dbi: 34 }],
      criteria: [{ name: "C2", max_i_over_n_db: 0, time_percent: 0.06 }],
    };
    const worst = await findingOf([{ walker }], search);
    for (const first_node_deg of [0, 4, 8])
      expect(Number(worst.value)).toBeGreaterThan(
        Number((await findingOf([{ walker: { ...walker, first_node_deg } }], search)).value) - 0.05,
      );
  });
});

it("leaves LEO V1, whose tracks fill the sky, at its first node", async () => {
  expect((await findingOf(["leo-v1"], { duration_h: 1 })).first_node_deg).toBe("");
});

it("refuses a first node for real orbits", async () => {
  await expect(run({ constellations: [{ orbits: "a.tle", first_node_deg: 3 }] })).rejects.toThrow(
    /first_node_deg.*for a preset/is,
  );
});
