import { InputError } from "../../input-error.js";
import { epsgCode, openProjection } from "../../projection.js";
import type { NamedProjection } from "../raster-file.js";
import { keysToProj4 } from "./geokeys-library.js";
import type { Keys } from "./georeference.js";
import { mendDefinition } from "./mend-definition.js";

export interface Crs {
  /** Absent for longitude and latitude on WGS84. */
  readonly projection?: NamedProjection;
  readonly unitsToCrs: number;
  /** Eastings and northings are in feet. */
  readonly inFeet: boolean;
}

const WGS84: Crs = { unitsToCrs: 1, inFeet: false };
/** WGS84 in two and three dimensions, NAD83 and ETRS89, which agree to 2 m. */
const LIKE_WGS84 = [4326, 4979, 4269, 4258];
const USER_DEFINED = 32767;
const PROJECTED = 1;
const DEGREE = 9102;
const GIVE_CRS =
  'give it in the study, as in `terrain: [{ path: dem.tif, crs: "EPSG:4326" }]`, or with --crs on the command line';

// Thousands of tiles share a few coordinate systems.
const projections = new Map<string, Promise<NamedProjection>>();

/** The study's CRS replaces that of a file it names, and serves a file in a folder only where that has none. */
export async function readCrs(
  keys: Keys,
  given: string | undefined,
  named: boolean,
  file: string,
): Promise<Crs> {
  if (given !== undefined && named) return fromDefinition(given, file);
  try {
    return await fromKeys(keys, file);
  } catch (error) {
    if (given === undefined || !(error instanceof InputError)) throw error;
    return fromDefinition(given, file);
  }
}

async function fromKeys(keys: Keys, file: string): Promise<Crs> {
  const refusal = (why: string): InputError =>
    new InputError(`the file has no coordinate reference system (CRS)${why}`, GIVE_CRS, { file });
  if (keys.damaged) throw refusal(" that can be trusted, since its GeoTIFF keys are malformed");
  const { GeographicTypeGeoKey: geographic, ProjectedCSTypeGeoKey: projected } = keys;
  const isProjected = keys.GTModelTypeGeoKey === PROJECTED || projected !== undefined;
  const coded = (code: number | undefined): boolean =>
    code !== undefined && code > 0 && code !== USER_DEFINED;
  const described = isProjected
    ? coded(projected) || coded(keys.ProjectionGeoKey) || coded(keys.ProjCoordTransGeoKey)
    : coded(geographic) || coded(keys.GeogGeodeticDatumGeoKey) || keys.GeogSemiMajorAxisGeoKey !== undefined;
  if (!described) throw refusal("");
  if (
    !isProjected &&
    LIKE_WGS84.includes(geographic ?? 0) &&
    (keys.GeogAngularUnitsGeoKey ?? DEGREE) === DEGREE
  ) {
    return WGS84;
  }

  const { proj4, errors, isGCS, conversionParameters } = await keysToProj4(keys);
  const faults = Object.keys(errors).filter(
    (name) => !/^(bothGCSAndPCSAreSet|vertical|coordinateTransformation)/.test(name),
  );
  if (faults.length > 0) throw refusal(` that is known here (${faults.join(", ")})`);
  // The code tells apart datums that share an ellipsoid.
  const title = coded(geographic) ? ` +title=EPSG:${geographic}` : "";
  if (isGCS && !isProjected)
    return { ...(await fromDefinition(proj4 + title, file)), unitsToCrs: conversionParameters.x };
  const mended = mendDefinition(proj4, keys, conversionParameters.x, !coded(projected));
  if (mended === undefined) throw refusal(" that is known here");
  return fromDefinition(mended + title, file);
}

async function fromDefinition(definition: string, file: string): Promise<Crs> {
  const code = epsgCode(definition.trim());
  if (LIKE_WGS84.includes(code ?? 0)) return WGS84;
  const opening =
    projections.get(definition) ??
    openProjection(definition, { file }).then((opened) => ({ ...opened, definition }));
  const projection = await opening;
  projections.set(definition, opening);
  const terms =
    code === undefined
      ? definition
      : (await keysToProj4({ GTModelTypeGeoKey: PROJECTED, ProjectedCSTypeGeoKey: code })).proj4;
  return { projection, unitsToCrs: 1, inFeet: /to_meter=0\.304|units=(us-)?ft|foot/i.test(terms) };
}
