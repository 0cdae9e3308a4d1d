// Radio Regulations (2024) Appendix 7, Tables 7 and 8, from one transcription. Only the columns of method 2.1, for a fixed
// earth station with a geostationary satellite, and only from 790 MHz. What the tables leave blank is absent.

import type { EdgesGHz } from "../radio.js";
import type { LinkAllowance } from "./permissible-interference.js";
import { type Modulation, MODULATIONS, type SpaceService, type TerrestrialService } from "./services.js";

/** One column, with one kind of terrestrial station. */
export interface SharingColumn {
  readonly table: string;
  readonly services: readonly SpaceService[];
  readonly manned?: boolean;
  readonly bandsGHz: readonly EdgesGHz[];
  readonly terrestrialServices: readonly TerrestrialService[];
  /** The earth station's. */
  readonly modulation?: Modulation;
  readonly terrestrialModulation?: Modulation;
  /** In per cent of the year. */
  readonly p?: number;
  /** The reference bandwidth, in Hz. */
  readonly B: number;
  /** In dBW in B, or else how it follows from the earth station's own noise. */
  readonly Pr?: number | LinkAllowance;
  /** The terrestrial station's gain, in dBi. */
  readonly Gx: number;
  /** Table 8: the power into the terrestrial antenna, in dBW in B. */
  readonly Pt?: number;
  readonly caveat?: string;
}

const FSS = "fixed-satellite";
const MSS = "mobile-satellite";
const AMSS = "aeronautical-mobile-satellite";
const EESS = "earth-exploration-satellite";
const METSAT = "meteorological-satellite";
const RNSS = "radionavigation-satellite";
const OPERATION = "space-operation";
const NEAR = "space-research";
const DEEP = "space-research-deep-space";
const LINKS = ["fixed", "mobile"] as const;

/** For a transmitting earth station. */
// prettier-ignore
export const TABLE_7: readonly SharingColumn[] = [
  { table: "7a", services: [OPERATION], bandsGHz: [[1.427, 1.429]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 33, B: 4e3, Pr: -131 },
  { table: "7a", services: [OPERATION], bandsGHz: [[1.427, 1.429]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.005, Gx: 33, B: 1e6, Pr: -107 },
  { table: "7a", services: [OPERATION, NEAR, DEEP], bandsGHz: [[1.75, 1.85]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 35, B: 4e3, Pr: -131 },
  { table: "7a", services: [OPERATION, NEAR, DEEP], bandsGHz: [[1.75, 1.85]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.005, Gx: 35, B: 1e6, Pr: -107 },
  { table: "7a", services: [NEAR, OPERATION, EESS], bandsGHz: [[2.025, 2.11]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 49, B: 4e3, Pr: -140 },
  { table: "7a", services: [DEEP], bandsGHz: [[2.11, 2.12]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 49, B: 4e3, Pr: -140 },
  { table: "7b", services: [FSS, MSS], bandsGHz: [[2.655, 2.69]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 49, B: 4e3, Pr: -140 },
  { table: "7b", services: [AMSS], bandsGHz: [[5.03, 5.091]], terrestrialServices: ["aeronautical-radionavigation"],
    Gx: 6, B: 150e3, Pr: -160 },
  { table: "7b", services: [AMSS], bandsGHz: [[5.03, 5.091]], terrestrialServices: ["aeronautical-mobile"],
    Gx: 10, B: 37.5e3, Pr: -157 },
  { table: "7b", services: [FSS], bandsGHz: [[5.725, 7.075]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 46, B: 4e3, Pr: -131 },
  { table: "7b", services: [FSS], bandsGHz: [[5.725, 7.075]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 46, B: 1e6, Pr: -103 },
  { table: "7b", services: [EESS, OPERATION, NEAR, DEEP], bandsGHz: [[7.1, 7.25]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 46, B: 4e3, Pr: -131 },
  { table: "7b", services: [EESS, OPERATION, NEAR, DEEP], bandsGHz: [[7.1, 7.25]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 46, B: 1e6, Pr: -103 },
  { table: "7b", services: [FSS, MSS, METSAT], bandsGHz: [[7.9, 8.4]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 46, B: 4e3, Pr: -131 },
  { table: "7b", services: [FSS, MSS, METSAT], bandsGHz: [[7.9, 8.4]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 46, B: 1e6, Pr: -103 },
  { table: "7b", services: [FSS], bandsGHz: [[10.7, 11.7]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 50, B: 4e3, Pr: -128 },
  { table: "7b", services: [FSS], bandsGHz: [[10.7, 11.7]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 50, B: 1e6, Pr: -98 },
  { table: "7b", services: [FSS], bandsGHz: [[12.5, 14.8]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 52, B: 4e3, Pr: -128 },
  { table: "7b", services: [FSS], bandsGHz: [[12.5, 14.8]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 52, B: 1e6, Pr: -98 },
  { table: "7b", services: [FSS], bandsGHz: [[13.75, 14.3]], terrestrialServices: ["radiolocation", "radionavigation"],
    p: 0.01, Gx: 36, B: 1e7, Pr: -131 },
  { table: "7b", services: [NEAR, DEEP], bandsGHz: [[14.8, 15.35]], terrestrialServices: LINKS,
    terrestrialModulation: "analogue", p: 0.005, Gx: 52, B: 4e3, Pr: -128 },
  { table: "7b", services: [NEAR, DEEP], bandsGHz: [[14.8, 15.35]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 52, B: 1e6, Pr: -98 },
  { table: "7b", services: [FSS], bandsGHz: [[17.7, 18.4]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.0025, Gx: 48, B: 1e6, Pr: -113 },
  { table: "7c", services: [FSS], bandsGHz: [[24.65, 25.25], [27, 29.5]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.005, Gx: 50, B: 1e6, Pr: -111 },
  { table: "7c", services: [FSS], bandsGHz: [[24.65, 25.25], [27, 27.5]], terrestrialServices: ["haps-ground"],
    terrestrialModulation: "digital", p: 0.005, Gx: 0, B: 1e6, Pr: -134 },
  { table: "7c", services: [EESS, NEAR, DEEP], bandsGHz: [[40, 40.5]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.005, Gx: 42, B: 1e6, Pr: -110 },
  { table: "7c", services: [FSS, MSS, RNSS], bandsGHz: [[42.5, 47], [47.2, 50.2], [50.4, 51.4]], terrestrialServices: [...LINKS, "radionavigation"],
    terrestrialModulation: "digital", p: 0.005, Gx: 42, B: 1e6, Pr: -110 },
  { table: "7c", services: [FSS], bandsGHz: [[51.4, 52.4]], terrestrialServices: LINKS,
    terrestrialModulation: "digital", p: 0.005, Gx: 42, B: 1e6, Pr: -110 },
];

interface ReceivingColumn extends Omit<SharingColumn, "terrestrialModulation" | "Gx" | "Pt"> {
  readonly stations: Partial<Record<Modulation, readonly [Pt: number, Gx: number]>>;
}

const GAIN_FOOTNOTE = "A footnote of Table 8c ties Pr(p) to the earth station's gain, and is not applied";
const FROM_EIRP = "Table 8c's e.i.r.p. is more than its Pt + Gx in this band, so Pt was raised to match";

// prettier-ignore
const RECEIVING: readonly ReceivingColumn[] = [
  { table: "8b", services: [OPERATION], bandsGHz: [[1.525, 1.535]], terrestrialServices: ["fixed"],
    modulation: "digital", p: 1, B: 1e3, Pr: -184, stations: { analogue: [13, 37], digital: [0, 37] } },
  { table: "8b", services: [METSAT], bandsGHz: [[1.67, 1.71]], terrestrialServices: [...LINKS, "meteorological-aids"],
    modulation: "digital", p: 0.0055, B: 4e3, Pr: -177, stations: { analogue: [40, 52] } },
  { table: "8b", services: [NEAR], manned: false, bandsGHz: [[1.7, 1.71], [2.2, 2.29]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.05, B: 1, Pr: -216, stations: { analogue: [-71, 44], digital: [-71, 44] } },
  { table: "8b", services: [NEAR], manned: true, bandsGHz: [[1.7, 1.71], [2.2, 2.29]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.001, B: 1, Pr: -216, stations: { analogue: [-71, 44], digital: [-71, 44] } },
  { table: "8b", services: [OPERATION], bandsGHz: [[2.2, 2.29]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.5, B: 1e6, Pr: -154, stations: { analogue: [28, 44], digital: [32, 44] } },
  { table: "8b", services: [EESS], bandsGHz: [[2.2, 2.29]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.5, B: 1e6, Pr: -154, stations: { analogue: [28, 44], digital: [32, 44] } },
  { table: "8b", services: [FSS], bandsGHz: [[2.5, 2.69]], terrestrialServices: [...LINKS, "radiolocation"],
    modulation: "analogue", p: 0.01, B: 1e6, Pr: { NL: 1, Ms: 7, W: 4 }, stations: { analogue: [28, 44], digital: [32, 44] } },
  { table: "8b", services: [FSS], bandsGHz: [[2.5, 2.69]], terrestrialServices: [...LINKS, "radiolocation"],
    modulation: "digital", p: 0.001, B: 1e6, Pr: { NL: 1, Ms: 2, W: 0 }, stations: { analogue: [28, 44], digital: [32, 44] } },
  { table: "8b", services: [FSS], bandsGHz: [[3.4, 4.2]], terrestrialServices: LINKS,
    modulation: "analogue", p: 0.01, B: 1e6, Pr: { NL: 1, Ms: 7, W: 4 }, stations: { analogue: [13, 42], digital: [0, 42] } },
  { table: "8b", services: [FSS], bandsGHz: [[3.4, 4.2]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0017, B: 1e6, Pr: { NL: 1, Ms: 2, W: 0 }, stations: { analogue: [13, 42], digital: [0, 42] } },
  { table: "8c", services: [FSS], bandsGHz: [[4.5, 4.8]], terrestrialServices: LINKS,
    modulation: "analogue", p: 0.01, B: 1e6, Pr: { NL: 1, Ms: 7, W: 4 }, stations: { analogue: [40, 52], digital: [0, 42] } },
  { table: "8c", services: [FSS], bandsGHz: [[4.5, 4.8]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0017, B: 1e6, Pr: { NL: 1, Ms: 2, W: 0 }, stations: { analogue: [40, 52], digital: [0, 42] } },
  { table: "8c", services: [FSS], bandsGHz: [[7.25, 7.75]], terrestrialServices: LINKS,
    modulation: "analogue", p: 0.01, B: 1e6, Pr: { NL: 1, Ms: 7, W: 4 }, stations: { analogue: [13, 42], digital: [0, 42] } },
  { table: "8c", services: [FSS], bandsGHz: [[7.25, 7.75]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0017, B: 1e6, Pr: { NL: 1, Ms: 2, W: 0 }, stations: { analogue: [13, 42], digital: [0, 42] } },
  { table: "8c", services: [METSAT], bandsGHz: [[7.45, 7.55]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.001, B: 1e7, Pr: -125, stations: { analogue: [13, 42], digital: [0, 42] } },
  { table: "8c", services: [EESS], bandsGHz: [[8.025, 8.4]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0415, B: 1e6, Pr: -154, stations: { analogue: [13, 42], digital: [0, 42] }, caveat: GAIN_FOOTNOTE },
  { table: "8c", services: [FSS], bandsGHz: [[10.7, 12.75], [13.4, 13.65]], terrestrialServices: LINKS,
    modulation: "analogue", p: 0.015, B: 1e6, Pr: { NL: 1, Ms: 7, W: 4 }, stations: { analogue: [-5, 45], digital: [-2, 45] } },
  { table: "8c", services: [FSS], bandsGHz: [[10.7, 12.75], [13.4, 13.65]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0015, B: 1e6, Pr: { NL: 1, Ms: 4, W: 0 }, stations: { analogue: [-5, 45], digital: [-2, 45] } },
  { table: "8c", services: [NEAR, DEEP], bandsGHz: [[14.8, 15.35]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.05, B: 1e6, Pr: -156, stations: { analogue: [-3, 35], digital: [5, 35] }, caveat: FROM_EIRP },
  { table: "8c", services: [FSS], bandsGHz: [[17.7, 18.8], [19.3, 19.7]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0015, B: 1e6, Pr: { NL: 1, Ms: 6, W: 0 }, stations: { analogue: [-10, 45], digital: [-5, 45] } },
  { table: "8d", services: [METSAT], bandsGHz: [[18, 18.4]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.025, B: 1e7, Pr: -115, stations: { digital: [-7, 47] } },
  { table: "8d", services: [FSS], bandsGHz: [[18.8, 19.3]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0015, B: 1e6, Pr: -140, stations: { digital: [-7, 47] } },
  { table: "8d", services: [EESS], bandsGHz: [[25.5, 27]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.125, B: 1e7, Pr: -116, stations: { digital: [-3, 45] } },
  { table: "8d", services: [DEEP], bandsGHz: [[31.8, 32.3]], terrestrialServices: ["fixed", "radionavigation"],
    modulation: "digital", p: 0.001, B: 1, Pr: -216, stations: { digital: [-81, 53] } },
  { table: "8d", services: [NEAR, DEEP], manned: false, bandsGHz: [[37, 38]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.1, B: 1, Pr: -217, stations: { digital: [-73, 45] } },
  { table: "8d", services: [NEAR, DEEP], manned: true, bandsGHz: [[37, 38]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.001, B: 1, Pr: -217, stations: { digital: [-73, 45] } },
  { table: "8d", services: [FSS], bandsGHz: [[37.5, 40.5]], terrestrialServices: LINKS,
    modulation: "digital", p: 0.0015, B: 1e6, Pr: { NL: 1, Ms: 6, W: 0 }, stations: { digital: [-10, 45] } },
  { table: "8d", services: [FSS], bandsGHz: [[40.5, 42.5]], terrestrialServices: ["broadcasting", "fixed"],
    B: 1e6, stations: { digital: [-1, 45] } },
];

/** For a receiving earth station. */
export const TABLE_8: readonly SharingColumn[] = RECEIVING.flatMap(({ stations, ...column }) =>
  MODULATIONS.flatMap((terrestrialModulation) => {
    const station = stations[terrestrialModulation];
    return station ? { ...column, terrestrialModulation, Pt: station[0], Gx: station[1] } : [];
  }),
);
