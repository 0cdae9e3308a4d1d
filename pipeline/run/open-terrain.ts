import { isGap } from "../../geo/gap.js";
import path from "node:path";
import type { PathProfile } from "../../geo/ground.js";
import type { LatLon } from "../../geo/position.js";
import {
  type CoverSource,
  DEFAULT_GROUND,
  openGround,
  type RasterSource,
} from "../ingest/ground/open-ground.js";
import { InputError } from "../ingest/input-error.js";
import { checkRange } from "../itu/domain.js";

/** As the study's keys of the same names. Paths are relative to the working folder. */
export interface TerrainOptions {
  readonly cover?: readonly (string | CoverSource)[];
  readonly coast?: string;
  readonly seaTiles?: readonly string[];
  readonly zones?: string;
  readonly maxVoidKm?: number;
  readonly cacheMb?: number;
}

/** Why there is no answer, as a sentence that names the tile or file: "terrain tile N50E015 is missing". */
export interface Gap {
  readonly gap: string;
}

export interface Terrain {
  /** Metres above sea level. */
  heightAt(point: LatLon): Promise<number | Gap>;
  /** Along the WGS84 geodesic, with a point at least every `stepM` (100 by default). */
  profile(from: LatLon, to: LatLon, stepM?: number): Promise<PathProfile | Gap>;
}

/** Opens files and folders of heights as one mosaic. The first with data at a point wins. */
export async function openTerrain(
  sources: readonly (string | RasterSource)[],
  options: TerrainOptions = {},
): Promise<Terrain> {
  if (sources.length === 0) throw new InputError("no terrain is given", "name a file or a folder");
  const ground = await openGround({
    ...DEFAULT_GROUND,
    terrain: sources.map(absolute),
    cover: options.cover?.map(absolute),
    coast: options.coast && path.resolve(options.coast),
    seaTiles: options.seaTiles,
    zones: options.zones && path.resolve(options.zones),
    maxVoidKm: options.maxVoidKm ?? DEFAULT_GROUND.maxVoidKm,
    cacheMb: options.cacheMb ?? DEFAULT_GROUND.cacheMb,
  });
  return {
    heightAt: async (point) => inWords(await ground.heightAt(checked(point))),
    async profile(from, to, stepM = DEFAULT_GROUND.profileStepM) {
      checkRange("stepM", stepM, 1, 10_000);
      return inWords(await ground.profile(checked(from), checked(to), stepM));
    },
  };
}

/** The kinds of gap are not part of the library, so that they can change. */
const inWords = <T>(answer: T | Gap): T | Gap => (isGap(answer) ? { gap: answer.gap } : answer);

function absolute(source: string | CoverSource): CoverSource {
  return typeof source === "string"
    ? { path: path.resolve(source) }
    : { ...source, path: path.resolve(source.path) };
}

function checked(point: LatLon): LatLon {
  checkRange("lat", point.lat, -90, 90);
  checkRange("lon", point.lon, -180, 180);
  return point;
}
