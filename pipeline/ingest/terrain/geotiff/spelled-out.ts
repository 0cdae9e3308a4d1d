import { RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import { datumCoded, datumNames } from "../../crs/datums.js";
import { heedingName, notComputed, type Parameters, termsOf } from "../../crs/methods.js";
import { conversionCoded, known, registry, systemCoded } from "../../crs/registry.js";
import {
  type Ellipsoid,
  flattened,
  meridianDegOf,
  type System,
  SystemFault,
  type Terms,
} from "../../crs/system.js";
import { readWkt } from "../../crs/wkt.js";

import { type CrsKeys, esriWkt, isCoded, isProjected } from "./crs-keys.js";

/** By the code of the coordinate transformation in GeoTIFF 1.0 §6.3.3.3. 9815 is GDAL's. */
const METHODS: Readonly<Partial<Record<number, string>>> = {
  1: "Transverse Mercator",
  3: "Hotine Oblique Mercator (variant A)",
  4: "Laborde Oblique Mercator",
  7: "Mercator",
  8: "Lambert Conic Conformal (2SP)",
  9: "Lambert Conic Conformal (1SP)",
  10: "Lambert Azimuthal Equal Area",
  11: "Albers Equal Area",
  12: "Azimuthal Equidistant",
  13: "Equidistant Conic",
  14: "Stereographic",
  15: "Polar Stereographic",
  16: "Oblique Stereographic",
  17: "Equirectangular",
  18: "Cassini-Soldner",
  19: "Gnomonic",
  20: "Miller Cylindrical",
  21: "Orthographic",
  22: "Polyconic",
  23: "Robinson",
  24: "Sinusoidal",
  26: "New Zealand Map Grid",
  27: "Transverse Mercator (South Orientated)",
  28: "Cylindrical Equal Area",
  9815: "Hotine Oblique Mercator (variant B)",
};

/** A code comes first, then Esri's WKT in a citation, then the keys that spell the system out. */
export function systemOfKeys(keys: CrsKeys): System {
  const code = keys.ProjectedCSTypeGeoKey;
  const wkt = isCoded(code) && registry().projected[code] ? undefined : esriWkt(keys);
  const helmert = keys.GeogTOWGS84GeoKey && Array.from(keys.GeogTOWGS84GeoKey);
  if (wkt !== undefined) {
    const system = readWkt(wkt);
    // Beside a projection in keys, the citation may hold only its geographic system.
    if (system.terms || !isProjected(keys)) return { ...system, helmert: helmert ?? system.helmert };
  }
  if (!isProjected(keys)) return { ...geographic(keys), helmert };
  const unit = unitOf(keys.ProjLinearUnitsGeoKey, keys.ProjLinearUnitSizeGeoKey);
  if (isCoded(code)) {
    const coded = systemCoded(code);
    if (!coded.terms) throw new SystemFault("is projected, but has the code of a geographic one");
    return { ...coded, unit: unit ?? coded.unit, helmert };
  }
  const base = geographic(keys);
  const terms = isCoded(keys.ProjectionGeoKey)
    ? conversionCoded(keys.ProjectionGeoKey)
    : heedingName(
        spelledOut(keys, unit ?? 1, base.unit),
        [keys.GTCitationGeoKey, keys.PCSCitationGeoKey].join(),
      );
  return { ...base, terms, unit: unit ?? 1, helmert };
}

const unitOf = (code: number | undefined, size: number | undefined): number | undefined =>
  isCoded(code) ? known(registry().units[code]) : size;

function geographic(keys: CrsKeys): System {
  const { GeographicTypeGeoKey: code, GeogGeodeticDatumGeoKey: datumCode } = keys;
  const size = keys.GeogAngularUnitSizeGeoKey;
  const unit = unitOf(keys.GeogAngularUnitsGeoKey, size && +(size / RADIANS_PER_DEGREE).toPrecision(9));
  if (isCoded(code)) {
    const coded = systemCoded(code);
    return { ...coded, unit: unit ?? coded.unit };
  }
  const datum = isCoded(datumCode) ? datumCoded(datumCode) : undefined;
  const { GeogPrimeMeridianGeoKey: meridian, GeogPrimeMeridianLongGeoKey: longitude } = keys;
  return {
    datum: datum?.code ?? citedNames(keys.GeogCitationGeoKey ?? ""),
    ellipsoid: ellipsoidOf(keys) ?? known(datum).ellipsoid,
    meridianDeg: isCoded(meridian)
      ? known(registry().meridians[meridian])
      : longitude === undefined
        ? (datum?.meridianDeg ?? 0)
        : meridianDegOf(longitude),
    unit: unit ?? 1,
  };
}

/** GDAL writes "GCS Name = …|Datum = …|Ellipsoid = …|", and others a bare name. */
function citedNames(citation: string): string[] {
  const datum = /Datum = ([^|]*)/.exec(citation)?.[1] ?? "";
  return datumNames(datum, citation.replace(/^GCS Name = |\|.*/gs, ""));
}

function ellipsoidOf(keys: CrsKeys): Ellipsoid | undefined {
  const { GeogEllipsoidGeoKey: code, GeogSemiMajorAxisGeoKey: a, GeogSemiMinorAxisGeoKey: b } = keys;
  if (isCoded(code)) return known(registry().ellipsoids[code]);
  if (a === undefined) return undefined;
  return b === undefined ? flattened(a, keys.GeogInvFlatteningGeoKey ?? 0) : [a, b];
}

function spelledOut(keys: CrsKeys, metresPerUnit: number, degreesPerUnit: number): Terms {
  const code = keys.ProjCoordTransGeoKey ?? 0;
  const method = METHODS[code];
  if (method === undefined) throw notComputed(`GeoTIFF's number ${code}`);
  // The standard wants the angles in the file's unit, and GDAL has written them in degrees.
  if (degreesPerUnit !== 1) throw new SystemFault("has angles that may be in grads or in degrees");
  const length = (value = 0): number => value * metresPerUnit;
  const given: Parameters = {
    lat_0: keys.ProjNatOriginLatGeoKey ?? keys.ProjFalseOriginLatGeoKey ?? keys.ProjCenterLatGeoKey,
    lon_0:
      keys.ProjStraightVertPoleLongGeoKey ??
      keys.ProjNatOriginLongGeoKey ??
      keys.ProjFalseOriginLongGeoKey ??
      keys.ProjCenterLongGeoKey,
    lat_1: keys.ProjStdParallel1GeoKey,
    lat_2: keys.ProjStdParallel2GeoKey,
    k_0: keys.ProjScaleAtNatOriginGeoKey ?? keys.ProjScaleAtCenterGeoKey,
    x_0: length(
      keys.ProjFalseEastingGeoKey ?? keys.ProjFalseOriginEastingGeoKey ?? keys.ProjCenterEastingGeoKey,
    ),
    y_0: length(
      keys.ProjFalseNorthingGeoKey ?? keys.ProjFalseOriginNorthingGeoKey ?? keys.ProjCenterNorthingGeoKey,
    ),
    alpha: keys.ProjAzimuthAngleGeoKey,
    gamma: keys.ProjRectifiedGridAngleGeoKey,
  };
  return termsOf(method, given);
}
