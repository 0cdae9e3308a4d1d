import type { Lake, OutlinedLake } from "../../../geo/zones/lakes.js";
import { type LandEdges, landEdges } from "../../../geo/zones/land-mask.js";
import { readPrepared } from "../prepared.js";

const WORLD = [
  [-180, -90],
  [180, -90],
  [180, 90],
  [-180, 90],
  [-180, -90],
];

export interface LargeLakes {
  readonly lakes: readonly Lake[];
  /** All the world but the lake of this number. */
  readonly landAround: (id: number) => LandEdges;
}

export function readLargeLakes(): LargeLakes {
  const outlined = readPrepared("lakes") as OutlinedLake[];
  return {
    lakes: outlined.map(({ id, bounds, levelM, lowestM, errorKm }) => ({
      id,
      bounds,
      levelM,
      lowestM,
      errorKm,
    })),
    landAround(id) {
      const [shore, ...islands] = outlined[id - 1].rings;
      return landEdges([[WORLD, shore], ...islands.map((island) => [island])]);
    },
  };
}
