import fs from "node:fs";
import path from "node:path";
import { bilinear } from "../geo/terrain/raster.js";
import { tileAt, tileName } from "../geo/terrain/tiles.js";
import { erode } from "./relief/erosion.js";
import { landformM } from "./relief/landforms.js";
import { noise } from "./relief/noise.js";

const SCENE = { west: 14, south: 49, east: 18, north: 52 };
const STEPS = 1200;

// The relief is shaped on a coarser grid of nearly square cells, which reaches past the scene.
const POSTS_PER_COLUMN = 6;
const POSTS_PER_ROW = 4;
const MARGIN = 8;
const WIDTH = ((SCENE.east - SCENE.west) * STEPS) / POSTS_PER_COLUMN + 2 * MARGIN;
const HEIGHT = ((SCENE.north - SCENE.south) * STEPS) / POSTS_PER_ROW + 2 * MARGIN;

const MARK = `The terrain in this folder is synthetic. isoflux generated it for its example.
Its ranges lie roughly where real ones do, but no height in it is a measurement. Do not use it for a real study.
`;

/** Twelve 3″ SRTM tiles for 49–52° N, 14–18° E, the same on every run, and the file that marks them as synthetic. */
export function writeSyntheticTerrain(folder: string): void {
  const relief = new Float32Array(WIDTH * HEIGHT).map((_, node) => {
    const lat = SCENE.north - ((Math.floor(node / WIDTH) - MARGIN) * POSTS_PER_ROW) / STEPS;
    return landformM(lat, SCENE.west + (((node % WIDTH) - MARGIN) * POSTS_PER_COLUMN) / STEPS);
  });
  erode(relief, WIDTH);

  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "SYNTHETIC.txt"), MARK);
  for (let south = SCENE.south; south < SCENE.north; south++) {
    for (let west = SCENE.west; west < SCENE.east; west++) {
      const name = `${tileName(tileAt(south, west))}.hgt`;
      const unfinished = path.join(folder, `.${name}.${process.pid}`);
      fs.writeFileSync(unfinished, tileBytes(relief, south, west));
      fs.renameSync(unfinished, path.join(folder, name));
    }
  }
}

function tileBytes(relief: Float32Array, south: number, west: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * (STEPS + 1) ** 2));
  for (let row = 0, at = 0; row <= STEPS; row++) {
    const y = ((SCENE.north - south - 1) * STEPS + row) / POSTS_PER_ROW + MARGIN;
    for (let column = 0; column <= STEPS; column++, at += 2) {
      view.setInt16(
        at,
        Math.round(postM(relief, ((west - SCENE.west) * STEPS + column) / POSTS_PER_COLUMN + MARGIN, y)),
      );
    }
  }
  return new Uint8Array(view.buffer);
}

/** Bending the position hides the coarse grid, and makes valleys meander. */
function postM(relief: Float32Array, x: number, y: number): number {
  const across = x + 0.55 * noise(x / 1.7, y / 1.7);
  const down = y + 0.55 * noise(y / 1.7 + 90, x / 1.7);
  const [column, row] = [across | 0, down | 0];
  const at = row * WIDTH + column;
  return bilinear(
    relief[at],
    relief[at + 1],
    relief[at + WIDTH],
    relief[at + WIDTH + 1],
    across - column,
    down - row,
  );
}
