import type { Feature } from "geojson";
import type { LatLon } from "../../../../geo/position.js";
import { feature, geodesicLine, lineThrough, point, simplifyLine } from "../../../../geo/shapes/line.js";
import { toLatLon, toPosition } from "../../../../geo/shapes/ring.js";
import type { Finding, Row } from "../../../output/manifest/finding.js";
import type { Colouring, Tone, VectorStyle } from "../../../output/manifest/layer.js";
import type { LayerSpec, ResultWriter } from "../../analysis.js";
import { worstFirst } from "../findings.js";
import { BY_MARGIN, BY_STATUS, solid } from "./colours.js";

export interface Look extends Omit<VectorStyle, "draw" | "colour">, Omit<LayerSpec, "name" | "title"> {
  /** By status, unless this gives a colouring or one tone. */
  readonly colour?: Colouring | Tone;
  /** The layer is left out where it has no features. */
  readonly optional?: boolean;
}

type Draw = (name: string, title: string, features: Iterable<Feature>, look?: Look) => void;

/**
 * Writes an analysis's vector layers, lowest first.
 * @example layers(out).line("dmin", "Minimum distance", [ring], { colour: "neutral", visible: false })
 */
export function layers(out: ResultWriter): Record<VectorStyle["draw"], Draw> {
  const writer =
    (draw: VectorStyle["draw"]): Draw =>
    (name, title, features, { colour = BY_STATUS, optional, note, visible, folder, ...style } = {}) => {
      const content = optional ? [...features] : features;
      if (optional && Array.isArray(content) && content.length === 0) return;
      const colouring = typeof colour === "string" ? solid(colour) : colour;
      out.layer(
        { name, title, note, visible, folder, style: { draw, colour: colouring, ...style } },
        content,
      );
    };
  return { point: writer("point"), line: writer("line"), area: writer("area") };
}

/** The properties that tie a feature to its finding, with some more of its cells. */
export function about(finding: Finding, columns: readonly string[] = []): Row {
  const { subject, counterpart, status, margin_db, reason, detail } = finding;
  const more = Object.fromEntries(columns.map((column) => [column, finding[column]]));
  return { subject, counterpart, status, margin_db, ...more, reason, detail };
}

/** Where a finding lies, if it has a place. */
export function placeOf({ lat, lon }: Row): LatLon | undefined {
  return typeof lat === "number" && typeof lon === "number" ? { lat, lon } : undefined;
}

/** Stations share masts, so the worst are drawn last, on top. */
export const worstLast = (findings: readonly Finding[]): Finding[] => findings.toSorted(worstFirst).reverse();

/** A point for each finding that has a place. */
export function findingPoints(findings: readonly Finding[], columns?: readonly string[]): Feature[] {
  return worstLast(findings).flatMap((finding) => {
    const place = placeOf(finding);
    return place ? feature(point(place), about(finding, columns)) : [];
  });
}

/** A line to each finding that has a place. */
export function findingPaths(
  from: LatLon,
  findings: readonly Finding[],
  columns?: readonly string[],
): Feature[] {
  return worstLast(findings).flatMap((finding) => {
    const place = placeOf(finding);
    return place ? pathFeature(from, place, about(finding, columns)) : [];
  });
}

/** The geodesic between two points; nothing where they coincide. */
export function pathFeature(from: LatLon, to: LatLon, properties: Row): Feature[] {
  const line = geodesicLine(from, to);
  return line.coordinates.length === 0 ? [] : [feature(line, properties)];
}

/** A point of a border. With no margin it is drawn as not assessed. */
export interface BorderSample {
  readonly marginDb?: number;
  readonly properties: Row;
  /** A stretch holds only samples of one source, such as the transmitter that is worst there. */
  readonly source?: unknown;
}

const DRAWING_TOLERANCE_KM = 0.1;

/**
 * A line, cut where the class of `BY_MARGIN` changes. Each step takes the worse of its ends, and each stretch the
 * properties of its worst. A step with no sample at either end is not drawn.
 */
export function marginStretches(
  line: readonly LatLon[],
  samples: readonly (BorderSample | undefined)[],
): Feature[] {
  // One that is not assessed lies between those that exceed and those that are clear.
  const rank = ({ marginDb = -Number.MIN_VALUE }: BorderSample): number => marginDb;
  const worse = (a?: BorderSample, b?: BorderSample): BorderSample | undefined =>
    a && b && rank(b) < rank(a) ? b : (a ?? b);
  const classOf = ({ marginDb }: BorderSample): number =>
    marginDb === undefined ? -1 : BY_MARGIN.breaks.filter((lowest) => marginDb >= lowest).length;
  const stretches: { from: number; to: number; worst: BorderSample }[] = [];
  for (let i = 1; i < line.length; i++) {
    const step = worse(samples[i - 1], samples[i]);
    if (!step) continue;
    const last = stretches.at(-1);
    if (last?.to === i - 1 && last.worst.source === step.source && classOf(last.worst) === classOf(step))
      [last.to, last.worst] = [i, worse(last.worst, step) ?? step];
    else stretches.push({ from: i - 1, to: i, worst: step });
  }
  return stretches
    .map(({ from, to, worst: { marginDb, properties } }) => {
      const drawn = simplifyLine(line.slice(from, to + 1).map(toPosition), DRAWING_TOLERANCE_KM);
      const status = marginDb === undefined ? "not-assessed" : marginDb < 0 ? "exceeds" : "clear";
      return feature(lineThrough(drawn.map(toLatLon)), {
        ...properties,
        status,
        margin_db: Number.isFinite(marginDb) ? marginDb : undefined,
      });
    })
    .filter(({ geometry }) => geometry.coordinates.length > 0);
}
