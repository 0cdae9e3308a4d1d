import { boundsAround, boundsOverlap, boxHolds, splitBounds } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../input-error.js";
import { bandBetween, type KnownBand, LOWEST_PLAIN_MHZ, mayOverlap } from "./band.js";
import type { Reading } from "./reading.js";
import type { Station } from "./station.js";
import type { StationList } from "./station-source.js";

export const selects = (list: StationList): boolean =>
  list.within_deg !== undefined || list.band_mhz !== undefined;

export const isInBand = (emission: KnownBand, { band_mhz: band }: StationList): boolean =>
  !band || mayOverlap(emission, bandBetween(band));

export const isInBox = (site: LatLon, { within_deg: box }: StationList): boolean =>
  !box || boxHolds(box, site);

/** Whether a station there could matter to the study, though a filter drops it. */
export function isNearBox(site: LatLon, { within_deg: box }: StationList, { options }: Reading): boolean {
  return (options.leftOut ?? []).some(({ centre, rangeKm }) => {
    if (centre) return course(centre, site).distanceKm <= rangeKm;
    if (!box) return true;
    const [west, south, east, north] = box;
    const parts = splitBounds(west, south, west <= east ? east : east + 360, north);
    return boundsAround(site, rangeKm).some((near) => parts.some((part) => boundsOverlap(near, part)));
  });
}

export function leaveOut(station: Station, list: StationList, reading: Reading): void {
  if (!isNearBox(station, list, reading)) return;
  const by = isInBox(station, list) ? "band_mhz" : "within_deg";
  // It is never paired, and so never pointed along its hop.
  const anyElevation = station.linkId !== undefined && station.elevationDeg === undefined;
  reading.unexamined.push({ station, anyElevation, doubt: { kind: "left-out", id: station.id, by } });
}

/** The selected stations with the other ends of their hops. */
export function select<S extends Station>(
  stations: readonly S[],
  list: StationList,
  reading: Reading,
): readonly S[] {
  if (!selects(list)) return stations;
  // A row that is outside only by a slip of its own must stay, to be doubted.
  const isSelected = (station: S): boolean =>
    [
      station,
      ...(reading.suspicions.get(station) ?? []).map(([, instead]) => ({ ...station, ...instead })),
      ...(reading.misplacements.get(station) ?? []).map(({ instead }) => ({ ...station, ...instead })),
    ].some((one) => isInBand(one, list) && (one.lat === undefined || isInBox(one, list)));
  const links = new Set(stations.filter(isSelected).map(({ linkId }) => linkId));
  return stations.filter((station) => {
    const isKept = station.linkId === undefined ? isSelected(station) : links.has(station.linkId);
    if (!isKept) leaveOut(station, list, reading);
    return isKept;
  });
}

function filterOf({ within_deg: box, band_mhz: band }: StationList, joint: string): string {
  const limits = [box && `within_deg [${box.join(", ")}]`, band && `band_mhz [${band.join(", ")}]`];
  return limits.filter((limit) => limit !== undefined).join(joint);
}

export const selectionNote = (list: StationList): string =>
  `Stations outside ${filterOf(list, " or ")} are left out, and get no verdict of their own`;

export function emptySelection(list: StationList, file: string): InputError {
  const { within_deg: box, band_mhz: band } = list;
  const fixes = [
    box && "give within_deg as west, south, east, north, with longitudes first",
    band && (band[1] < LOWEST_PLAIN_MHZ ? "give band_mhz in MHz, not GHz" : "widen band_mhz"),
  ];
  const fix = `${fixes.filter((one) => one !== undefined).join(", or ")}; or remove the list`;
  return new InputError(`no station is kept by ${filterOf(list, " and ")}`, fix, { file });
}
