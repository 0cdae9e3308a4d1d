import { describe, expect, it } from "vitest";
import { walkerConstellation } from "../../../../geo/orbits/index.js";
import { spaceStationsOf } from "../../../../pipeline/analyses/ngso/fleet.js";
import { overhead, run, still, under } from "./setup.js";

const flat = (level: number) => ({ points: [[0, level]], reference_bandwidth_mhz: 1 });
const keys = {
  ...still,
  mask: undefined,
  duration_h: 24,
  step_s: 60,
  criteria: [{ name: "C", max_i_over_n_db: 60, time_percent: 20 }],
};

async function findingAt(frequency_mhz: number, more: object = {}, receiver: object = {}) {
  const inline_receivers = [{ ...under, frequency_mhz, bandwidth_mhz: 28, ...receiver }];
  return (await (await run({ ...keys, inline_receivers, ...more })).findings("a")).find(
    ({ subject }) => subject === "R",
  )!;
}

/** The pfd that gives a finding's I/N at `under`: 40 dBi, and −137.975 dBW of noise. */
const pfdOf = ({ value, frequency_mhz }: Record<string, string>): number =>
  Number(value) - 40 - 137.975 + 10 * Math.log10(4 * Math.PI * (Number(frequency_mhz) / 299.792458) ** 2);

describe("with no mask, a satellite radiates Article 21's limit", () => {
  // From 77° away it stands 4.3° high, due west.
  const low = { lon: 77, azimuth_deg: 270, elevation_deg: 4.3 };

  it.each([
    [6900, -134],
    [11_200, -126],
    [18_000, -115],
    [39_000, -120],
    [39_995, -115],
    [40_200, -115],
    [42_200, -120],
  ])("at %d MHz: %d dB(W/m²) at low angles", async (mhz, pfd) => {
    expect(pfdOf(await findingAt(mhz, {}, low))).toBeCloseTo(pfd, 1);
  });

  it("for its own orbit", async () => {
    const inclined = {
      constellations: [{ walker: { ...overhead, inclination_deg: 35 } }],
      criteria: [{ name: "C", max_i_over_n_db: 60, time_percent: 0.01 }],
    };
    expect(pfdOf(await findingAt(11_200))).toBeCloseTo(-116, 1);
    expect(pfdOf(await findingAt(11_200, inclined))).toBeCloseTo(-114, 1);
  });

  it("for the receiver's Region", async () => {
    expect((await findingAt(12_600)).reason).toBe("Article 21 sets no pfd limit at 12600 MHz");
    expect(pfdOf(await findingAt(12_600, { region: 3 }))).toBeCloseTo(-114, 1);
  });
});

describe("where Article 21 sets no limit", () => {
  it("a receiver is clear, unless the study has the satellites transmit there", async () => {
    const reason = expect.stringContaining("Article 21 sets no pfd limit at 6175 MHz");
    expect(await findingAt(6175)).toMatchObject({ status: "clear", reason });
    expect(await findingAt(6175, { band_mhz: [6000, 7000] })).toMatchObject({
      status: "not-assessed",
      reason,
    });
    expect(
      pfdOf(await findingAt(6175, { constellations: [{ walker: overhead, pfd: flat(-110) }] })),
    ).toBeCloseTo(-110, 1);
  });

  it("a channel that the satellites fill past the limit's edge is in doubt", async () => {
    expect(await findingAt(19_700)).toMatchObject({ status: "clear" });
    expect(await findingAt(19_700, { band_mhz: [19_000, 19_700] })).toMatchObject({ status: "clear" });
    expect(await findingAt(19_700, { band_mhz: [19_000, 20_200] })).toMatchObject({
      doubts: "uncertain-limit",
    });
  });

  it("a receiver is not assessed if a limit may hold after all", async () => {
    expect((await findingAt(10_690, {}, { bandwidth_mhz: undefined })).reason).toContain(
      "give bandwidth_mhz",
    );
    expect((await findingAt(10_200)).reason).toContain("only for radars");
  });

  it("a system of 100 satellites is in doubt at 38 GHz", async () => {
    const of = (satellites_per_plane: number) => ({
      constellations: [{ walker: { ...overhead, satellites_per_plane } }],
    });
    expect([(await findingAt(38_000, of(99))).doubts, (await findingAt(38_000, of(100))).doubts]).toEqual([
      "",
      "uncertain-limit",
    ]);
  });
});

describe("a system's own pfd", () => {
  const judged = async (level: number, more: object, walker: object = {}) => {
    const constellations = [{ walker: { ...overhead, ...walker }, pfd: flat(level) }];
    const rows = await (await run({ ...keys, constellations, ...more })).findings("a");
    return rows.map((row) => [row.counterpart, row.doubts || row.status, row.margin_db].join(" ").trim());
  };

  it("is judged against every row of its band", async () => {
    expect(await judged(-116, { band_mhz: [40_000, 42_000] })).toEqual(["Table 21-4 clear 1"]);
    expect(await judged(-116, { band_mhz: [40_000, 42_100] })).toEqual(["Table 21-4 exceeds -4"]);
    expect(await judged(-116, { band_mhz: [19_700, 20_200] })).toEqual(["Table 21-4 clear"]);
    expect(await judged(-116, {})).toEqual(["Table 21-4 not-assessed"]);
  });

  it("is judged with X and Y for its size", async () => {
    expect(await judged(-124, { band_mhz: [17_800, 18_600] }, { satellites_per_plane: 288 })).toEqual([
      "Table 21-4 exceeds -1",
    ]);
    expect(
      await judged(
        -142,
        { band_mhz: [3700, 4200] },
        { satellites_per_plane: 20, inclination_deg: 10, first_node_deg: 0 },
      ),
    ).toEqual(["Table 21-4 exceeds -1"]);
  });

  it("is in doubt within what a tenth more satellites in a hemisphere would take from the limit", async () => {
    // Half of 20 gives Y = 5 lg 10 = 5 dB, and 11 would give 5.21 dB.
    const ring = { satellites_per_plane: 20, inclination_deg: 10 };
    const at = (level: number) => judged(level, { band_mhz: [3700, 4200] }, ring);
    expect([...(await at(-143.2)), ...(await at(-143.22))]).toEqual([
      "Table 21-4 uncertain-limit 0.2",
      "Table 21-4 clear 0.22",
    ]);
  });

  it("is judged against the real limit as well as a mask of another band", async () => {
    expect(await judged(-116, { mask: "sf1484-40ghz", band_mhz: [37_500, 39_500] })).toEqual([
      "Table 21-4 exceeds -4",
      "sf1484-40ghz mask-band 1",
    ]);
    expect(await judged(-116, { mask: "sf1484-40ghz", band_mhz: [40_500, 42_000] })).toEqual([
      "sf1484-40ghz clear 1",
    ]);
  });

  it("is in doubt under SF.1484's upper mask if it may use 42–42.5 GHz", async () => {
    expect(await judged(-116, { mask: "sf1484-40ghz" })).toEqual(["sf1484-40ghz mask-band 1"]);
  });
});

it("counts the satellites in view of one place", () => {
  // From the equator, a ring at 6,378 km of altitude is seen over 120° of its 360°.
  const ring = walkerConstellation("ring", {
    planes: 1,
    satellitesPerPlane: 1200,
    altitudeKm: 6378,
    inclinationDeg: 0,
    phasing: 0,
  });
  expect(spaceStationsOf(ring, 0)).toMatchObject([
    { orbit: "ngso", satellites: 1200, inView: expect.closeTo(400, -0.5) },
  ]);
});
