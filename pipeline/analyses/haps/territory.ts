import type { Feature, MultiLineString, MultiPolygon } from "geojson";
import { Area, type EdgePoint } from "../../../geo/area.js";
import { type Gap, joinGaps, missingTilesGap, NO_TERRAIN } from "../../../geo/gap.js";
import { course, destination } from "../../../geo/geodesic.js";
import type { Ground } from "../../../geo/ground.js";
import { type LatLon, LONGEST_DEGREE_KM } from "../../../geo/position.js";
import { geodesicLine } from "../../../geo/shapes/index.js";
import { tileName } from "../../../geo/terrain/tiles.js";
import type { TaskContext } from "../analysis.js";
import { type BorderSample, marginStretches } from "../common/present/layers.js";
import { Emission, type PfdBudget } from "./emission.js";
import { HIGHEST_GROUND_M } from "./options.js";
import type { Platform } from "./platform.js";
import { blockBounds, CELLS, square } from "./relief.js";
import { type AreaSearch, exceedsAnywhere, type GroundPoint, worstGroundPoint } from "./search.js";
import { type HeightModel, heightsAt, heightsUpTo, knownSurface, missingSurface } from "./surfaces.js";
import type { OverGround, SurveyedTiles } from "./surfaces.js";

interface TerritoryInput {
  readonly platform: Platform;
  readonly geometry: MultiPolygon | MultiLineString;
  readonly accuracyKm: number;
  readonly land: SurveyedTiles;
  /** The highest that unknown ground can be, where the study says. The remedies then hold for ground that high. */
  readonly ceilingM?: number;
  readonly stepArcsec: number;
  /** The study answers for unknown ground, so the border is not drawn as in doubt. */
  readonly acceptsHeight: boolean;
}

/** Each of these would, by itself, meet the mask. */
type Remedies = Readonly<Record<"excessDb" | "distanceKm", number>>;

export interface TerritoryResult extends OverGround<GroundPoint> {
  /** The nearest point of the territory: the nadir itself, if that is inside. */
  readonly nearest: EdgePoint;
  /** Absent where the mask is not exceeded. */
  readonly remedies?: Remedies;
  /** The verdict changes if the border moves by as much as it may be off. */
  readonly borderMatters: boolean;
  readonly border: readonly Feature[];
}

const exceeds = (point?: GroundPoint): boolean => point !== undefined && point.budget.excessDb > 0;

export async function assessTerritory(
  input: TerritoryInput,
  { ground }: TaskContext,
): Promise<TerritoryResult> {
  const { platform, land, ceilingM = HIGHEST_GROUND_M, stepArcsec, accuracyKm } = input;
  const [emission, area] = [new Emission(platform), new Area(input.geometry)];
  const search: AreaSearch = { emission, area, stepArcsec };
  const level = { ...search, stepArcsec: 3 };
  const terrain = [knownSurface(land, ground)];
  const heightsM = risesWithHeight(platform) ? [ceilingM] : heightsUpTo(ceilingM).reverse();
  const missing = (tiles = land.tiles): HeightModel[] =>
    heightsM.map((heightM) => missingSurface({ ...land, tiles }, heightM));

  let known = await worstGroundPoint(search, terrain);
  if (!exceeds(known)) known = (await betweenPosts(search, land, ground)) ?? known;
  const bound = await worstGroundPoint(level, missing());
  const isInDoubt = exceeds(bound) && !exceeds(known);
  const culprits = bound && !isInDoubt ? [bound.tile] : [];
  for (const tile of isInDoubt && ground.hasTerrain ? land.tiles : [])
    if (tile === bound?.tile || (await exceedsAnywhere(level, missing([tile])))) culprits.push(tile);
  const unknown = bound && {
    worst: bound,
    groundM: bound.altitudeM,
    cause: ground.hasTerrain ? joinGaps(culprits.map((tile) => gapOf(tile, land))) : NO_TERRAIN,
    clearUpToM: isInDoubt ? await clearUpToM(level, land, ceilingM) : undefined,
  };

  const growKm = exceeds(known) ? -accuracyKm : accuracyKm;
  const borderMatters =
    accuracyKm > 0 &&
    (exceeds(known) !== (await exceedsAnywhere({ ...search, growKm }, terrain)) ||
      (!exceeds(known) && !exceeds(bound) && (await exceedsAnywhere({ ...level, growKm }, missing()))));

  const highestM = Math.max(highestGroundM(area, land), known?.altitudeM ?? 0);
  const trusted = input.ceilingM === undefined ? undefined : bound;
  const governing = trusted && known && trusted.budget.excessDb > known.budget.excessDb ? trusted : known;
  const topM = Math.max(highestM, trusted?.altitudeM ?? 0);
  const remedies = governing && exceeds(known) ? remediesFor(search, governing, topM) : undefined;
  const nadir = { lat: platform.lat, lon: platform.lon, distanceKm: 0, azimuthDeg: 0 };
  const nearest = area.contains(platform) ? nadir : area.nearestEdgePoint(platform);

  const border = await borderByMargin(search, ground, { highestM, heightsM, ...input });
  return { nearest, known, unknown, remedies, borderMatters, border };
}

/** Under one gain and a mask that never falls, the highest ground is the worst, and no other need be tried. */
function risesWithHeight({ everywhere, mask: { pfdsDbwM2: limits } }: Platform): boolean {
  return (
    everywhere?.offNadirDeg.length === 1 && limits.every((limit, i) => i === 0 || limit >= limits[i - 1])
  );
}

/** A peak that the survey's step could have missed, on slopes up to 45°, if it exceeds. */
async function betweenPosts(
  search: AreaSearch,
  land: SurveyedTiles,
  ground: Ground,
): Promise<GroundPoint | undefined> {
  if (search.stepArcsec === 1) return undefined;
  const riseM = (search.stepArcsec / 3.6) * LONGEST_DEGREE_KM * Math.SQRT1_2;
  const finer = { ...search, stepArcsec: search.stepArcsec > 3 ? 3 : 1 };
  return worstGroundPoint(finer, [knownSurface(land, ground, riseM)], { floorDb: 0 });
}

const gapOf = (tile: number, { missingTiles }: SurveyedTiles): Gap =>
  missingTiles.includes(tile)
    ? missingTilesGap([tileName(tile)])
    : { kind: "void", gap: `terrain tile ${tileName(tile)} has voids` };

async function clearUpToM(search: AreaSearch, land: SurveyedTiles, ceilingM: number): Promise<number> {
  let clearM = 0;
  for (const heightM of heightsUpTo(ceilingM).slice(0, -1)) {
    if (await exceedsAnywhere(search, [missingSurface(land, heightM)])) break;
    clearM = heightM;
  }
  return clearM;
}

/** Of the cells that the territory reaches into. */
function highestGroundM(area: Area, { reliefs }: SurveyedTiles): number {
  let highest = 0;
  for (const { tile, highestM } of reliefs) {
    highestM.forEach((heightM, cell) => {
      const block = square(tile, cell % CELLS, Math.floor(cell / CELLS), 1);
      if (heightM > highest && area.mayReach(blockBounds(block))) highest = heightM;
    });
  }
  return highest;
}

const STEP_KM = 1;

/** The border within the horizon. Each point on unknown ground is judged as a country is. */
async function borderByMargin(
  { emission, area }: AreaSearch,
  ground: Ground,
  { highestM, heightsM, acceptsHeight }: { highestM: number; heightsM: number[]; acceptsHeight: boolean },
): Promise<Feature[]> {
  const sample = (point: LatLon, groundM: number): BorderSample | undefined => {
    const at = (heightM: number): PfdBudget | undefined =>
      emission.worst({ ...point, altitudeKm: heightM / 1000 });
    let budget = at(groundM || 0);
    if ((!ground.hasTerrain || Number.isNaN(groundM)) && !(budget && budget.excessDb > 0)) {
      const worst = heightsM.map(at).reduce((a, b) => (b && (!a || b.excessDb > a.excessDb) ? b : a), budget);
      if (!worst || worst.excessDb <= 0) budget = worst;
      else if (!acceptsHeight) return { properties: {} };
    }
    const properties = { pfd_dbw_m2_mhz: budget?.pfd, elevation_deg: budget?.elevationDeg };
    return budget && { marginDb: -budget.excessDb, properties };
  };
  const features: Feature[] = [];
  for (const run of area.edgeRuns(STEP_KM, {
    centre: emission.platform,
    radiusKm: emission.horizonKm(highestM),
  })) {
    const groundM = await heightsAt(run, ground);
    const samples = run.map((point, i) => sample(point, groundM[i]));
    features.push(...marginStretches(run, samples));
  }
  return features;
}

/**
 * The distance is that from the nadir beyond which the mask is met, on ground as high as the territory's highest.
 * Beams move with the platform; they are followed towards the worst point, and along each that points at the territory.
 */
function remediesFor({ emission, area }: AreaSearch, worst: GroundPoint, highestM: number): Remedies {
  const { platform } = emission;
  const farthestKm = emission.horizonKm(highestM);
  const towardsTerritory = platform.beams
    .flatMap((beam) => (beam.off ? [] : course(platform, beam).azimuthDeg))
    .filter((azimuthDeg) =>
      area.touches(geodesicLine(platform, destination(platform, azimuthDeg, farthestKm))),
    );
  const azimuths = [course(platform, worst).azimuthDeg, ...towardsTerritory];
  // Under a beam, lower ground can be nearer to the axis.
  const altitudesKm = [...new Set([highestM, worst.altitudeM, 0])].map((heightM) => heightM / 1000);
  const exceedsAt = (km: number): boolean =>
    azimuths.some((azimuthDeg) => {
      const point = destination(platform, azimuthDeg, km);
      return altitudesKm.some((altitudeKm) => (emission.worst({ ...point, altitudeKm })?.excessDb ?? 0) > 0);
    });
  // From the horizon inwards, since the mask can be met near the nadir and exceeded further out.
  const atLeastKm = emission.distanceKm(worst);
  let km = farthestKm + STEP_KM;
  while (km > atLeastKm && !exceedsAt(km)) km -= STEP_KM;
  let [inner, outer] = [Math.max(km, atLeastKm), km + STEP_KM];
  while (outer - inner > 0.001) {
    const middle = (inner + outer) / 2;
    if (exceedsAt(middle)) inner = middle;
    else outer = middle;
  }
  return { excessDb: worst.budget.excessDb, distanceKm: Math.ceil(outer * 10) / 10 };
}
