import { circle, feature, isEmpty, point } from "../../../geo/shapes/index.js";
import { distanceAtElevationKm, HAPS_COVERAGE } from "../../itu/f1820/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { BY_MARGIN, byCategory, byLevel } from "../common/present/colours.js";
import { findingPoints, layers } from "../common/present/layers.js";
import { PFD_PER_MHZ } from "./emission.js";
import type { Judged } from "./judge.js";
import type { PfdMap } from "./map.js";
import type { Scope } from "./plan.js";

export function writeMapLayers({ subject, options }: Scope, map: PfdMap, out: ResultWriter): void {
  const levels = [...new Set(options.levels_dbw_m2_mhz)].sort((a, b) => a - b);
  const colour = byLevel("pfd_dbw_m2_mhz", PFD_PER_MHZ, levels);
  out.raster({ name: "pfd", title: "pfd", colour, visible: false }, map.pfd);
  const note =
    "Outside the platform's own country, with missing terrain at sea level. Peaks smaller than a cell may not show.";
  const overMask = isEmpty(map.overMask) ? [] : [feature(map.overMask, { subject })];
  layers(out).area("over-mask", "Over the mask", overMask, { note, colour: "exceeds", opacity: 0.16 });
  const contours = map.contours
    .filter(({ area }) => !isEmpty(area))
    .map(({ level, area, dataEdge }) =>
      feature(area, { subject, pfd_dbw_m2_mhz: level, reaches_horizon: !isEmpty(dataEdge) }),
    );
  layers(out).line("contours", "pfd contours", contours, { colour, size: 1.2, label: "pfd_dbw_m2_mhz" });
}

/** F.1820's Table 1, for this platform's altitude. */
export function writeCoverage({ emission }: Scope, out: ResultWriter): void {
  const radiusKm = (elevationDeg: number): number =>
    Math.round(100 * distanceAtElevationKm(emission.altitudes(0), elevationDeg)) / 100;
  const rows = HAPS_COVERAGE.map(({ zone, name, innerElevationDeg, outerElevationDeg }) => ({
    zone,
    name,
    min_elevation_deg: outerElevationDeg,
    inner_radius_km: radiusKm(innerElevationDeg),
    outer_radius_km: radiusKm(outerElevationDeg),
  }));
  const title = "Coverage zones";
  out.table({ name: "coverage", title, columns: Object.keys(rows[0]), inReport: true }, rows);
  const labels = new Map(rows.map(({ zone, name }) => [zone, `${name} (${zone})`]));
  const colour = byCategory("zone", [...labels.keys()], (zone) => labels.get(zone) ?? zone, 3);
  const rings = rows.map((row) => feature(circle(emission.platform, row.outer_radius_km), row));
  layers(out).line("coverage", title, rings, { colour, dashed: true, size: 1.2 });
}

export function writePlatformLayers({ subject, emission: { platform } }: Scope, out: ResultWriter): void {
  const draw = layers(out);
  const { stationKeepingKm: radiusKm } = platform;
  if (radiusKm > 0) {
    const ring = feature(circle(platform, radiusKm), { subject, radius_km: radiusKm });
    draw.line("station-keeping", "Station-keeping circle", [ring], { colour: "ink", size: 1 });
  }
  const aims = platform.beams.map((beam) =>
    feature(point(beam), {
      beam: beam.id,
      state: beam.off ? "off" : "on",
      power_dbw: beam.powerDbw,
      gain_dbi: beam.gainDbi,
      beamwidth_deg: beam.beamwidthDeg,
    }),
  );
  const categories = [
    { value: "on", label: "On", tone: "series-2" },
    { value: "off", label: "Off", tone: "neutral" },
  ] as const;
  const colour = { by: "category", property: "state", categories } as const;
  draw.point("beams", "Beams' aim points", aims, { colour, size: 4, label: "beam", optional: true });
  const nadir = feature(point(platform), { subject, altitude_km: platform.altitudeKm });
  draw.point("platform", "Platform", [nadir], { colour: "ink", size: 7, label: "subject" });
}

export function writeFindingLayers(
  neighbours: Judged["neighbours"],
  receivers: Finding[],
  out: ResultWriter,
): void {
  const draw = layers(out);
  // The mask may not apply in a home that is in doubt, so no margin is drawn along it.
  const borders = neighbours.flatMap(({ neighbour, border, finding: { subject, counterpart } }) =>
    neighbour.doubt
      ? []
      : border.map((one) => ({ ...one, properties: { subject, counterpart, ...one.properties } })),
  );
  const note = "A clear margin on missing terrain is a bound. The worst point of a country may lie inland.";
  draw.line("border", "Margin along the borders", borders, { note, colour: BY_MARGIN, size: 3 });
  const [columns, label] = [["distance_km", "elevation_deg"], "counterpart"];
  const reached = neighbours.flatMap(({ at, finding }) => (at ? finding : []));
  draw.point("worst-points", "Worst point of each neighbour", findingPoints(reached, columns), {
    size: 6,
    label,
  });
  draw.point("receivers", "Receivers", findingPoints(receivers, columns), { size: 4, label, optional: true });
}
