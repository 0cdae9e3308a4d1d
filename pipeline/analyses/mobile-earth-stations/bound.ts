import { isGap } from "../../../geo/gap.js";

import { ZONE } from "../../../geo/ground.js";
import { clamp, type LatLon, turnDeg } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import { annualPercent, p452, P452_LIMITS } from "../../itu/p452/index.js";
import { fromDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import { NEAREST_KM } from "../common/paths/path-loss.js";
import { azimuthCeiling } from "../common/stations/gain-ceiling.js";
import type { Neighbour } from "../common/territories/territories.js";
import { asFixedReceiver, carrierOverNoiseDb, type FixedReceiver } from "./fixed-hop.js";
import type { GridPoints, TrafficArea } from "./grid-points.js";
import type { Options } from "./options.js";
import { type Bearing, bearingOf } from "./patch.js";
import { cellDistanceKm } from "./path-plan.js";
import { criteriaOf, outagePercent } from "./systems.js";

/** The greatest coordination distance of Appendix 7, over warm seas. */
export const FARTHEST_KM = 1200;
export const RELIEF_M = 3000;
// Distances are rounded down to rings, which share one loss.
const RING_RATIO = 1.05;
const SEA = { heightsM: new Float64Array(101), zones: new Uint8Array(101).fill(ZONE.B) };
// An I/N of −10 dB costs a wanted signal 0.4 dB.
const NEGLIGIBLE_I_OVER_N = 0.1;

/** Some of an area's busy-hour carriers. */
type Carriers = readonly [area: TrafficArea, mean: number, bearing: Bearing];

export function carriersBeyond(site: LatLon, rangeKm: number, grid: GridPoints): Carriers[] {
  return grid.areas.flatMap((area) =>
    area.points.flatMap((point): Carriers[] => {
      const patch = grid.patches[point];
      if (!patch || cellDistanceKm(site, point, grid) <= rangeKm) return [];
      return [
        [area, (area.population.busyHourCarriers * patch.areaKm2) / area.areaKm2, bearingOf(patch, site)],
      ];
    }),
  );
}

export const allCarriers = (site: LatLon, grid: GridPoints): Carriers[] =>
  carriersBeyond(site, -Infinity, grid);

/**
 * The most I/N, as a ratio, that carriers whose paths are not computed could give for a percentage of the worst
 * month. Each path is P.452's over smooth sea, with both antennas raised by `RELIEF_M`.
 */
export function mostIOverN(
  receiver: FixedReceiver,
  carriers: readonly Carriers[],
  worstMonthPercent: number,
  { ground, air }: TaskContext,
): number {
  const { station, antenna } = receiver;
  const aimDeg = antenna.boresight?.azimuthDeg ?? 0;
  const ceilingDbi = azimuthCeiling(receiver);
  // Any one of the active paths may be the one that is enhanced.
  const percent = worstMonthPercent / carriers.reduce((sum, [, mean]) => sum + mean, 1);
  const annual = annualPercent({ worstMonthPercent: percent, latitudeDeg: station.lat, seaFraction: 1 });
  const highestM = carriers.reduce((most, [area]) => Math.max(most, area.heightM), 0);
  const timePercent = Math.min(Math.max(annual, P452_LIMITS.timePercent[0]), P452_LIMITS.timePercent[1]);
  const signal = { frequencyGHz: station.frequencyMHz / 1000, timePercent, txGainDbi: 0, rxGainDbi: 0 };
  const raised = { txHeightM: highestM + RELIEF_M, rxHeightM: station.heightM + RELIEF_M };
  const climate = { ...ground.refractivityAt(station), ...air, latitudeDeg: station.lat };
  const path = { ...raised, ...climate, ...signal };
  const lossDb = (km: number): number => {
    const distancesKm = SEA.heightsM.map((_, i) => (km * i) / (SEA.heightsM.length - 1));
    return p452({ profile: { distancesKm, ...SEA }, txCoastKm: 0, rxCoastKm: 0, ...path }).lossDb;
  };
  const lossesDb: number[] = [];
  let [sum, strongest] = [0, 0];
  for (const [area, mean, { nearestKm: km, azimuthDeg, spreadDeg }] of carriers) {
    if (km > FARTHEST_KM) continue;
    const ring = Math.floor(Math.log(Math.max(km / NEAREST_KM, 1)) / Math.log(RING_RATIO));
    lossesDb[ring] ??= lossDb(NEAREST_KM * RING_RATIO ** ring);
    const gainDbi = ceilingDbi(azimuthDeg + clamp(turnDeg(azimuthDeg, aimDeg), -spreadDeg, spreadDeg));
    const ratio = fromDb(carrierOverNoiseDb(area, receiver) + gainDbi - lossesDb[ring]);
    [sum, strongest] = [sum + mean * ratio, Math.max(strongest, ratio)];
  }
  // Chernoff's bound on a sum of entries that are on or off independently.
  return (Math.E - 1) * sum + Math.log(100 / worstMonthPercent) * strongest;
}

/** An area's carriers, all at the nearest point of a part of its country that the borders file lacks. */
export function undrawnCarriers(site: LatLon, area: TrafficArea, part: Neighbour): Carriers {
  const nearestKm = part.area.distanceKm(site) - part.accuracyKm;
  return [area, area.population.busyHourCarriers, { nearestKm, azimuthDeg: 0, spreadDeg: 180 }];
}

/** Whether a receiver, which may stand `slackKm` from its position, is in range or could be disturbed from beyond it. */
export function mayDisturb(
  station: Station,
  slackKm: number,
  options: Options,
  grid: GridPoints,
  context: TaskContext,
): boolean {
  const isWithin = (km: number): boolean =>
    grid.cells.some((_, point) => cellDistanceKm(station, point, grid) <= km + slackKm);
  if (grid.areas.every(({ points }) => points.length === 0) || isWithin(options.max_distance_km)) return true;
  const undrawn = grid.areas.flatMap((area) =>
    area.countries.flatMap((part) => (part.doubt ? [undrawnCarriers(station, area, part)] : [])),
  );
  if (!isWithin(FARTHEST_KM) && undrawn.every(([, , { nearestKm }]) => nearestKm > FARTHEST_KM + slackKm))
    return false;
  const receiver = asFixedReceiver(station, options.noise_allowance_db);
  if (isGap(receiver) || slackKm > 0) return true;
  const carriers = [...allCarriers(station, grid), ...undrawn];
  const outage = outagePercent(options, [station]);
  if (outage !== undefined && mostIOverN(receiver, carriers, outage, context) > NEGLIGIBLE_I_OVER_N)
    return true;
  return criteriaOf(options, station.id).some(({ quantity, thresholdDb, timePercent }) => {
    const limit = quantity === "iOverN" ? fromDb(thresholdDb) : NEGLIGIBLE_I_OVER_N;
    return mostIOverN(receiver, carriers, timePercent, context) > limit;
  });
}
