import { describe, expect, it } from "vitest";
import {
  highestAllowedPfd,
  ngsoOrbit,
  type PfdLimit,
  pfdLimits,
  type Place,
  type SpaceStation,
  unlimitedParts,
} from "../../../../pipeline/itu/article21/pfd-limits.js";
import { xDb, yDb } from "../../../../pipeline/itu/article21/table-21-4.js";
import { maskInBandwidth, maskPfdDbwM2 } from "../../../../pipeline/itu/pfd-mask.js";

const STATIONS = {
  gso: { orbit: "gso" },
  ngso: { orbit: "ngso", satellites: 2 },
  high: { orbit: "highly-inclined", satellites: 2 },
} as const;

const JAPAN: Place = { region: 3, country: "JP" };
const FRANCE: Place = { region: 1, country: "FR" };
const KANSAS: Place = { region: 2, country: "US", lon: -98 };

const at = (mhz: number, station: SpaceStation, ...places: Place[]): PfdLimit[] =>
  pfdLimits([mhz - 0.1, mhz + 0.1], station, places.length > 0 ? places : undefined);

describe("Table 21-4", () => {
  // Worked from the table's own formulas, at 0°, 10°, 22° and 90°.
  it.each([
    [1527, "gso", 0.004, [-154, -151.5, -145.5, -144]],
    [1705, "ngso", 0.004, [-154, -151.5, -145.5, -144]],
    [2250, "gso", 0.004, [-154, -151.5, -145.5, -144]],
    [2600, "ngso", 1, [-136, -133.25, -126.65, -125]],
    [3800, "gso", 0.004, [-152, -149.5, -143.5, -142]],
    [3800, "ngso", 1, [-138, -135, -127.8, -126]],
    [4600, "ngso", 0.004, [-152, -149.5, -143.5, -142]],
    [5200, "ngso", 0.004, [-164, -164, -164, -164]],
    [6750, "gso", 1, [-137, -134.5, -128.5, -127]],
    [7800, "high", 0.004, [-152, -149.5, -143.5, -142]],
    [8200, "ngso", 0.004, [-150, -147.5, -141.5, -140]],
    [11_000, "gso", 0.004, [-150, -147.5, -141.5, -140]],
    [11_000, "ngso", 1, [-126, -123.5, -117.5, -116]],
    [11_000, "high", 1, [-129, -125.25, -116.25, -114]],
    [12_000, "ngso", 1, [-124, -121.5, -115.5, -114]],
    [12_000, "high", 1, [-129, -125.25, -116.25, -114]],
    [13_500, "gso", 0.004, [-159, -155, -150.2, -151]],
    [18_000, "gso", 1, [-115, -112.5, -106.5, -105]],
    [18_000, "high", 1, [-120, -113.778, -106.615, -105]],
    [19_500, "ngso", 1, [-115, -112.5, -106.5, -105]],
    [21_700, "gso", 1, [-115, -112.5, -106.5, -105]],
    [23_000, "ngso", 1, [-115, -112.5, -106.5, -105]],
    [26_000, "gso", 1, [-115, -112.5, -106.5, -105]],
    [28_000, "ngso", 1, [-120, -117.5, -111.5, -110]],
    [31_100, "gso", 1, [-115, -112.5, -106.5, -105]],
    [32_000, "gso", 1, [-120, -116.25, -107.25, -105]],
    [32_500, "gso", 1, [-135, -130, -118, -115]],
    [37_200, "gso", 1, [-125, -120, -108, -105]],
    [38_000, "gso", 1, [-127, -120.333, -106.2, -105]],
    [39_900, "ngso", 1, [-120, -116.25, -107.25, -105]],
    [40_200, "ngso", 1, [-115, -112.5, -106.5, -105]],
    [41_000, "gso", 1, [-120, -115, -106.5, -105]],
    [41_900, "ngso", 1, [-115, -112.5, -106.5, -105]],
    [42_200, "ngso", 1, [-120, -116.25, -107.25, -105]],
    [42_200, "gso", 1, [-127, -120.333, -106.2, -105]],
    [47_700, "gso", 1, [-115, -112.5, -106.5, -105]],
  ] as const)("has one limit at %d MHz on a %s satellite", (mhz, orbit, referenceBandwidthMHz, expected) => {
    const limits = at(mhz, STATIONS[orbit], FRANCE);
    expect(limits).toMatchObject([{ referenceBandwidthMHz, proviso: undefined }]);
    [0, 10, 22, 90].forEach((deg, i) => expect(maskPfdDbwM2(limits[0], deg)).toBeCloseTo(expected[i], 3));
  });

  it("follows the curved limits within 0.01 dB", () => {
    const [[mobile], [radar]] = [at(1520, STATIONS.gso, KANSAS), at(10_000, STATIONS.ngso)];
    for (let deg = 5.75; deg < 53; deg += 0.1) {
      const expected = deg <= 20 ? -193 + 20 * Math.log10(deg) : -213.3 + 35.6 * Math.log10(deg);
      expect(Math.abs(maskPfdDbwM2(mobile, deg) - expected)).toBeLessThan(0.01);
      expect(Math.abs(maskPfdDbwM2(radar, deg) + 109 - 25 * Math.log10(deg - 5))).toBeLessThan(0.01);
    }
    expect(radar.proviso?.on).toBe("service");
    expect(at(1520, STATIONS.gso, { ...KANSAS, lon: -150 }).map((one) => maskPfdDbwM2(one, 0))).toEqual([
      -155,
    ]);
  });

  it.each([900, 6175, 7150, 10_600, 13_000, 15_000, 20_000, 22_200, 80_000])("sets none at %d MHz", (mhz) => {
    for (const station of Object.values(STATIONS)) expect(at(mhz, station)).toEqual([]);
  });

  it("gives a band all its rows, but none that it only touches", () => {
    const limits = pfdLimits([6690, 6830], STATIONS.gso);
    expect(limits.map(({ bandMHz }) => bandMHz.join())).toEqual(["6700,6825", "6825,6830", "6825,6830"]);
    expect(unlimitedParts([6690, 6830], limits)).toEqual([[6690, 6700]]);
    expect(pfdLimits([6670, 6700], STATIONS.gso)).toEqual([]);
  });

  it("allows the lower of two limits at once, and the higher of two side by side", () => {
    const lowDb = (band: [number, number]): number =>
      maskPfdDbwM2(maskInBandwidth(highestAllowedPfd(pfdLimits(band, STATIONS.ngso)), 1), 0);
    expect(lowDb([6900, 6930])).toBeCloseTo(-134, 9);
    expect(lowDb([6810, 6840])).toBeCloseTo(-134, 9);
    expect(lowDb([41_990, 42_020])).toBeCloseTo(-115, 9);
  });

  it("tells a limit from none and from one that depends on the place", () => {
    const answer = (mhz: number, ...places: Place[]): unknown[] =>
      at(mhz, STATIONS.gso, ...places).map(({ proviso }) => proviso?.on ?? "holds");
    expect([JAPAN, FRANCE, KANSAS].map((place) => answer(12_300, place))).toEqual([["holds"], [], []]);
    expect([answer(12_300), answer(12_300, JAPAN, FRANCE)]).toEqual([["place"], ["place"]]);
    expect(["AT", "EG", "DE", undefined].map((country) => answer(12_600, { region: 1, country }))).toEqual([
      ["holds"],
      ["holds"],
      [],
      ["place"],
    ]);
    expect([12_690, 12_710].map((mhz) => at(mhz, STATIONS.ngso, KANSAS).length)).toEqual([1, 0]);
    expect(answer(5700, FRANCE)).toEqual(["place"]);
  });

  it("has no certain limit near 40 GHz for 100 satellites", () => {
    const on = (satellites: number): unknown => at(38_000, { orbit: "ngso", satellites })[0].proviso?.on;
    expect([on(99), on(100)]).toEqual([undefined, "fleet"]);
  });

  it("lowers a large system's limit by X and Y", () => {
    const x = (satellites: number, inView?: number): number => Number(xDb({ satellites, inView }).toFixed(3));
    expect([x(50), x(51), x(288), x(289), x(999)]).toEqual([0, 0.042, 10, 10.014, 20.304]);
    expect([x(1000, 50), x(6000, 200), x(6001, 200)]).toEqual([20.3, 23.01, 24.01]);
    expect([2, 100].map((satellites) => yDb({ satellites }))).toEqual([0, 10]);
    expect(at(18_000, { orbit: "ngso", satellites: 288 })[0].pfdsDbwM2).toEqual([-125, -105]);
    expect(at(4000, { orbit: "ngso", satellites: 20, inHemisphere: 10 })[0].pfdsDbwM2).toEqual([-143, -126]);
  });

  it("knows a highly inclined orbit", () => {
    expect([34.9, 35, 145, 145.1].map((deg) => ngsoOrbit(deg, 18_001))).toEqual([
      "ngso",
      "highly-inclined",
      "highly-inclined",
      "ngso",
    ]);
    expect(ngsoOrbit(63, 18_000)).toBe("ngso");
  });
});
