import type { Profile } from "../../geo/ground.js";
import { csvLine } from "./csv.js";

const HEADER = [
  "d (km)",
  "h(m)",
  "Ground cover height (m)",
  "zone: A1=Coastal Land/A2=Inland/B=Sea",
  "zone: 1=Coastal Land/2=Inland/3=Sea",
];
const ZONE_NAMES = ["", "A1", "A2", "B"];

/** A profile laid out as ITU's validation profiles for P.452, finely enough to give the same loss again. */
export function profileCsv({ distancesKm, heightsM, coverM, zones }: Profile): string {
  const fixed = (value: number, decimals: number): number => Number(value.toFixed(decimals));
  const lines = Array.from(distancesKm, (distanceKm, i) =>
    csvLine([
      fixed(distanceKm, 9),
      fixed(heightsM[i], 4),
      fixed(coverM?.[i] ?? 0, 4),
      ZONE_NAMES[zones[i]],
      zones[i],
    ]),
  );
  return csvLine(HEADER) + lines.join("");
}
