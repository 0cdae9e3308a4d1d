import fs from "node:fs";
import path from "node:path";
import { Command, Option } from "commander";
import type { RasterSource } from "../ingest/ground/ground-settings.js";
import { InputError } from "../ingest/input-error.js";
import { type Dataset, DATASETS } from "../ingest/terrain/fetch/copernicus.js";
import {
  type FetchReport,
  type FetchTarget,
  fetchTiles,
  heldUrl,
  type WantedTile,
  wantedTiles,
} from "../ingest/terrain/fetch/fetch-tiles.js";
import { proxyDispatcher } from "../ingest/terrain/fetch/proxy.js";
import { planStudy } from "../run/plan-study.js";
import { progressPrinter } from "../run/progress.js";
import { RunError } from "../run/run-error.js";
import type { Overrides } from "../run/study/sources.js";
import { distinctBoxes } from "../../geo/bounds.js";
import { integerBetween } from "./arguments.js";
import { printable } from "./exit.js";
import { withInputFlags } from "./study-flags.js";

interface Flags extends Overrides {
  readonly dataset: Dataset;
  readonly baseUrl?: string;
  readonly retries: number;
  readonly maxTiles: number;
  readonly dryRun?: boolean;
}

const EXAMPLE = `
The tiles go into the first folder under the study's terrain, or into --terrain. Run it again to resume.
It honours HTTPS_PROXY, HTTP_PROXY and NO_PROXY.

Example:
  isoflux terrain fetch study.yaml --dataset glo-30`;

export function command(): Command {
  const fetch = new Command("fetch")
    .description("Download the Copernicus DEM tiles that a study needs")
    .argument("<study>", "the study's YAML file")
    .addOption(
      new Option("--dataset <name>", "90 m or 30 m between posts")
        .choices(Object.keys(DATASETS))
        .default("glo-90"),
    )
    .addOption(
      new Option(
        "--base-url <url>",
        "a mirror of the public bucket, in place of the study's terrain_url",
      ).env("ISOFLUX_TERRAIN_URL"),
    )
    .option("--retries <n>", "further tries for each tile", integerBetween(0, 20), 4)
    .option("--max-tiles <n>", "refuse a larger download", integerBetween(1, 64_800), 2000)
    .option("--dry-run", "list the addresses, and download nothing");
  withInputFlags(fetch).addHelpText("after", EXAMPLE).action(action);
  return new Command("terrain")
    .description("Download terrain")
    .addCommand(fetch)
    .addHelpText("after", EXAMPLE);
}

async function action(file: string, flags: Flags): Promise<void> {
  const { dataset, retries, maxTiles } = flags;
  const { study, sources, ground, terrainBounds } = await planStudy(file, {
    ...flags,
    allowEmptyTerrain: true,
  });
  const baseUrl = checkedUrl(flags.baseUrl || study.terrain_url || DATASETS[dataset].baseUrl);
  const folder = sources.ground.terrain.find(takesTiles)?.path;
  if (folder === undefined) {
    throw new InputError("the study names no folder for the tiles", "add one, as in `terrain: [dem/]`", {
      file,
      field: "terrain",
    });
  }
  const target = { dataset, baseUrl, folder };
  const tiles = await wantedTiles(ground, distinctBoxes(terrainBounds), target);
  if (flags.dryRun) return void process.stdout.write(tiles.map(({ url }) => `${url}\n`).join(""));
  if (tiles.length > maxTiles) {
    throw new InputError(
      `the study needs ${tiles.length} tiles, and the limit is ${maxTiles}`,
      "check its positions and ranges, or raise --max-tiles",
      { file },
    );
  }
  if (tiles.length === 0) {
    const why = terrainBounds.length === 0 ? "needs no terrain" : "has all the terrain that it needs";
    return void process.stdout.write(`Nothing to download: the study ${why}.\n`);
  }

  const dispatcher = proxyDispatcher(process.env);
  process.stderr.write(
    `Asking ${new URL(baseUrl).host} for ${count(tiles.length)} of Copernicus ${dataset.toUpperCase()}\n`,
  );
  const progress = progressPrinter("tiles");
  progress("download", 0, tiles.length);
  const options = { retries, pauseMs: 250, stallMs: 30_000, dispatcher, heldUrl: heldUrl(target) };
  const report = await fetchTiles(tiles, options, (done) => progress("download", done, tiles.length)).finally(
    () => dispatcher.destroy(),
  );
  conclude(report, tiles, target, study.sea_tiles);
}

function conclude(
  { downloaded, bytes, sea, missing, failed }: FetchReport,
  tiles: readonly WantedTile[],
  { folder, dataset }: FetchTarget,
  accepted: readonly string[],
): void {
  const land = missing.filter((one) => tiles.some(({ name, holds }) => name === one && holds === "land"));
  const doubtful = missing.filter((name) => !land.includes(name));
  const lines = [
    `Downloaded ${count(downloaded.length)} (${(bytes / 1e6).toFixed(1)} MB) into ${path.relative("", folder) || "."}`,
    sea.length > 0 && `Open sea, which has no tiles: ${sea.join(", ")}`,
    doubtful.length > 0 &&
      `Not on the server, and with little or no land by the coastline: ${doubtful.join(", ")}. Paths near that land are not assessed.\n` +
        `If a chart shows no land there, accept them as sea with this line in the study:\n  sea_tiles: [${[...accepted, ...doubtful].join(", ")}]`,
  ];
  process.stdout.write(`${printable(lines.filter((line) => line !== false).join("\n"))}\n`);
  const remedy =
    dataset === "glo-30" ? "try --dataset glo-90, which covers the world" : "add other terrain for them";
  const faults = [
    land.length > 0 &&
      `missing from the server, although they hold land: ${land.join(", ")}. Check the address, or ${remedy}. If the coastline is wrong and they are sea, list them in the study's sea_tiles.`,
    failed.length > 0 &&
      `${count(failed.length)} could not be downloaded. Run the command again to resume.\n  ${failed.join("\n  ")}`,
  ].filter((fault) => fault !== false);
  if (faults.length > 0) throw new RunError(faults.join("\n"));
}

/** A folder that the study reads in feet would misread the new tiles. */
function takesTiles({ path: place, unit = "m" }: RasterSource): boolean {
  const isFolder = fs.statSync(place, { throwIfNoEntry: false })?.isDirectory();
  return unit === "m" && (isFolder ?? !/\.(tiff?|hgt|zip|gz|dt\d)$/i.test(place));
}

function checkedUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.username + url.password + url.search + url.hash === "")
    return url.href;
  const fix = "give one such as https://host/folder, without a password or a query";
  throw new InputError("the base URL is not a plain web address", fix);
}

const count = (tiles: number): string => `${tiles} ${tiles === 1 ? "tile" : "tiles"}`;
