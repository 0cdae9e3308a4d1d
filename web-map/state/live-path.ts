import { computed, signal } from "@preact/signals";
import type { Feature } from "geojson";
import type { Row } from "../../pipeline/output/manifest/finding.js";
import {
  LIVE_NEEDED,
  LIVE_OPTIONAL,
  LIVE_PATH_URL,
  type LivePath,
} from "../../pipeline/output/manifest/live.js";
import { fileUrl } from "../data/files.js";
import { parsePosition, pointFeature, positions } from "../data/geometry.js";
import { messageOf, track } from "./activity.js";

export const PATH_KEYS = ["from", "to", ...LIVE_NEEDED, ...LIVE_OPTIONAL] as const;

/** As typed: the server is the one judge of them. */
export type PathInputs = Readonly<Partial<Record<(typeof PATH_KEYS)[number], string>>>;

/** Undefined while the tool is closed. */
export const livePath = signal<PathInputs | undefined>(undefined);

export const liveAnswer = signal<{ path?: LivePath; problem?: string; pending?: boolean }>({});

let settings: PathInputs = {
  frequency_mhz: "12000",
  time_percent: "20",
  tx_height_m: "30",
  rx_height_m: "10",
  polarization: "V",
  tx_gain_dbi: "0",
  rx_gain_dbi: "0",
};

/** Opens the tool, or changes its inputs. What is not given stays as it was last. */
export function setPath(change: PathInputs): void {
  const inputs = { ...(livePath.peek() ?? settings), ...change };
  settings = { ...inputs, from: undefined, to: undefined };
  livePath.value = inputs;
  liveAnswer.value = {};
  if (!inputs.from || !inputs.to) return;
  liveAnswer.value = { pending: true };
  const answer = compute(inputs).catch((error: unknown) => ({ problem: messageOf(error) }));
  track(answer.then((value) => livePath.peek() === inputs && (liveAnswer.value = value)));
}

/** The first click sets the transmitter, the second the receiver, and a third starts again. */
export function pickPathEnd(lat: number, lon: number): void {
  const position = `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
  const { from, to } = livePath.peek() ?? {};
  setPath(from && !to ? { to: position } : { from: position, to: undefined });
}

async function compute(inputs: PathInputs): Promise<{ path: LivePath }> {
  const search = new URLSearchParams(Object.entries(inputs).filter(([, value]) => value));
  const response = await fetch(`${fileUrl(LIVE_PATH_URL)}?${search}`).catch((cause: unknown) => {
    throw new Error("The server does not answer. Start isoflux view again.", { cause });
  });
  if (!response.ok) throw new Error(await response.text());
  return { path: (await response.json()) as LivePath };
}

/** The inputs of a line from a transmitter to a receiver, where it or its finding carries them all. */
export function pathInputsOf({ geometry, properties }: Feature, finding: Row = {}): PathInputs | undefined {
  const values: Row = {
    ...properties,
    ...Object.fromEntries(Object.entries(finding).filter(([, cell]) => cell !== undefined)),
  };
  if (!geometry.type.endsWith("LineString") || LIVE_NEEDED.some((key) => typeof values[key] !== "number")) {
    return undefined;
  }
  const points = positions(geometry);
  const [from, to] = [points[0], points[points.length - 1]].map(([lon, lat]) => `${lat}, ${lon}`);
  const given = [...LIVE_NEEDED, ...LIVE_OPTIONAL].map((key): [string, string] => [
    key,
    String(values[key] ?? ""),
  ]);
  return { from, to, ...Object.fromEntries(given) };
}

export const pathFeatures = computed((): Feature[] => {
  if (!livePath.value) return [];
  const ends = [parsePosition(livePath.value.from), parsePosition(livePath.value.to)];
  const features = ends.flatMap((end, i) =>
    end ? [pointFeature(end.lat, end.lon, { end: ["Tx", "Rx"][i] })] : [],
  );
  const coordinates = liveAnswer.value.path?.line.map(([lon, lat]) => [lon, lat]);
  if (coordinates)
    features.push({ type: "Feature", properties: {}, geometry: { type: "LineString", coordinates } });
  return features;
});
