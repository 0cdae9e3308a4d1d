import { render } from "preact";
import { isReplaced, loadResult } from "./data/result.js";
import { messageOf, reportProblem, track } from "./state/activity.js";
import { followTable } from "./state/table.js";
import { followUrl } from "./state/url.js";
import { result } from "./state/view.js";
import { App } from "./ui/app.js";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/sidebar.css";
import "./styles/map.css";
import "./styles/table.css";
import "./styles/details.css";

/** The old verdicts must not be read beside a new run's tables. */
async function warnIfReplaced(): Promise<void> {
  if (result.value && (await isReplaced(result.value)))
    reportProblem("The study has been run again. Reload the page.");
}

async function start(root: HTMLElement): Promise<void> {
  try {
    result.value = await loadResult();
  } catch (error) {
    render(
      <div class="notice" role="alert">
        <h1>This result cannot be shown</h1>
        <p>{messageOf(error)}</p>
      </div>,
      root,
    );
    return;
  }
  document.title = `${result.value.manifest.name} · isoflux`;
  followUrl();
  followTable();
  render(<App />, root);
  addEventListener("focus", () => track(warnIfReplaced()));
}

const root = document.getElementById("app");
if (root && location.protocol !== "file:") void start(root);
