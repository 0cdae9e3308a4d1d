import fs from "node:fs";
import path from "node:path";

/** The versions that have fixtures here, oldest first. */
export const RELEASES = fs
  .readdirSync(import.meta.dirname)
  .filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));

const POSTS = 121;
const TILES = [
  [50, 15],
  [51, 15],
];

/** Copies a release's frozen studies into a folder, with the synthetic terrain that they name: low hills at 30″. */
export function layOutStudies(release, folder) {
  fs.cpSync(path.join(import.meta.dirname, release, "studies"), folder, { recursive: true });
  const terrain = path.join(folder, "terrain");
  fs.mkdirSync(terrain);
  fs.writeFileSync(path.join(terrain, "SYNTHETIC.txt"), "The terrain in this folder is synthetic.\n");
  for (const [south, west] of TILES) {
    const bytes = Buffer.alloc(2 * POSTS * POSTS);
    for (let post = 0; post < POSTS * POSTS; post++) {
      const lat = south + 1 - Math.floor(post / POSTS) / (POSTS - 1);
      const lon = west + (post % POSTS) / (POSTS - 1);
      bytes.writeInt16BE(Math.round(300 + 15 * Math.sin(20 * lat) * Math.cos(20 * lon)), 2 * post);
    }
    fs.writeFileSync(path.join(terrain, `N${south}E0${west}.hgt`), bytes);
  }
  return folder;
}
