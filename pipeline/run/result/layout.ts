import fs from "node:fs";
import path from "node:path";

export const MANIFEST = "manifest.json";

type Private =
  "locks" | "cache" | "staging" | "ready" | "replaced" | "ground.json" | "last-run.json" | "batch";

/** isoflux's own working files, which are no part of the result and are never served. */
export function privatePath(dir: string, name: Private): string {
  return path.join(dir, ".isoflux", name);
}

/** Every file under a folder, relative to it with `/`, sorted. Links are listed, not followed. */
export function filesUnder(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesUnder(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
        : [entry.name],
    )
    .sort();
}
