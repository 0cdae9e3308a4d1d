import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { CAUSE_COLUMNS, type Row } from "../../pipeline/output/manifest/finding.js";
import { formatColumn, isStatus } from "../../pipeline/output/manifest/format.js";
import { columnHeading } from "../../pipeline/output/manifest/headings.js";
import type { Table } from "../../pipeline/output/manifest/manifest.js";
import type { NumberedRow, Page } from "../data/table-store.js";
import { selection, selectRow } from "../state/selection.js";
import { changeQuery, query, reading } from "../state/table.js";
import { Icon, StatusLabel } from "./icons.js";

/** The margin beside the status, the long reason last, and the unit within the cells that it belongs to. */
function shownColumns({ name, columns }: Table, rows: readonly NumberedRow[]): string[] {
  // Most pages have no cause to show. The column that is sorted by stays, or its sort could not be undone.
  const isIdle = (column: string): boolean =>
    CAUSE_COLUMNS.some((cause) => cause === column) &&
    column !== query.value.sort &&
    rows.every(({ row }) => row[column] === undefined);
  const listed = columns.filter((column) => column !== "detail" && !isIdle(column));
  if (name !== "findings") return listed;
  const first = [
    "subject",
    "counterpart",
    "status",
    "margin_db",
    "value",
    "limit",
    ...CAUSE_COLUMNS.filter((column) => listed.includes(column)),
  ];
  return [...first, ...listed.filter((column) => ![...first, "unit", "reason"].includes(column)), "reason"];
}

function Heading({ column, kind }: { column: string; kind?: string }): VNode {
  const { sort, descending } = query.value;
  const order = sort !== column ? undefined : descending ? "descending" : "ascending";
  const next = { sort: order === "descending" ? undefined : column, descending: order === "ascending" };
  return (
    <th scope="col" class={kind} aria-sort={order}>
      <button title={`Sort by ${column}`} onClick={() => changeQuery(next)}>
        {columnHeading(column)}
        {order && <Icon name={descending ? "down" : "up"} />}
      </button>
    </th>
  );
}

function content(row: Row, column: string, text: string): VNode | string {
  const cell = row[column];
  if (column === "status" && isStatus(cell)) return <StatusLabel status={cell} />;
  if ((column !== "value" && column !== "limit") || cell === undefined) return text;
  return (
    <>
      {text} <span class="unit">{row.unit}</span>
    </>
  );
}

function onKey(event: KeyboardEvent & { currentTarget: HTMLTableRowElement }, numbered: NumberedRow): void {
  const { previousElementSibling, nextElementSibling, parentElement } = event.currentTarget;
  const moves: Record<string, Element | null | undefined> = {
    ArrowUp: previousElementSibling,
    ArrowDown: nextElementSibling,
    Home: parentElement?.firstElementChild,
    End: parentElement?.lastElementChild,
  };
  const target = moves[event.key];
  if (event.key === "Enter" || event.key === " ") selectRow(numbered);
  else if (target instanceof HTMLElement) target.focus();
  else return;
  event.preventDefault();
}

export function TableRows({ open, shown }: { open: Table; shown: Page | undefined }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = shown?.rows ?? [];
  const chosen = selection.value?.row?.table === open.path ? selection.value.row.index : undefined;
  const tabStop = rows.some(({ index }) => index === chosen) ? chosen : rows.at(0)?.index;
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [rows.at(0)?.index]);
  useEffect(() => {
    const left = scroller.current?.scrollLeft;
    scroller.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
    scroller.current?.scrollTo({ left });
  }, [chosen, rows.at(0)?.index]);

  const columns = shownColumns(open, rows);
  const kinds = columns.map((column) =>
    rows.some(({ row }) => typeof row[column] === "number") ? "number" : undefined,
  );
  const texts = columns.map((column) =>
    formatColumn(
      rows.map(({ row }) => row[column]),
      column,
    ),
  );
  const nothing =
    open.rows === 0 ? "This table has no rows." : !shown || reading.value ? "Loading…" : "No row matches.";
  return (
    <div class="scroll" ref={scroller}>
      <table aria-label={open.title}>
        <thead>
          <tr>
            {columns.map((column, i) => (
              <Heading column={column} kind={kinds[i]} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((numbered, line) => (
            <tr
              key={numbered.index}
              tabIndex={numbered.index === tabStop ? 0 : -1}
              aria-current={numbered.index === chosen}
              onClick={() => selectRow(numbered)}
              onKeyDown={(event) => onKey(event, numbered)}
            >
              {columns.map((column, i) => (
                <td class={kinds[i]}>{content(numbered.row, column, texts[i][line])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && <p class="nothing">{nothing}</p>}
    </div>
  );
}
