import { type LandEdges, landEdges } from "../../../geo/zones/land-mask.js";
import { InputError } from "../input-error.js";

export async function readCoast(file: string): Promise<LandEdges> {
  const { readArea } = await import("../borders/read-area.js");
  const { geometry } = await readArea(file);
  if (geometry.type === "MultiPolygon") return landEdges(geometry.coordinates);
  throw new InputError(
    "the coast is a line, which does not say on which side the sea lies",
    "give polygons of the land",
    { file },
  );
}

export async function naturalEarthCoast(): Promise<LandEdges> {
  const { naturalEarthLand } = await import("../borders/natural-earth.js");
  return landEdges(naturalEarthLand().map(({ geometry }) => geometry.coordinates));
}
