import type { Plan } from "../former.js";
import type { Bounds } from "../../../geo/position.js";
import { tileBounds, tileName } from "../../../geo/terrain/tiles.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { type Band, overlapMHz } from "../../itu/radio.js";
import type { PlanContext, Task } from "../analysis.js";
import { counted } from "../../output/manifest/format.js";
import { receives } from "../common/station-values.js";
import { noteAssumptions } from "./assumptions.js";
import { Emission } from "./emission.js";
import { mergeResults } from "./merge.js";
import type { HapsOptions } from "./options.js";
import { platformOf } from "./platform.js";
import { HIGHEST_GROUND_M } from "./receivers.js";
import type { Relief } from "./relief.js";
import type { Land } from "./surfaces.js";
import type { HapsInput, HapsResult } from "./tasks.js";
import { findTerritories, tilesWithin } from "./territories.js";

const RECEIVERS_PER_TASK = 250;
// Terrain that only the map needs is not read post by post.
const MAP_STEP_ARCSEC = 30;
/** Receivers between 47 and 48.2 GHz are listed whether or not they overlap the platform's channel. */
const NEIGHBOURING_BAND: Band = { frequencyMHz: 47_600, bandwidthMHz: 1200 };

/** First the relief of each tile; then, from those, each neighbour's worst point, the map and the receivers. */
export async function planHaps(
  options: HapsOptions,
  context: PlanContext,
): Promise<Plan<HapsInput, HapsResult>> {
  const { ground, notes } = context;
  const platform = platformOf(options);
  const emission = new Emission(platform);
  const band = occupiedBand(options);
  const { home, neighbours } = await findTerritories(options, emission, context);
  const receivers = context.stations.filter((station) => isConcerned(station, options, band));
  noteAssumptions(options, platform, receivers, context);

  const tiles = tilesWithin(emission, emission.horizonKm(HIGHEST_GROUND_M / 1000));
  const searched = new Set(neighbours.flatMap((neighbour) => neighbour.tiles));
  const missingNames = new Set(
    ground.hasTerrain ? await ground.missingTiles(tiles.map(within)) : tiles.map(tileName),
  );
  // A coast file or ITU's maps are listed for every box, with terrain or without.
  const everywhere = ground.filesFor([]).length;
  const surveyed = tiles.filter(
    (tile) => ground.hasTerrain && ground.filesFor([within(tile)]).length > everywhere,
  );
  const stepOf = (tile: number): number =>
    searched.has(tile) ? options.terrain_step_arcsec : MAP_STEP_ARCSEC;

  const secondRound = (reliefs: readonly Relief[]): Task<HapsInput>[] => {
    const landOf = (wanted: readonly number[]): Land => ({
      tiles: wanted,
      missingTiles: wanted.filter((tile) => missingNames.has(tileName(tile))),
      reliefs: reliefs.filter(({ tile }) => wanted.includes(tile)),
    });
    const homeArea = home?.area.geometry;
    const map = {
      platform,
      land: landOf(tiles),
      resolutionKm: options.resolution_km,
      levels: options.levels_dbw_m2_mhz,
      home: homeArea?.type === "MultiPolygon" ? homeArea : undefined,
    };
    const batches = Array.from({ length: Math.ceil(receivers.length / RECEIVERS_PER_TASK) }, (_, i) =>
      receivers.slice(i * RECEIVERS_PER_TASK, (i + 1) * RECEIVERS_PER_TASK),
    );
    return [
      { input: { kind: "map", ...map }, reads: [] },
      ...neighbours.map(({ area, accuracyKm, ceilingM, ceilingIsGiven, tiles: own }): Task<HapsInput> => {
        const stepArcsec = options.terrain_step_arcsec;
        const input = {
          platform,
          geometry: area.geometry,
          accuracyKm,
          land: landOf(own),
          ceilingM,
          ceilingIsGiven,
          stepArcsec,
        };
        return { input: { kind: "neighbour", ...input }, reads: own.map(tileBounds) };
      }),
      ...batches.map((stations): Task<HapsInput> => ({
        input: { kind: "receivers", platform, band, stations },
        reads: stations.map(({ lat, lon }) => [lon, lat, lon, lat]),
      })),
    ];
  };

  const wanted = neighbours.flatMap(({ tiles: own, ceilingM }) => {
    const visible = new Set(tilesWithin(emission, emission.horizonKm(ceilingM / 1000)));
    return own.filter((tile) => visible.has(tile));
  });
  return {
    tasks: surveyed.map((tile) => ({
      input: { kind: "relief", tile, stepArcsec: stepOf(tile) },
      reads: [tileBounds(tile)],
    })),
    size: [
      counted(neighbours.length, "neighbour"),
      counted(surveyed.length, "tile"),
      counted(receivers.length, "receiver"),
    ].join(", "),
    needsTerrain: [
      ...[...new Set(wanted)].map(within),
      ...receivers.map(({ lat, lon }): Bounds => [lon, lat, lon, lat]),
    ],
    async merge(results, { out, runTasks }) {
      const reliefs: Relief[] = [];
      for await (const result of results) if (result.kind === "relief") reliefs.push(result);
      const scene = { options, emission, band, home, neighbours, notes, hasTerrain: ground.hasTerrain };
      return mergeResults(scene, runTasks(secondRound(reliefs)), out);
    },
  };
}

/** A tile's box, short of the tiles round it. */
function within(tile: number): Bounds {
  const [west, south, east, north] = tileBounds(tile);
  return [west + 0.01, south + 0.01, east - 0.01, north - 0.01];
}

function occupiedBand({ band_mhz, frequency_mhz, bandwidth_mhz }: HapsOptions): Band {
  if (!band_mhz) return { frequencyMHz: frequency_mhz, bandwidthMHz: bandwidth_mhz };
  const [lowest, highest] = band_mhz;
  if (lowest <= frequency_mhz && frequency_mhz <= highest && highest - lowest >= bandwidth_mhz) {
    return { frequencyMHz: (lowest + highest) / 2, bandwidthMHz: highest - lowest };
  }
  const fix = "give [lowest, highest] round frequency_mhz, at least bandwidth_mhz apart";
  throw new InputError(`${lowest}–${highest} MHz does not hold the channel`, fix, { field: "band_mhz" });
}

/** A receiver with no frequency may be in the band, and one that the study names is always answered for. */
function isConcerned(station: Station, options: HapsOptions, band: Band): boolean {
  const { frequencyMHz, bandwidthMHz = 1 } = station;
  if (!receives(station)) return false;
  if (frequencyMHz === undefined || options.stations) return true;
  const bands = overlapMHz(band, NEIGHBOURING_BAND) > 0 ? [band, NEIGHBOURING_BAND] : [band];
  return bands.some((other) => overlapMHz(other, { frequencyMHz, bandwidthMHz }) > 0);
}
