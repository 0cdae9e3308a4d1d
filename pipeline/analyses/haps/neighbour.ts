import type { MultiLineString, MultiPolygon } from "geojson";
import { Area, type EdgePoint } from "../../../geo/area.js";
import type { Ground } from "../../../geo/ground.js";
import { borderStretches, type Stretch } from "./border.js";
import { compliantDistanceKm } from "./compliance.js";
import { Emission } from "./emission.js";
import type { Platform } from "./platform.js";
import { blockBounds, CELLS } from "./relief.js";
import { exceedsAnywhere, type Search, type Spot, worstSpot } from "./search.js";
import { heightsAt, knownSurface, type Land, missingSurface } from "./surfaces.js";

export interface NeighbourInput {
  readonly kind: "neighbour";
  readonly platform: Platform;
  readonly geometry: MultiPolygon | MultiLineString;
  readonly accuracyKm: number;
  readonly land: Land;
  /** The highest that missing ground can be. */
  readonly ceilingM: number;
  /** The study states the ceiling, so the remedies must hold for ground that high. */
  readonly ceilingIsGiven: boolean;
  readonly stepArcsec: number;
}

export interface NeighbourResult {
  readonly kind: "neighbour";
  /** The nearest point of the territory: the nadir itself, if that is inside. */
  readonly nearest: EdgePoint;
  /** With missing terrain at sea level. Absent where none of the territory is within the horizon. */
  readonly worst?: Spot;
  readonly worstIsOnTerrain: boolean;
  /** The worst point of the missing terrain, if that were as high as it can be. */
  readonly bound?: Spot;
  /** Where only the missing terrain could exceed: the ground altitude up to which it does not. */
  readonly safeAltitudeM?: number;
  /** Each of these would, by itself, meet the mask. Absent where it is not exceeded. */
  readonly remedies?: { readonly excessDb: number; readonly distanceKm: number };
  /** The verdict changes if the border moves by as much as it may be off. */
  readonly borderMatters: boolean;
  readonly border: readonly Stretch[];
}

export async function assessNeighbour(input: NeighbourInput, ground: Ground): Promise<NeighbourResult> {
  const { platform, land, ceilingM, stepArcsec, accuracyKm } = input;
  const [emission, area] = [new Emission(platform), new Area(input.geometry)];
  const known: Search = { emission, area, stepArcsec, surface: knownSurface(land, ground) };
  const missing = (altitudeM: number): Search => ({
    ...known,
    stepArcsec: 3,
    surface: missingSurface(land, altitudeM),
  });
  const worst = await worstSpot(known);
  const bound = await worstSpot(missing(ceilingM));
  const exceeds = (spot?: Spot): boolean => spot !== undefined && spot.exposure.excessDb > 0;
  const highestM = Math.max(highestGroundM(area, land), worst?.altitudeM ?? 0);
  const nadir = { lat: platform.lat, lon: platform.lon, distanceKm: 0, azimuthDeg: 0 };
  const nearest = area.contains(platform) ? nadir : area.nearestEdgePoint(platform);

  let borderMatters = false;
  if (accuracyKm > 0 && exceeds(worst))
    borderMatters = !(await exceedsAnywhere({ ...known, growKm: -accuracyKm }));
  else if (accuracyKm > 0) borderMatters = await exceedsAnywhere({ ...known, growKm: accuracyKm });
  const inDoubt = exceeds(bound) && !exceeds(worst);
  const missingM = ground.hasTerrain || input.ceilingIsGiven ? ceilingM : 0;
  const trusted = input.ceilingIsGiven ? bound : undefined;
  const governing = trusted && worst && trusted.exposure.excessDb > worst.exposure.excessDb ? trusted : worst;
  return {
    kind: "neighbour",
    nearest,
    worst,
    worstIsOnTerrain:
      worst !== undefined && ground.hasTerrain && !Number.isNaN((await heightsAt([worst], ground))[0]),
    bound,
    safeAltitudeM: inDoubt ? await safeAltitudeM(missing, ceilingM) : undefined,
    remedies:
      governing && exceeds(worst)
        ? {
            excessDb: governing.exposure.excessDb,
            distanceKm: compliantDistanceKm(
              emission,
              area,
              governing,
              Math.max(highestM, trusted?.altitudeM ?? 0),
            ),
          }
        : undefined,
    borderMatters,
    border: await borderStretches(emission, area, emission.horizonKm(highestM / 1000), ground, missingM),
  };
}

/** In whole hundreds of metres, by bisection. */
async function safeAltitudeM(missing: (altitudeM: number) => Search, ceilingM: number): Promise<number> {
  let [safe, unsafe] = [0, Math.ceil(ceilingM / 100)];
  while (unsafe - safe > 1) {
    const middle = (safe + unsafe) >> 1;
    if (await exceedsAnywhere(missing(100 * middle))) unsafe = middle;
    else safe = middle;
  }
  return 100 * safe;
}

/** Of the cells that the territory reaches into. */
function highestGroundM(area: Area, { reliefs }: Land): number {
  let highest = 0;
  for (const { tile, highestM } of reliefs) {
    highestM.forEach((heightM, cell) => {
      if (!(heightM > highest)) return;
      const [column, row] = [cell % CELLS, Math.floor(cell / CELLS)];
      if (area.mayReach(blockBounds({ tile, column, row, endColumn: column + 1, endRow: row + 1 })))
        highest = heightM;
    });
  }
  return highest;
}
