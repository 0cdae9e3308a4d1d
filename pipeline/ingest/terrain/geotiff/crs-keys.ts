type NumberKey =
  | `${"GTModel" | "Geographic" | "ProjectedCS"}Type`
  | `Geog${"GeodeticDatum" | "Ellipsoid" | "SemiMajorAxis" | "SemiMinorAxis" | "InvFlattening"}`
  | `Geog${"PrimeMeridian" | "PrimeMeridianLong" | "AngularUnits" | "AngularUnitSize"}`
  | `Proj${"ection" | "CoordTrans" | "LinearUnits" | "LinearUnitSize" | "StdParallel1" | "StdParallel2"}`
  | `Proj${"NatOrigin" | "FalseOrigin" | "Center"}${"Lat" | "Long"}`
  | `Proj${"False" | "FalseOrigin" | "Center"}${"Easting" | "Northing"}`
  | `Proj${"ScaleAtNatOrigin" | "ScaleAtCenter" | "AzimuthAngle" | "RectifiedGridAngle" | "StraightVertPoleLong"}`;

/** The GeoTIFF keys that describe the horizontal coordinate system. */
export type CrsKeys = Readonly<
  Partial<
    Record<`${NumberKey}GeoKey`, number> &
      Record<`${"GT" | "Geog" | "PCS"}CitationGeoKey`, string> &
      Record<"GeogTOWGS84GeoKey", ArrayLike<number>>
  >
>;

const USER_DEFINED = 32767;
const PROJECTED = 1;

export const isCoded = (code: number | undefined): code is number =>
  code !== undefined && code > 0 && code !== USER_DEFINED;

export const isProjected = (keys: CrsKeys): boolean =>
  keys.GTModelTypeGeoKey === PROJECTED || keys.ProjectedCSTypeGeoKey !== undefined;

/** ArcGIS and GDAL keep a system as WKT in a citation, where the keys cannot hold it. */
export function esriWkt(keys: CrsKeys): string | undefined {
  return [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey]
    .map((citation) => /ESRI PE String = (.*)/s.exec(citation ?? "")?.[1])
    .find((wkt) => wkt !== undefined);
}
