import type { VNode } from "preact";
import type { Cell, Fact } from "../../pipeline/output/manifest/detail.js";
import { formatCell, formatNumber } from "../../pipeline/output/manifest/format.js";
import { columnParts } from "../../pipeline/output/manifest/headings.js";

/** Named values, with the units that their names give. Nested values are listed under their joined names. */
export function factsOf(values: unknown, prefix = ""): Fact[] {
  if (typeof values !== "object" || values === null) return [];
  const own: Record<string, unknown> = { ...values };
  return Object.entries(own).flatMap(([name, value]): Fact[] => {
    if (value === undefined || value === null || value === "" || name === "detail" || name === "unit")
      return [];
    const cells: unknown[] = Array.isArray(value) ? value : [value];
    const { label, unit } = columnParts(name);
    if (cells.some((cell) => typeof cell === "object")) {
      return factsOf(value, `${prefix}${/^\d+$/.test(name) ? Number(name) + 1 : label} · `);
    }
    const stated =
      (name === "value" || name === "limit") && typeof own.unit === "string" ? own.unit : undefined;
    const text = cells.map((cell) => formatCell(cell as Cell, name)).join(", ");
    return [{ label: prefix + label, value: text, unit: unit ?? stated }];
  });
}

function shownValue({ label, value, unit }: Fact): string {
  if (typeof value === "string") return value;
  return unit?.startsWith("dB")
    ? formatCell(value, "value")
    : formatNumber(value, /latitude|longitude/i.test(label) ? 5 : 3);
}

export function Facts({ title, facts }: { title?: string; facts: readonly Fact[] }): VNode | null {
  if (facts.length === 0) return null;
  return (
    <section class="facts">
      {title && <h3>{title}</h3>}
      <dl>
        {facts.map((fact) => (
          <div class={fact.total ? "total" : undefined}>
            <dt>{fact.label}</dt>
            <dd>
              {shownValue(fact)}
              {fact.unit && <span class="unit">{fact.unit === "°" ? "°" : `\u00a0${fact.unit}`}</span>}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
