import type { TableCell } from "./table.js";

export type DecimalMark = "." | ",";

/** A number, and the text after it: its unit, if anything. */
export interface Measure {
  readonly value: number;
  readonly suffix: string;
}

const PLAIN = /^-?\d+(?:\.(?:\d{1,2}|\d{4,}))?$/;
const NUMBER = /^([+-]?)\s*(\d[\d.,' ]*\d|\d[.,]?|[.,]\d+|\d+[.,])(e[+-]?\d+)?(?![\d.,])\s*(.*)$/is;
/** 12,345 and 12.345 may each be twelve thousand or twelve and a bit. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * Reads a number with either decimal mark and any grouping of thousands. `mark` settles only the spellings that
 * can be read both ways; without it they are "ambiguous". Undefined for what is not a number, "" among it.
 */
export function parseNumber(text: string, mark?: DecimalMark): Measure | "ambiguous" | undefined {
  if (PLAIN.test(text) && text.length < 300) return { value: Number(text), suffix: "" };
  const parts = text.length > 100 ? null : NUMBER.exec(plainCharacters(text));
  if (!parts) return undefined;
  const [, sign, digits, exponent = "", suffix] = parts;
  const decimal = EITHER_WAY.test(digits) && exponent === "" ? mark : (markOf(digits) ?? ".");
  if (decimal === undefined) return "ambiguous";
  const [whole, fraction = "", ...more] = digits.split(decimal);
  const isGrouped = /^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$/.test(whole);
  if (more.length > 0 || !(isGrouped || /^\d*$/.test(whole)) || !/^\d*$/.test(fraction)) return undefined;
  const value = Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
  return Number.isFinite(value) ? { value, suffix } : undefined;
}

/** The decimal marks that these cells prove to be in use. `isSmall` says that they cannot run into thousands. */
export function decimalMarksIn(cells: Iterable<TableCell | undefined>, isSmall = false): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    const digits = typeof cell === "string" ? /^[+\-−]?([\d.,]+)/.exec(cell)?.[1] : undefined;
    const mark = digits !== undefined && (isSmall || !EITHER_WAY.test(digits)) && markOf(digits);
    if (mark) marks.add(mark);
  }
  return marks;
}

/** The last of the two marks, unless it is repeated and so groups thousands. */
function markOf(digits: string): DecimalMark | undefined {
  const at = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  if (at < 0) return undefined;
  const isPoint = digits[at] === ".";
  return isPoint === (digits.indexOf(digits[at]) === at) ? "." : ",";
}

/** Typographic minus signs, hard spaces and full-width digits as their plain forms. */
export function plainCharacters(text: string): string {
  return text
    .replace(/[º˚]/g, "°")
    .replace(/[’‘′´`]/g, "'")
    .replace(/[”“″]/g, '"')
    .replace(/[−–—‐‑]/g, "-")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "");
}
