import { LEGEND_NAMES, type LegendName } from "./ground-settings.js";

/** The codes of a land-cover map. */
export interface Legend {
  readonly title: string;
  readonly codes: readonly number[];
  readonly nodata: readonly number[];
  /** The codes that are left out are open ground or water, at 0 m. */
  readonly heightsM: Readonly<Record<number, number>>;
}

// The representative heights of ITU-R P.452-18.
const SUBURBAN_M = 10;
const URBAN_M = 15;
const TREES_M = 15;

const from = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

const CORINE_CODES = [
  111, 112, 121, 122, 123, 124, 131, 132, 133, 141, 142, 211, 212, 213, 221, 222, 223, 231, 241, 242, 243,
  244, 311, 312, 313, 321, 322, 323, 324, 331, 332, 333, 334, 335, 411, 412, 421, 422, 423, 511, 512, 521,
  522, 523,
];
const CORINE_M = { 111: URBAN_M, 112: SUBURBAN_M, 121: URBAN_M, 311: TREES_M, 312: TREES_M, 313: TREES_M };

export const LEGENDS: Readonly<Record<LegendName, Legend>> = {
  "esa-worldcover": {
    title: "ESA WorldCover",
    codes: [10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100],
    nodata: [0],
    heightsM: { 10: TREES_M, 50: URBAN_M },
  },
  nlcd: {
    title: "NLCD",
    codes: [11, 12, ...from(21, 24), 31, ...from(41, 43), 51, 52, ...from(71, 74), 81, 82, 90, 95],
    nodata: [0, 127, 250],
    heightsM: {
      21: SUBURBAN_M,
      22: SUBURBAN_M,
      23: URBAN_M,
      24: URBAN_M,
      41: TREES_M,
      42: TREES_M,
      43: TREES_M,
      90: TREES_M,
    },
  },
  // The published rasters number the same classes from 1 to 44.
  corine: {
    title: "CORINE",
    codes: [...CORINE_CODES, ...from(1, CORINE_CODES.length)],
    nodata: [0, ...from(48, 50), 128],
    heightsM: Object.fromEntries(
      Object.entries(CORINE_M).flatMap(([code, heightM]) => [
        [Number(code), heightM],
        [CORINE_CODES.indexOf(Number(code)) + 1, heightM],
      ]),
    ),
  },
};

/** The legends whose codes tell them from heights. CORINE's short codes do not. */
const TELLING_CODES: Readonly<Record<LegendName, readonly number[]>> = {
  "esa-worldcover": LEGENDS["esa-worldcover"].codes,
  nlcd: LEGENDS.nlcd.codes,
  // 999 is its code for no data.
  corine: [...CORINE_CODES, 999],
};

/** The legend that has all of these values, if they are told from heights by that. */
export function legendOf(values: readonly number[]): LegendName | undefined {
  return LEGEND_NAMES.find((name) => values.every((value) => TELLING_CODES[name].includes(value)));
}
