import type { TableRow } from "../table/table.js";

/** A comment or a footnote. */
export function isNote(cells: TableRow["cells"]): boolean {
  const first = String(cells[0]).slice(0, 200);
  if (/^(#|\/\/)(\s|$)/.test(first)) return true;
  // A row saved with another separator is one cell too, but it is full of numbers.
  const isProse = first.split(" ").length >= 5 && !/\d[,;|\t][\d-]/.test(first);
  return (isProse || /^[#*]/.test(first)) && cells.every((cell, i) => i === 0 || cell === "");
}
