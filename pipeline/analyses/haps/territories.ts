import { boundsAround } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import { tileBounds, tilesIn } from "../../../geo/terrain/tiles.js";
import type { PlanContext } from "../analysis.js";
import { countryByCode, type NamedArea, ownCountry, resolveArea } from "../common/areas.js";
import type { Emission } from "./emission.js";
import type { HapsOptions } from "./options.js";
import { HIGHEST_GROUND_M } from "./receivers.js";

export interface Neighbour extends NamedArea {
  /** The highest that its missing ground can be. */
  readonly ceilingM: number;
  /** The study gives neither terrain nor a ceiling for it, and so takes it to be at sea level. */
  readonly atSeaLevel: boolean;
  readonly ceilingIsGiven: boolean;
  /** How far from the nadir it is searched, and the tiles that hold it there. */
  readonly reachKm: number;
  readonly tiles: readonly number[];
}

export async function findTerritories(
  options: HapsOptions,
  emission: Emission,
  context: PlanContext,
): Promise<{ home?: Country; neighbours: Neighbour[] }> {
  const countries = await context.countries();
  const { lat, lon, administration, max_ground_altitude_m: ceilings } = options;
  if (administration !== undefined) await countryByCode(administration, countries, "administration");
  const home = ownCountry(
    { id: options.name ?? options.id, lat, lon, administration },
    countries,
    context.notes,
  );

  const listed = new Map<string, NamedArea>();
  for (const [i, typed] of (options.countries ?? []).entries()) {
    const found = await resolveArea(typed, context, { field: `countries[${i}]`, role: "territory" });
    listed.set(found.code, found);
  }
  const ceilingsByCode = new Map<string, number>();
  for (const [typed, ceilingM] of typeof ceilings === "object" ? Object.entries(ceilings) : []) {
    const found =
      listed.get(typed) ?? (await countryByCode(typed, countries, `max_ground_altitude_m.${typed}`));
    ceilingsByCode.set(found.code, ceilingM);
  }

  const { hasTerrain } = context.ground;
  const near = (): Country[] => countries.near(options, emission.horizonKm(HIGHEST_GROUND_M / 1000));
  const candidates = options.countries ? [...listed.values()] : near().filter((country) => country !== home);
  const neighbours = candidates.map(({ code, name, area, accuracyKm, isPartial }): Neighbour => {
    const givenM = typeof ceilings === "number" ? ceilings : ceilingsByCode.get(code);
    const atSeaLevel = !hasTerrain && givenM === undefined;
    const ceilingM = givenM ?? HIGHEST_GROUND_M;
    // The ceiling speaks only for missing ground: the terrain may be higher, and so be seen from further off.
    const reachKm = emission.horizonKm((hasTerrain ? HIGHEST_GROUND_M : ceilingM) / 1000);
    const tiles = tilesWithin(emission, reachKm).filter((tile) => {
      const [west, south, east, north] = tileBounds(tile);
      const padDeg = accuracyKm / 30;
      return area.mayReach([west - padDeg, south - padDeg, east + padDeg, north + padDeg]);
    });
    return {
      code,
      name,
      area,
      accuracyKm,
      isPartial,
      ceilingM,
      ceilingIsGiven: givenM !== undefined,
      atSeaLevel,
      reachKm,
      tiles,
    };
  });
  return { home, neighbours };
}

// Half the diagonal of the largest tile.
const TILE_RADIUS_KM = 79;

export function tilesWithin(emission: Emission, radiusKm: number): number[] {
  return boundsAround(emission.platform, radiusKm)
    .flatMap(tilesIn)
    .filter((tile) => {
      const [west, south] = tileBounds(tile);
      return emission.distanceKm({ lat: south + 0.5, lon: west + 0.5 }) <= radiusKm + TILE_RADIUS_KM;
    });
}
