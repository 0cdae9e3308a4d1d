import type { Feature, MultiPolygon } from "geojson";
import type { LatLon } from "../../../geo/position.js";
import { feature, point, polygonFromDistances } from "../../../geo/shapes/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { ResultWriter } from "../analysis.js";
import { truncatedArcs, UNCHECKED_DISTANCES, writeTruncated } from "../common/coordination/contour-marks.js";
import { BY_MARGIN, byCategory } from "../common/present/colours.js";
import {
  about,
  type BorderSample,
  layers,
  type Look,
  marginStretches,
  pathFeature,
  placeOf,
  worstLast,
} from "../common/present/layers.js";
import type { BssContour } from "./contour.js";
import { type Edge, edgePoint } from "./edge.js";
import type { Judged, Modelled } from "./judge.js";
import { PFD_UNIT } from "./options.js";

/** A transmitter that is drawn in full. */
export interface Drawn extends Modelled {
  readonly contour: BssContour;
  readonly outline: MultiPolygon;
  readonly contourDetail: string;
}

/** One transmitter's margin at each point of the edge: −∞ where its method does not apply, NaN out of range. */
type EdgeMargins = readonly [marginsDb: Float32Array, finding: Finding];

const ON_REQUEST = { visible: false, optional: true };

const cells = (finding: Finding): Row => ({ ...about(finding), pfd_dbw_m2: finding.value });

/** `drawn` comes worst first, and is drawn worst last. `sites` has each transmitter's worst finding. */
export function writeLayers(
  { scope: { area }, levelsDbwM2 }: Judged,
  drawn: readonly Drawn[],
  sites: readonly Finding[],
  out: ResultWriter,
): void {
  const draw = layers(out);
  const [kind, opacity] = area.area.hasInside ? (["area", 0.15] as const) : (["line", 1] as const);
  const outline = feature(area.area.geometry, { name: area.name });
  draw[kind]("service-area", "Service area", [outline], { colour: "neutral", opacity });
  if (drawn.length > 0) {
    const worstOnTop = drawn.toReversed();
    writeContours(worstOnTop, levelsDbwM2, out);
    writeEdges(area.edge, drawn, out);
    const ends = worstOnTop.flatMap(({ candidate: { station }, result: { worst }, finding }) =>
      worst ? { station, place: worst.point, properties: cells(finding) } : [],
    );
    const paths = ends.flatMap(({ station, place, properties }) => pathFeature(station, place, properties));
    draw.line("paths", "Paths to the worst points", paths, { size: 1, dashed: true });
    const points = ends.map(({ place, properties }) => feature(point(place), properties));
    draw.point("worst-points", "Worst points, Annex 3", points, { size: 3.5 });
    const refined = dots(drawn.flatMap((one) => one.refined ?? []));
    draw.point("worst-points-refined", "Worst points, P.452", refined, { size: 3.5, ...ON_REQUEST });
  }
  const masts = dots(sites.map((row) => ({ ...row, lat: row.tx_lat, lon: row.tx_lon })));
  draw.point("transmitters", "Transmitters", masts, { label: "subject" });
}

function dots(findings: readonly Finding[]): Feature[] {
  return worstLast(findings).flatMap((finding) => {
    const place = placeOf(finding);
    return place ? feature(point(place), cells(finding)) : [];
  });
}

function writeContours(drawn: readonly Drawn[], levelsDbwM2: readonly number[], out: ResultWriter): void {
  const { line } = layers(out);
  const levels = drawn.flatMap(({ candidate: { station }, contour, contourDetail: detail }) =>
    levelsDbwM2.map((level, i) => {
      const radials = contour.spokes.map(({ azimuthDeg, levels }) => ({ azimuthDeg, ...levels[i] }));
      const truncated = radials.some((radial) => radial.truncated);
      const properties = { subject: station.id, level_dbw_m2: level, truncated, detail };
      return feature(polygonFromDistances(station, radials), properties);
    }),
  );
  const colour = byCategory("level_dbw_m2", levelsDbwM2, (level) => `${formatNumber(level)} ${PFD_UNIT}`);
  const note = `By Annex 3's model, for 0.3 % of the time. It says nothing within dmin, so no contour comes closer. ${UNCHECKED_DISTANCES}.`;
  line("pfd-contours", "pfd contours", levels, { colour, size: 1, note, ...ON_REQUEST });
  const contours = drawn.map(({ finding, contour, outline, contourDetail: detail }) => {
    const { subject, counterpart, status, contour_km: max_distance_km } = finding;
    const figures = { limit_dbw_m2: contour.limitDbwM2, max_distance_km };
    const truncated = contour.spokes.some((spoke) => spoke.truncated);
    return feature(outline, { subject, counterpart, status, ...figures, truncated, detail });
  });
  line("contours", "Coordination contours", contours, {
    size: 1.5,
    note: `${UNCHECKED_DISTANCES}, and Annex 3 uses their equations.`,
  });
  const arcs = drawn.flatMap(({ candidate: { station }, contour, contourDetail: detail }) =>
    truncatedArcs(station, contour.spokes, { subject: station.id, detail }),
  );
  writeTruncated(out, arcs);
}

function writeEdges(edge: Edge, drawn: readonly Drawn[], out: ResultWriter): void {
  const { line } = layers(out);
  const byMargin = (name: string, title: string, all: EdgeMargins[], look: Look): void => {
    const style = { colour: BY_MARGIN, size: 5 };
    line(name, title, stretches(edge, all), { ...style, ...look });
    const each = all.toReversed().flatMap((one) => stretches(edge, [one]));
    line(`${name}-by-transmitter`, `${title}, each transmitter`, each, { ...style, visible: false });
  };
  // The boresight's crossings lie between the edge's points, and are given to the points beside them.
  const modelled = drawn.map(({ contour, finding }): EdgeMargins => {
    const marginsDb = contour.marginsDb.slice();
    for (const { point, marginDb } of contour.added)
      if (point.index !== undefined && marginDb < marginsDb[point.index]) marginsDb[point.index] = marginDb;
    return [marginsDb, finding];
  });
  const near = stretches(edge, modelled, "within-dmin");
  const halo = { colour: "exceeds", size: 13, opacity: 0.35, optional: true } as const;
  line("edge-within-dmin", "Edge within dmin of a transmitter", near, halo);
  const note = "The worst of the transmitters that are drawn. Uncoloured where all are out of range.";
  byMargin("edge", "Margin along the edge, Annex 3", modelled, { note });

  const all = drawn.flatMap(({ refinement, refined }): EdgeMargins[] =>
    refinement && refined ? [[refinement.marginsDb, refined]] : [],
  );
  if (all.length === 0) return;
  const caution = "Terrain prediction, not the regulatory test.";
  byMargin("edge-refined", "Margin along the edge, P.452", all, { note: caution, visible: false });
  const look = { colour: "not-assessed", size: 2, dashed: true, ...ON_REQUEST } as const;
  line("edge-not-refined", "Edge with no terrain path", stretches(edge, all, "no-path"), look);
}

/** The edge by its worst transmitter: where there is a margin or, with `lacking`, where there is none. */
function stretches(edge: Edge, all: readonly EdgeMargins[], lacking?: "within-dmin" | "no-path"): Feature[] {
  const sampleAt = (index: number): BorderSample | undefined => {
    let [source, leastDb]: [Finding | undefined, number] = [undefined, Infinity];
    for (const [marginsDb, finding] of all) {
      const marginDb = marginsDb[index];
      if (marginDb < leastDb && (marginDb === -Infinity) === !!lacking)
        [source, leastDb] = [finding, marginDb];
    }
    if (!source) return undefined;
    const { subject, counterpart, detail } = source;
    const marginDb = lacking === "no-path" ? undefined : leastDb;
    return { source, marginDb, properties: { subject, counterpart, detail } };
  };
  const lines: number[][] = [];
  edge.joined.forEach((isJoined, i) => (isJoined ? lines[lines.length - 1].push(i) : lines.push([i])));
  const placeAt = (index: number): LatLon => edgePoint(edge, index);
  return lines.flatMap((line) => marginStretches(line.map(placeAt), line.map(sampleAt)));
}
