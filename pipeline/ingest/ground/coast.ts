import path from "node:path";
import type { Misplaced } from "../../../geo/position-error.js";
import { tileBounds } from "../../../geo/terrain/tiles.js";
import { type LandEdges, landEdges } from "../../../geo/zones/land-mask.js";
import { InputError } from "../input-error.js";

/** The land that may reach into a 1° tile. */
export type Coast = (tile: number) => Promise<LandEdges[]>;

/** Read at once, so that a fault in it shows before any work. It joins `misplaced` if its position is unsure. */
export async function readCoast(file: string, misplaced: Misplaced[]): Promise<Coast> {
  const { readAreaFile } = await import("../borders/read-area.js");
  const { area, error } = await readAreaFile(file);
  const { geometry, bounds } = area;
  if (error) misplaced.push({ name: path.basename(file), bounds, error, givesZones: true });
  if (geometry.type !== "MultiPolygon") {
    const problem = "the coast is a line, which does not say on which side the sea lies";
    throw new InputError(problem, "give polygons of the land", { file });
  }
  const edges = landEdges(geometry.coordinates);
  return async () => [edges];
}

const edgesOfPolygon = new WeakMap<object, LandEdges>();

/** Read only as far as it is needed: a study in the hills never loads it. */
export const naturalEarthCoast: Coast = async (tile) => {
  const { naturalEarthLand } = await import("../borders/natural-earth.js");
  return naturalEarthLand("10m", [tileBounds(tile)]).map((polygon) => {
    const edges = edgesOfPolygon.get(polygon) ?? landEdges([polygon.geometry.coordinates]);
    edgesOfPolygon.set(polygon, edges);
    return edges;
  });
};
