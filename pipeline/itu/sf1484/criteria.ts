import { checkRange } from "../domain.js";

/** The aggregate I/N may pass `iOverNDb` for no more than `timePercent` of the time. */
export interface Criterion {
  readonly name: string;
  readonly iOverNDb: number;
  readonly timePercent: number;
}

/** ITU-R SF.1484-0, §3.2 of both annexes. C6 is as in Annex 2 §3.2.2; two tables of results print 0.012 %. */
export const CRITERIA = {
  C1: { name: "C1", iOverNDb: -10, timePercent: 20 },
  C2: { name: "C2", iOverNDb: 9, timePercent: 0.01 },
  C3: { name: "C3", iOverNDb: 13, timePercent: 0.0003 },
  C4: { name: "C4", iOverNDb: 20, timePercent: 0.001 },
  C5: { name: "C5", iOverNDb: 5, timePercent: 0.012 },
  C6: { name: "C6", iOverNDb: -10, timePercent: 0.06 },
} as const satisfies Record<string, Criterion>;

export type CriterionName = keyof typeof CRITERIA;

export interface ProtectedLink {
  /** Where it is unknown, the criteria of every fade margin apply. */
  readonly fadeMarginDb?: number;
  readonly antenna: "directional" | "sector";
}

/** ITU-R SF.1484-0, §3.2.2 of both annexes: the criteria that protect a link. */
export function criteriaFor({ fadeMarginDb, antenna }: ProtectedLink): Criterion[] {
  const { C1, C2, C3, C4, C5, C6 } = CRITERIA;
  const sector = antenna === "sector" ? [C6] : [];
  if (fadeMarginDb === undefined) return [C1, C2, C3, C4, C5, ...sector];
  checkRange("fade margin (dB)", fadeMarginDb, -Infinity, Infinity);
  if (fadeMarginDb > 20) return [C1, C4, ...sector];
  if (fadeMarginDb >= 14) return [C1, C2, C3, ...sector];
  // C5 tightens C2 but says nothing of C3's rarer peaks, so a weaker link keeps both.
  if (fadeMarginDb >= 10) return [C1, C2, C3, C5, ...sector];
  // Under 10 dB the only criterion left is the one for no margin at all.
  return [C1, C2, C3, C5, C6];
}
