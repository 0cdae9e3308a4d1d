import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** Where the build leaves the data sets of data/prepare/. */
export const PREPARED_FOLDER = path.join(
  path.dirname(createRequire(import.meta.url).resolve("isoflux/package.json")),
  "dist/prepared",
);

export function readPrepared(name: string): unknown {
  return JSON.parse(fs.readFileSync(path.join(PREPARED_FOLDER, `${name}.json`), "utf8"));
}
