import type { SpaceService } from "../appendix7/services.js";
import { checkRange } from "../domain.js";
import { type Band, type EdgesGHz, overlapsGHz } from "../radio.js";

/** No. 21.11: by how much the limits towards the horizon may be exceeded, with the agreement of any country reached. */
export const AGREED_EXCESS_DB = 10;

/** No. 21.9: towards a higher horizon there is no limit. */
export const HIGHEST_LIMITED_HORIZON_DEG = 5;

export interface ListedBand {
  readonly edgesGHz: EdgesGHz;
  readonly regions?: readonly number[];
  /** The footnotes of Article 5 that list the only countries concerned. */
  readonly footnotes?: string;
}

const TABLE_21_3: readonly ListedBand[] = [
  { edgesGHz: [2.025, 2.11] },
  { edgesGHz: [5.67, 5.725], footnotes: "Nos. 5.453 to 5.455" },
  { edgesGHz: [5.725, 5.85], regions: [1], footnotes: "Nos. 5.453 and 5.455" },
  { edgesGHz: [5.85, 7.075] },
  { edgesGHz: [7.19, 7.25] },
  { edgesGHz: [7.9, 8.4] },
  { edgesGHz: [10.7, 11.7], regions: [1] },
  { edgesGHz: [12.5, 12.75], regions: [1], footnotes: "No. 5.494" },
  { edgesGHz: [12.7, 12.75], regions: [2] },
  { edgesGHz: [12.75, 13.25] },
  { edgesGHz: [14, 14.25], footnotes: "No. 5.505" },
  { edgesGHz: [14.25, 14.3], footnotes: "Nos. 5.505 and 5.508" },
  { edgesGHz: [14.3, 14.4], regions: [1, 3] },
  { edgesGHz: [14.4, 14.8] },
  { edgesGHz: [17.7, 18.1] },
  { edgesGHz: [22.55, 23.15] },
  { edgesGHz: [27, 27.5], regions: [2, 3] },
  { edgesGHz: [27.5, 29.5] },
  { edgesGHz: [31, 31.3], footnotes: "No. 5.545" },
  { edgesGHz: [34.2, 35.2], footnotes: "Nos. 5.549 and 5.550" },
  { edgesGHz: [51.4, 52.4] },
];

/** Radio Regulations (2024) No. 21.12: the rows of Table 21-3 that a band falls in. With no Region, those of every Region. */
export function limitedBands(band: Band, region?: 1 | 2 | 3): ListedBand[] {
  return TABLE_21_3.filter(
    ({ edgesGHz, regions }) =>
      overlapsGHz(band, [edgesGHz]) && (region === undefined || (regions?.includes(region) ?? true)),
  );
}

export interface HorizonLimit {
  readonly rule: "No. 21.8" | "No. 21.10";
  readonly bandwidthMHz: number;
  /** The e.i.r.p. allowed in that bandwidth, towards a horizon of this elevation. Infinite where there is no limit. */
  eirpDbw(horizonDeg: number): number;
}

/** Radio Regulations (2024) Nos. 21.8 to 21.10: what an earth station may radiate towards its horizon. */
export function horizonLimit(frequencyGHz: number, service?: SpaceService): HorizonLimit {
  checkRange("frequencyGHz", frequencyGHz, 1, 3000);
  const [bandwidthMHz, levelDbw, deepSpaceDbw] = frequencyGHz <= 15 ? [0.004, 40, 55] : [1, 64, 79];
  const isDeepSpace = service === "space-research-deep-space";
  return {
    rule: isDeepSpace ? "No. 21.10" : "No. 21.8",
    bandwidthMHz,
    eirpDbw(horizonDeg) {
      checkRange("horizonDeg", horizonDeg, -90, 90);
      if (horizonDeg > HIGHEST_LIMITED_HORIZON_DEG) return Infinity;
      return isDeepSpace ? deepSpaceDbw : levelDbw + 3 * Math.max(horizonDeg, 0);
    },
  };
}

export interface LeastElevation {
  readonly rule: "No. 21.14" | "No. 21.15";
  readonly elevationDeg: number;
}

/** Radio Regulations (2024) Nos. 21.14 and 21.15: the lowest beam that may transmit, or that reception is coordinated for. */
export function leastElevation(service?: SpaceService): LeastElevation {
  if (service === "space-research") return { rule: "No. 21.15", elevationDeg: 5 };
  if (service === "space-research-deep-space") return { rule: "No. 21.15", elevationDeg: 10 };
  return { rule: "No. 21.14", elevationDeg: 3 };
}
