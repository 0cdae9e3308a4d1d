import { destination } from "../../../../geo/geodesic.js";
import { type Ground, ZONE } from "../../../../geo/ground.js";
import type { LatLon } from "../../../../geo/position.js";
import { type ClimateZone, isSeaZone, type ZoneRun } from "../../../itu/appendix7/index.js";

const NAMES: Readonly<Record<number, ClimateZone>> = {
  [ZONE.A1]: "A1",
  [ZONE.A2]: "A2",
  [ZONE.B]: "B",
  [ZONE.C]: "C",
};

export const COASTAL_ASSUMPTION =
  "Wherever there is no terrain, all land within 50 km of the sea is taken as coastal (zone A1)";

// Ac = −6/(1 + dc) is steep near the coast: a kilometre's error is 3 dB there, and under 0.05 dB beyond 10 km.
const NEAR_END_KM = 10;
const COAST_HALVINGS = 5;

/** The zones along a geodesic, sampled every kilometre at most. A coast near either end is placed within 20 m. */
export async function traceZones(
  ground: Ground,
  from: LatLon,
  azimuthDeg: number,
  lengthKm: number,
): Promise<ZoneRun[]> {
  const intervals = Math.max(1, Math.ceil(lengthKm));
  const stepKm = lengthKm / intervals;
  const codes = await ground.climateZones(from, azimuthDeg, stepKm, intervals);
  const runs: ZoneRun[] = [];
  for (let i = 0; i < intervals; i++) {
    if (codes[i] === codes[i + 1]) continue;
    const zone = NAMES[codes[i]];
    let endKm = (i + 0.5) * stepKm;
    if (
      isSeaZone(zone) !== isSeaZone(NAMES[codes[i + 1]]) &&
      Math.min(endKm, lengthKm - endKm) < NEAR_END_KM
    ) {
      for (let halving = 1; halving <= COAST_HALVINGS; halving++) {
        const unchanged = (await ground.isSea(destination(from, azimuthDeg, endKm))) === isSeaZone(zone);
        endKm += (unchanged ? stepKm : -stepKm) / 2 ** (halving + 1);
      }
    }
    runs.push({ zone, endKm });
  }
  return [...runs, { zone: NAMES[codes[intervals]], endKm: lengthKm }];
}

/** The length in each zone up to a distance: "A1 12 km, A2 140 km". */
export function describeZones(runs: readonly ZoneRun[], distanceKm: number): string {
  const lengthsKm = new Map<ClimateZone, number>();
  runs.forEach(({ zone, endKm }, i) => {
    const lengthKm = Math.min(endKm, distanceKm) - (i === 0 ? 0 : runs[i - 1].endKm);
    if (lengthKm > 0) lengthsKm.set(zone, (lengthsKm.get(zone) ?? 0) + lengthKm);
  });
  return Object.values(NAMES)
    .flatMap((zone) => {
      const lengthKm = lengthsKm.get(zone);
      return lengthKm === undefined ? [] : [`${zone} ${lengthKm < 0.5 ? "<1" : Math.round(lengthKm)} km`];
    })
    .join(", ");
}
