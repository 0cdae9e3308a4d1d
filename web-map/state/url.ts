import { batch, computed } from "@preact/signals";
import { track } from "./activity.js";
import { livePath, PATH_KEYS, setPath } from "./live-path.js";
import { closeDetails, nameOf, selectFeature, selection, selectRow } from "./selection.js";
import { ask, openTable, pageNumber, query, tablePath } from "./table.js";
import * as view from "./view.js";

// Browsers refuse a page that rewrites its address too often.
const SETTLE_MS = 200;

const hash = computed(() => {
  const parameters = new URLSearchParams();
  const put = (key: string, value: string | number | undefined): void => {
    if (value !== undefined && value !== "") parameters.append(key, String(value));
  };
  put("analysis", view.analysisId.value);
  const camera = view.camera.value;
  put("map", camera && `${camera.zoom.toFixed(2)}/${camera.lat.toFixed(5)}/${camera.lon.toFixed(5)}`);
  const layers = layerList(view.shown.value);
  if (layers.join() !== layerList(view.defaultLayers(view.analysis.value)).join()) {
    for (const layer of layers.length > 0 ? layers : ["none"]) put("layer", layer);
  }
  const { search, status, involving, sort, descending } = query.value;
  Object.entries({ table: tablePath.value, search, status, involving }).forEach(([key, value]) =>
    put(key, value),
  );
  put("sort", sort && `${descending ? "-" : ""}${sort}`);
  put("page", pageNumber.value > 0 ? pageNumber.value + 1 : undefined);
  const { feature, row } = selection.value ?? {};
  if (feature) put("feature", `${feature.layer.path}@${feature.index}`);
  else if (row && row.table === (tablePath.value ?? row.table))
    put("row", `${nameOf(row.row)}@${row.index + 1}`);
  for (const key of PATH_KEYS) put(key, livePath.value?.[key]);
  return `#${parameters.toString().replaceAll("%2F", "/").replaceAll("%40", "@").replaceAll("%2C", ",")}`;
});

function layerList(shown: ReadonlyMap<string, number>): string[] {
  return [...shown].map(([path, opacity]) => `${path}@${Math.round(100 * opacity)}`).sort();
}

/** "text@12" as its two parts; the number is NaN where there is none. */
function numbered(value: string | null): [string, number] {
  const match = /^(.*)@(\d+)$/s.exec(value ?? "");
  return [match?.[1] ?? "", Number(match?.[2])];
}

/** Whatever in the address does not fit this result is passed over. */
function restoreView(parameters: URLSearchParams): void {
  const get = (key: string): string | undefined => parameters.get(key) ?? undefined;
  const study = view.manifest();
  const entry = study.analyses.find(({ id }) => id === get("analysis")) ?? view.leadingAnalysis(study);
  closeDetails();
  view.analysisId.value = entry?.id;

  const layers = parameters.getAll("layer").map(numbered);
  const known = layers.filter(([path]) => view.allLayers.value.some((layer) => layer.path === path));
  const opacities = new Map(known.map(([path, percent]) => [path, Math.min(percent / 100, 1)]));
  view.shown.value = known.length > 0 || get("layer") === "none" ? opacities : view.defaultLayers(entry);

  const [zoom, lat, lon] = get("map")?.split("/").map(Number) ?? [];
  if (zoom <= 24 && Math.abs(lat) <= 90 && Number.isFinite(zoom + lon)) {
    view.destination.value = { camera: { zoom, lat, lon } };
  } else view.zoomTo(entry?.extent ?? study.extent);

  const sort = { sort: get("sort")?.replace(/^-/, ""), descending: get("sort")?.startsWith("-") };
  openTable(get("table"), {
    search: get("search"),
    status: get("status"),
    involving: get("involving"),
    ...sort,
  });
  pageNumber.value = Math.max(0, Math.floor(Number(get("page"))) - 1 || 0);
}

async function restoreSelection(parameters: URLSearchParams): Promise<void> {
  const [path, index] = numbered(parameters.get("feature"));
  const layer = view.allLayers.peek().find((candidate) => candidate.path === path);
  if (layer?.kind === "vector") selectFeature({ layer, index, name: "" }, [], { inTable: false });

  const [name, number] = numbered(parameters.get("row"));
  const row = number >= 1 ? await ask((store) => store.at(number - 1)) : undefined;
  // After another run the same line may hold a different finding, which the link did not mean.
  if (row && nameOf(row.row) === name) selectRow(row, { zoom: !parameters.has("map") });

  if (view.result.peek()?.live && parameters.has("from")) {
    setPath(Object.fromEntries(PATH_KEYS.map((key) => [key, parameters.get(key) ?? undefined])));
    view.pane.value = "details";
  }
}

function restore(): void {
  const parameters = new URLSearchParams(location.hash.slice(1));
  batch(() => restoreView(parameters));
  // A moment later, once the table that the address names is open.
  track(Promise.resolve().then(() => restoreSelection(parameters)));
}

/** Opens the view that the address describes, and from then on keeps the two alike. Back undoes a change of analysis. */
export function followUrl(): void {
  restore();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let written = view.analysisId.peek();
  addEventListener("hashchange", () => {
    restore();
    written = view.analysisId.peek();
  });
  hash.subscribe((address) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      history[written === view.analysisId.peek() ? "replaceState" : "pushState"](null, "", address);
      written = view.analysisId.peek();
    }, SETTLE_MS);
  });
}
