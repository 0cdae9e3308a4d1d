import fs from "node:fs";
import { expect, it } from "vitest";
import { writeSyntheticTerrain } from "../../data/synthetic-terrain.js";
import { DEFAULT_GROUND, openGround } from "../../pipeline/ingest/ground/open-ground.js";
import { scratch } from "../support/scratch.js";

it("writes twelve tiles that join, with mountains on the border and lowland to the north, and marks them", async () => {
  const folder = scratch();
  writeSyntheticTerrain(folder);
  expect(fs.readdirSync(folder)).toHaveLength(13);
  expect(fs.readFileSync(`${folder}/SYNTHETIC.txt`, "utf8")).toContain("synthetic");
  const [north, south] = ["N51E015", "N50E015"].map((name) => fs.readFileSync(`${folder}/${name}.hgt`));
  expect(north.subarray(-2402).equals(south.subarray(0, 2402))).toBe(true);

  const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: folder }] });
  expect(ground.uncoveredTiles([[14, 49, 18, 52]])).toEqual([]);
  expect(await ground.heightAt({ lat: 50.736, lon: 15.74 })).toBeGreaterThan(1400);
  expect(await ground.heightAt({ lat: 51.8, lon: 16.5 })).toBeLessThan(200);
});
