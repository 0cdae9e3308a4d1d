import { COLUMN_NAMES, COLUMNS } from "./columns.js";
import type { Station } from "./station.js";

/** The columns that a station keeps, each with its key in `Station`. */
export const KEPT_COLUMNS = COLUMN_NAMES.flatMap((column) => {
  const { key } = COLUMNS[column];
  return key === undefined ? [] : [{ column, key }];
});

/** The header of stations.csv, which reads back to the same stations. */
export const STATION_COLUMNS: readonly string[] = KEPT_COLUMNS.map(({ column }) => column);

export function stationRow(station: Station): Record<string, string | number | boolean | undefined> {
  const row: ReturnType<typeof stationRow> = {};
  for (const { column, key } of KEPT_COLUMNS) row[column] = station[key];
  return row;
}
