import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** The hash of each file of a result folder, without isoflux's working files. */
export function snapshot(dir: string) {
  const names = fs.readdirSync(dir, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter(
    (name) => !name.startsWith(".isoflux") && fs.statSync(path.join(dir, name)).isFile(),
  );
  return Object.fromEntries(
    files.map((name) => [
      name,
      createHash("sha1")
        .update(fs.readFileSync(path.join(dir, name)))
        .digest("hex"),
    ]),
  );
}

export function cacheEntries(dir: string) {
  const folder = path.join(dir, ".isoflux/cache");
  return fs.existsSync(folder)
    ? fs
        .readdirSync(folder)
        .filter((name) => !name.includes("."))
        .map((name) => path.join(folder, name))
    : [];
}

export async function until(condition: () => unknown) {
  const deadline = Date.now() + 150_000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`still waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}
