#!/usr/bin/env node
import v8 from "node:v8";
import { Command } from "commander";
import { TOOL } from "../run/version.js";
import { exitCodeFor, INTERRUPTED } from "./exit.js";

const COMMANDS: Readonly<Record<string, () => Promise<{ command(): Command }>>> = {
  init: () => import("./init.js"),
  check: () => import("./check.js"),
  run: () => import("./run.js"),
  view: () => import("./view.js"),
  batch: () => import("./batch.js"),
  worker: () => import("./worker.js"),
  terrain: () => import("./terrain.js"),
  stations: () => import("./stations.js"),
  height: () => import("./height.js"),
  profile: () => import("./profile.js"),
  loss: () => import("./loss.js"),
};

const EXAMPLE = `
Example:
  isoflux init first-study
  isoflux run first-study/study.yaml --out result
  isoflux view result`;

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().showHelpAfterError("(--help lists the options)");
  command.commands.forEach(throwInsteadOfExiting);
}

async function main(): Promise<void> {
  const program = new Command("isoflux")
    .description("Radio-frequency coordination: terrain and stations in, findings and map layers out.")
    .version(TOOL.version)
    .addHelpText("after", EXAMPLE);
  // Only the command that was asked for is loaded, to start quickly.
  const asked = process.argv[2];
  const loaders = Object.hasOwn(COMMANDS, asked) ? [COMMANDS[asked]] : Object.values(COMMANDS);
  for (const load of loaders) program.addCommand((await load()).command());
  throwInsteadOfExiting(program);
  await program.parseAsync();
}

// On a machine with much memory V8 lets its heaps grow to four times what is live, which doubles a large run's peak.
v8.setFlagsFromString("--heap-growing-percent=50");
// The young generation reaches its full size in one step, which spares a short run dozens of collections.
v8.setFlagsFromString("--semi-space-growth-factor=16");

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // The reader of a pipe, such as head, has had enough.
  process.exit(error.code === "EPIPE" ? 0 : exitCodeFor(error));
});

for (const [signal, code] of INTERRUPTED) {
  // Through exit, so that a run clears its working files.
  process.on(signal, () => process.exit(code));
}

await main().catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
