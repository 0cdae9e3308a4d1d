import { computed, signal } from "@preact/signals";
import type { Layer } from "../../pipeline/output/manifest/layer.js";
import type { AnalysisEntry, Extent, Manifest } from "../../pipeline/output/manifest/manifest.js";
import type { Result } from "../data/result.js";

export interface Camera {
  readonly zoom: number;
  readonly lat: number;
  readonly lon: number;
}

export const result = signal<Result | undefined>(undefined);

export function manifest(): Manifest {
  if (!result.value) throw new Error("The result is not loaded yet.");
  return result.value.manifest;
}

export const analysisId = signal<string | undefined>(undefined);
export const analysis = computed(() => manifest().analyses.find(({ id }) => id === analysisId.value));

export const allLayers = computed(() => manifest().analyses.flatMap(({ layers }) => layers));

/** The opacity, from 0 to 1, of each layer that is switched on, by its path. */
export const shown = signal<ReadonlyMap<string, number>>(new Map());

/** Where the map stands; undefined until it is drawn. */
export const camera = signal<Camera | undefined>(undefined);

/** Where the map is asked to go. */
export const destination = signal<{ extent: Extent } | { camera: Camera } | undefined>(undefined);

/** The part that a narrow window shows under the map. */
export const pane = signal<"analyses" | "table" | "details">("analyses");

export function defaultLayers(entry: AnalysisEntry | undefined): Map<string, number> {
  return new Map(entry?.layers.filter(({ visible }) => visible).map(({ path }) => [path, 1]));
}

/** With no opacity, the layer is switched off. */
export function showLayer({ path }: Layer, opacity: number | undefined): void {
  const next = new Map(shown.value);
  if (opacity === undefined) next.delete(path);
  else next.set(path, opacity);
  shown.value = next;
}

export function zoomTo(extent: Extent | null | undefined): void {
  if (extent) destination.value = { extent };
}

/** The analysis that the map opens on: the first with the worst verdict, and one on the ground if there is a choice. */
export function leadingAnalysis({ analyses }: Manifest): AnalysisEntry | undefined {
  const rank = ({ verdict, projection }: AnalysisEntry): number =>
    2 * ["exceeds", "not-assessed", "clear", null].indexOf(verdict) + (projection === "globe" ? 1 : 0);
  return analyses.toSorted((a, b) => rank(a) - rank(b))[0];
}
