import type { TableCell } from "../table/table.js";

const NO_VALUE = /^(-+|[–—?]|n\/?a|n\/s|n\.a\.|#n\/a|null|nan|\\n|unknown)$/i;

/** A missing value, in any of the ways in which lists mark one. */
export const isEmpty = (cell: TableCell): boolean =>
  cell === "" || (typeof cell === "string" && NO_VALUE.test(cell));
