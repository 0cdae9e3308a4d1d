import { InputError } from "../../ingest/input-error.js";
import { nearest } from "../../ingest/nearest.js";
import type { Station } from "../../ingest/stations/station.js";

/** The stations that a key of the study names, in the register's order; all of them where it names none. */
export function narrowStations(
  stations: readonly Station[],
  ids: readonly string[] | undefined,
  field: string,
  kind = "station",
): readonly Station[] {
  if (ids === undefined) return stations;
  const known = new Set(stations.map(({ id }) => id));
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) {
    const guess = nearest(unknown, [...known]);
    const fix = `${guess ? `did you mean ${guess}? ` : ""}\`isoflux stations\` lists the ids, the roles and the rows it rejects`;
    throw new InputError(`there is no ${kind} "${unknown}"`, fix, { field });
  }
  const wanted = new Set(ids);
  return stations.filter(({ id }) => wanted.has(id));
}
