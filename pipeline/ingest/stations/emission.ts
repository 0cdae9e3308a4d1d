import { tidy } from "./units.js";

const MHZ_PER: Readonly<Record<string, number>> = { H: 1e-6, K: 1e-3, M: 1, G: 1e3 };

/**
 * The necessary bandwidth of an emission designator (Radio Regulations, Appendix 1), in which the letter stands for
 * the decimal point: 28M0D7W is 28 MHz. Of several, the widest. Undefined where there is none, or it is zero.
 */
export function emissionBandwidthMHz(designators: string): number | undefined {
  let widestMHz = 0;
  for (const designator of designators.toUpperCase().split(/[\s,;/]+/)) {
    const [, whole, letter, fraction] =
      /^(\d{0,3})([HKMG])(\d{0,3})(?:[A-Z][\dX][A-Z]{1,3}-*)?$/.exec(designator) ?? [];
    if (letter === undefined || (whole + fraction).length !== 3) continue;
    widestMHz = Math.max(widestMHz, tidy(Number(`${whole}.${fraction}`) * MHZ_PER[letter]));
  }
  return widestMHz > 0 ? widestMHz : undefined;
}

/** The first four characters of a designator, which give its bandwidth: 29M7 for 29.65 MHz. */
export function designatorOf(bandwidthMHz: number): string {
  // The nudge takes a half upwards, as Appendix 1 does.
  const rounded = Number((bandwidthMHz * (1 + 1e-9)).toPrecision(3));
  const [letter, mhz] = Object.entries(MHZ_PER).findLast(([, unit]) => rounded >= unit) ?? ["H", MHZ_PER.H];
  const figures = (rounded / mhz).toPrecision(3);
  return figures.includes(".") ? figures.replace(".", letter) : figures + letter;
}
