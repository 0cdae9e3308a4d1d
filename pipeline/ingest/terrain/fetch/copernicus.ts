import { tileName, tileNamed } from "../../../../geo/terrain/tiles.js";

/** The public buckets of the Copernicus DEM. File names give the spacing in tenths of a second, not in metres. */
export const DATASETS = {
  "glo-90": { baseUrl: "https://copernicus-dem-90m.s3.amazonaws.com", tenthsOfSecond: 30 },
  "glo-30": { baseUrl: "https://copernicus-dem-30m.s3.amazonaws.com", tenthsOfSecond: 10 },
} as const;

export type Dataset = keyof typeof DATASETS;

export function copernicusFile(dataset: Dataset, tile: number): string {
  const name = tileName(tile);
  return `Copernicus_DSM_COG_${DATASETS[dataset].tenthsOfSecond}_${name.slice(0, 3)}_00_${name.slice(3)}_00_DEM.tif`;
}

/** The tile whose file a name or an address ends in. */
export function copernicusTileIn(text: string): number | undefined {
  const match = /Copernicus_DSM_COG_\d\d_(\w{3})_00_(\w{4})_00_DEM\.tif$/.exec(text);
  return match ? tileNamed(match[1] + match[2]) : undefined;
}

/** Each tile lies in a folder of its own name. */
export function copernicusUrl(baseUrl: string, file: string): string {
  return `${baseUrl.replace(/\/+$/, "")}/${file.replace(/\.tif$/, "")}/${file}`;
}
