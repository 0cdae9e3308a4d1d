/** The record of the HCM Agreement's exchange files for the fixed service, as both its reader and its writer need it. */
import { countryOfCode } from "../../borders/country-codes.js";

/** From 1. The antenna's diagram may follow the last. */
export const HCM_FIELD = {
  entry: 1,
  frequency: 2,
  frequencyUnit: 3,
  stationClass: 5,
  name: 9,
  country: 10,
  position: 11,
  groundM: 12,
  emission: 13,
  mask: 17,
  spacingMHz: 31,
  powerDbw: 32,
  azimuthDeg: 34,
  elevationDeg: 35,
  polarization: 36,
  noiseDbw: 37,
  lossDb: 38,
  heightM: 39,
  antennaModel: 46,
  gainDbi: 49,
} as const;

export const HCM_MASK_CORNERS = 6;
/** The field of the file's header that counts its records. */
export const HCM_COUNT_FIELD = 9;

/** ITU's symbols in Europe and Africa that are not the country's ISO 3166 alpha-3 code. */
const SYMBOLS = new Map(
  (
    "D:DE F:FR I:IT G:GB E:ES S:SE HOL:NL SUI:CH POR:PT HNG:HU BUL:BG CVA:VA " +
    "AFS:ZA AGL:AO ALG:DZ BOT:BW CME:CM CTI:CI GNE:GQ GUI:GN MAU:MU MRC:MA MTN:MR NGR:NE NIG:NG NMB:NA RRW:RW SEY:SC SRL:SL"
  )
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);

/** The ISO 3166 alpha-2 code for one of ITU's symbols. One that is not known stays as it is. */
export const countryOfSymbol = (symbol: string): string =>
  SYMBOLS.get(symbol.toUpperCase()) ?? countryOfCode(symbol)?.code ?? symbol;

export function symbolOfCountry(administration: string): string {
  const country = countryOfCode(administration);
  return [...SYMBOLS].find(([, code]) => code === country?.code)?.[0] ?? country?.alpha3 ?? administration;
}
