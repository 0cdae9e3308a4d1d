import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Undefined where there is none on PATH. */
export const CHROMIUM = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
const NO_BACKGROUND_NETWORK = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

export function launch(flags = []) {
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [...SOFTWARE_WEBGL, ...NO_BACKGROUND_NETWORK, ...flags],
  });
}

/** Waits until the viewer has nothing to load or draw. One task may start the next, so it must stay so a moment. */
export function idle(page) {
  return page.evaluate(async () => {
    for (let calm = 0; calm < 4; calm = document.body.ariaBusy === "false" ? calm + 1 : 0) {
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  });
}
