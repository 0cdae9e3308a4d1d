import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

interface FoldProps {
  readonly title: ComponentChildren;
  readonly count?: number | string;
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** A part that is closed at first, and is built only when opened. */
export function Fold({ title, count, class: kind = "", children }: FoldProps): VNode {
  const [open, setOpen] = useState(false);
  return (
    <details class={`fold ${kind}`} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="title">{title}</span>
        {count !== undefined && <span class="count">{count}</span>}
      </summary>
      {open && children}
    </details>
  );
}

/** The first warnings can be seen without opening the list. */
export function Notes({
  kind,
  of,
  notes,
}: {
  kind: "warning" | "assumption";
  of: string;
  notes: readonly string[];
}): VNode | null {
  if (notes.length === 0) return null;
  const title = (
    <>
      {`${notes.length} ${kind}${notes.length === 1 ? "" : "s"} for ${of}`}
      {kind === "warning" && notes.slice(0, 3).map((note) => <span class="preview">{note}</span>)}
    </>
  );
  return (
    <Fold class={kind} title={title}>
      <ul class="notes">
        {notes.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
    </Fold>
  );
}
