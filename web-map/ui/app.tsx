import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { busy } from "../state/activity.js";
import { livePath } from "../state/live-path.js";
import { closeDetails, selection } from "../state/selection.js";
import { pane } from "../state/view.js";
import { DetailsPanel } from "./details-panel.js";
import { Header } from "./header.js";
import { MapView } from "./map-view.js";
import { Sidebar } from "./sidebar.js";
import { TablePanel } from "./table-panel.js";

function shortcuts(event: KeyboardEvent): void {
  if (document.querySelector("dialog[open]")) return;
  if (event.key === "Escape") closeDetails();
  if (event.key === "/" && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    pane.value = "table";
    requestAnimationFrame(() => document.getElementById("search")?.focus());
  }
}

export function App(): VNode {
  useEffect(() => {
    addEventListener("keydown", shortcuts);
    return busy.subscribe((count) => document.body.setAttribute("aria-busy", String(count > 0)));
  }, []);
  const hasDetails = selection.value !== undefined || livePath.value !== undefined;
  const tabs = [
    ["analyses", "Analyses"],
    ["table", "Findings"],
    ["details", "Details"],
  ] as const;
  return (
    <div class="app" data-pane={pane.value}>
      <Header />
      <Sidebar />
      <MapView />
      <nav class="panes" aria-label="Panels">
        {tabs.map(([name, label]) => (
          <button
            class="tab"
            aria-pressed={pane.value === name}
            disabled={name === "details" && !hasDetails}
            onClick={() => (pane.value = name)}
          >
            {label}
          </button>
        ))}
      </nav>
      <TablePanel />
      {hasDetails && <DetailsPanel />}
    </div>
  );
}
