export interface ReferenceSystem {
  readonly planes: number;
  readonly satellitesPerPlane: number;
  readonly altitudeKm: number;
  readonly inclinationDeg: number;
}

/** ITU-R SF.1484-0, Tables 1 and 2. The text gives no phasing between the planes. */
export const REFERENCE_SYSTEMS = {
  "leo-v1": { planes: 12, satellitesPerPlane: 6, altitudeKm: 1350, inclinationDeg: 47 },
  "leo-v2": { planes: 3, satellitesPerPlane: 5, altitudeKm: 10_355, inclinationDeg: 50 },
  "leo-v3": { planes: 4, satellitesPerPlane: 8, altitudeKm: 10_355, inclinationDeg: 50 },
  "leo-v4": { planes: 11, satellitesPerPlane: 9, altitudeKm: 1600, inclinationDeg: 55 },
} as const satisfies Record<string, ReferenceSystem>;

export type ReferenceSystemName = keyof typeof REFERENCE_SYSTEMS;

/** Considering k) and recommends 5: the masks are not to be applied to a larger system without further study. */
export const LARGEST_STUDIED_SYSTEM = 99;

/** Annex 1 §5: at 37.5–40.5 GHz the fixed service may need more protection from a system larger than this. */
export const LARGEST_SAFE_SYSTEM_AT_37_GHZ = 80;
