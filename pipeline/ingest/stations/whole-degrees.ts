import { InputError } from "../input-error.js";
import { guessColumns, pasteColumns } from "./guess-columns.js";
import { siteOf } from "./identity.js";
import { type Layout, SAMPLE_ROWS } from "./layout.js";
import type { Reading } from "./reading.js";
import type { Draft } from "./register.js";
import type { StationList } from "./station-source.js";

// A few sites at whole degrees are a thought experiment. No real network has this many.
const MOST_ROUND_SITES = 20;
/** The diagonal of a degree, where the minutes were cut off. */
const ERROR = { cause: "whole-degrees", errorM: 157_000 } as const;

/** Positions that are all whole degrees have mostly lost their minutes. */
export function questionWholeDegrees(
  stations: readonly Draft[],
  layout: Layout,
  list: StationList,
  reading: Reading,
): void {
  const isWhole = ({ lat, lon, synthetic }: Draft): boolean =>
    Number.isInteger(lat) && Number.isInteger(lon) && !synthetic;
  if (stations.length === 0 || !stations.every(isWhole)) return;
  const { header, body, sources } = layout;
  if (sources.some(({ column }) => column === "lat_minutes")) return;
  const file = reading.nameOf(list.path);
  const parts = Object.entries(guessColumns(header, body.slice(0, SAMPLE_ROWS))).filter(([key]) =>
    /(minutes|seconds|hemisphere)$/.test(key),
  );
  if (parts.some(([key]) => key.endsWith("minutes"))) {
    const problem = "every position is in whole degrees, and columns beside them look like minutes";
    throw new InputError(problem, pasteColumns({ ...list.columns, ...Object.fromEntries(parts) }), {
      file,
      line: header.line,
    });
  }
  const sites = new Set(stations.map(siteOf)).size;
  if (sites > 1)
    reading.warnings.add(
      `${file}: every position is in whole degrees. If other columns hold the minutes, name them as lat_minutes and lon_minutes`,
    );
  if (sites > MOST_ROUND_SITES)
    for (const station of stations) reading.misplacements.set(station, [{ error: ERROR }]);
}
