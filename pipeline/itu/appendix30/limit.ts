import { checkRange } from "../domain.js";
import { wavelengthM } from "../radio.js";
import type { Region } from "../regions.js";

/** The broadcasting-satellite assignment that is to be protected. */
export interface BssAssignment {
  readonly region: Region;
  readonly modulation: "digital" | "analogue";
  readonly frequencyMHz: number;
  readonly polarization: "circular" | "linear";
}

export interface BssInterferer {
  readonly frequencyMHz: number;
  /** Unknown earns no discrimination. */
  readonly polarization?: "circular" | "linear";
  /** Multichannel amplitude-modulated television. */
  readonly amTelevision?: boolean;
}

export interface BssLimit {
  /** F. */
  readonly limitDbwM2: number;
  /** F0. */
  readonly wantedPfdDbwM2: number;
  /** R. */
  readonly protectionRatioDb: number;
  /** D. */
  readonly angularDiscriminationDb: number;
  /** P. */
  readonly polarizationDiscriminationDb: number;
}

/** The bands of the Plans, from the Annex's title. */
export const BSS_BAND_MHZ: Readonly<Record<Region, readonly [number, number]>> = {
  1: [11_700, 12_500],
  2: [12_200, 12_700],
  3: [11_700, 12_200],
};

/** Radio Regulations Appendix 30 Annex 3 §2.1, equation (1), where the satellite stands at `elevationDeg`. */
export function bssLimit(
  assignment: BssAssignment,
  interferer: BssInterferer,
  elevationDeg: number,
): BssLimit {
  const F0 = wantedPfdDbwM2(assignment);
  const R = protectionRatioDb(assignment, interferer);
  const D = angularDiscriminationDb(assignment, elevationDeg);
  // §2.5
  const P = interferer.polarization && interferer.polarization !== assignment.polarization ? 3 : 0;
  return {
    limitDbwM2: F0 - R + D + P,
    wantedPfdDbwM2: F0,
    protectionRatioDb: R,
    angularDiscriminationDb: D,
    polarizationDiscriminationDb: P,
  };
}

/** §2.2. */
function wantedPfdDbwM2({ region, modulation }: BssAssignment): number {
  if (region !== 2) return -108;
  return modulation === "digital" ? -115 : -107;
}

/** §2.3. */
function protectionRatioDb(assignment: BssAssignment, interferer: BssInterferer): number {
  if (assignment.modulation === "digital") return 30;
  if (interferer.amTelevision) return 35;
  const offsetMHz = Math.abs(interferer.frequencyMHz - assignment.frequencyMHz);
  return 35 * Math.min(Math.max((35 - offsetMHz) / 25, 0), 1);
}

/** §2.4. A satellite below the horizon earns none. */
function angularDiscriminationDb({ region, modulation, frequencyMHz }: BssAssignment, phi: number): number {
  checkRange("elevationDeg", phi, -90, 90);
  checkRange("frequencyMHz", frequencyMHz, 10_700, 13_250);
  if (phi <= 0) return 0;
  if (region === 2 && modulation === "analogue") {
    // §2.4.3, equation (3)
    if (phi <= 0.43) return 0;
    if (phi <= 1.92) return 4.15 * phi ** 2;
    return phi <= 25 ? 8.24 + 25 * Math.log10(phi) : 43.2;
  }
  // §2.4.1 and §2.4.2
  const [diameterM, Gmax] = region === 2 ? [0.45, 33.5] : [0.6, 35.5];
  const lambdaOverD = wavelengthM(frequencyMHz / 1000) / diameterM;
  const phiR = 95 * lambdaOverD;
  const G1 = 29 - 25 * Math.log10(phiR);
  const phiM = lambdaOverD * Math.sqrt((Gmax - G1) / 0.0025);
  if (phi < phiM) return 0.0025 * (phi / lambdaOverD) ** 2;
  if (phi < phiR) return Gmax - G1;
  return phi < 14.45 ? Gmax - 29 + 25 * Math.log10(phi) : Gmax;
}
