import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount, STATUS_LABELS, STATUSES } from "../../pipeline/output/manifest/format.js";
import type { Table } from "../../pipeline/output/manifest/manifest.js";
import { PAGE_ROWS, type Page } from "../data/table-store.js";
import {
  changeQuery,
  openTable,
  page,
  pageNumber,
  query,
  querying,
  reading,
  table,
  tables,
} from "../state/table.js";
import { analysis } from "../state/view.js";
import { Download } from "./download.js";
import { Icon, IconButton, StatusMark } from "./icons.js";
import { TableRows } from "./table-rows.js";

const HEIGHT_PX = { least: 44, step: 40, frame: 116, row: 26 };

function Filters({ open }: { open: Table }): VNode {
  const { search = "", status, involving } = query.value;
  const counts = open.name === "findings" && !search && !involving ? analysis.value?.counts : undefined;
  return (
    <>
      <input
        id="search"
        type="search"
        placeholder="Search"
        aria-label="Search the table"
        autoComplete="off"
        value={search}
        onInput={(event) => changeQuery({ search: event.currentTarget.value })}
      />
      {open.columns.includes("status") &&
        STATUSES.map((each) => (
          <button
            class="chip"
            data-status={each}
            title={`Only: ${STATUS_LABELS[each]}`}
            aria-pressed={status === each}
            onClick={() => changeQuery({ status: status === each ? undefined : each })}
          >
            <StatusMark status={each} />
            <span class="word">{STATUS_LABELS[each]}</span>
            {counts && <span class="count">{formatCount(counts[each])}</span>}
          </button>
        ))}
      {involving && (
        <button
          class="chip involving"
          aria-pressed
          title="Show every row again"
          onClick={() => changeQuery({ involving: undefined })}
        >
          <span>Only {involving}</span>
          <Icon name="close" />
        </button>
      )}
    </>
  );
}

/** Says how many rows the figures cover, whenever that is not the whole file. */
function Pager({ open, shown }: { open: Table; shown: Page | undefined }): VNode {
  const { page: number = 0, matching = 0, read = 0, rows = [] } = shown ?? {};
  const [first, last, all] = [number * PAGE_ROWS + 1, number * PAGE_ROWS + rows.length, matching].map(
    formatCount,
  );
  const filtered = matching < read ? ` (${formatCount(read)} in all)` : "";
  const part = `${formatCount(read)} of ${formatCount(open.rows)} rows`;
  const partial = reading.value
    ? `Loading: search and sort cover the first ${part}.`
    : `Only the first ${part} are here. Download the file for the rest.`;
  return (
    <footer class="pager">
      <span role="status">
        {shown && matching > 0 && `${first}–${last} of ${all}${filtered} `}
        {shown && read < open.rows && (reading.value || !querying.value) && <strong>{partial}</strong>}
      </span>
      <IconButton
        icon="previous"
        label="Previous page"
        disabled={number === 0}
        onClick={() => (pageNumber.value = number - 1)}
      />
      <IconButton
        icon="next"
        label="Next page"
        disabled={(number + 1) * PAGE_ROWS >= matching}
        onClick={() => (pageNumber.value = number + 1)}
      />
    </footer>
  );
}

function Splitter({ onResize }: { onResize: (heightPx: number) => void }): VNode {
  const resize = (heightPx: number): void =>
    onResize(Math.max(HEIGHT_PX.least, Math.min(heightPx, innerHeight - 170)));
  return (
    <div
      class="splitter"
      role="separator"
      aria-label="Height of the table"
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY)
      }
      onKeyDown={({ key, currentTarget }) => {
        const step = key === "ArrowUp" ? HEIGHT_PX.step : key === "ArrowDown" ? -HEIGHT_PX.step : 0;
        if (step !== 0) resize((currentTarget.parentElement?.offsetHeight ?? 0) + step);
      }}
    />
  );
}

export function TablePanel(): VNode | null {
  const [heightPx, setHeightPx] = useState<number>();
  const open = table.value;
  if (!open) return null;
  const shown = page.value?.path === open.path ? page.value : undefined;
  const options = tables.value.map(({ path, title, rows }) => (
    <option value={path}>{`${title} (${formatCount(rows)})`}</option>
  ));
  return (
    <section
      class="table"
      aria-label="Tables"
      aria-busy={querying.value}
      style={{
        "--height": heightPx
          ? `${heightPx}px`
          : `min(31vh, ${HEIGHT_PX.frame + HEIGHT_PX.row * Math.max(open.rows, 2)}px)`,
      }}
    >
      <Splitter onResize={setHeightPx} />
      <div class="tools">
        <select
          aria-label="Table"
          value={open.path}
          onChange={(event) => openTable(event.currentTarget.value)}
        >
          {options}
        </select>
        <Filters open={open} />
        <Download path={open.path} title={open.title} text="CSV" />
      </div>
      <TableRows key={open.path} open={open} shown={shown} />
      <Pager open={open} shown={shown} />
    </section>
  );
}
