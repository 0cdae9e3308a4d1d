import type { Row } from "../manifest/finding.js";
import { isStatus } from "../manifest/format.js";
import { type Content, type Markup, markup } from "../markup.js";
import { badge } from "./elements.js";
import { acrossPages, type Column, PAGE_WIDTH, printedColumns, widthOf } from "./table-columns.js";

/** A long table is set in smaller type, so more of it fits across. */
const SMALL_TYPE = 1.12;
const ROWS = { longList: 18, ofABlock: 72, short: 6 };

/** Any table, laid out for A4: a wide one in several parts, and a long narrow one in blocks side by side. */
export function dataTable(names: readonly string[], rows: readonly Row[]): Content {
  const groups = groupsOf(names[0], rows);
  if (groups.length > 1) return groups.map((group) => dataTable(names, group));

  const all = printedColumns(names, rows);
  const isConstant = ({ texts, name }: Column): boolean =>
    name !== "status" && texts.every((text) => text === texts[0]);
  const crowded =
    rows.length >= ROWS.longList ||
    (rows.length > 1 && widthOf(all.filter(({ name }) => name !== "reason")) > PAGE_WIDTH);
  const constants = crowded && !all.every(isConstant) ? all.filter(isConstant) : [];
  const reasons = all.find((column) => column.name === "reason" && !constants.includes(column));
  const columns = all.filter((column) => !constants.includes(column) && column !== reasons);
  const lead = constants.length > 0 && markup`<p class="constants">${constants.map(constant)}</p>`;

  const abreast =
    reasons || rows.length < ROWS.longList
      ? 1
      : Math.min(Math.floor((SMALL_TYPE * PAGE_WIDTH) / (widthOf(columns) + 2)), 4);
  if (abreast > 1) return [lead, sideBySide(columns, rows, abreast)];
  const keys = columns[1] && !columns[1].isNumeric && widthOf(columns.slice(0, 2)) < PAGE_WIDTH / 2 ? 2 : 1;
  return [lead, acrossPages(columns, keys).map((set, i) => grid(set, rows, i === 0 ? reasons : undefined))];
}

/** The rows from `from` to `to` as one table. A row's reason runs under it, across the page. */
export function grid(
  columns: readonly Column[],
  rows: readonly Row[],
  reasons?: Column,
  from = 0,
  to = rows.length,
): Markup {
  const classOf = ({ isNumeric, wraps }: Column): Content =>
    isNumeric ? markup` class="number"` : wraps && markup` class="wraps"`;
  const head = columns.map(
    (column) =>
      markup`<th${classOf(column)}>${column.label}${column.unit && markup`<small>${column.unit}</small>`}</th>`,
  );
  const body = rows.slice(from, to).map((row, offset) => {
    const i = from + offset;
    const cells = columns.map((column) => {
      const cell = row[column.name];
      return markup`<td${classOf(column)}>${column.name.endsWith("status") && isStatus(cell) ? badge(cell) : column.texts[i]}</td>`;
    });
    const reason = reasons?.texts[i];
    if (!reason) return markup`<tr>${cells}</tr>\n`;
    const indent = columns[0].name === "No." ? 1 : 0;
    return markup`<tr class="has-reason">${cells}</tr><tr class="reason">${indent > 0 && markup`<td></td>`}<td colspan="${columns.length - indent}">${reason}</td></tr>\n`;
  });
  const isLong = rows.length >= ROWS.longList && !reasons;
  return markup`<table class="data${widthOf(columns) < PAGE_WIDTH / 2 && " narrow"}${isLong && " long"}${to - from <= (isLong ? ROWS.ofABlock : ROWS.short) && " unbroken"}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>\n`;
}

function constant({ label, unit, texts }: Column): Markup {
  return markup`<span>${label}: <b>${texts[0]}${unit && (unit === "°" ? unit : ` ${unit}`)}</b></span> `;
}

/** One run of rows for each value of the first column, where the runs are long: an azimuth table for each station. */
function groupsOf(name: string, rows: readonly Row[]): Row[][] {
  const groups: Row[][] = [];
  rows.forEach((row, i) =>
    i > 0 && row[name] === rows[i - 1][name] ? groups[groups.length - 1].push(row) : groups.push([row]),
  );
  return groups.every((group) => group.length >= ROWS.longList) ? groups : [];
}

function sideBySide(columns: readonly Column[], rows: readonly Row[], abreast: number): Markup[] {
  const bands = Math.ceil(rows.length / (abreast * ROWS.ofABlock));
  const perBlock = Math.ceil(rows.length / (abreast * bands));
  return Array.from({ length: bands }, (_, band) => {
    const starts = Array.from({ length: abreast }, (_, block) => (band * abreast + block) * perBlock);
    const blocks = starts
      .filter((from) => from < rows.length)
      .map((from) => grid(columns, rows, undefined, from, from + perBlock));
    return markup`<div class="abreast">${blocks}</div>`;
  });
}
