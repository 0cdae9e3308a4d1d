import type { Extent } from "../../pipeline/output/manifest/manifest.js";
import { fetchFile, fileUrl } from "./files.js";

export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly extent: Extent;
  /** Row by row from the north-west; NaN is no data. */
  readonly values: Float32Array;
}

export async function loadRaster(path: string): Promise<Raster> {
  const [{ fromArrayBuffer }, response] = await Promise.all([import("geotiff"), fetchFile(fileUrl(path))]);
  const image = await (await fromArrayBuffer(await response.arrayBuffer())).getImage();
  const [west, south, east, north] = image.getBoundingBox();
  const values = (await image.readRasters({ interleave: true })) as Float32Array;
  return { width: image.getWidth(), height: image.getHeight(), extent: [west, south, east, north], values };
}

/** The value of the cell that holds a point; undefined outside the raster. */
export function rasterValue(
  { width, height, extent, values }: Raster,
  lat: number,
  lon: number,
): number | undefined {
  const [west, south, east, north] = extent;
  const column = Math.floor((((((lon - west) % 360) + 360) % 360) / (east - west)) * width);
  const row = Math.floor(((north - lat) / (north - south)) * height);
  return column < width && row >= 0 && row < height ? values[row * width + column] : undefined;
}
