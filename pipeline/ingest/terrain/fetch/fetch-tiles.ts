import fs from "node:fs";
import path from "node:path";
import type { LayeredGround } from "../../../../geo/layered-ground.js";
import type { Bounds } from "../../../../geo/position.js";
import { tileName } from "../../../../geo/terrain/tiles.js";
import { InputError } from "../../input-error.js";
import { openGeoTiff } from "../geotiff/open-geotiff.js";
import { onDisk } from "../stored-file.js";
import { copernicusFile, copernicusUrl, type Dataset, DATASETS } from "./copernicus.js";
import { download, type DownloadOptions } from "./download.js";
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
  readonly holdsLand: boolean;
}

export interface FetchReport {
  readonly downloaded: string[];
  bytes: number;
  readonly sea: string[];
  /** They hold land, and the server does not have them. */
  readonly missing: string[];
  /** Each with its reason. */
  readonly failed: string[];
}

const AT_ONCE = 4;
/** After this many failures in a row the server is taken to be down. */
const GIVE_UP_AFTER = 8;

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
    const holdsLand = await ground.holdsLand(tile);
    if (fs.existsSync(file) || (knownSea.has(url) && !holdsLand)) continue;
    wanted.push({ name: tileName(tile), url, file, holdsLand });
  }
  return wanted;
}

export async function fetchTiles(
  tiles: readonly WantedTile[],
  options: Omit<DownloadOptions, "verify">,
  onTile: (done: number) => void = () => undefined,
): Promise<FetchReport> {
  const report: FetchReport = { downloaded: [], bytes: 0, sea: [], missing: [], failed: [] };
  let [next, done, failuresInRow] = [0, 0, 0];
  const work = async (): Promise<void> => {
    while (next < tiles.length) {
      const { name, url, file, holdsLand } = tiles[next++];
      fs.mkdirSync(path.dirname(file), { recursive: true });
      const result =
        failuresInRow < GIVE_UP_AFTER
          ? await download(url, file, { ...options, verify })
          : { failure: "not tried, since the others failed" };
      failuresInRow = "failure" in result ? failuresInRow + 1 : 0;
      if ("failure" in result) report.failed.push(`${name}: ${result.failure}`);
      else if ("bytes" in result) {
        report.downloaded.push(name);
        report.bytes += result.bytes;
      } else if (holdsLand) report.missing.push(name);
      else {
        addToSeaList(path.dirname(file), url);
        report.sea.push(name);
      }
      onTile(++done);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  for (const names of [report.downloaded, report.sea, report.missing, report.failed]) names.sort();
  return report;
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
