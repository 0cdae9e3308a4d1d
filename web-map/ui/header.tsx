import { batch } from "@preact/signals";
import type { VNode } from "preact";
import { fileUrl } from "../data/files.js";
import { livePath, type PathInputs, setPath } from "../state/live-path.js";
import { closeDetails } from "../state/selection.js";
import { manifest, pane, result } from "../state/view.js";
import { Icon } from "./icons.js";
import { saveMap } from "./map-view.js";

export function openPathTool(inputs: PathInputs = {}): void {
  batch(() => {
    closeDetails();
    setPath(inputs);
    pane.value = "details";
  });
}

export function Header(): VNode {
  const { name, synthetic, stage } = manifest();
  const measuring = livePath.value !== undefined;
  return (
    <header class="top">
      <span class="brand">isoflux</span>
      <h1 title={name}>{name}</h1>
      {synthetic && (
        <span
          class="badge"
          title="This study uses generated terrain or stations. It describes no real network."
        >
          Synthetic data
        </span>
      )}
      <div class="actions">
        {result.value?.live && (
          <button
            aria-pressed={measuring}
            title="Profile and loss between two points"
            onClick={() => (measuring ? closeDetails() : openPathTool())}
          >
            <Icon name="profile" />
            <span>Path profile</span>
          </button>
        )}
        <button disabled={!saveMap.value} title="Save the map with its legend" onClick={saveMap.value}>
          <Icon name="picture" />
          <span>Save PNG</span>
        </button>
        {stage === "site" && (
          <a
            class="button primary"
            href={fileUrl("report.html")}
            target="_blank"
            title="Open the printable report"
          >
            <Icon name="report" />
            <span>Report</span>
          </a>
        )}
      </div>
    </header>
  );
}
