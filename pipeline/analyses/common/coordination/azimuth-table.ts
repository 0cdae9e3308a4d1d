import { turnDeg, wrapAzimuth } from "../../../../geo/position.js";
import type { Panel } from "../../../output/manifest/detail.js";
import type { Row } from "../../../output/manifest/finding.js";
import { tablePanel } from "../present/panels.js";
import type { Spoke } from "./spokes.js";

const TABLE_STEP_DEG = 5;

// A narrow beam falls between whole degrees, and would otherwise be drawn as a wedge of the wrong width.
const BESIDE_BEAM_DEG = [-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75];

/** Every degree, the edges of the table's sectors, and the beams with their flanks. */
export function contourAzimuths(beamAzimuthsDeg: readonly number[]): number[] {
  const azimuths = [
    ...Array.from({ length: 360 }, (_, degree) => degree),
    ...Array.from({ length: 360 / TABLE_STEP_DEG }, (_, sector) => (sector + 0.5) * TABLE_STEP_DEG),
    ...beamAzimuthsDeg.flatMap((beamDeg) => BESIDE_BEAM_DEG.map((offsetDeg) => beamDeg + offsetDeg)),
  ];
  // Rounded, so that no two vertices all but coincide.
  return [...new Set(azimuths.map((deg) => (Math.round(wrapAzimuth(deg) * 1e4) / 1e4) % 360))].sort(
    (a, b) => a - b,
  );
}

/** For each 5° of azimuth, the longest spoke within ±2.5°; among equals, the one that needs the most loss. */
export function sectorSpokes<T extends Spoke>(spokes: readonly T[]): { sectorDeg: number; spoke: T }[] {
  return Array.from({ length: 360 / TABLE_STEP_DEG }, (_, sector) => {
    const sectorDeg = sector * TABLE_STEP_DEG;
    const offDeg = (spoke: T): number => Math.abs(turnDeg(sectorDeg, spoke.azimuthDeg));
    const [spoke] = spokes
      .filter((candidate) => offDeg(candidate) <= TABLE_STEP_DEG / 2)
      .sort(
        (a, b) => b.distanceKm - a.distanceKm || b.requiredLossDb - a.requiredLossDb || offDeg(a) - offDeg(b),
      );
    return { sectorDeg, spoke };
  });
}

/** The columns that both analyses' tables have. The values are those at `worst_azimuth_deg`. */
export function sectorRow(sectorDeg: number, spoke: Spoke): Row {
  return {
    azimuth_deg: sectorDeg,
    worst_azimuth_deg: spoke.azimuthDeg,
    horizon_elevation_deg: spoke.horizonElevationDeg,
    horizon_distance_km: spoke.horizonDistanceKm,
    required_loss_db: spoke.requiredLossDb,
    zones: spoke.zones,
    distance_km: spoke.distanceKm,
    truncated: spoke.truncated,
  };
}

/** Without the zones, whose text would make every row several lines high. */
export function azimuthPanel(all: readonly string[], rows: readonly Row[]): Panel {
  const columns = all.filter((column) => column !== "zones");
  return tablePanel("Every 5° of azimuth: the largest distance within ±2.5°", columns, rows);
}
