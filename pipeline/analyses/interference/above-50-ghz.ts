/** isoflux's own extension of P.452 to 100 GHz: the same equations, in dry air. */
import { P452_LIMITS } from "../../itu/p452/index.js";
import type { TerrainPath } from "../common/paths/path-loss.js";
import type { Rules } from "./options.js";

export const EXTENSION = "by isoflux's extension of P.452 above 50 GHz";

/** The error that nine in ten of SRTM's heights stay within. The first Fresnel zone is far thinner here. */
export const TERRAIN_ERROR_M = 16;

const OXYGEN_BAND_ENDS_GHZ = 70;

/** The density of water vapour for the extension, where a frequency is assessed by it. */
export function extensionAt(
  frequencyMHz: number,
  { waterVapourDensity }: Pick<Rules, "waterVapourDensity">,
): number | undefined {
  return frequencyMHz / 1000 > P452_LIMITS.frequencyGHz[1] ? waterVapourDensity : undefined;
}

/** Here the loss depends on the path's height, so no bound holds without the terrain. */
export const isInOxygenBand = (frequencyMHz: number): boolean =>
  frequencyMHz / 1000 > P452_LIMITS.frequencyGHz[1] && frequencyMHz / 1000 < OXYGEN_BAND_ENDS_GHZ;

/** With the standard atmosphere's pressure at the higher antenna, to the nearest 100 m, if that is under the study's. */
export function inThinAir(path: TerrainPath): TerrainPath {
  const { profile, tx, rx, air } = path;
  const { heightsM } = profile;
  const altitudeM = Math.max(heightsM[0] + tx.heightM, heightsM[heightsM.length - 1] + rx.heightM);
  const standardHpa = 1013.25 * (1 - 2.25577e-5 * 100 * Math.round(altitudeM / 100)) ** 5.25588;
  return { ...path, air: { ...air, pressureHpa: Math.min(air.pressureHpa, standardHpa) } };
}
