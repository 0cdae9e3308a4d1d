import { CommanderError } from "commander";
import { InputError } from "../ingest/input-error.js";
import { ViewerNotBuilt } from "../output/site/viewer-not-built.js";
import { RunError, systemFault } from "../run/run-error.js";

export const EXIT = { done: 0, failed: 1, badInput: 2, exceeds: 3 } as const;

/** As shells report them: 128 and the signal's number. */
export const INTERRUPTED = new Map<NodeJS.Signals, number>([
  ["SIGINT", 130],
  ["SIGTERM", 143],
]);

/** An error in the user's terms. Only a fault in isoflux itself shows its stack. */
export function describeError(error: unknown): string {
  if (error instanceof InputError || error instanceof RunError || error instanceof ViewerNotBuilt)
    return error.message;
  const trace = error instanceof Error ? error.stack : undefined;
  return (
    systemFault(error) ??
    `An internal error, which is a fault in isoflux. Please report it.\n${trace ?? String(error)}`
  );
}

/** Prints the error, and gives the exit code that goes with it. */
export function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  process.stderr.write(`error: ${printable(describeError(error))}\n`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

/** Users' text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\uFFFD");
}
