import { Command } from "commander";
import { serveResult } from "../run/serve/server.js";
import { integerBetween } from "./arguments.js";

// The same address from run to run keeps bookmarks working. The last, 0, is whichever port is free.
const USUAL_PORTS = [8452, 8453, 8454, 8455, 0];

export function command(): Command {
  return new Command("view")
    .description("serve a result's map on this machine only")
    .argument("<dir>", "the folder that `isoflux run` wrote")
    .option(
      "--port <n>",
      `the port, or 0 for any (default: the first that is free from ${USUAL_PORTS[0]})`,
      integerBetween(0, 65535),
    )
    .addHelpText("after", "\nExample:\n  isoflux view result --port 8080")
    .action(async (dir: string, { port }: { port?: number }) => {
      const { url } = await serveResult(dir, port === undefined ? USUAL_PORTS : [port]);
      process.stdout.write(`${url}\n`);
      process.stderr.write("Open that address in a browser. Ctrl+C stops the server.\n");
    });
}
