import type { Command } from "commander";
import { integerBetween, repeated } from "./arguments.js";

/** The flags that change what a study reads. */
export function withInputFlags(command: Command): Command {
  return command
    .option("--terrain <path>", "a terrain file or folder in place of the study's (repeatable)", repeated)
    .option("--stations <file>", "a station list in place of the study's (repeatable)", repeated)
    .option("--only <id>", "just this analysis (repeatable)", repeated)
    .option("--strict", "stop on a station row that cannot be used");
}

export function withJobsFlag(command: Command): Command {
  return command.option("--jobs <n>", "worker threads (default: one for each core)", integerBetween(1, 1024));
}
