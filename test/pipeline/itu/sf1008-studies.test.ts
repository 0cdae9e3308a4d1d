import { describe, expect, it } from "vitest";
import { f699Pattern } from "../../../pipeline/itu/antennas/index.js";
import * as sf1008 from "../../../pipeline/itu/sf1008/index.js";

const RAD = Math.PI / 180;

it("finds the greatest inclination of the drift, though it falls between two years", () => {
  // 15° sin(0.06 t − asin(5/15)) passes 5° at 11.3 years, and peaks at 31.8.
  expect(sf1008.reachedInclinationDeg(5, 11)).toBe(5);
  expect(sf1008.reachedInclinationDeg(5, 12)).toBeCloseTo(5.566, 3);
  expect(sf1008.reachedInclinationDeg(5, 50)).toBe(15);
});

it("adds the outages of a route's hops, each raised by its interference (§2.3.4.1)", () => {
  const hops = [
    { outagePercent: 0.001, meanIOverN: 1 },
    { outagePercent: 0.003, meanIOverN: 0 },
  ];
  expect(sf1008.routeOutagePercent(hops)).toBeCloseTo(0.005, 12);
  expect(() => sf1008.routeOutagePercent([])).toThrow(/no hops/);
});

describe("§2.3.5, at 40° of latitude and 10° of inclination", () => {
  // Figure 8 is lost. This is a slant path through 6 km of oxygen and 1.6 km of water vapour, on a radius of 8,500 km.
  const layerKm = (heightKm: number, deg: number) => {
    const x = Math.tan(deg * RAD) * Math.sqrt(8500 / heightKm);
    return Math.sqrt(8500 * heightKm) / Math.cos(deg * RAD) / (0.661 * x + 0.339 * Math.sqrt(x * x + 5.51));
  };
  const BANDS = {
    4: { gainDbi: 39.7, highestDb: 15.1, avoidanceDeg: 2, dryDbKm: 0.0062, wetDbKm: 0.0009 },
    11: { gainDbi: 48.5, highestDb: 17.1, avoidanceDeg: 1.5, dryDbKm: 0.0072, wetDbKm: 0.0085 },
  };
  const at = (relativeDeg: number, ghz: 4 | 11 = 4, { moreDb = 0, spacingM = 0 } = {}) => {
    const { gainDbi, highestDb, avoidanceDeg, dryDbKm, wetDbKm } = BANDS[ghz];
    const station = {
      latitudeDeg: 40,
      avoidanceDeg,
      gainDbi: f699Pattern({ gainDbi: gainDbi + moreDb }).offAxisGainDbi,
      isotropicIOverNDb: (deg: number) =>
        highestDb -
        gainDbi +
        Math.max(deg - 5, 0) / 2 -
        dryDbKm * layerKm(6, deg) -
        wetDbKm * layerKm(1.6, deg) +
        (spacingM && 10 * Math.log10(sf1008.diversityFactor(spacingM, ghz, deg))),
    };
    const { worstDb = NaN, tenPercentDb = NaN } = sf1008.azimuthStatistics(station, 10, relativeDeg);
    return { worstDb, tenPercentDb };
  };

  it("has a worst I/N of 13.2 dB at 4 GHz, and of 13.6 dB at 11 GHz", () => {
    expect(Math.abs(at(-6).worstDb - 13.2)).toBeLessThan(0.15);
    expect(Math.abs(at(-6, 11).worstDb - 13.6)).toBeLessThan(0.3);
  });

  it("is very high from −10° to 8°, dips where the orbit is avoided, and ends where the satellite sets", () => {
    expect([-11, -10, 0, 8].map((deg) => at(deg).worstDb > 10)).toEqual([false, true, false, true]);
    expect(at(9).worstDb).toBeNaN();
  });

  it("has a 10 % value that passes 0 dB only near −9° and +7°, and is far lower at 11 GHz", () => {
    expect([-12, -9, -6, 0, 3, 7].map((deg) => at(deg).tenPercentDb > 0)).toEqual([
      false,
      true,
      false,
      false,
      false,
      true,
    ]);
    expect(at(-9, 11).tenPercentDb).toBeLessThan(-5);
  });

  const meanRiseDb = (change: object) =>
    [-9, -7, -5, 3, 5, 7].reduce(
      (sum, deg) => sum + at(deg, 4, change).tenPercentDb - at(deg).tenPercentDb,
      0,
    ) / 6;

  it.each([
    ["site diversity", { spacingM: 10 }, 3],
    ["a 4 m dish", { moreDb: 20 * Math.log10(4 / 3) }, 2.5],
  ])("with %s, is higher at worst and not by 1 dB in the 10 per cent value", (_, change, riseDb) => {
    expect(Math.abs(at(-8, 4, change).worstDb - at(-8).worstDb - riseDb)).toBeLessThan(0.2);
    expect(meanRiseDb(change)).toBeLessThan(1);
  });
});

describe("§2.4", () => {
  it("expects 14 and 24 stations in the text's two areas, and 6 and 15 once they are adjusted", () => {
    const areasKm2 = [7_875_000, 13_230_000, 0.42 * 7_875_000, 0.64 * 13_230_000];
    expect(areasKm2.map((km2) => Math.round(sf1008.expectedIntersections(km2)))).toEqual([14, 24, 6, 15]);
  });

  it.each([0, 5])("has the area that a count of cells gives, at %d° of inclination", (inclinationDeg) => {
    let km2 = 0;
    for (let lat = 0.25; lat < 70; lat += 0.5)
      for (let lon = 0.05; lon < 110; lon += 0.1) {
        const [lowest, highest] = [-inclinationDeg, inclinationDeg].map(
          (declinationDeg) =>
            sf1008.geosynchronousLookAngles({ latitudeDeg: lat, longitudeOffsetDeg: lon, declinationDeg })
              .elevationDeg,
        );
        if (lowest <= 4 && highest >= -3) km2 += 0.05 * 111.195 ** 2 * Math.cos(lat * RAD);
      }
    expect(sf1008.beamBandAreaKm2(inclinationDeg) / km2).toBeCloseTo(1, 2);
  });

  it("is smaller than the text's, which is a band of 775 km for a whole quarter of the Earth's circumference", () => {
    expect(7_875_000 / 775 / 10_008).toBeCloseTo(1, 1);
    expect(sf1008.beamBandAreaKm2(0) / 7_875_000).toBeCloseTo(0.78, 2);
    expect(sf1008.beamBandAreaKm2(5) / 13_230_000).toBeCloseTo(0.85, 2);
  });
});

describe("§3", () => {
  /** On the slot's meridian, where the beam drops by 5° from an elevation. */
  const dropping = (elevationDeg: number) => {
    const lat = sf1008.coverageRadiusDeg(elevationDeg);
    return { lat, change: sf1008.trackingChange(lat, 0, sf1008.coverageRadiusDeg(elevationDeg - 5) - lat)! };
  };

  it.each([
    [10, 7.5],
    [15, 4.4],
    [20, 3.1],
    [53, 0],
  ])(
    "raises the horizon gain from %d° by %d dB, with no shift in azimuth on the meridian",
    (deg, expectedDb) => {
      expect(dropping(deg).change.gainIncreaseDb).toBeCloseTo(expectedDb, 1);
      expect(dropping(deg).change.azimuthShiftDeg).toBeCloseTo(0, 9);
    },
  );

  it("on the equator turns the beam by about the inclination, and hardly lowers it", () => {
    // tan(shift) = tan 5° / sin 70°; at 11.4° the beam is 4 km up after 19.8 km.
    const change = sf1008.trackingChange(0, 70, 5)!;
    expect(change.azimuthShiftDeg).toBeCloseTo(5.319, 3);
    expect(change.gainIncreaseDb).toBeLessThan(0.1);
    expect(change.commonVolumeShiftKm).toBeCloseTo(1.84, 1);
  });

  it("ends where the satellite sinks under 3°, north and south", () => {
    // 3° is 78.3° from the point beneath it.
    const works = [73.2, 73.4, -73.2, -73.4].map((lat) => sf1008.trackingChange(lat, 0, 5) !== undefined);
    expect(works).toEqual([true, false, true, false]);
  });

  it("lengthens the coordination distance by 10–20 % from 10°, by less than that from 20°, and by a few % higher up", () => {
    const [low, middle, high] = [10, 20, 40]
      .map(dropping)
      .map(({ lat, change }) => sf1008.distanceGrowth(lat)(change));
    expect([low > 10 && low < 20, middle > 5 && middle < 10, high > 1 && high < 5]).toEqual([
      true,
      true,
      true,
    ]);
  });
});
