import { describe, expect, it } from "vitest";
import { namedPfdMask } from "../../../pipeline/itu/named-pfd-masks.js";
import {
  maskEnvelope,
  maskInBandwidth,
  maskPfdDbwM2,
  pfdMask,
  rampMask,
} from "../../../pipeline/itu/pfd-mask.js";

describe("pfd masks", () => {
  it("follows SF.1484's recommends 1", () => {
    const at = (name: "sf1484-37ghz" | "sf1484-40ghz") =>
      [-1, 5, 15, 25, 90].map((deg) => maskPfdDbwM2(namedPfdMask(name), deg));
    expect(at("sf1484-37ghz")).toEqual([-120, -120, -112.5, -105, -105]);
    expect(at("sf1484-40ghz")).toEqual([-115, -115, -110, -105, -105]);
  });

  it.each([
    ["article21-gso-4ghz", -152, -142, 0.004],
    ["article21-gso-11ghz", -150, -140, 0.004],
    ["article21-gso-12ghz", -148, -138, 0.004],
    ["article21-gso-18ghz", -115, -105, 1],
    ["article21-ngso-11ghz", -126, -116, 1],
    ["article21-ngso-12ghz", -124, -114, 1],
    ["article21-ngso-38ghz", -120, -105, 1],
    ["article21-ngso-41ghz", -115, -105, 1],
  ] as const)("names %s", (name, low, high, referenceBandwidthMHz) => {
    expect(namedPfdMask(name)).toMatchObject({
      name,
      anglesDeg: [5, 25],
      pfdsDbwM2: [low, high],
      referenceBandwidthMHz,
    });
  });

  it("follows the lower of two masks through their crossing", () => {
    const lower = maskEnvelope([rampMask(-130, -110), rampMask(-125, -120)], Math.min);
    // They cross a third of the way up the ramp.
    [-130, -130 + 20 / 3, -120].forEach((pfd, i) => expect(lower.pfdsDbwM2[i]).toBeCloseTo(pfd, 9));
    expect(lower.anglesDeg[1]).toBeCloseTo(5 + 20 / 3, 9);
  });

  it("scales from 4 kHz to 1 MHz by 23.98 dB", () => {
    expect(maskPfdDbwM2(maskInBandwidth(namedPfdMask("article21-gso-11ghz"), 1), 0)).toBeCloseTo(-126.02, 2);
  });

  it("takes a user's table with a step, and refuses one out of order", () => {
    const mask = pfdMask([
      [0, -140],
      [10, -130],
      [10, -120],
      [90, -120],
    ]);
    expect([5, 10].map((deg) => maskPfdDbwM2(mask, deg))).toEqual([-135, -120]);
    expect(() =>
      pfdMask([
        [10, -130],
        [5, -120],
      ]),
    ).toThrow(/angle of arrival/);
    expect(() => pfdMask([])).toThrow(/no points/);
  });
});
