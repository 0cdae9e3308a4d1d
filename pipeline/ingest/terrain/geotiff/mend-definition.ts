import type { Keys } from "./georeference.js";

type Terms = Record<string, string | number | undefined>;

/**
 * The library's proj string for a projection that a file spells out key by key lacks some of its terms, which would
 * put the raster in the wrong place without a word. Undefined where the projection is one that it does not know.
 */
export function mendDefinition(
  definition: string,
  keys: Keys,
  metresPerUnit: number,
  spelledOut: boolean,
): string | undefined {
  const terms: Terms = {};
  for (const [, name, value] of definition.matchAll(/\+(\w+)(?:=(\S+))?/g)) terms[name] = value ?? "";
  if (keys.ProjLinearUnitsGeoKey !== undefined)
    Object.assign(terms, { units: undefined, to_meter: metresPerUnit });
  if (spelledOut) Object.assign(terms, missingTerms(keys));
  // Programs differ by up to 25 km over whether a plate carrée on an ellipsoid takes that ellipsoid into account.
  if (terms.proj === "longlat" || (terms.proj === "eqc" && terms.a !== terms.b)) return undefined;
  return Object.entries(terms)
    .flatMap(([name, value]) =>
      value === undefined ? [] : [value === "" ? `+${name}` : `+${name}=${value}`],
    )
    .join(" ");
}

/** By the code of the coordinate transformation in GeoTIFF 1.0 §6.3.3.3. */
function missingTerms(keys: Keys): Terms {
  const { ProjNatOriginLatGeoKey: originLat = 0, ProjStdParallel1GeoKey: parallel } = keys;
  const hotine = {
    proj: "omerc",
    lonc: keys.ProjCenterLongGeoKey,
    alpha: keys.ProjAzimuthAngleGeoKey,
    gamma: keys.ProjRectifiedGridAngleGeoKey,
  };
  switch (keys.ProjCoordTransGeoKey) {
    case 3:
      return { ...hotine, no_uoff: "" };
    case 9815:
      return hotine;
    case 7:
    case 17:
      return { lat_1: undefined, lat_ts: parallel };
    case 9:
      return { lat_1: originLat };
    case 15:
      return {
        lon_0: keys.ProjStraightVertPoleLongGeoKey ?? keys.ProjNatOriginLongGeoKey,
        lat_0: originLat < 0 ? -90 : 90,
        lat_ts: Math.abs(originLat) === 90 ? undefined : originLat,
      };
    default:
      return {};
  }
}
