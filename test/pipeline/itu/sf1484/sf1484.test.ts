import { describe, expect, it } from "vitest";
import { periodS, walkerConstellation } from "../../../../geo/orbits/index.js";
import { namedPfdMask } from "../../../../pipeline/itu/named-pfd-masks.js";
import { pfdMask } from "../../../../pipeline/itu/pfd-mask.js";
import { noisePowerDbw } from "../../../../pipeline/itu/radio.js";
import {
  aggregateIOverNDb,
  CRITERIA,
  criteriaFor,
  inMainBeam,
  REFERENCE_SYSTEMS,
  singleEntryIOverNDb,
  worstCompliance,
} from "../../../../pipeline/itu/sf1484/index.js";

describe("the reference systems", () => {
  const systems = Object.values(REFERENCE_SYSTEMS).map((system) =>
    walkerConstellation("", { ...system, phasing: 1 }),
  );

  it("have the sizes and periods of Tables 1 and 2", () => {
    expect(systems.map(({ length }) => length)).toEqual([72, 15, 32, 99]);
    expect(periodS(systems[0][0])).toBeCloseTo(6761, 0);
    expect(periodS(systems[1][0]) / 3600).toBeCloseTo(6, 1);
    expect(periodS(systems[2][0]) / 3600).toBeCloseTo(6, 1);
  });
});

describe("the criteria", () => {
  it("give the powers in 7 MHz that Annex 2 §4.2.4 tabulates for a noise figure of 8 dB", () => {
    const powers = Object.values(CRITERIA).map(({ iOverNDb }) =>
      Number((noisePowerDbw(7, 8) + iOverNDb).toFixed(1)),
    );
    expect(powers).toEqual([-137.5, -118.5, -114.5, -107.5, -122.5, -137.5]);
    expect(Object.values(CRITERIA).map(({ timePercent }) => timePercent)).toEqual([
      20, 0.01, 0.0003, 0.001, 0.012, 0.06,
    ]);
  });

  it.each([
    [undefined, "directional", "C1 C2 C3 C4 C5"],
    [undefined, "sector", "C1 C2 C3 C4 C5 C6"],
    [20.1, "directional", "C1 C4"],
    [20, "directional", "C1 C2 C3"],
    [14, "sector", "C1 C2 C3 C6"],
    [13.9, "directional", "C1 C2 C3 C5"],
    [10, "directional", "C1 C2 C3 C5"],
    [9.9, "directional", "C1 C2 C3 C5 C6"],
  ] as const)("for a fade margin of %s dB and a %s antenna are %s", (fadeMarginDb, antenna, names) => {
    expect(
      criteriaFor({ fadeMarginDb, antenna })
        .map(({ name }) => name)
        .join(" "),
    ).toBe(names);
  });

  it("refuse a fade margin that is not a number", () => {
    expect(() => criteriaFor({ fadeMarginDb: NaN, antenna: "sector" })).toThrow(/fade margin/);
  });
});

describe("I/N", () => {
  const receiver = { frequencyGHz: 37.5, noiseFigureDb: 8, feederLossDb: 1 };
  const arrival = { pfdDbwM2: -105, gainDbi: 44, gaseousLossDb: 0.4, polarizationLossDb: 3 };

  it("follows §4.1", () => {
    // λ = 7.9945 mm, so 10 lg(4π/λ²) = 52.936; N0 = −203.975 + 8 dB(W/Hz).
    expect(singleEntryIOverNDb(receiver, arrival)).toBeCloseTo(
      -105 + 44 - 52.936 - 60 - 0.4 + 195.975 - 3 - 1,
      2,
    );
  });

  it("adds the powers of the satellites, each after its own losses", () => {
    const halved = { ...arrival, gaseousLossDb: 0.4 + 3.0103 };
    expect(
      aggregateIOverNDb(receiver, [arrival, halved]) - singleEntryIOverNDb(receiver, arrival),
    ).toBeCloseTo(1.7609, 4);
    expect(aggregateIOverNDb(receiver, [])).toBe(-Infinity);
  });

  it("takes the main beam as the parabolic lobe of a dish, and the 3 dB beam of any other antenna", () => {
    expect([inMainBeam(12, 1), inMainBeam(15, 1.3), inMainBeam(55, 100)]).toEqual([true, false, false]);
    expect([inMainBeam(3), inMainBeam(3.1)]).toEqual([true, false]);
  });
});

describe("worstCompliance", () => {
  const mask = namedPfdMask("sf1484-37ghz");

  it("finds the worst angle at a corner of the mask, between the system's own points", () => {
    const worst = worstCompliance(
      pfdMask([
        [0, -121],
        [40, -105],
      ]),
      mask,
    );
    expect(worst).toEqual({ arrivalDeg: 5, pfdDbwM2: -119, limitDbwM2: -120 });
  });

  it("finds it at one of the system's points, and just beside a step", () => {
    expect(
      worstCompliance(
        pfdMask([
          [0, -130],
          [15, -112],
          [90, -112],
        ]),
        mask,
      ),
    ).toEqual({ arrivalDeg: 15, pfdDbwM2: -112, limitDbwM2: -112.5 });
    const stepped = worstCompliance(
      pfdMask([
        [0, -130],
        [15, -110],
        [15, -130],
        [90, -130],
      ]),
      mask,
    );
    expect(stepped.pfdDbwM2 - stepped.limitDbwM2).toBeCloseTo(2.5, 6);
  });

  it("brings the system's table to the mask's bandwidth", () => {
    expect(worstCompliance(pfdMask([[0, -144]], 0.004), mask).pfdDbwM2).toBeCloseTo(-120.02, 2);
  });
});
