import type { Feature } from "geojson";
import { circle, feature, isEmpty, point } from "../../../geo/shapes/index.js";
import { distanceAtElevationKm, HAPS_COVERAGE } from "../../itu/f1820/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { Scale } from "../../output/manifest/layer.js";
import type { ResultWriter } from "../analysis.js";
import { BY_STATUS, seriesTone, solid } from "../common/present/colours.js";
import { MARGIN_BREAKS_DB, type Stretch } from "./border.js";
import type { MapResult } from "./map.js";
import { PFD_UNIT, platformName, type Scene } from "./scene.js";

export function writeMapLayers(scene: Scene, map: MapResult, out: ResultWriter): void {
  const subject = platformName(scene);
  const levels = [...new Set(scene.options.levels_dbw_m2_mhz)].sort((a, b) => a - b);
  const colour: Scale = {
    by: "scale",
    property: "pfd_dbw_m2_mhz",
    unit: PFD_UNIT,
    breaks: levels,
    ramp: "level",
  };
  out.raster({ name: "pfd", title: "pfd", colour, visible: false }, map.pfd);
  const note =
    "Outside the platform's own country, with missing terrain at sea level. Peaks smaller than a cell may not show.";
  out.layer(
    {
      name: "over-mask",
      title: "Over the mask",
      note,
      style: { draw: "area", colour: solid("exceeds"), opacity: 0.16 },
    },
    isEmpty(map.overMask) ? [] : [feature(map.overMask, { subject })],
  );
  out.layer(
    {
      name: "contours",
      title: "pfd contours",
      style: { draw: "line", colour, size: 1.2, label: "pfd_dbw_m2_mhz" },
    },
    map.contours
      .filter(({ area }) => !isEmpty(area))
      .map(({ level, area, dataEdge }) =>
        feature(area, { subject, pfd_dbw_m2_mhz: level, reaches_horizon: !isEmpty(dataEdge) }),
      ),
  );
}

/** F.1820's Table 1, for this platform's altitude. */
export function writeCoverage(scene: Scene, out: ResultWriter): void {
  const { platform } = scene.emission;
  const radiusKm = (elevationDeg: number): number =>
    Math.round(100 * distanceAtElevationKm({ platformKm: platform.altitudeKm, groundKm: 0 }, elevationDeg)) /
    100;
  const rows = HAPS_COVERAGE.map(({ zone, name, innerElevationDeg, outerElevationDeg }) => ({
    zone,
    name,
    min_elevation_deg: outerElevationDeg,
    inner_radius_km: radiusKm(innerElevationDeg),
    outer_radius_km: radiusKm(outerElevationDeg),
  }));
  out.table(
    { name: "coverage", title: "Coverage zones", columns: Object.keys(rows[0]), inReport: true },
    rows,
  );
  const categories = rows.map(({ zone, name }, i) => ({
    value: zone,
    label: `${name} (${zone})`,
    tone: seriesTone(i + 3),
  }));
  const style = {
    draw: "line",
    colour: { by: "category", property: "zone", categories },
    dashed: true,
    size: 1.2,
  } as const;
  out.layer(
    { name: "coverage", title: "Coverage zones", style },
    rows.map((row) => feature(circle(platform, row.outer_radius_km), row)),
  );
}

export function borderFeatures(finding: Finding, stretches: readonly Stretch[]): Feature[] {
  return stretches.map(({ line, worst }) =>
    feature(line, {
      subject: finding.subject,
      counterpart: finding.counterpart,
      margin_db: worst && -worst.excessDb,
      pfd_dbw_m2_mhz: worst?.pfd,
      elevation_deg: worst?.elevationDeg,
    }),
  );
}

export function writeBorderLayer(features: readonly Feature[], out: ResultWriter): void {
  const colour: Scale = {
    by: "scale",
    property: "margin_db",
    unit: "dB",
    breaks: MARGIN_BREAKS_DB,
    ramp: "margin",
  };
  const note = "A clear margin on missing terrain is a bound. The worst point of a country may lie inland.";
  out.layer(
    { name: "border", title: "Margin along the borders", note, style: { draw: "line", colour, size: 3 } },
    features,
  );
}

/** The worst are drawn last, on top. */
export function writeFindingPoints(
  name: string,
  title: string,
  size: number,
  findings: readonly Finding[],
  out: ResultWriter,
): void {
  const ordered = findings.toSorted((a, b) => (b.margin_db ?? 1e3) - (a.margin_db ?? 1e3));
  out.layer(
    { name, title, style: { draw: "point", colour: BY_STATUS, size, label: "counterpart" } },
    ordered.map(
      ({ subject, counterpart, status, margin_db, reason, distance_km, elevation_deg, detail, lat, lon }) =>
        feature(point({ lat: Number(lat), lon: Number(lon) }), {
          subject,
          counterpart,
          status,
          margin_db,
          reason,
          distance_km,
          elevation_deg,
          detail,
        }),
    ),
  );
}

export function writePlatformLayers(scene: Scene, out: ResultWriter): void {
  const { platform } = scene.emission;
  const subject = platformName(scene);
  if (platform.stationKeepingKm > 0) {
    out.layer(
      {
        name: "station-keeping",
        title: "Station-keeping circle",
        style: { draw: "line", colour: solid("ink"), size: 1 },
      },
      [
        feature(circle(platform, platform.stationKeepingKm), {
          subject,
          radius_km: platform.stationKeepingKm,
        }),
      ],
    );
  }
  if ("beams" in platform.antenna) {
    const categories = [
      { value: "on", label: "On", tone: "series-2" },
      { value: "off", label: "Off", tone: "neutral" },
    ] as const;
    const style = {
      draw: "point",
      colour: { by: "category", property: "state", categories },
      size: 4,
      label: "beam",
    } as const;
    out.layer(
      { name: "beams", title: "Beams' aim points", style },
      platform.antenna.beams.map((beam) =>
        feature(point(beam), {
          beam: beam.id,
          state: beam.off ? "off" : "on",
          power_dbw: beam.powerDbw,
          gain_dbi: beam.gainDbi,
          beamwidth_deg: beam.beamwidthDeg,
        }),
      ),
    );
  }
  out.layer(
    {
      name: "platform",
      title: "Platform",
      style: { draw: "point", colour: solid("ink"), size: 7, label: "subject" },
    },
    [feature(point(platform), { subject, altitude_km: platform.altitudeKm })],
  );
}
