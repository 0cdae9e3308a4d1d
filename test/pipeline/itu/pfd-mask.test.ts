import { describe, expect, it } from "vitest";
import {
  maskInBandwidth,
  maskPfdDbwM2,
  namedPfdMask,
  pfdMask,
  pfdMaskAt,
} from "../../../pipeline/itu/pfd-mask.js";

describe("pfd masks", () => {
  it("follows SF.1484's recommends 1", () => {
    const at = (name: "sf1484-37ghz" | "sf1484-40ghz") =>
      [-1, 5, 15, 25, 90].map((deg) => maskPfdDbwM2(namedPfdMask(name), deg));
    expect(at("sf1484-37ghz")).toEqual([-120, -120, -112.5, -105, -105]);
    expect(at("sf1484-40ghz")).toEqual([-115, -115, -110, -105, -105]);
    expect([40.4, 40.6].map((ghz) => pfdMaskAt(ghz, "ngso")?.name)).toEqual(["sf1484-37ghz", "sf1484-40ghz"]);
  });

  it("finds Article 21's limit by band and orbit", () => {
    expect(pfdMaskAt(7.5, "gso")).toMatchObject({ pfdsDbwM2: [-152, -142], referenceBandwidthMHz: 0.004 });
    expect(pfdMaskAt(11, "ngso")).toMatchObject({ pfdsDbwM2: [-126, -116], referenceBandwidthMHz: 1 });
    expect(pfdMaskAt(6, "gso")).toBeUndefined();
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
