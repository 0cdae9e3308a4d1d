import { pfdMask, type PfdMask } from "../pfd-mask.js";

/** The bands to which ITU-R F.1820 applies. */
export const HAPS_BANDS_MHZ = [
  [47_200, 47_500],
  [47_900, 48_200],
] as const;

/** F.1820 recommends 1, as Resolution 122 (Rev.WRC-19) has it in resolves 3: the limit outside the border. */
export const HAPS_MASK: PfdMask = pfdMask([
  [3, -141],
  [13, -121],
]);

/** F.1820 Annex 1, Table 1: the platform's elevation from the inner and the outer edge of each coverage zone. */
export const HAPS_COVERAGE = [
  { zone: "UAC", name: "Urban", innerElevationDeg: 90, outerElevationDeg: 30 },
  { zone: "SAC", name: "Suburban", innerElevationDeg: 30, outerElevationDeg: 15 },
  { zone: "RAC", name: "Rural", innerElevationDeg: 15, outerElevationDeg: 5 },
] as const;

/** F.1820 Annex 1, Table 2. */
export const HAPS_TRANSMITTERS = {
  uac: { powerDbw: 1.3, gainDbi: 30 },
  sac: { powerDbw: 1.3, gainDbi: 30 },
  rac: { powerDbw: 3.5, gainDbi: 38 },
  "gateway-uac": { powerDbw: 0, gainDbi: 35 },
  "gateway-sac": { powerDbw: 9.7, gainDbi: 38 },
} as const;

/** F.1820 Annex 1, Table 3: the fixed receiver that the limit protects. */
export const HAPS_VICTIM = { gainDbi: 46, criterionDbwMHz: -149 } as const;

/** F.1820 Annex 1 §2.4: the rural beams' rain margin, which power control can give up under a clear sky. */
export const HAPS_RAIN_MARGIN_DB = 20;
