import { signal } from "@preact/signals";
import type { RasterLayer } from "../../pipeline/output/manifest/layer.js";
import type { Raster } from "../data/raster.js";

/** What the pointer, or with the keyboard the map's centre, is on. */
export const cursor = signal<{ lat: number; lon: number; feature?: string } | undefined>(undefined);

/** The values of the rasters that are drawn. */
export const rasters = new Map<RasterLayer, Raster>();

/** Land with no terrain is in view. */
export const seesMissingTerrain = signal(false);

export const heights = signal<Raster | undefined>(undefined);
