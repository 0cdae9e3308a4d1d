import { boundsAround, boundsOverlap, boxHolds, splitBounds } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../input-error.js";
import { bandBetween, type KnownBand, LOWEST_PLAIN_MHZ, mayOverlap } from "./band.js";
import type { Reading } from "./reading.js";
import type { Draft, Vicinity } from "./register.js";
import type { Station } from "./station.js";
import type { StationList } from "./station-source.js";

export const selects = (list: StationList): boolean =>
  list.within_deg !== undefined || list.band_mhz !== undefined;

export const isInBand = (emission: KnownBand, { band_mhz: band }: StationList): boolean =>
  !band || mayOverlap(emission, bandBetween(band));

export const isInBox = (site: LatLon, { within_deg: box }: StationList): boolean =>
  !box || boxHolds(box, site);

/** Whether a station there could matter to the study, though a filter drops it. */
export function isNearBox(site: LatLon, list: StationList, { options }: Reading): boolean {
  return (options.leftOut ?? []).some((vicinity) => isWithin(vicinity, site, list));
}

function isWithin({ centre, rangeKm }: Vicinity, site: LatLon, { within_deg: box }: StationList): boolean {
  if (centre) return course(centre, site).distanceKm <= rangeKm;
  if (!box) return true;
  const [west, south, east, north] = box;
  const parts = splitBounds(west, south, west <= east ? east : east + 360, north);
  return boundsAround(site, rangeKm).some((near) => parts.some((part) => boundsOverlap(near, part)));
}

interface Leaving {
  /** By default the box or the band. */
  readonly by?: "where" | "service";
  /** Whether any station that is kept comes near a band, where that is known. */
  readonly isInUse?: (band: KnownBand) => boolean;
}

/** Remembers a station that a filter drops, if it could matter. */
export function leaveOut(
  station: Partial<Draft>,
  list: StationList,
  reading: Reading,
  { by, isInUse }: Leaving = {},
): void {
  const site = siteIn(station);
  const matters = (vicinity: Vicinity): boolean =>
    (vicinity.centre !== undefined || (isInUse?.(station) ?? true)) &&
    (!site || isWithin(vicinity, site, list));
  if (!reading.options.leftOut?.some(matters)) return;
  // It is never paired, and so never pointed along its hop.
  const anyElevation = station.linkId !== undefined && station.elevationDeg === undefined;
  const { id = `a row of ${reading.nameOf(list.path)}` } = reading.withOwnTexts(station);
  const filter = by ?? (!site || isInBox(site, list) ? "band_mhz" : "within_deg");
  reading.unexamined.push({ station, anyElevation, doubt: { kind: "left-out", id, by: filter } });
}

const siteIn = ({ lat, lon }: Partial<Station>): LatLon | undefined =>
  lat === undefined || lon === undefined ? undefined : { lat, lon };

/** A row that is outside the box or the band only by a slip of its own must stay, to be doubted. */
export function isSelected(station: Partial<Station>, list: StationList, reading: Reading): boolean {
  const others = [
    ...(reading.suspicions.get(station as Draft) ?? []).map(([, instead]) => instead),
    ...(reading.misplacements.get(station as Draft) ?? []).map(({ instead }) => instead),
  ];
  return [station, ...others.map((instead) => ({ ...station, ...instead }))].some((one) => {
    const site = siteIn(one);
    return isInBand(one, list) && (!site || isInBox(site, list));
  });
}

/** The selected stations with the other ends of their hops. */
export function select(stations: readonly Draft[], list: StationList, reading: Reading): readonly Draft[] {
  if (!selects(list)) return stations;
  const links = new Set(
    stations.filter((station) => isSelected(station, list, reading)).map(({ linkId }) => linkId),
  );
  return stations.filter((station) => {
    const isKept =
      station.linkId === undefined ? isSelected(station, list, reading) : links.has(station.linkId);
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
