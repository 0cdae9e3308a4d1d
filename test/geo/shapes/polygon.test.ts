import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { course, destination } from "../../../geo/geodesic.js";
import { cutPolygon } from "../../../geo/shapes/antimeridian.js";
import {
  areaKm2,
  box,
  circle,
  isEmpty,
  polygonFromDistances,
  polygonFromRing,
} from "../../../geo/shapes/index.js";
import { multiPolygon } from "../../../geo/shapes/ring.js";
import { covers, expectValidGeoJson } from "../../support/geojson.js";
import { awkwardPoint, between, runs } from "../arbitraries.js";

const WGS84_AREA_KM2 = 510_065_621.724;
const points = (...pairs) => pairs.map(([lon, lat]) => ({ lat, lon }));
// On the frame of the map itself, inside and outside are a matter of convention.
const inMap = ({ lat, lon }) => [Math.min(lat, 89.999999), Math.min(lon, 179.999999)] as const;

describe("circle", () => {
  it("holds its own centre beside the antimeridian", () => {
    const shape = circle({ lat: 60, lon: 179.95 }, 50);
    expectValidGeoJson(shape);
    expect(shape.coordinates).toHaveLength(2);
    expect([179.95, -179.5, 0].map((lon) => covers(shape, 60, lon))).toEqual([true, true, false]);
    expect(areaKm2(shape) / (Math.PI * 50 ** 2)).toBeCloseTo(1, 3);
  });

  it.each([89, -89])("takes in the pole from %d°", (lat) => {
    const shape = circle({ lat, lon: 40 }, 300);
    expectValidGeoJson(shape);
    for (const lon of [-179, -90, 0, 179]) expect(covers(shape, lat * 1.01, lon)).toBe(true);
    expect(areaKm2(shape) / (Math.PI * 300 ** 2)).toBeCloseTo(1, 2);
  });

  it.each([0, 180])("takes in both poles from longitude %d°", (lon) => {
    const shape = circle({ lat: 0, lon }, 15_000);
    expectValidGeoJson(shape);
    expect([covers(shape, 89.9, 5), covers(shape, -89.9, 5), covers(shape, 1, 179 - lon)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("is empty with no radius", () => {
    expect(isEmpty(circle({ lat: 1, lon: 2 }, 0))).toBe(true);
  });

  it("refuses a radius that is not a number", () => {
    expect(() => circle({ lat: 1, lon: 2 }, NaN)).toThrow(/expected finite degrees/);
  });

  it("is valid and true to its radius anywhere", () => {
    const radius = fc.oneof(between(0.5, 500), between(500, 19_000));
    fc.assert(
      fc.property(awkwardPoint, radius, between(0, 360), (centre, radiusKm, azimuthDeg) => {
        const shape = circle(centre, radiusKm);
        expectValidGeoJson(shape);
        expect(covers(shape, ...inMap(destination(centre, azimuthDeg, 0.995 * radiusKm)))).toBe(true);
        expect(covers(shape, ...inMap(destination(centre, azimuthDeg, 1.005 * radiusKm)))).toBe(false);
      }),
      runs(120),
    );
  });

  it("is valid when its edge runs through a pole", () => {
    for (const centre of points([0, 80], [180, 80], [33, -70])) {
      const shape = circle(centre, course(centre, { lat: 90 * Math.sign(centre.lat), lon: 0 }).distanceKm);
      expectValidGeoJson(shape);
      expect(covers(shape, ...inMap(centre))).toBe(true);
      expect(covers(shape, 0, 0)).toBe(false);
    }
  });
});

describe("polygonFromDistances", () => {
  it("follows the right-hand rule, though azimuths rise clockwise, and reaches each distance", () => {
    const distances = fc.array(fc.oneof(between(1, 1200), fc.constantFrom(0, 100)), {
      minLength: 8,
      maxLength: 36,
    });
    fc.assert(
      fc.property(awkwardPoint, distances, (centre, kms) => {
        const radials = kms.map((distanceKm, i) => ({ azimuthDeg: 1 + (360 * i) / kms.length, distanceKm }));
        const shape = polygonFromDistances(centre, radials);
        expectValidGeoJson(shape);
        for (const { azimuthDeg, distanceKm } of radials.filter((radial) => radial.distanceKm > 90)) {
          expect(covers(shape, ...inMap(destination(centre, azimuthDeg, 0.9 * distanceKm)))).toBe(true);
          expect(covers(shape, ...inMap(destination(centre, azimuthDeg, 1.1 * distanceKm)))).toBe(false);
        }
      }),
      runs(15),
    );
  });
});

describe("polygonFromRing", () => {
  const octant = points([0, 0], [90, 0], [0, 90]);

  it("has geodesic edges, in either order", () => {
    for (const ring of [octant, octant.toReversed()]) {
      expectValidGeoJson(polygonFromRing(ring));
      expect(areaKm2(polygonFromRing(ring)) / WGS84_AREA_KM2).toBeCloseTo(1 / 8, 5);
    }
  });

  it("takes the nearer pole, or the side that holds a given point", () => {
    const ring = points([0, -60], [120, -60], [-120, -60]);
    const [cap, rest] = [polygonFromRing(ring), polygonFromRing(ring, { lat: 10, lon: 0 })];
    expectValidGeoJson([cap, rest]);
    expect([covers(cap, -89, 7), covers(cap, 0, 7), covers(rest, -89, 7)]).toEqual([true, false, false]);
    expect((areaKm2(cap) + areaKm2(rest)) / WGS84_AREA_KM2).toBeCloseTo(1, 7);
  });

  it("makes two lobes of a ring that crosses itself on 180°", () => {
    const shape = polygonFromRing(points([178, -1], [-177, 1], [-177, -1], [178, 1]));
    expectValidGeoJson(shape);
    expect([covers(shape, 0, 179), covers(shape, 0, -178), covers(shape, 0.9, -179.5)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("is valid for any points at all", () => {
    fc.assert(
      fc.property(fc.array(awkwardPoint, { maxLength: 5 }), (ring) =>
        expectValidGeoJson(polygonFromRing(ring)),
      ),
      runs(30),
    );
  });
});

describe("cutPolygon", () => {
  const cut = (...rings) => multiPolygon(cutPolygon(rings.map((ring) => [...ring, ring[0]])));
  const square = [
    [170, 0],
    [190, 0],
    [190, 10],
    [170, 10],
  ];

  it.each([
    [
      "crosses",
      [
        [178, 4],
        [178, 6],
        [182, 6],
        [182, 4],
      ],
    ],
    [
      "touches",
      [
        [176, 4],
        [176, 6],
        [180, 5],
      ],
    ],
    [
      "runs along",
      [
        [180, 4],
        [180, 6],
        [184, 5],
      ],
    ],
    [
      "misses",
      [
        [184, 4],
        [184, 6],
        [188, 5],
      ],
    ],
  ])("keeps a hole that %s the antimeridian", (_, hole) => {
    const shape = cut(square, hole);
    expectValidGeoJson(shape);
    expect(areaKm2(shape)).toBeCloseTo(
      areaKm2(box(170, 0, 190, 10)) - areaKm2(multiPolygon([[[...hole, hole[0]]]])),
      1,
    );
  });

  it("leaves no sliver where a polygon only reaches 180°", () => {
    expect(
      cut([
        [170, 0],
        [180, 0],
        [180, 10],
      ]).coordinates,
    ).toHaveLength(1);
    expect(
      cut([
        [170, 0],
        [180, 5],
        [170, 10],
      ]).coordinates,
    ).toHaveLength(1);
  });
});

it("measures the whole ellipsoid", () => {
  expect(areaKm2(box(-180, -90, 180, 90))).toBeCloseTo(WGS84_AREA_KM2, 1);
});
