import { type LatLon, wrapLongitude } from "../../../../geo/position.js";
import type { Place } from "../../../itu/article21/pfd-limits.js";
import { type Region, regionAt } from "../../../itu/regions.js";
import { OFFSHORE_KM, type Territories } from "./territories.js";

/**
 * The ITU Region and the country of a site, from its position. There are several where it is too near a roughly drawn
 * border to tell, unless its `administration` is one of them. The study's `region` outranks the position's.
 * @example placesOf({ lat: 48.2, lon: 16.4 }, territories) // [{ region: 1, country: "AT", lon: 16.4 }]
 */
export function placesOf(
  site: LatLon & { readonly administration?: string },
  territories: Territories,
  region?: Region,
): Place[] {
  const within = (km: number): string[] => [
    ...new Set(
      territories.neighbours(site, km, {}).flatMap(({ code, area }) => (area.hasInside ? code : [])),
    ),
  ];
  const ashore = within(0);
  const near = ashore.length > 0 ? ashore : within(OFFSHORE_KM);
  const stated = near.filter(
    (code) => code === territories.countries.byCode(site.administration ?? "")?.code,
  );
  const countries = [stated, near, [""]].find((codes) => codes.length > 0) ?? [];
  return countries.map((country) => ({
    region: region ?? regionAt(site, country),
    country,
    lon: wrapLongitude(site.lon),
  }));
}
