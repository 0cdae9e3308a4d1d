import { type Remote, wrap } from "comlink";
import type { Feature } from "geojson";
import type { Row } from "../../pipeline/output/manifest/finding.js";
import type { Layer } from "../../pipeline/output/manifest/layer.js";
import type { FeatureWorker } from "../data/feature-worker.js";
import { fileUrl } from "../data/files.js";
import { pointFeature, positions } from "../data/geometry.js";
import { analysis, shown } from "./view.js";

const SAME_PLACE_DEG = 1e-4;

let worker: Remote<FeatureWorker> | undefined;

function lookup(): Remote<FeatureWorker> {
  return (worker ??= wrap(
    new Worker(new URL("../data/feature-worker.ts", import.meta.url), { type: "module" }),
  ));
}

export function featureAt(layer: Layer, index: number): Promise<Feature | undefined> {
  return lookup().at(fileUrl(layer.path), index);
}

export interface Located {
  /** What to mark on the map. */
  readonly marked: readonly Feature[];
  /** What to bring into view. */
  readonly framed: readonly Feature[];
  /** The features that stand for this row and no other. */
  readonly exact: readonly Feature[];
}

const isPoint = ({ geometry }: Feature): boolean => geometry.type === "Point";

/** Where a row is: at its own position, on the features with its subject and counterpart, or on its subject's. */
export async function locate(row: Row, subject: string, counterpart: string | undefined): Promise<Located> {
  const layers = analysis.peek()?.layers.filter(({ kind }) => kind === "vector") ?? [];
  const urls = (some: readonly Layer[]): string[] => some.map(({ path }) => fileUrl(path));
  void lookup().keep(urls(layers));
  // A mark on a layer that is switched off would ring nothing, so those serve only where the others have no answer.
  const seen = await lookup().related(
    urls(layers.filter(({ path }) => shown.peek().has(path))),
    subject,
    counterpart,
  );
  const answered = (counterpart === undefined ? seen.own : seen.pair).length > 0;
  const { pair, own, other } = answered ? seen : await lookup().related(urls(layers), subject, counterpart);
  const place =
    typeof row.lat === "number" && typeof row.lon === "number" ? [pointFeature(row.lat, row.lon)] : [];
  const points = [...place, ...[...own, ...other, ...pair].filter(isPoint)];
  const exact = counterpart === undefined ? own : pair;
  // Many lines of one pair are a border in pieces: marking them would hide their colours and the worst point.
  const shapes = pair.length <= 3 || points.length === 0 ? pair.filter((feature) => !isPoint(feature)) : [];
  const marked = points.length + shapes.length > 0 ? [...shapes, ...points] : own;
  // A path that ends at the row's position is shown whole; a border or an area that merely holds it is not.
  const paths = shapes.filter(({ geometry }) => {
    const line = geometry.type.endsWith("LineString") ? positions(geometry) : [];
    const ends = [...line.slice(0, 1), ...line.slice(-1)];
    return ends.some(
      ([lon, lat]) => Math.hypot(lon - Number(row.lon), lat - Number(row.lat)) < SAME_PLACE_DEG,
    );
  });
  return { marked, framed: place.length > 0 ? [...points, ...paths] : marked, exact };
}
