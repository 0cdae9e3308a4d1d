import type { LatLon } from "../../../geo/position.js";
import type { Station } from "./station.js";
import type { StationList } from "./station-source.js";

export const selects = (list: StationList): boolean =>
  list.within_deg !== undefined || list.band_mhz !== undefined;

/** An emission with no frequency may be in any band. */
export function isInBand(
  emission: Pick<Station, "frequencyMHz" | "bandwidthMHz">,
  { band_mhz: band }: StationList,
): boolean {
  const { frequencyMHz, bandwidthMHz = 0 } = emission;
  if (!band || frequencyMHz === undefined) return true;
  return frequencyMHz + bandwidthMHz / 2 >= band[0] && frequencyMHz - bandwidthMHz / 2 <= band[1];
}

export function isInBox({ lat, lon }: LatLon, { within_deg: box }: StationList): boolean {
  if (!box) return true;
  const [west, south, east, north] = box;
  return (
    lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east)
  );
}

const isSelected = (station: Station, list: StationList): boolean =>
  isInBand(station, list) && isInBox(station, list);

/** The selected stations with the other ends of their hops. */
export function select<S extends Station>(stations: readonly S[], list: StationList): readonly S[] {
  if (!selects(list)) return stations;
  const links = new Set(stations.filter((station) => isSelected(station, list)).map(({ linkId }) => linkId));
  return stations.filter((station) =>
    station.linkId === undefined ? isSelected(station, list) : links.has(station.linkId),
  );
}

export function selectionNote(list: StationList): string {
  const box = list.within_deg && `within_deg [${list.within_deg.join(", ")}]`;
  const band = list.band_mhz && `band_mhz [${list.band_mhz.join(", ")}]`;
  const limits = [box, band].filter((limit) => limit !== undefined).join(" or ");
  return `Stations outside ${limits} are left out, and no verdict covers them`;
}
