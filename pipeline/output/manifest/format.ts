import type { Cell } from "./detail.js";
import type { Status } from "./manifest.js";

export const STATUS_LABELS: Readonly<Record<Status, string>> = {
  exceeds: "Exceeds",
  "not-assessed": "Not assessed",
  clear: "Clear",
};

/** Worst first. */
export const STATUSES: readonly Status[] = ["exceeds", "not-assessed", "clear"];

/**
 * For reading, whatever the locale: a true minus sign and at most `decimals` places. A value under 1 keeps
 * three significant digits, so that neither 0.001 % nor a margin of −0.004 dB reads as 0.
 */
export function formatNumber(value: number, decimals = 2): string {
  const rounded = Math.abs(value) < 1 && decimals <= 3 ? value.toPrecision(3) : value.toFixed(decimals);
  return String(Number(rounded)).replace(/^-/, "−");
}

/** 1234567 as "1,234,567". */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 beam", "1,200 beams" or, for a mean, "2.5 beams". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  const figure = Number.isInteger(count) ? formatCount(count) : Number(count.toPrecision(6));
  return `${figure} ${count === 1 ? singular : plural}`;
}

/** A cell as it is shown under the column of that name. Decibels get two places, so that they line up. */
export function formatCell(cell: Cell, column = ""): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  if (typeof cell === "string") return column === "status" && isStatus(cell) ? STATUS_LABELS[cell] : cell;
  if (/(^|_)(lat|lon)$/.test(column)) return formatNumber(cell, 5);
  if (/^(value|limit)$|_db[a-z]?(_|$)/.test(column) && (cell === 0 || Math.abs(cell) >= 0.005)) {
    return cell.toFixed(2).replace("-", "−");
  }
  return formatNumber(cell, 3);
}

/** A column's cells, with its numbers filled out to the same decimals so that their points line up. */
export function formatColumn(cells: readonly Cell[], column: string): string[] {
  const texts = cells.map((cell) => formatCell(cell, column));
  const placesOf = (i: number): number =>
    typeof cells[i] === "number" ? (/\.(\d+)$/.exec(texts[i])?.[1].length ?? 0) : 0;
  // One tiny value does not lengthen the rest.
  const places = cells.reduce<number>(
    (most, cell, i) => (Math.abs(Number(cell)) >= 1 ? Math.max(most, placesOf(i)) : most),
    0,
  );
  return texts.map((text, i) => {
    const missing = typeof cells[i] === "number" && !text.includes("e") ? places - placesOf(i) : 0;
    return missing > 0 ? `${text}${placesOf(i) === 0 ? "." : ""}${"0".repeat(missing)}` : text;
  });
}

export function isStatus(value: unknown): value is Status {
  return STATUSES.some((status) => status === value);
}
