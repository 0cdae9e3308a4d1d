/** The envelopes that regulators hold dishes to. They begin 5° off the axis, and F.699 gives the beam within. */
import { interpolate } from "../interpolate.js";
import type { EdgesGHz } from "../radio.js";
import { ceilingOf } from "./ceiling.js";
import { type Dish, mainLobe } from "./dish.js";
import { ETSI_CLASSES } from "./etsi-classes.js";
import { f699Pattern } from "./f699.js";
import { FCC_CATEGORIES, STEPS_DEG } from "./fcc-categories.js";
import { symmetricPattern } from "./off-axis.js";
import type { OffAxisGain, SymmetricPattern } from "./pattern.js";

export interface PolarizedDish extends Dish {
  readonly polarization?: "H" | "V" | "C";
}

interface Envelope {
  readonly gainDbi: OffAxisGain;
  readonly cornersDeg: readonly number[];
}

const FIRST_DEG = 5;

const holds = ([lowest, highest]: EdgesGHz, { frequencyGHz = NaN }: Dish): boolean =>
  frequencyGHz >= lowest && frequencyGHz <= highest;

function parseCorners(text: string): Envelope {
  const corners = text.split(" ").map((corner) => corner.split(":").map(Number));
  const [cornersDeg, gainsDbi] = [0, 1].map((part) => corners.map((corner) => corner[part]));
  return { cornersDeg, gainDbi: (deg) => interpolate(cornersDeg, gainsDbi, deg) };
}

const CLASSES = ETSI_CLASSES.map((row) => ({
  ...row,
  co: parseCorners(row.co),
  cross: parseCorners(row.cross),
}));

function higher([first, second]: readonly Envelope[]): Envelope {
  if (second === undefined) return first;
  return {
    cornersDeg: [...first.cornersDeg, ...second.cornersDeg],
    gainDbi: (deg) => Math.max(first.gainDbi(deg), second.gainDbi(deg)),
  };
}

/** ETSI EN 302 217-4. With neither H nor V, class 3B has the higher of its two envelopes. */
export function etsiPattern(rank: 2 | 3 | 4, dish: PolarizedDish): SymmetricPattern {
  const [lowestGHz] = CLASSES.find(({ bandGHz }) => holds(bandGHz, dish))?.bandGHz ?? [];
  if (lowestGHz === undefined) return instead(f699Pattern(dish), "ETSI's classes", "f699");
  const inBand = CLASSES.filter((row) => row.bandGHz[0] === lowestGHz && row.rank === rank);
  if (inBand.length === 0) return instead(etsiPattern(3, dish), `ETSI's class ${rank}`, "class 3");
  const own = inBand.filter(({ polarization }) => polarization === dish.polarization);
  const rows = own.length > 0 ? own : inBand;
  const cross = { ...higher(rows.map((row) => row.cross)), onAxisDb: lowestGHz < 71 ? 27 : 25 };
  return enveloped(dish, higher(rows.map((row) => row.co)), cross);
}

/** 47 CFR 101.115(b). Where a band has B1 and B2, the antenna's gain chooses between them. */
export function fccPattern(category: "a" | "b", dish: Dish): SymmetricPattern {
  const row = FCC_CATEGORIES.find(({ bandsGHz }) => bandsGHz.some((band) => holds(band, dish)));
  if (!row) return instead(f699Pattern(dish), "the FCC's categories", "f699");
  const { gainDbi } = dish;
  const stepped = (stepsDb: readonly number[]): Envelope => ({
    cornersDeg: STEPS_DEG,
    gainDbi: (deg) => gainDbi - stepsDb[STEPS_DEG.findLastIndex((startDeg) => startDeg <= deg)],
  });
  const steps = category === "b" && row.b2 && gainDbi < row.b2.underDbi ? row.b2.steps : row[category];
  return enveloped(
    dish,
    stepped(steps),
    row.cross && { ...stepped(row.cross.steps), onAxisDb: row.cross.onAxisDb },
  );
}

function instead(pattern: SymmetricPattern, what: string, used: string): SymmetricPattern {
  return { ...pattern, caveat: `Outside the bands of ${what}: taken as ${used}` };
}

function enveloped(
  dish: Dish,
  co: Envelope,
  cross?: Envelope & { readonly onAxisDb: number },
): SymmetricPattern {
  const { gainDbi } = dish;
  const [beam, mainLobeDbi] = [f699Pattern(dish), mainLobe(dish)];
  const patternOf = (gain: OffAxisGain, { cornersDeg }: Envelope): SymmetricPattern => {
    const limited: OffAxisGain = (φ) => Math.min(gain(φ), gainDbi);
    let ceiling: OffAxisGain | undefined;
    const ceilingDbi: OffAxisGain = (φ) => (ceiling ??= ceilingOf(limited, cornersDeg))(φ);
    return { ...symmetricPattern(gainDbi, beam.beamwidthDeg, limited), ceilingDbi };
  };
  // A dish too small for its class still has its whole main lobe.
  const coDbi: OffAxisGain = (φ) =>
    φ < FIRST_DEG
      ? Math.max(beam.offAxisGainDbi(φ), co.gainDbi(FIRST_DEG))
      : Math.max(co.gainDbi(φ), mainLobeDbi(φ));
  if (!cross) return patternOf(coDbi, co);
  const crossDbi: OffAxisGain = (φ) =>
    φ < FIRST_DEG
      ? Math.max(Math.min(coDbi(φ), gainDbi - cross.onAxisDb), cross.gainDbi(FIRST_DEG))
      : cross.gainDbi(φ);
  return { ...patternOf(coDbi, co), crossPolar: () => patternOf(crossDbi, cross) };
}
