// Radio Regulations 2024, Table 21-4 (Rev.WRC-23). The table is by service. Where the fixed-satellite service has a row,
// only that one is here, which leaves out the space research service above 37.5 GHz and the meteorological satellites
// at 18 GHz.

import { type PfdMask, pfdMask, rampMask } from "../pfd-mask.js";
import { lg, toDb } from "../radio.js";
import type { Region } from "../regions.js";

/** `highly-inclined` is an inclination of 35° to 145° with an apogee above 18,000 km (No. 21.16.17). */
export type Orbit = "gso" | "ngso" | "highly-inclined";

/** The size of a non-geostationary system. */
export interface Fleet {
  /** N. */
  readonly satellites: number;
  /** Nv: the most that are in view of one place. All of them, if absent. */
  readonly inView?: number;
  /** The most that transmit on one frequency in a hemisphere. All of them, if absent. */
  readonly inHemisphere?: number;
}

export interface Place {
  readonly region: Region;
  /** ISO 3166 alpha-2, or "" at sea. Absent if it is not known. */
  readonly country?: string;
  readonly lon?: number;
}

export type EdgesMHz = readonly [lowest: number, highest: number];

export interface Row {
  readonly bandsMHz: readonly EdgesMHz[];
  readonly service: string;
  /** Every orbit, if absent. */
  readonly orbits?: readonly Orbit[];
  /** Everywhere, if absent. `holds` is undefined where that cannot be told. */
  readonly only?: { readonly where: string; holds(place: Place): boolean | undefined };
  /** The table gives no value for a larger system. */
  readonly mostSatellites?: number;
  readonly mask: PfdMask | ((fleet: Fleet) => PfdMask);
}

/** For a larger system, X depends on the satellites in view. */
export const LARGEST_BY_COUNT = 999;

/** X of No. 21.16.6, by which a large system's limit at 17.7–19.3 GHz is lower at low angles. */
export function xDb({ satellites: n, inView = n }: Fleet): number {
  if (n <= 50) return 0;
  if (n <= 288) return (5 * (n - 50)) / 119;
  if (n <= LARGEST_BY_COUNT) return (n + 402) / 69;
  return n <= 6000 ? Math.max(20.3, toDb(inView)) : toDb(inView) + 1;
}

/** Y of No. 21.16.15, which does the same at 3.4–4.2 GHz. */
export function yDb({ satellites, inHemisphere = satellites }: Fleet): number {
  return inHemisphere > 2 ? 5 * lg(inHemisphere) : 0;
}

const KHZ_4 = 0.004;

type Point = readonly [angleDeg: number, pfdDbwM2: number];

/** A curved stretch of a limit, as chords that lie within 0.01 dB of it. They are of even length in lg(δ − poleDeg). */
function curve(fromDeg: number, toDeg: number, pfd: (deg: number) => number, poleDeg = 0): Point[] {
  const ratio = (toDeg - poleDeg) / (fromDeg - poleDeg);
  const chords = Math.ceil(40 * lg(ratio));
  return Array.from({ length: chords + 1 }, (_, i) => {
    const deg = i === chords ? toDeg : poleDeg + (fromDeg - poleDeg) * ratio ** (i / chords);
    return [deg, pfd(deg)];
  });
}

const steep = (deg: number): number => -213.3 + 35.6 * lg(deg);
const CONTIGUOUS_US = pfdMask(
  [[3.999, -181], ...curve(4, 19.999, (deg) => -193 + 20 * lg(deg)), ...curve(20, 60, steep), [60.001, -150]],
  KHZ_4,
);
const OTHER_US = pfdMask([[43.399, -155], ...curve(43.4, 60, steep), [60.001, -150]], KHZ_4);
const RADAR = pfdMask([
  [5.699, -113],
  ...curve(5.7, 53, (deg) => -109 + 25 * lg(deg - 5), 5),
  [53.001, -66.6],
]);

const inRegions = (...regions: Region[]): Row["only"] => ({
  where: `in Region${regions.length > 1 ? "s" : ""} ${regions.join(" and ")}`,
  holds: ({ region }) => regions.includes(region),
});

/** For the footnotes whose lists of countries are not built in. */
const inCountriesOf = (footnotes: string): Row["only"] => ({
  where: `in the countries of ${footnotes}`,
  holds: () => undefined,
});

const inUnitedStates = (isContiguous: boolean): Row["only"] => ({
  where: `in the United States, ${isContiguous ? "between" : "outside"} 71° W and 125° W`,
  holds: ({ region, country, lon }) => {
    if (region !== 2 || (country !== undefined && !["US", "PR", "VI", "UM"].includes(country))) return false;
    if (lon !== undefined && (lon >= -125 && lon <= -71) !== isContiguous) return false;
    return country === undefined || lon === undefined ? undefined : true;
  },
});

const OF_5_494 =
  "AE BH CD CF CG CI CM DJ DZ EG ER ET GA GH GN IL IQ JO KW LB LY MA MG ML MN NG OM PS QA SA SD SO SS SY TD TG YE";
const OF_5_496 = "AT AZ KG TM";
const FIXED_AT_12_5_GHZ = new Set(`${OF_5_494} ${OF_5_496}`.split(" "));

/** Where 12.5–12.75 GHz is shared with the fixed service: in all of the other Regions given, and in a part of Region 1. */
const sharedAt12GHz = (...others: Region[]): Row["only"] => ({
  where: `${inRegions(...others)?.where}, and in the countries of Nos. 5.494 and 5.496`,
  holds: ({ region, country }) => {
    if (region !== 1) return others.includes(region);
    return country === undefined ? undefined : FIXED_AT_12_5_GHZ.has(country);
  },
});

const FSS = "fixed-satellite";
const SCIENCE = "science and space operation";
const RESEARCH = "space research";
const GSO = ["gso"] as const;
const NGSO = ["ngso", "highly-inclined"] as const;
const LOW = ["ngso"] as const;
const HIGH = ["highly-inclined"] as const;

// prettier-ignore
const at12GHz = (orbits: readonly Orbit[], mask: PfdMask): Row[] => [
  { bandsMHz: [[11_700, 12_500]], service: FSS, orbits, mask },
  { bandsMHz: [[12_500, 12_700]], service: FSS, orbits, only: sharedAt12GHz(2, 3), mask },
  { bandsMHz: [[12_700, 12_750]], service: FSS, orbits, only: sharedAt12GHz(3), mask },
];

/** The one row that is not for a satellite's communications. */
export const RADAR_SERVICE = "Earth exploration-satellite (active)";

// prettier-ignore
export const TABLE_21_4: readonly Row[] = [
  { bandsMHz: [[1518, 1525]], service: "mobile-satellite", only: inUnitedStates(true), mask: CONTIGUOUS_US },
  { bandsMHz: [[1518, 1525]], service: "mobile-satellite", only: inUnitedStates(false), mask: OTHER_US },
  { bandsMHz: [[1525, 1530]], service: SCIENCE, only: inRegions(1, 3), mask: rampMask(-154, -144, KHZ_4) },
  { bandsMHz: [[1670, 1700]], service: SCIENCE, mask: pfdMask([[0, -133]], 1.5) },
  { bandsMHz: [[1670, 1690], [1700, 1710], [2025, 2110], [2200, 2300]], service: SCIENCE, mask: rampMask(-154, -144, KHZ_4) },
  { bandsMHz: [[1690, 1700]], service: SCIENCE, only: inCountriesOf("Nos. 5.381 and 5.382"), mask: rampMask(-154, -144, KHZ_4) },
  { bandsMHz: [[2500, 2690]], service: FSS, mask: rampMask(-136, -125) },
  { bandsMHz: [[3400, 4200]], service: FSS, orbits: GSO, mask: rampMask(-152, -142, KHZ_4) },
  { bandsMHz: [[3400, 4200]], service: FSS, orbits: NGSO, mask: (fleet) => rampMask(-138 - yDb(fleet), -126) },
  { bandsMHz: [[4500, 4800], [7250, 7900]], service: FSS, mask: rampMask(-152, -142, KHZ_4) },
  { bandsMHz: [[5150, 5216]], service: FSS, mask: pfdMask([[0, -164]], KHZ_4) },
  { bandsMHz: [[5670, 5725]], service: RESEARCH, only: inCountriesOf("Nos. 5.453 and 5.455"), mask: rampMask(-152, -142, KHZ_4) },
  { bandsMHz: [[6700, 6825]], service: FSS, mask: rampMask(-137, -127) },
  { bandsMHz: [[6825, 7075]], service: FSS, mask: rampMask(-154, -144, KHZ_4) },
  { bandsMHz: [[6825, 7075]], service: FSS, mask: rampMask(-134, -124) },
  { bandsMHz: [[8025, 8500]], service: "Earth exploration-satellite", mask: rampMask(-150, -140, KHZ_4) },
  { bandsMHz: [[9900, 10_400]], service: RADAR_SERVICE, mask: RADAR },
  { bandsMHz: [[10_700, 11_700]], service: FSS, orbits: GSO, mask: rampMask(-150, -140, KHZ_4) },
  { bandsMHz: [[10_700, 11_700]], service: FSS, orbits: LOW, mask: rampMask(-126, -116) },
  { bandsMHz: [[10_700, 11_700]], service: FSS, orbits: HIGH, mask: rampMask(-129, -114) },
  ...at12GHz(LOW, rampMask(-124, -114)),
  ...at12GHz(HIGH, rampMask(-129, -114)),
  { bandsMHz: [[12_200, 12_500]], service: FSS, orbits: GSO, only: inRegions(3), mask: rampMask(-148, -138, KHZ_4) },
  { bandsMHz: [[12_500, 12_750]], service: FSS, orbits: GSO, only: sharedAt12GHz(3), mask: rampMask(-148, -138, KHZ_4) },
  { bandsMHz: [[13_400, 13_650]], service: FSS, orbits: GSO, only: inRegions(1), mask: pfdMask([[0, -159], [25, -149], [80, -149], [84, -151]], KHZ_4) },
  { bandsMHz: [[17_700, 19_700]], service: FSS, orbits: GSO, mask: rampMask(-115, -105) },
  { bandsMHz: [[17_700, 19_300]], service: FSS, orbits: LOW, mask: (fleet) => rampMask(-115 - xDb(fleet), -105) },
  { bandsMHz: [[19_300, 19_700]], service: FSS, orbits: LOW, mask: rampMask(-115, -105) },
  // The few older systems of Resolution 147 keep the limit of the row above.
  { bandsMHz: [[17_700, 19_700]], service: FSS, orbits: HIGH, mask: pfdMask([[3, -120], [12, -112], [25, -105]]) },
  { bandsMHz: [[21_400, 22_000]], service: "broadcasting-satellite", only: inRegions(1, 3), mask: rampMask(-115, -105) },
  { bandsMHz: [[22_550, 23_550], [24_450, 24_750], [25_250, 27_500]], service: "inter-satellite and science", mask: rampMask(-115, -105) },
  { bandsMHz: [[27_500, 27_501]], service: FSS, mask: rampMask(-115, -105) },
  { bandsMHz: [[27_501, 30_000]], service: "inter-satellite", orbits: NGSO, mask: rampMask(-120, -110) },
  { bandsMHz: [[31_000, 31_300]], service: RESEARCH, mask: rampMask(-115, -105) },
  { bandsMHz: [[31_800, 32_300]], service: RESEARCH, mask: rampMask(-120, -105) },
  { bandsMHz: [[32_300, 33_000]], service: "inter-satellite", mask: rampMask(-135, -115) },
  { bandsMHz: [[34_700, 35_200]], service: RESEARCH, only: inCountriesOf("No. 5.549"), mask: rampMask(-115, -105) },
  { bandsMHz: [[37_000, 37_500]], service: RESEARCH, orbits: GSO, mask: rampMask(-125, -105) },
  { bandsMHz: [[37_000, 37_500]], service: RESEARCH, orbits: NGSO, mask: rampMask(-120, -105) },
  { bandsMHz: [[37_500, 40_000], [42_000, 42_500]], service: FSS, orbits: GSO, mask: pfdMask([[5, -127], [20, -107], [25, -105]]) },
  { bandsMHz: [[37_500, 40_000], [42_000, 42_500]], service: FSS, orbits: NGSO, mostSatellites: 99, mask: rampMask(-120, -105) },
  { bandsMHz: [[40_000, 40_500]], service: FSS, mask: rampMask(-115, -105) },
  { bandsMHz: [[40_500, 42_000]], service: FSS, orbits: GSO, mask: pfdMask([[5, -120], [15, -110], [25, -105]]) },
  { bandsMHz: [[40_500, 42_000]], service: FSS, orbits: NGSO, mostSatellites: 99, mask: rampMask(-115, -105) },
  { bandsMHz: [[47_500, 47_900], [48_200, 48_540], [49_440, 50_200]], service: FSS, orbits: GSO, only: inRegions(1), mask: rampMask(-115, -105) },
];
