import { expect, it } from "vitest";
import { featureExtent, parsePosition, pointFeature } from "../../web-map/data/geometry.js";
import { rasterValue } from "../../web-map/data/raster.js";

it("frames two points the short way round", () => {
  expect(featureExtent([pointFeature(-17, 179), pointFeature(-16, -179)])).toEqual([179, -17, 181, -16]);
  expect(featureExtent([pointFeature(51, -1), pointFeature(52, 1)])).toEqual([-1, 51, 1, 52]);
  expect(featureExtent([])).toBeUndefined();
});

it("reads a raster's cells across 180°, and nothing outside it", () => {
  const raster = {
    width: 2,
    height: 2,
    extent: [179, 10, 181, 12] as const,
    values: Float32Array.of(1, 2, 3, 4),
  };
  const places = [
    [11.5, 179.5],
    [10.5, -179.5],
    [12.1, 179.5],
    [11, 178.9],
  ];
  expect(places.map(([lat, lon]) => rasterValue(raster, lat, lon))).toEqual([1, 4, undefined, undefined]);
});

it("reads a typed position", () => {
  expect(parsePosition(" −33.9 18.4")).toEqual({ lat: -33.9, lon: 18.4 });
  expect(["", "50", "91, 0", "1.2.3, 4"].map(parsePosition)).toEqual(Array(4).fill(undefined));
});
