import type { Feature } from "geojson";
import { circle, feature, point, polygonFromDistances } from "../../../geo/shapes/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { truncatedArcs, UNCHECKED_DISTANCES, writeTruncated } from "../common/coordination/contour-marks.js";
import { byCategory } from "../common/present/colours.js";
import { findingPaths, findingPoints, layers } from "../common/present/layers.js";
import { predeterminedArea } from "./administrations.js";
import type { Contour, EarthSpoke } from "./contours.js";
import type { Scope } from "./plan.js";
import type { CoordinationArea } from "./register.js";
import { contourAreaKm2 } from "./tables.js";

/** `details` are those of the main contour and of the stationary one. */
export function writeContourLayers(
  drawn: CoordinationArea,
  details: readonly string[],
  out: ResultWriter,
): void {
  const [{ name, earth }, { main, stationary, rain, minDistanceKm }] = [drawn.scope, drawn.contours];
  const about = (contour: Contour): Row => ({
    subject: name,
    orbit: contour.orbit,
    inclination_deg: contour.inclinationDeg,
    detail: details[contour === stationary ? 1 : 0],
  });
  const outline = (contour: Contour, of: (spoke: EarthSpoke) => number, more: Row = {}): Feature => {
    const radials = contour.spokes.map((spoke) => ({ azimuthDeg: spoke.azimuthDeg, distanceKm: of(spoke) }));
    const properties = { ...about(contour), max_distance_km: Math.max(...contour.spokes.map(of)), ...more };
    return feature(polygonFromDistances(earth, radials), properties);
  };
  const whole = (contour: Contour): Feature =>
    outline(contour, (spoke) => spoke.distanceKm, {
      area_km2: Math.round(contourAreaKm2(earth, contour)),
      truncated: contour.spokes.some((spoke) => spoke.truncated),
    });

  const { area, line } = layers(out);
  const note = `${UNCHECKED_DISTANCES}.`;
  const title = `Coordination area${main.orbit === "inclined" ? `, ${main.inclinationDeg}° inclined` : ""}`;
  area("contour", title, [whole(main)], { colour: "exceeds", opacity: 0.12, note });
  const dashed = { colour: "ink", dashed: true, note } as const;
  if (stationary) line("contour-stationary", "Coordination area, stationary", [whole(stationary)], dashed);
  if (drawn.actual !== drawn.contours)
    line("contour-actual", "Contour of the real beam", [whole(drawn.actual.main)], {
      ...dashed,
      colour: "exceeds",
    });
  const radials = predeterminedArea(drawn);
  if (radials) {
    const properties = { subject: name, max_distance_km: Math.max(...radials.map((one) => one.distanceKm)) };
    const ring = feature(polygonFromDistances(earth, radials), properties);
    line("predetermined", "Predetermined distance, Table 10", [ring], { colour: "series-1", note });
  }
  const mode1 = outline(main, (spoke) => spoke.mode1Km);
  line("mode1", "Mode 1: clear air", [mode1], { colour: "series-5", visible: false, note });
  if (rain) {
    const more = { radius_km: rain.distanceKm, truncated: rain.truncated };
    const mode2 = outline(main, (spoke) => spoke.mode2Km ?? 0, more);
    line("mode2", "Mode 2: rain scatter", [mode2], { colour: "series-4", note });
  }
  const reduced = earth.auxiliaryDb.map((db, i) =>
    outline(main, (spoke) => spoke.auxiliaryKm[i], { reduction_db: db }),
  );
  const colour = byCategory("reduction_db", earth.auxiliaryDb, (db) => `−${db} dB`);
  const caution = `Mode 1 with less loss required, for stations of lower gain or power. Not the coordination area. ${note}`;
  line("auxiliary", "Auxiliary contours", reduced, {
    colour,
    note: caution,
    size: 1,
    visible: false,
    optional: true,
  });
  const dmin = feature(circle(earth, minDistanceKm), { subject: name, distance_km: minDistanceKm });
  line("dmin", "Minimum distance, dmin", [dmin], { colour: "neutral", visible: false });
  writeTruncated(out, truncatedArcs(earth, main.spokes, about(main)));
}

/** Where each affected country is nearest, the register's stations, the paths to those that exceed, and the site. */
export function writeFindingLayers(
  { name, earth }: Scope,
  countries: readonly Finding[],
  stations: readonly Finding[],
  detail: string | undefined,
  out: ResultWriter,
): void {
  const draw = layers(out);
  const paths = (rows: readonly Finding[]): Feature[] => findingPaths(earth, rows, ["distance_km"]);
  const title = "Nearest affected point of each country";
  if (countries.some((row) => row.status === "exceeds"))
    draw.line("country-paths", title, paths(countries), { size: 1, dashed: true });
  if (stations.length > 0) {
    const exceeding = stations.filter((row) => row.status === "exceeds");
    draw.line("paths", "Paths that exceed", paths(exceeding), { size: 1 });
    const points = findingPoints(stations, ["distance_km"]);
    draw.point("stations", "The register's stations", points, { label: "counterpart" });
  }
  const site = feature(point(earth), { subject: name, detail });
  draw.point("earth-station", "Earth station", [site], { colour: "ink", size: 7, label: "subject" });
}
