import { borders } from "@rapideditor/country-coder";
import type { Position } from "geojson";
import { polygonsOf, type Polygonal, type Ring } from "../../geo/shapes/ring.js";

/** The polygons of country-coder that fill a hole in another country, by ISO 3166 code. */
export function prepareEnclaves(): Record<string, Ring[][]> {
  const drawn = borders.features.flatMap(({ geometry, properties: { iso1A2, country } }) =>
    geometry ? polygonsOf(geometry as Polygonal).map((rings) => ({ code: iso1A2 ?? country, rings })) : [],
  );
  const onHoles = new Set(drawn.flatMap(({ rings }) => rings.slice(1).flat().map(String)));
  const isOnHole = (position: Position): boolean => onHoles.has(String(position));
  const enclaves: Record<string, Ring[][]> = {};
  for (const { code, rings } of drawn)
    if (code && rings[0].every(isOnHole)) (enclaves[code] ??= []).push(rings);
  return enclaves;
}
