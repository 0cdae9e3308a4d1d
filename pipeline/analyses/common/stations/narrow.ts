import { InputError } from "../../../ingest/input-error.js";
import { nearest } from "../../../ingest/nearest.js";
import type { Station } from "../../../ingest/stations/station.js";
import { matchesWildcard } from "../../../ingest/wildcard.js";

/** The stations that a key of the study names, in the register's order; all where it names none. `*` is a wildcard. */
export function narrowStations(
  stations: readonly Station[],
  ids: readonly string[] | undefined,
  field: string,
  kind = "station",
): readonly Station[] {
  if (ids === undefined) return stations;
  const known = new Set(stations.map(({ id }) => id));
  const wanted = ids.flatMap((typed) => {
    const found = known.has(typed) ? [typed] : [...known].filter((id) => matchesWildcard(id, typed));
    if (found.length > 0) return found;
    const guess = nearest(typed, [...known]);
    const fix = `${guess ? `did you mean ${guess}? ` : ""}\`isoflux stations\` lists the ids, the roles and the rows it rejects`;
    throw new InputError(`there is no ${kind} "${typed}"`, fix, { field });
  });
  const chosen = new Set(wanted);
  return stations.filter(({ id }) => chosen.has(id));
}

/** Whether a key could name a row's stations, though they were never made. A link's are called `ID/tx` and the like. */
export function mayName(ids: readonly string[] | undefined, rowId: string | undefined): boolean {
  if (ids === undefined || rowId === undefined) return true;
  const names = ["", "/tx", "/rx", "/a", "/b", "/a/tx", "/a/rx", "/b/tx", "/b/rx"].map((end) => rowId + end);
  return ids.some(
    (typed) => typed.startsWith(`${rowId}/`) || names.some((name) => matchesWildcard(name, typed)),
  );
}
