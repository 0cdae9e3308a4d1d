import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { PREPARED_FOLDER } from "../ingest/prepared.js";

const require = createRequire(import.meta.url);
const packageFile = require.resolve("isoflux/package.json");
const { name, version, dependencies } = require(packageFile) as {
  name: string;
  version: string;
  dependencies: Record<string, string>;
};

export const PACKAGE_FOLDER = path.dirname(packageFile);
export const TOOL = { name, version };

let memo: string | undefined;

/** A hash of the running code, its data sets and the versions of its libraries, so that no edit or upgrade meets a stale cache. */
export function codeVersion(): string {
  if (memo !== undefined) return memo;
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const hash = createHash("sha256").update(version);
  for (const folder of ["geo", "pipeline"]) {
    const files = fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" });
    for (const file of files.filter((entry) => /(?<!\.d)\.[jt]s$/.test(entry)).sort()) {
      hash.update(fs.readFileSync(path.join(root, folder, file)));
    }
  }
  for (const file of fs.readdirSync(PREPARED_FOLDER).sort())
    hash.update(fs.readFileSync(path.join(PREPARED_FOLDER, file)));
  for (const library of Object.keys(dependencies)) hash.update(`${library} ${installedVersion(library)}`);
  return (memo = hash.digest("hex"));
}

// Not through require, since many packages do not export their package.json.
function installedVersion(library: string): string | undefined {
  const candidates = (require.resolve.paths(library) ?? []).map((folder) =>
    path.join(folder, library, "package.json"),
  );
  const file = candidates.find((candidate) => fs.existsSync(candidate));
  return file && (JSON.parse(fs.readFileSync(file, "utf8")) as { version: string }).version;
}
