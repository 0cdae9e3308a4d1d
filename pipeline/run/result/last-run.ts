import fs from "node:fs";
import path from "node:path";
import { withSidecars } from "../../ingest/borders/sidecars.js";
import type { Manifest } from "../../output/manifest/manifest.js";
import { digest } from "../tasks/digest.js";
import { stampOf } from "../tasks/file-hashes.js";
import { codeVersion, PACKAGE_FOLDER } from "../version.js";
import { MANIFEST, privatePath } from "./layout.js";

/** What a result was made from, so that an unchanged study is not even planned again. */
interface LastRun {
  readonly request: string;
  /** The inputs, the files that were looked for and not found, and the result's own files. */
  readonly stamps: readonly (readonly [file: string, stamp: string])[];
}

/** A hash of what is asked for, with the state of the named files and of everything in the named folders. */
export function requestKey(request: unknown, sources: readonly string[]): string {
  const files = sources.flatMap((source) => {
    if (!fs.statSync(source).isDirectory()) return withSidecars(source);
    const entries = fs.readdirSync(source, { recursive: true, encoding: "utf8" });
    return entries.sort().map((entry) => path.join(source, entry));
  });
  files.push(path.join(PACKAGE_FOLDER, "dist/web-map/index.html"));
  return digest([codeVersion(), request, files.map((file) => [file, stampOf(file)])]);
}

export function recordRun(dir: string, request: string, inputs: LastRun["stamps"], manifest: Manifest): void {
  const outputs = [MANIFEST, ...manifest.files].map((file) => path.resolve(dir, file));
  const record: LastRun = {
    request,
    stamps: [...inputs, ...outputs.map((file) => [file, stampOf(file)] as const)],
  };
  fs.writeFileSync(privatePath(dir, "last-run.json"), JSON.stringify(record));
}

/** The folder's manifest, if the same request made it and no input or result file has been touched since. */
export function unchangedResult(dir: string, request: string): Manifest | undefined {
  try {
    const record = JSON.parse(fs.readFileSync(privatePath(dir, "last-run.json"), "utf8")) as LastRun;
    if (record.request !== request || record.stamps.some(([file, stamp]) => stampOf(file) !== stamp))
      return undefined;
    return JSON.parse(fs.readFileSync(path.join(dir, MANIFEST), "utf8")) as Manifest;
  } catch {
    return undefined;
  }
}
