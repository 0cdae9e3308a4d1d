import fs from "node:fs";
import path from "node:path";
import { parseString } from "fast-csv";
import { stringify } from "yaml";
import { type RunOptions, runStudy } from "../../pipeline/run/run-study.js";
import { scratch } from "./scratch.js";

/** A CSV's rows as text by column. */
export function parseCsv(text: string) {
  return new Promise<Record<string, string>[]>((resolve, reject) => {
    const rows: Record<string, string>[] = [];
    parseString(text, { headers: true })
      .on("data", (row) => rows.push(row))
      .on("error", reject)
      .on("end", () => resolve(rows));
  });
}

/** Station rows as CSV text. */
export function stationsCsv(rows: Record<string, unknown>[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: unknown) =>
    typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : (value ?? "");
  return [columns.join(), ...rows.map((row) => columns.map((column) => cell(row[column])).join())].join("\n");
}

/** Writes a study and its files into a new folder, and gives the study's path. */
export function writeStudy(study: object, files: Record<string, string | Uint8Array> = {}) {
  return path.join(scratch({ ...files, "study.yaml": stringify(study) }), "study.yaml");
}

/** Runs a study on this thread, by default without the site stage. `findings` and `table` give promises. */
export async function runTestStudy(
  study: object,
  files: Record<string, string | Uint8Array> = {},
  options: RunOptions = {},
) {
  const file = writeStudy(study, files);
  const out = path.join(path.dirname(file), "out");
  const { dir, manifest, tasks } = await runStudy(file, { out, jobs: 1, until: "layers", ...options });
  const read = (...parts: string[]) => fs.readFileSync(path.join(dir, ...parts), "utf8");
  const table = (id: string, name: string) => parseCsv(read(id, `${name}.csv`));
  return {
    file,
    dir,
    manifest,
    tasks,
    read,
    table,
    findings: (id: string) => table(id, "findings"),
    layer: (id: string, name: string) => JSON.parse(read(id, `${name}.geojson`)),
  };
}
