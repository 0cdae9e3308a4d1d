import type { MultiPolygon } from "geojson";
import { areaKm2 } from "../../../../geo/shapes/measure.js";
import { LOWEST_DB } from "../../../itu/m1469/index.js";
import { toDb } from "../../../itu/radio.js";
import type { Row } from "../../../output/manifest/finding.js";
import type { Status } from "../../../output/manifest/manifest.js";
import type { Assessment } from "../assess.js";
import { cellOutline } from "../cell-outline.js";
import type { GridPoints } from "../grid-points.js";

export interface ZoneShape {
  readonly outline: MultiPolygon;
  readonly areaKm2: number;
}

export interface Reported extends Assessment {
  /** The worst of its findings. */
  readonly status: Status;
  readonly shape?: ZoneShape;
  readonly detail?: string;
  /** The path that contributes most. */
  readonly lossRow?: Row;
}

export function zoneShape(cells: Iterable<number>, { lattice }: GridPoints): ZoneShape {
  const outline = cellOutline(lattice, cells);
  return { outline, areaKm2: areaKm2(outline) };
}

/** A mean I/N in dB, which stays finite where there is no interference. */
export const meanDb = (iOverN: number): number => Math.max(toDb(iOverN), LOWEST_DB);
