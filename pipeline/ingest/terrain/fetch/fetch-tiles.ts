import fs from "node:fs";
import path from "node:path";
import type { LayeredGround } from "../../../../geo/layered-ground.js";
import type { Bounds } from "../../../../geo/position.js";
import { tileName } from "../../../../geo/terrain/tiles.js";
import { InputError } from "../../input-error.js";
import { openGeoTiff } from "../geotiff/open-geotiff.js";
import { onDisk } from "../stored-file.js";
import { copernicusFile, copernicusTileIn, copernicusUrl, type Dataset, DATASETS } from "./copernicus.js";
import { download, type DownloadOptions, serves } from "./download.js";
import { addToSeaList, readSeaList } from "./sea-list.js";

export interface FetchTarget {
  readonly dataset: Dataset;
  readonly baseUrl: string;
  readonly folder: string;
}

export interface WantedTile {
  readonly name: string;
  readonly url: string;
  readonly file: string;
  /** What the coast shows in it. Inshore sea is so near to land that the coastline may be wrong about it. */
  readonly holds: "sea" | "inshore-sea" | "speck" | "land";
}

export interface FetchOptions extends Omit<DownloadOptions, "verify"> {
  /** Of a tile that came earlier. It shows whether the server is open, if no other comes now. */
  readonly heldUrl?: string;
}

export interface FetchReport {
  readonly downloaded: string[];
  bytes: number;
  readonly sea: string[];
  /** They may hold land, and the server does not have them. */
  readonly missing: string[];
  /** Each with its reason. */
  readonly failed: string[];
}

const AT_ONCE = 4;
/** After this many failures in a row the server is taken to be down. */
const GIVE_UP_AFTER = 8;
/** Natural Earth shows a speck of land in about 20 tiles that Copernicus does not have. */
const SPECK_SHARE = 0.01;

/** Tiles at sea are asked for too, since a coastline leaves out islets. Coarser terrain does not count as cover. */
export async function wantedTiles(
  ground: LayeredGround,
  boxes: readonly Bounds[],
  target: FetchTarget,
): Promise<WantedTile[]> {
  const knownSea = readSeaList(target.folder);
  const wanted: WantedTile[] = [];
  for (const tile of ground.uncoveredTiles(boxes, (1.2 * DATASETS[target.dataset].tenthsOfSecond) / 36_000)) {
    const name = copernicusFile(target.dataset, tile);
    const [url, file] = [copernicusUrl(target.baseUrl, name), path.join(target.folder, name)];
    if (fs.existsSync(file)) continue;
    const holds = await holdingOf(ground, tile);
    if (holds !== "sea" || !knownSea.has(url)) wanted.push({ name: tileName(tile), url, file, holds });
  }
  return wanted;
}

async function holdingOf(ground: LayeredGround, tile: number): Promise<WantedTile["holds"]> {
  if (await ground.isOpenSea(tile)) return "sea";
  if (!(await ground.holdsLand(tile))) return "inshore-sea";
  return (await ground.landShare(tile)) < SPECK_SHARE ? "speck" : "land";
}

/** The address of one tile of this data set that an earlier download left in the folder. */
export function heldUrl({ dataset, baseUrl, folder }: FetchTarget): string | undefined {
  const held = (fs.existsSync(folder) ? fs.readdirSync(folder).sort() : []).find((name) => {
    const tile = copernicusTileIn(name);
    return tile !== undefined && name === copernicusFile(dataset, tile);
  });
  return held && copernicusUrl(baseUrl, held);
}

export async function fetchTiles(
  tiles: readonly WantedTile[],
  options: FetchOptions,
  onTile: (done: number) => void = () => undefined,
): Promise<FetchReport> {
  const report: FetchReport = { downloaded: [], bytes: 0, sea: [], missing: [], failed: [] };
  // Absences that count only if the server is seen to serve tiles.
  const unproven: { tile: WantedTile; absent: number }[] = [];
  let servedUrl = options.heldUrl;
  let [next, done, failuresInRow] = [0, 0, 0];
  const work = async (): Promise<void> => {
    while (next < tiles.length) {
      const tile = tiles[next++];
      fs.mkdirSync(path.dirname(tile.file), { recursive: true });
      const result =
        failuresInRow < GIVE_UP_AFTER
          ? await download(tile.url, tile.file, { ...options, verify })
          : { failure: "not tried, since the others failed" };
      failuresInRow = "failure" in result ? failuresInRow + 1 : 0;
      if ("failure" in result) report.failed.push(`${tile.name}: ${result.failure}`);
      else if ("bytes" in result) {
        report.downloaded.push(tile.name);
        report.bytes += result.bytes;
        servedUrl = tile.url;
      } else if (result.absent === 403 || tile.holds === "inshore-sea") unproven.push({ tile, ...result });
      else noteAbsent(tile, report);
      onTile(++done);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));

  // Asked last, since a server may shut its doors half-way.
  const isServing = unproven.length > 0 && servedUrl !== undefined && (await serves(servedUrl, options));
  for (const { tile, absent } of unproven) {
    if (isServing) noteAbsent(tile, report);
    else if (absent === 403) report.failed.push(`${tile.name}: the server answered 403 Forbidden`);
    else report.missing.push(tile.name);
  }
  for (const names of [report.downloaded, report.sea, report.missing, report.failed]) names.sort();
  return report;
}

function noteAbsent({ name, url, file, holds }: WantedTile, report: FetchReport): void {
  if (holds !== "land") addToSeaList(path.dirname(file), url);
  (holds === "land" || holds === "speck" ? report.missing : report.sea).push(name);
}

/** Unpacking every block checks the sums of its compression, and so the joints of a resumed file. */
async function verify(file: string): Promise<void> {
  try {
    const [raster] = await openGeoTiff(onDisk(file), {
      source: { path: file },
      role: "terrain",
      named: true,
    });
    const blocks =
      Math.ceil(raster.width / raster.blockWidth) * Math.ceil(raster.height / raster.blockHeight);
    for (let block = 0; block < blocks; block++) await raster.read(block);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // eslint-disable-next-line preserve-caught-error -- the cause would name the hidden file, which is removed
    throw new Error(`what the server sent is not a tile: ${error.problem}`);
  }
}
