import { Command, Option } from "commander";
import { allDoubts, doubtLines, qualified } from "../output/manifest/doubts.js";
import { counted } from "../output/manifest/format.js";
import { type AnalysisEntry, type Manifest, STAGES } from "../output/manifest/manifest.js";
import { progressPrinter } from "../run/progress.js";
import { type RunOptions, type RunResult, runStudy } from "../run/run-study.js";
import { EXIT, INTERRUPTED, printable } from "./exit.js";
import { withInputFlags, withJobsFlag } from "./study-flags.js";

const EXAMPLE = `
Example:
  isoflux run study.yaml --out result --terrain dem/ --fail-on-exceed`;

export function command(): Command {
  const run = new Command("run")
    .description("Run a study, and write its tables, layers, map and report")
    .argument("<study>", "the study's YAML file")
    .option("--out <dir>", "the result folder (default: out/NAME, after the study)");
  return withJobsFlag(withInputFlags(run))
    .addOption(new Option("--until <stage>", "stop after this stage").choices(STAGES))
    .option("--queue <url>", "send the tasks to `isoflux worker` processes through Redis: redis://HOST:PORT")
    .option("--cache <dir>", "keep the cache here (default: inside the result folder)")
    .option("--no-cache", "compute everything, and keep no cache")
    .option("--fail-on-exceed", "exit 3 when something exceeds or was not assessed")
    .addHelpText("after", EXAMPLE)
    .action(action);
}

async function action(file: string, flags: RunOptions & { failOnExceed?: boolean }): Promise<void> {
  const onInterrupt = (): void => {
    process.stderr.write("\nInterrupted. Any earlier result is intact; run again to resume.\n");
  };
  for (const signal of INTERRUPTED.keys()) process.prependListener(signal, onInterrupt);
  const result = await runStudy(file, {
    ...flags,
    onProgress: progressPrinter(),
    onWait: (reason) => process.stderr.write(`${reason}\n`),
  });
  for (const signal of INTERRUPTED.keys()) process.off(signal, onInterrupt);
  process.stderr.write(printable(warningLines(result.manifest).join("")));
  process.stdout.write(printable(summary(result)));
  const troubled = result.manifest.analyses.some(({ verdict }) => verdict !== "clear" && verdict !== null);
  if (flags.failOnExceed && troubled) process.exitCode = EXIT.exceeds;
}

function warningLines({ warnings, analyses }: Manifest): string[] {
  const own = analyses.flatMap(({ id, warnings: texts }) => texts.map((text) => `${id}: ${text}`));
  return [...warnings, ...own].map((text) => `warning: ${text}\n`);
}

function summary({ dir, manifest, tasks }: RunResult): string {
  const { name, stations, analyses, stage } = manifest;
  const work =
    tasks.computed + tasks.cached > 0
      ? ` (${tasks.computed} tasks computed, ${tasks.cached} from the cache)`
      : "";
  const quoted = /^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir);
  return [
    `${name}: ${stations.read} stations read, ${stations.rejected} rejected`,
    ...analyses.map(analysisLines),
    `Result in ${dir}${work}`,
    stage === "site" ? `Open the map with: isoflux view ${quoted}\n` : `Stopped after the ${stage} stage\n`,
  ].join("\n");
}

function analysisLines(entry: AnalysisEntry): string {
  const { id, type, verdict, tally } = entry;
  const { counts } = tally ?? entry;
  const total = tally
    ? `, of ${counted(counts.exceeds + counts["not-assessed"] + counts.clear, tally.subject)}`
    : "";
  const rows = `; ${counts.exceeds} exceed, ${counts["not-assessed"]} not assessed, ${counts.clear} clear${total}`;
  const words = qualified(verdict?.toUpperCase() ?? "no verdict", entry);
  return [
    `  ${id} (${type}): ${words}${verdict === null ? "" : rows}`,
    entry.summary,
    ...allDoubts(entry).flatMap(doubtLines),
  ].join("\n    ");
}
