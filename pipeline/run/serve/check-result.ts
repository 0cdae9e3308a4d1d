import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../ingest/input-error.js";
import { FORMAT_VERSION, type Manifest } from "../../output/manifest/manifest.js";
import { recoverResult } from "../result/publish.js";
import { MANIFEST } from "../result/layout.js";

/** Refuses a folder that is not a result which this version can show. */
export function checkResult(dir: string): void {
  if (!fs.existsSync(dir) || !fs.statSync(dir).isDirectory()) {
    const problem = fs.existsSync(dir) ? "this is a file, not a folder" : "there is no such folder";
    throw new InputError(problem, "give the folder that `isoflux run` wrote", { file: dir });
  }
  recoverResult(dir);
  const file = path.join(dir, MANIFEST);
  if (!fs.existsSync(file)) {
    throw new InputError(`there is no ${MANIFEST} here`, "give the folder that `isoflux run` wrote", {
      file: dir,
    });
  }
  const { format_version: version, stage } = parse(fs.readFileSync(file, "utf8")) ?? {};
  if (typeof version !== "number") {
    throw new InputError("this is not the manifest of a result, or it is damaged", "run the study again", {
      file,
    });
  }
  if (version > FORMAT_VERSION) {
    const problem = `the result has format ${version}, and this isoflux reads up to ${FORMAT_VERSION}`;
    throw new InputError(problem, "update isoflux, or run the study again", {
      file,
      field: "format_version",
    });
  }
  if (stage !== "site") {
    throw new InputError(
      `the run stopped after its ${stage} stage, so it has no map`,
      "run it without --until",
      { file: dir },
    );
  }
  if (!fs.existsSync(path.join(dir, "index.html"))) {
    throw new InputError("index.html is missing", "run the study again", { file: dir });
  }
}

function parse(text: string): Partial<Manifest> | null {
  try {
    return JSON.parse(text) as Partial<Manifest> | null;
  } catch {
    return null;
  }
}
