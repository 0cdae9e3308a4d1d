import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { InputError } from "../ingest/input-error.js";
import { allDoubts, doubtLines, qualified } from "../output/manifest/doubts.js";
import { type BatchItem, batchItems } from "../run/batch/items.js";
import { type ItemOutcome, outcomeOf, recordOutcome, writeSummary } from "../run/batch/summary.js";
import { integerBetween, repeated } from "./arguments.js";
import { EXIT, printable } from "./exit.js";
import { withJobsFlag } from "./study-flags.js";

const MAIN = fileURLToPath(new URL("./main.js", import.meta.url));

const EXAMPLE = `
Example:
  isoflux batch registers/ --study study.yaml --out results
  isoflux batch studies/ --out results`;

interface Flags {
  readonly study?: string;
  readonly out: string;
  readonly terrain?: string[];
  readonly jobs?: number;
  readonly queue?: string;
  readonly strict?: boolean;
  readonly failOnExceed?: boolean;
  readonly listItems?: boolean;
  readonly item?: number;
  readonly summary?: boolean;
}

export function command(): Command {
  const batch = new Command("batch")
    .description(
      "Run a folder of studies, or one study on a folder of station lists, and write one summary table",
    )
    .argument("<folder>", "studies, or station lists with --study")
    .option("--study <file>", "the study to run on each station list")
    .option("--out <dir>", "holds a result for each item, and summary.csv", path.join("out", "batch"))
    .option("--terrain <path>", "a terrain file or folder in place of the studies' (repeatable)", repeated)
    .option("--strict", "fail an item that has a station row that cannot be used");
  return withJobsFlag(batch)
    .option("--queue <url>", "send the tasks to `isoflux worker` processes through Redis")
    .option("--fail-on-exceed", "exit 3 when something exceeds or was not assessed")
    .addOption(
      new Option("--list-items", "only print the items' numbers, for make or a scheduler").conflicts([
        "item",
        "summary",
      ]),
    )
    .addOption(
      new Option("--item <n>", "only run this item").argParser(integerBetween(1, 1e9)).conflicts("summary"),
    )
    .option("--summary", "only write summary.csv, from the items that have run")
    .addHelpText("after", EXAMPLE)
    .action(action);
}

async function action(folder: string, flags: Flags): Promise<void> {
  const items = batchItems(folder, flags.study);
  if (path.resolve(folder) === path.resolve(flags.out)) {
    throw new InputError("this is the folder of the inputs", "give another one for the results", {
      field: "--out",
    });
  }
  if (flags.listItems) {
    process.stdout.write(items.map((_, index) => `${index + 1}\n`).join(""));
  } else if (flags.item !== undefined) {
    const item = items.at(flags.item - 1);
    if (!item)
      throw new InputError(`there are ${items.length} items`, "give a number from --list-items", {
        field: "--item",
      });
    await runItem(item, flags);
  } else {
    if (!flags.summary) for (const item of items) await runItem(item, flags);
    summarise(items, flags);
  }
}

/** In a process of its own, so that not even a crash stops the others. Its failure is the summary's to report. */
async function runItem(item: BatchItem, flags: Flags): Promise<void> {
  recordOutcome(flags.out, item, { exitCode: EXIT.failed, error: "it was interrupted" });
  const given = {
    out: path.join(flags.out, item.name),
    stations: item.stations,
    jobs: flags.jobs,
    queue: flags.queue,
  };
  const args = [
    ...Object.entries(given).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}=${value}`])),
    ...(flags.terrain ?? []).map((terrain) => `--terrain=${terrain}`),
    ...(flags.strict ? ["--strict"] : []),
  ];
  const child = spawn(process.execPath, [MAIN, "run", ...args, "--", item.study], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const stop = (): void => void child.kill();
  process.once("exit", stop);
  let log = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    log += text;
    process.stderr.write(text.replace(/^(?=.)/gm, () => `${printable(item.source)}: `));
  });
  const [code, signal] = (await once(child, "close")) as [number | null, string | null];
  process.off("exit", stop);
  const error = /^error: ([^]*)/m.exec(log)?.[1].trim() ?? `it ended with ${signal ?? `exit code ${code}`}`;
  const outcome: ItemOutcome = code === 0 ? { exitCode: 0 } : { exitCode: code ?? EXIT.failed, error };
  recordOutcome(flags.out, item, outcome);
}

function summarise(items: readonly BatchItem[], { out, failOnExceed }: Flags): void {
  const rows = writeSummary(out, items);
  const lines = rows.map(({ row: { source, error }, entry }) =>
    entry
      ? [
          `${source}: ${entry.id}: ${qualified(entry.verdict ?? "no verdict", entry)}`,
          ...allDoubts(entry).flatMap(doubtLines),
        ].join("\n  ")
      : `${source}: FAILED: ${error}`,
  );
  process.stdout.write(`${printable(lines.join("\n"))}\nSummary in ${path.join(out, "summary.csv")}\n`);
  const failures = items.map((item) => outcomeOf(out, item).exitCode).filter((code) => code !== 0);
  const troubled = rows.some(({ row }) => row.exceeds || row.not_assessed);
  if (failures.length > 0)
    process.exitCode = failures.every((code) => code === EXIT.badInput) ? EXIT.badInput : EXIT.failed;
  else if (failOnExceed && troubled) process.exitCode = EXIT.exceeds;
}
