import fc from "fast-check";
import { expect, it } from "vitest";
import { tileAt, tileName, tileNamed, tilesIn } from "../../../geo/terrain/tiles.js";

it.each([
  [50.7, 15.7, "N50E015"],
  [-13.6, -172.5, "S14W173"],
  [0.5, 0.5, "N00E000"],
  [-0.5, -0.5, "S01W001"],
  [0, -180, "N00W180"],
  [90, 179.5, "N89E179"],
])("%d, %d lies in %s", (lat, lon, name) => {
  expect(tileName(tileAt(lat, lon))).toBe(name);
});

it("finds every tile again by its name", () => {
  const property = fc.property(
    fc.nat(64_799),
    (tile) => tileNamed(`${tileName(tile).toLowerCase()}.hgt`) === tile,
  );
  fc.assert(property, { seed: 1 });
  expect(tileNamed("N95E015.hgt")).toBeUndefined();
});

it("leaves out tiles that a box only touches", () => {
  expect(tilesIn([15, 50, 17, 51]).map(tileName)).toEqual(["N50E015", "N50E016"]);
  expect(tilesIn([15, 50, 15, 50]).map(tileName)).toEqual(["N50E015"]);
});
