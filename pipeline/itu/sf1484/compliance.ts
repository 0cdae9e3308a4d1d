import { maskInBandwidth, maskPfdDbwM2, type PfdMask } from "../pfd-mask.js";

export interface Compliance {
  readonly arrivalDeg: number;
  /** Both in the mask's reference bandwidth. */
  readonly pfdDbwM2: number;
  readonly limitDbwM2: number;
}

// Looks at both sides of a breakpoint, in case a table steps there.
const SIDES_DEG = [0, -1e-9, 1e-9];

/**
 * ITU-R SF.1484-0, recommends 1 and 2: where a system's free-space pfd comes nearest to a mask, or passes it
 * furthest. Both are straight between their points, so that is at a point of one of them.
 */
export function worstCompliance(system: PfdMask, mask: PfdMask): Compliance {
  const own = maskInBandwidth(system, mask.referenceBandwidthMHz);
  const excessDb = ({ pfdDbwM2, limitDbwM2 }: Compliance): number => pfdDbwM2 - limitDbwM2;
  return [0, 90, ...own.anglesDeg, ...mask.anglesDeg]
    .sort((a, b) => a - b)
    .flatMap((arrivalDeg) => SIDES_DEG.map((side) => ({ arrivalDeg, atDeg: arrivalDeg + side })))
    .filter(({ atDeg }) => atDeg >= 0 && atDeg <= 90)
    .map(({ arrivalDeg, atDeg }) => ({
      arrivalDeg,
      pfdDbwM2: maskPfdDbwM2(own, atDeg),
      limitDbwM2: maskPfdDbwM2(mask, atDeg),
    }))
    .reduce((worst, next) => (excessDb(next) > excessDb(worst) + 1e-6 ? next : worst));
}
