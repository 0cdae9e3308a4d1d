import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { stringify } from "yaml";

const CHECKOUT = path.resolve(import.meta.dirname, "../..");
const USAGE_PROBE = path.join(import.meta.dirname, "usage-probe.js");

const folders = [];
process.on("exit", () => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A path in the real data. Without that data the benchmark says so and ends. */
export function realData(...parts) {
  if (process.env.ISOFLUX_TEST_DATA) return path.resolve(process.env.ISOFLUX_TEST_DATA, ...parts);
  console.log(`${path.basename(process.argv[1])}: skipped, since ISOFLUX_TEST_DATA is not set`);
  process.exit(0);
}

/** Times the whole process of one command. */
export function measureCommand(args, cwd, stdout = "pipe", checkout = CHECKOUT) {
  const main = path.resolve(checkout, "dist/pipeline/cli/main.js");
  const start = performance.now();
  const child = spawnSync(process.execPath, ["--import", USAGE_PROBE, main, ...args], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", stdout, "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (child.status !== 0) throw new Error(`isoflux ${args.join(" ")} failed:\n${child.stderr}`);
  return { seconds, ...JSON.parse(child.output[3]), stdout: child.stdout, stderr: child.stderr };
}

/** Runs a study from a cold cache: { seconds, cpuSeconds, megabytes, stdout, manifest, dir, folder }. */
export function measureRun(study, files = {}, flags = [], checkout = CHECKOUT) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-bench-"));
  folders.push(folder);
  for (const [name, content] of Object.entries({ ...files, "study.yaml": stringify(study) })) {
    fs.writeFileSync(path.join(folder, name), content);
  }
  const measured = measureCommand(["run", "study.yaml", "--out", "out", ...flags], folder, "pipe", checkout);
  const dir = path.join(folder, "out");
  return {
    ...measured,
    folder,
    dir,
    manifest: JSON.parse(fs.readFileSync(path.join(dir, "manifest.json"), "utf8")),
  };
}

/** For a run of a few seconds, whose time varies by a fifth: the middle one of five. */
export function measureShortRun(...args) {
  return Array.from({ length: 5 }, () => measureRun(...args)).sort((a, b) => a.seconds - b.seconds)[2];
}

/** Prints one figure, and beside it the target `{ atMost }` or `{ atLeast }` where there is one. */
export function report(what, value, unit, { atMost, atLeast } = {}) {
  const figure = value.toLocaleString(
    "en",
    value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
  const target = atMost ?? atLeast;
  const met = atMost === undefined ? value >= atLeast : value <= atMost;
  const verdict =
    target === undefined
      ? ""
      : `target ${atMost === undefined ? "≥" : "≤"} ${target}: ${met ? "met" : "MISSED"}`;
  console.log(`${what.padEnd(64)} ${figure.padStart(11)} ${unit.padEnd(9)} ${verdict}`.trimEnd());
}
