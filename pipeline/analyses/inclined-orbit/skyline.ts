import { type Gap, isGap } from "../../../geo/gap.js";
import { type Ground } from "../../../geo/ground.js";
import type { LatLon } from "../../../geo/position.js";
import { acosDeg } from "../../itu/degrees.js";
import { effectiveRadiusKm } from "../../itu/p452/climate.js";

/** What an antenna can see. */
export interface Skyline {
  readonly altitudeKm: number;
  /** Apparent elevations at each whole degree of azimuth. */
  readonly elevationsDeg: readonly number[];
  /** The terrain ended within the range searched, so the true skyline may be higher. */
  readonly incomplete: boolean;
}

/** The horizon of a smooth Earth at sea level, which no antenna can see under. */
export function openSkyline(altitudeKm: number, deltaN: number): Skyline {
  const radiusKm = effectiveRadiusKm(deltaN);
  const dipDeg = acosDeg(radiusKm / (radiusKm + Math.max(altitudeKm, 0)));
  return { altitudeKm, elevationsDeg: new Array<number>(360).fill(-dipDeg), incomplete: false };
}

export async function terrainSkyline(
  ground: Ground,
  site: LatLon,
  heightM: number,
  rangeKm: number,
): Promise<Skyline | Gap> {
  const groundM = await ground.heightAt(site);
  if (isGap(groundM)) return groundM;
  const open = openSkyline((groundM + heightM) / 1000, ground.refractivityAt(site).deltaN);
  if (!ground.hasTerrain) return open;
  const elevationsDeg = [];
  let incomplete = false;
  for (const [azimuthDeg, openDeg] of open.elevationsDeg.entries()) {
    const horizon = await ground.horizon(site, heightM, azimuthDeg, rangeKm);
    incomplete ||= isGap(horizon) || horizon.cutShort !== undefined;
    elevationsDeg.push(isGap(horizon) ? openDeg : Math.max(horizon.elevationDeg, openDeg));
  }
  return { ...open, elevationsDeg, incomplete };
}

/** The lower of the two samples on either side, so that a slope never hides a satellite. */
export function skylineDeg({ elevationsDeg }: Skyline, azimuthDeg: number): number {
  const before = Math.floor(azimuthDeg) % 360;
  return Math.min(elevationsDeg[before], elevationsDeg[(before + 1) % 360]);
}
