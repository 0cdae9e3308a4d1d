import { course } from "../../../geo/geodesic.js";
import { tileName } from "../../../geo/terrain/tiles.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import { atMost, notAssessed } from "../common/findings.js";
import type { NeighbourResult } from "./neighbour.js";
import { PFD_UNIT, platformName, type Scene } from "./scene.js";
import { type Spot, TOLERANCE_DB } from "./search.js";
import type { Neighbour } from "./territories.js";

export interface CountryVerdict {
  readonly neighbour: Neighbour;
  readonly finding: Finding;
  /** The point that the finding's value belongs to. */
  readonly spot?: Spot;
}

const metres = (heightM: number): string => `${formatCount(Math.round(heightM))} m`;

/**
 * Missing terrain lies between sea level and a ceiling. A territory exceeds if it does with that ground at sea
 * level, and is clear if it is with that ground at the ceiling. Between the two it is not assessed.
 */
export function judgeCountry(scene: Scene, neighbour: Neighbour, result: NeighbourResult): CountryVerdict {
  const { worst, bound, safeAltitudeM, nearest } = result;
  const excessOf = (spot?: Spot): number => spot?.exposure.excessDb ?? -Infinity;
  const boundIsWorse = bound !== undefined && excessOf(bound) > excessOf(worst) + TOLERANCE_DB;
  const base = {
    subject: platformName(scene),
    counterpart: neighbour.code,
    border_distance_km: nearest.distanceKm,
    missing_terrain_margin_db: bound && -bound.exposure.excessDb,
  };
  const onNearest = {
    lat: nearest.lat,
    lon: nearest.lon,
    distance_km: nearest.distanceKm,
    azimuth_deg: nearest.azimuthDeg,
  };
  const remedies = {
    power_reduction_db: reductionDb(result.remedies?.excessDb ?? 0),
    compliant_distance_km: result.remedies?.distanceKm,
  };
  const judged = (spot: Spot | undefined, reason?: string): CountryVerdict => ({
    neighbour,
    spot,
    finding: spot
      ? { ...base, ...spotColumns(scene, spot), ...remedies, reason }
      : {
          ...base,
          ...onNearest,
          status: "clear",
          reason: ["beyond the radio horizon", reason].filter(Boolean).join("; "),
        },
  });

  const risk = safeAltitudeM === undefined ? undefined : `ground above ${metres(safeAltitudeM)} could exceed`;
  if (neighbour.atSeaLevel) return judged(worst, `ground taken at sea level${risk ? `; ${risk}` : ""}`);
  if (!bound || !boundIsWorse) return judged(worst);
  const lacking = scene.hasTerrain
    ? `terrain is missing, at worst in tile ${tileName(bound.tile)}`
    : "the study has no terrain";
  if (excessOf(worst) > 0) {
    const where = result.worstIsOnTerrain ? "" : "ground taken at sea level; ";
    const moreDb = formatNumber(excessOf(bound) - excessOf(worst), 1);
    return judged(
      worst,
      `${where}${lacking}: ground at ${metres(bound.altitudeM)} there would be ${moreDb} dB worse`,
    );
  }
  if (excessOf(bound) <= 0)
    return judged(bound, `an upper bound: ${lacking}, and is taken as ${metres(bound.altitudeM)} high`);
  const reason = `${lacking}, and ${risk}: add the terrain, or give max_ground_altitude_m`;
  return { neighbour, finding: { ...base, ...onNearest, ...notAssessed(reason) } };
}

function spotColumns(
  { emission }: Scene,
  { lat, lon, altitudeM, exposure }: Spot,
): ReturnType<typeof atMost> {
  const { distanceKm, azimuthDeg } = course(emission.platform, { lat, lon });
  return {
    ...atMost(exposure.pfd, exposure.limit, PFD_UNIT),
    lat,
    lon,
    distance_km: distanceKm,
    elevation_deg: exposure.elevationDeg,
    azimuth_deg: azimuthDeg,
    altitude_m: altitudeM,
    gaseous_loss_db: exposure.gasLossDb,
  };
}

/** Rounded up past the search's tolerance, so that a rerun with it does comply. */
export const reductionDb = (excessDb: number): number =>
  excessDb > 0 ? Math.ceil((excessDb + TOLERANCE_DB) * 100) / 100 : 0;
