import { boundsAround } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import type { Bounds, LatLon } from "../../../geo/position.js";
import { tileBounds, tileName, tilesIn } from "../../../geo/terrain/tiles.js";
import { InputError } from "../../ingest/input-error.js";
import { bandBetween, mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import { displaced, type Unexamined } from "../../ingest/stations/unexamined.js";
import { arrayFactor, beamCount } from "../../itu/f1820/index.js";
import { type Band, toDb } from "../../itu/radio.js";
import { gasBand } from "../../itu/sf1395.js";
import { counted, formatCount, formatNumber } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { noteDefaults } from "../common/stations/ends.js";
import { beyondCircle, concerning, placed } from "../common/stations/unexamined.js";
import { receives } from "../common/stations/values.js";
import type { Neighbour, Territories } from "../common/territories/territories.js";
import { Emission } from "./emission.js";
import { describeLimits } from "./limits.js";
import { HIGHEST_GROUND_M, type Options } from "./options.js";
import { arrayOf, platformOf, radioOf } from "./platform.js";
import { asPlatformVictim, type ReceiverBatch, type ReceiverSite } from "./receivers.js";
import type { TileSurvey } from "./relief.js";
import { HEIGHT_STEP_M, type SurveyedTiles, VOID_RISE_M } from "./surfaces.js";

export interface SearchedNeighbour extends Neighbour {
  /** The highest that its unknown ground can be, where the study says. */
  readonly ceilingM?: number;
  /** How far from the nadir it is searched, and the tiles that hold it there. */
  readonly reachKm: number;
  readonly tiles: readonly number[];
}

export interface Scope {
  readonly options: Options;
  /** The platform's name. */
  readonly subject: string;
  readonly emission: Emission;
  readonly band: Band;
  readonly home?: Country;
  readonly neighbours: readonly SearchedNeighbour[];
  /** All within the horizon of the highest ground. */
  readonly land: Omit<SurveyedTiles, "reliefs">;
  readonly surveys: readonly Task<TileSurvey>[];
  readonly receivers: readonly Station[];
  /** The rows in band and in range that were not examined. Those with a site are put through the budget. */
  readonly unexamined: readonly { readonly row: Unexamined; readonly site?: ReceiverSite }[];
  /** The receivers, and then those sites. */
  readonly batches: readonly Task<ReceiverBatch>[];
}

const RECEIVERS_A_BATCH = 250;
// Terrain that only the map needs is not read post by post.
const MAP_STEP_ARCSEC = 30;
/** Receivers between 47 and 48.2 GHz are listed whether or not they overlap the platform's channel. */
const NEIGHBOURING_BAND = bandBetween([47_000, 48_200]);

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const { ground } = context;
  const { lat, lon, administration, name: subject = options.id } = options;
  const emission = new Emission(platformOf(options));
  const reachKm = emission.horizonKm(HIGHEST_GROUND_M);
  const territories = await context.territories();
  if (administration !== undefined) await territories.country(administration, "administration");
  const home = territories.home({ id: subject, lat, lon, administration });

  const listed: Neighbour[] = [];
  for (const [i, typed] of (options.countries ?? []).entries()) {
    const found = await territories.named(typed, { field: `countries[${i}]`, role: "territory" });
    listed.push(...territories.parts(found));
  }
  const ceilings = await readCeilings(options, listed, territories);
  const candidates = options.countries ? listed : territories.neighbours(options, reachKm, home);
  const neighbours = candidates.map((neighbour): SearchedNeighbour => {
    const ceilingM = ceilings.of(neighbour);
    // The ceiling speaks only for unknown ground: the terrain may be higher, and so be seen from further off.
    const ownKm = ground.hasTerrain || ceilingM === undefined ? reachKm : emission.horizonKm(ceilingM);
    return { ...neighbour, ceilingM, reachKm: ownKm, tiles: tilesWithin(emission, ownKm, neighbour) };
  });

  const tiles = tilesWithin(emission, reachKm);
  const searched = new Set(neighbours.flatMap((neighbour) => neighbour.tiles));
  // A coast file or ITU's maps are listed for every box, with terrain or without.
  const everywhere = ground.filesFor([]).length;
  const surveys = tiles
    .filter((tile) => ground.hasTerrain && ground.filesFor([inset(tile)]).length > everywhere)
    .map((tile) => ({
      input: { tile, stepArcsec: searched.has(tile) ? options.terrain_step_arcsec : MAP_STEP_ARCSEC },
      reads: [tileBounds(tile)],
    }));
  const missing = ground.hasTerrain ? await ground.missingTiles(tiles.map(inset)) : tiles.map(tileName);
  const land = { tiles, missingTiles: tiles.filter((tile) => missing.includes(tileName(tile))) };

  const register = planReceivers(options, emission, ceilings, context);
  const scope = { options, subject, emission, home: home.country, neighbours, land, surveys, ...register };
  noteAssumptions(scope, context);
  const wanted = neighbours.flatMap((one) =>
    tilesWithin(emission, emission.horizonKm(one.ceilingM ?? HIGHEST_GROUND_M), one),
  );
  const countries = new Set(neighbours.map(({ code }) => code)).size;
  const size = `${counted(countries, "neighbour")}, ${counted(surveys.length, "tile")}, ${counted(scope.receivers.length, "receiver")}`;
  const needsTerrain = [...[...new Set(wanted)].map(inset), ...scope.receivers.map(boxOf)];
  return { scope, tasks: [...surveys, ...scope.batches], size, needsTerrain };
}

function planReceivers(
  options: Options,
  emission: Emission,
  ceilings: Ceilings,
  { stations, unexamined: rows }: PlanContext,
): Pick<Scope, "band" | "receivers" | "unexamined" | "batches"> {
  const band = occupiedBand(options);
  const shown = mayOverlap(band, NEIGHBOURING_BAND) ? [band, NEIGHBOURING_BAND] : [band];
  // One that the study names is always answered for.
  const receivers = stations.filter(
    (station) => receives(station) && (options.stations || shown.some((one) => mayOverlap(station, one))),
  );
  const beyondKm = beyondCircle(options, emission.horizonKm(Infinity));
  const near = concerning(rows, { role: "rx", band, beyondKm }).flatMap(displaced);
  const unexamined = near.map((row) => ({ row, site: worstSite(row, ceilings) }));
  const own = receivers.map((station) => ({ station, ceilingM: ceilings.at(station) }));
  const sites = [...own, ...unexamined.flatMap(({ site }) => site ?? [])];
  const batches = inBatches(sites, RECEIVERS_A_BATCH).map((some) => ({
    input: { platform: emission.platform, band, maxIOverNDb: options.max_i_over_n_db, sites: some },
    reads: some.map(({ station }) => boxOf(station)),
  }));
  return { band, receivers, unexamined, batches };
}

const boxOf = ({ lat, lon }: LatLon): Bounds => [lon, lat, lon, lat];

function padded(tile: number, padDeg: number): Bounds {
  const [west, south, east, north] = tileBounds(tile);
  return [west - padDeg, south - padDeg, east + padDeg, north + padDeg];
}

/** Clear of the half post by which the files round a tile overlap it. */
const inset = (tile: number): Bounds => padded(tile, -0.01);

// Half the diagonal of the largest tile.
const TILE_RADIUS_KM = 79;

/** With a territory, only those that it may reach. */
function tilesWithin(emission: Emission, radiusKm: number, territory?: Neighbour): number[] {
  return boundsAround(emission.platform, radiusKm)
    .flatMap(tilesIn)
    .filter((tile) => {
      const [west, south] = tileBounds(tile);
      const isNear = emission.distanceKm({ lat: south + 0.5, lon: west + 0.5 }) <= radiusKm + TILE_RADIUS_KM;
      return isNear && (territory?.area.mayReach(padded(tile, territory.accuracyKm / 30)) ?? true);
    });
}

/** `max_ground_altitude_m`. */
interface Ceilings {
  of(territory: Neighbour): number | undefined;
  at(site: LatLon): number;
}

async function readCeilings(options: Options, listed: Neighbour[], all: Territories): Promise<Ceilings> {
  const given = options.max_ground_altitude_m;
  if (typeof given !== "object") return { of: () => given, at: () => given ?? HIGHEST_GROUND_M };
  const byCode = new Map<string, number>();
  for (const [typed, ceilingM] of Object.entries(given)) {
    const field = `max_ground_altitude_m.${typed}`;
    byCode.set(
      (listed.find(({ code }) => code === typed) ?? (await all.country(typed, field))).code,
      ceilingM,
    );
  }
  const at = (site: LatLon): number => {
    // Near a border, it may stand in either country.
    const near = all.neighbours(site, 0, {}).map(({ code }) => byCode.get(code) ?? HIGHEST_GROUND_M);
    return near.length > 0 ? Math.max(...near) : HIGHEST_GROUND_M;
  };
  return { of: ({ code }) => byCode.get(code), at };
}

function occupiedBand({ band_mhz, frequency_mhz, bandwidth_mhz }: Options): Band {
  if (!band_mhz) return { frequencyMHz: frequency_mhz, bandwidthMHz: bandwidth_mhz };
  const [lowest, highest] = band_mhz;
  if (lowest <= frequency_mhz && frequency_mhz <= highest && highest - lowest >= bandwidth_mhz)
    return bandBetween(band_mhz);
  const fix = "give [lowest, highest] round frequency_mhz, at least bandwidth_mhz apart";
  throw new InputError(`${lowest}–${highest} MHz does not hold the channel`, fix, { field: "band_mhz" });
}

/** The worst that a row could be. Nothing where its place is not known. */
function worstSite(row: Unexamined, ceilings: Ceilings): ReceiverSite | undefined {
  const station = placed(row);
  if (!station || row.rangeKm) return undefined;
  return { station, ceilingM: ceilings.at(station), anyElevation: row.anyElevation };
}

function describeArray(options: Options): string | undefined {
  const array = arrayOf(options);
  if (!array) return undefined;
  const factor = arrayFactor(array, array.rimDeg, radioOf(options).gainDbi);
  const pointed = options.array?.beam_off
    ? `the beam towards each point is off, which takes ${formatNumber(toDb(factor / (factor - 1)), 1)} dB from that`
    : "one beam points at each point";
  return `An array of ${formatCount(beamCount(array))} beams, with an array factor of ${formatNumber(factor)} at its rim; ${pointed}`;
}

function noteAssumptions({ options, emission: { platform }, receivers }: Scope, context: PlanContext): void {
  const { notes, ground } = context;
  const { countries, transmitter, beams, power_control_db: controlDb, terrain_step_arcsec: step } = options;
  const preset = transmitter && radioOf({ ...options, power_control_db: 0 });
  const texts = [
    ...describeLimits(options),
    countries &&
      `Only the countries named are asked about: no verdict covers any but ${countries.join(", ")}`,
    "One platform and one channel are assessed, and the mask only on land",
    `Ground with no terrain lies between sea level and ${options.max_ground_altitude_m === undefined ? "8,850 m" : "max_ground_altitude_m"}, and is tried every ${HEIGHT_STEP_M} m`,
    ground.hasTerrain &&
      `The terrain is searched every ${step}″. Between those posts it rises at 45° at most, and in a small void by ${VOID_RISE_M} m at most`,
    platform.gasModel === "f1820" &&
      "Gaseous loss is that of high latitudes at 47.2 GHz, the least in the band",
    platform.gasModel === "local" &&
      !gasBand(platform.frequencyGHz) &&
      "No gaseous loss is taken, since SF.1395 has none for this frequency",
    !platform.refraction && "No refraction, as in F.1820. It would lower the gaseous loss near the horizon",
    "No shielding by terrain or buildings, and no signal beyond the radio horizon",
    preset && `Transmitter ${transmitter}: ${preset.powerDbw} dBW and ${preset.gainDbi} dBi`,
    controlDb > 0 &&
      `The sky is clear, so power control holds the power ${controlDb} dB down. Rain in the service area may raise it while the path to a neighbour is dry`,
    platform.stationKeepingKm === 0 && "No station_keeping_km: the platform does not drift",
    !beams && !options.array && "No beams: the full gain applies towards every point",
    beams && "The beams stay on their aim points, with no pointing error, wherever the platform drifts",
  ];
  for (const text of [...texts, describeArray(options)]) if (text) notes.assume(text);
  for (const station of receivers) noteDefaults(asPlatformVictim(station), notes);
  for (const station of options.stations ? context.stations : [])
    if (!receives(station)) notes.warn("Only transmits, so it has no I/N", station.id);
}
