import { expect, it } from "vitest";
import { ExtentBuilder, joinExtents } from "../../../pipeline/output/extent.js";

function around(...longitudes: number[]) {
  const box = new ExtentBuilder();
  longitudes.forEach((lon, lat) => box.add(lon, lat));
  return box.extent;
}

it("takes the narrow way round, over Greenwich or over 180°", () => {
  expect(around(-2, 3)).toEqual([-2, 0, 3, 1]);
  expect(around(178, -179)).toEqual([178, 0, 181, 1]);
  expect(around(-180, -1, 1, 180)).toEqual([-180, 0, 180, 3]);
  expect(around()).toBeNull();
});

it("joins boxes with all that lies inside them", () => {
  expect(joinExtents([[178, 0, 181, 1], null, [-175, -5, -170, 0]])).toEqual([178, -5, 190, 1]);
  expect(joinExtents([[-170, 0, 170, 1]])).toEqual([-170, 0, 170, 1]);
});
