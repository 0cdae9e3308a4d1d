import type { Feature, MultiPolygon } from "geojson";
import type { LatLon } from "../../../geo/position.js";
import { feature, geodesicLine, point, polygonFromDistances } from "../../../geo/shapes/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { truncatedArcs, writeTruncated } from "../common/coordination/contour-marks.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { BY_STATUS, solid } from "../common/present/colours.js";
import { modelMargins, writeModelEdges, writeRefinedEdges } from "./edge-layers.js";
import { PFD_UNIT } from "./finding.js";
import type { Mapped, Refinement } from "./refine.js";
import type { ServiceArea } from "./service-area.js";

/** A transmitter that is drawn in full. */
export interface Drawn extends Mapped {
  readonly finding: Finding;
  readonly contour: MultiPolygon;
  readonly contourDetail: string;
  readonly refinement?: Refinement;
}

const LEVEL_TONES = ["series-4", "series-2", "series-3", "series-1", "series-5", "series-6"] as const;

const about = ({
  subject,
  counterpart,
  status,
  value,
  margin_db,
  detail,
}: Finding): Record<string, unknown> => ({
  subject,
  counterpart,
  status,
  pfd_dbw_m2: value,
  margin_db,
  detail,
});

/** `drawn` and `findings` come worst first, and are drawn worst last. */
export function writeLayers(
  target: ServiceArea,
  drawn: readonly Drawn[],
  findings: readonly Finding[],
  levelsDbwM2: readonly number[],
  out: ResultWriter,
): void {
  const draw = target.area.hasInside ? "area" : "line";
  const style = {
    draw,
    colour: solid("neutral"),
    opacity: draw === "area" ? 0.15 : 1,
  } as const;
  out.layer({ name: "service-area", title: "Service area", style }, [
    feature(target.area.geometry, { name: target.name }),
  ]);
  if (drawn.length > 0) {
    writeContours(drawn.toReversed(), levelsDbwM2, out);
    writeEdges(target, drawn, out);
    writeWorstPoints(drawn.toReversed(), out);
  }
  out.layer(
    {
      name: "transmitters",
      title: "Transmitters",
      style: { draw: "point", colour: BY_STATUS, label: "subject" },
    },
    findings.toReversed().map((row) => {
      const place = { lat: Number(row.tx_lat), lon: Number(row.tx_lon) };
      return feature(point(place), { ...about(row), reason: row.reason });
    }),
  );
}

function writeContours(drawn: readonly Drawn[], levelsDbwM2: readonly number[], out: ResultWriter): void {
  if (levelsDbwM2.length > 0) {
    const categories = levelsDbwM2.map((value, i) => ({
      value,
      label: `−${-value} ${PFD_UNIT}`,
      tone: LEVEL_TONES[i],
    }));
    const style = {
      draw: "line",
      colour: { by: "category", property: "level_dbw_m2", categories },
      size: 1,
    } as const;
    const note =
      "By Annex 3's model, for 0.3 % of the time. It says nothing within dmin, so no contour comes closer.";
    out.layer(
      { name: "pfd-contours", title: "pfd contours", note, visible: false, style },
      drawn.flatMap(({ candidate: { station }, footprint, contourDetail }) =>
        levelsDbwM2.map((level, i) => {
          const radials = footprint.spokes.map(({ azimuthDeg, levels }) => ({ azimuthDeg, ...levels[i] }));
          const truncated = radials.some((radial) => radial.truncated);
          const properties = { subject: station.id, level_dbw_m2: level, truncated, detail: contourDetail };
          return feature(polygonFromDistances(station, radials), properties);
        }),
      ),
    );
  }
  out.layer(
    {
      name: "contours",
      title: "Coordination contours",
      style: { draw: "line", colour: BY_STATUS, size: 1.5 },
    },
    drawn.map(({ finding: { subject, counterpart, status }, footprint, contour, contourDetail }) =>
      feature(contour, {
        subject,
        counterpart,
        status,
        limit_dbw_m2: footprint.limitDbwM2,
        max_distance_km: longestSpoke(footprint.spokes).distanceKm,
        truncated: footprint.spokes.some((spoke) => spoke.truncated),
        detail: contourDetail,
      }),
    ),
  );
  writeTruncated(
    out,
    drawn.flatMap(({ candidate: { station }, footprint, contourDetail }) =>
      truncatedArcs(station, footprint.spokes, { subject: station.id, detail: contourDetail }),
    ),
  );
}

function writeEdges({ edge }: ServiceArea, drawn: readonly Drawn[], out: ResultWriter): void {
  const tie = ({ finding: { subject, counterpart, detail } }: Drawn): object => ({
    subject,
    counterpart,
    detail,
  });
  writeModelEdges(
    edge,
    drawn.map((one) => ({ marginsDb: modelMargins(one.footprint), properties: tie(one) })),
    out,
  );
  const refined = drawn.flatMap((one) =>
    one.refinement ? [{ marginsDb: one.refinement.marginsDb, properties: tie(one) }] : [],
  );
  if (refined.length > 0) writeRefinedEdges(edge, refined, out);
}

function writeWorstPoints(drawn: readonly Drawn[], out: ResultWriter): void {
  const ends = drawn.flatMap(({ candidate, verdict, finding }) =>
    verdict.worst ? [{ from: candidate.station, to: verdict.worst.target, properties: about(finding) }] : [],
  );
  out.layer(
    {
      name: "paths",
      title: "Paths to the worst points",
      style: { draw: "line", colour: BY_STATUS, size: 1, dashed: true },
    },
    ends
      .map(({ from, to, properties }) => feature(geodesicLine(from, to), properties))
      .filter(({ geometry }) => geometry.coordinates.length > 0),
  );
  const dot = (place: LatLon, properties: object): Feature => feature(point(place), properties);
  const style = { draw: "point", colour: BY_STATUS, size: 3.5 } as const;
  out.layer(
    { name: "worst-points", title: "Worst points, Annex 3", style },
    ends.map(({ to, properties }) => dot(to, properties)),
  );
  const refined = drawn.flatMap(({ finding, refinement }) => {
    if (!refinement?.worst) return [];
    const { pfdDbwM2, marginDb } = refinement.worst.pfd;
    const figures = { status: refinement.status, pfd_dbw_m2: pfdDbwM2, margin_db: marginDb };
    return [dot(refinement.worst.point, { ...about(finding), ...figures })];
  });
  if (refined.length > 0)
    out.layer({ name: "worst-points-refined", title: "Worst points, P.452", visible: false, style }, refined);
}
