import { DomainError } from "../domain.js";
import { appendix7Pattern, appendix8Pattern, s465Pattern } from "./earth-station.js";
import { etsiPattern, fccPattern } from "./envelope.js";
import { f1245Pattern } from "./f1245.js";
import { f1336OmniPattern } from "./f1336-omni.js";
import { f1336SectorPattern } from "./f1336-sector.js";
import { f699Pattern } from "./f699.js";
import { isotropicPattern } from "./isotropic.js";
import type { Pattern } from "./pattern.js";
import { s672Pattern } from "./s672.js";

/** The names that a station's `pattern` may have besides a file's. */
export const BUILT_IN_PATTERNS = [
  "f699",
  "f1245",
  "isotropic",
  "appendix7",
  "appendix8",
  "s465",
  "s672",
  "f1336-omni",
  "f1336-sector",
  "etsi-class-2",
  "etsi-class-3",
  "etsi-class-4",
  "fcc-a",
  "fcc-b",
] as const;

export type PatternName = (typeof BUILT_IN_PATTERNS)[number];

export interface AntennaSize {
  readonly gainDbi: number;
  readonly frequencyGHz?: number;
  readonly diameterM?: number;
  readonly beamwidthDeg?: number;
  readonly verticalBeamwidthDeg?: number;
  readonly polarization?: "H" | "V" | "C";
}

export function isPatternName(name: string): name is PatternName {
  return BUILT_IN_PATTERNS.some((builtIn) => builtIn === name);
}

const PATTERNS: Readonly<Record<PatternName, (size: AntennaSize) => Pattern>> = {
  f699: f699Pattern,
  f1245: f1245Pattern,
  isotropic: ({ gainDbi }) => isotropicPattern(gainDbi),
  appendix7: appendix7Pattern,
  appendix8: appendix8Pattern,
  s465: s465Pattern,
  s672: s672Pattern,
  "f1336-omni": f1336OmniPattern,
  "f1336-sector": ({ frequencyGHz, beamwidthDeg, ...size }) => {
    if (frequencyGHz === undefined || beamwidthDeg === undefined) {
      throw new DomainError("f1336-sector needs a frequency and a beamwidth");
    }
    return f1336SectorPattern({ ...size, frequencyGHz, beamwidthDeg });
  },
  "etsi-class-2": (dish) => etsiPattern(2, dish),
  "etsi-class-3": (dish) => etsiPattern(3, dish),
  "etsi-class-4": (dish) => etsiPattern(4, dish),
  "fcc-a": (dish) => fccPattern("a", dish),
  "fcc-b": (dish) => fccPattern("b", dish),
};

export function builtInPattern(name: PatternName, size: AntennaSize): Pattern {
  return PATTERNS[name](size);
}
