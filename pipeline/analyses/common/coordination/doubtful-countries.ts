import type { Countries, Country } from "../../../../geo/countries.js";
import type { LatLon } from "../../../../geo/position.js";

// Beyond the error of any two drawn borders together.
const SEARCH_KM = 10;

/**
 * Why a station's own country, taken from its position, may be the wrong one. A country is not judged against its
 * own stations, so a position on the wrong side of a roughly drawn border would clear it unseen.
 */
export function homeDoubt(
  station: LatLon & { readonly administration?: string },
  home: Country,
  countries: Countries,
): string | undefined {
  if (station.administration !== undefined && countries.byCode(station.administration) === home)
    return undefined;
  const outsideKm = home.area.distanceKm(station);
  if (outsideKm === 0 && home.accuracyKm === 0) return undefined;
  // Offshore, or in a sliver between two sources' borders, the nearer country is taken, and either may be misdrawn.
  const doubtKm = (other: Country): number =>
    outsideKm === 0 ? home.accuracyKm : outsideKm + home.accuracyKm + other.accuracyKm;
  const rival = countries
    .near(station, outsideKm + SEARCH_KM)
    .find((other) => other !== home && other.area.nearestEdgePoint(station).distanceKm <= doubtKm(other));
  return rival && `too near the border of ${rival.name} to tell its country: give its administration`;
}

/** A country of which the study's borders hold only a part, with Natural Earth's drawing of all of it. */
export interface CutCountry {
  readonly part: Country;
  readonly whole: Country;
}

export async function cutCountries(countries: Countries): Promise<CutCountry[]> {
  const parts = countries.all.filter(({ isPartial }) => isPartial);
  if (parts.length === 0) return [];
  const world = await (await import("../../../ingest/borders/load-countries.js")).loadCountries();
  return parts.flatMap((part) => {
    const whole = world.byCode(part.code);
    return whole ? [{ part, whole }] : [];
  });
}
