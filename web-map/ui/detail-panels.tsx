import type { VNode } from "preact";
import type { Detail, Panel } from "../../pipeline/output/manifest/detail.js";
import { formatColumn } from "../../pipeline/output/manifest/format.js";
import { columnHeading } from "../../pipeline/output/manifest/headings.js";
import { ChartFigure } from "./chart-figure.js";
import { Facts } from "./facts.js";

function TableView({ title, columns, rows }: Extract<Panel, { kind: "table" }>): VNode {
  const kinds = columns.map((_, i) =>
    rows.some((row) => typeof row[i] === "number") ? "number" : undefined,
  );
  const texts = columns.map((column, i) =>
    formatColumn(
      rows.map((row) => row[i]),
      column,
    ),
  );
  return (
    <section>
      <h3>{title}</h3>
      <div class="scroll" tabIndex={0} role="group" aria-label={title}>
        <table>
          <thead>
            <tr>
              {columns.map((column, i) => (
                <th scope="col" class={kinds[i]}>
                  {columnHeading(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((_, line) => (
              <tr>
                {texts.map((column, i) => (
                  <td class={kinds[i]}>{column[line]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

export function DetailPanels({ detail }: { detail: Detail }): VNode {
  return (
    <>
      {detail.panels.map((panel) => {
        if (panel.kind === "chart") return <ChartFigure chart={panel.chart} />;
        return panel.kind === "facts" ? <Facts {...panel} /> : <TableView {...panel} />;
      })}
    </>
  );
}
