import type { Scale } from "../../pipeline/output/manifest/layer.js";
import { scaleClass } from "../../pipeline/output/manifest/legend.js";
import type { Extent } from "../../pipeline/output/manifest/manifest.js";
import { MERCATOR_LIMIT_DEG, mercatorRows } from "../../pipeline/output/manifest/mercator.js";
import { scaleColours } from "../../pipeline/output/manifest/palette.js";
import type { Raster } from "../data/raster.js";

// The largest texture that every graphics card takes.
const MOST_PIXELS = 4096;

/** The raster in its classes' colours, with its rows moved to their places in Web Mercator. */
export function rasterImage(raster: Raster, scale: Scale): { canvas: HTMLCanvasElement; extent: Extent } {
  const [west, gridSouth, east, gridNorth] = raster.extent;
  const [south, north] = [Math.max(gridSouth, -MERCATOR_LIMIT_DEG), Math.min(gridNorth, MERCATOR_LIMIT_DEG)];
  const canvas = document.createElement("canvas");
  // Several pixels to a cell keep its edges sharp, and close to where they belong.
  const pixelsPerCell = Math.ceil(1500 / Math.max(raster.width, raster.height));
  const width = (canvas.width = Math.min(pixelsPerCell * raster.width, MOST_PIXELS));
  const height = (canvas.height = Math.min(pixelsPerCell * raster.height, MOST_PIXELS));
  const bytes = scaleColours(scale).flatMap((hex) => [
    ...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)),
    255,
  ]);
  const colours = new Uint32Array(Uint8Array.from(bytes).buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  mercatorRows(south, north, height).forEach((lat, y) => {
    const start = Math.floor(((gridNorth - lat) / (gridNorth - gridSouth)) * raster.height) * raster.width;
    for (let x = 0; x < width; x++) {
      const value = raster.values[start + Math.floor(((x + 0.5) * raster.width) / width)];
      if (!Number.isNaN(value)) pixels[y * width + x] = colours[scaleClass(scale, value)];
    }
  });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return { canvas, extent: [west, south, east, north] };
}
