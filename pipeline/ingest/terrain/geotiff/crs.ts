import { type System, SystemFault } from "../../crs/system.js";
import { InputError } from "../../input-error.js";
import { epsgCode, isLikeWgs84, openProjection } from "../../projection.js";
import type { NamedProjection } from "../raster-file.js";
import { esriWkt, isCoded, isProjected } from "./crs-keys.js";
import type { Keys } from "./georeference.js";

export interface Crs {
  /** Absent for longitude and latitude on WGS84. */
  readonly projection?: NamedProjection;
  readonly unitsToCrs: number;
  /** Eastings and northings are in feet, or the system says that heights are. */
  readonly inFeet: boolean;
}

const WGS84: Crs = { unitsToCrs: 1, inFeet: false };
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
  const { GeographicTypeGeoKey: geographic, GeogAngularUnitsGeoKey: angles = DEGREE } = keys;
  const described = isProjected(keys)
    ? [keys.ProjectedCSTypeGeoKey, keys.ProjectionGeoKey, keys.ProjCoordTransGeoKey].some(isCoded)
    : [geographic, keys.GeogGeodeticDatumGeoKey, keys.GeogSemiMajorAxisGeoKey].some(isCoded);
  const wkt = esriWkt(keys);
  if (!described && wkt === undefined) throw refusal("");
  if (!isProjected(keys) && isLikeWgs84(geographic) && angles === DEGREE && wkt === undefined) return WGS84;

  const { systemOfKeys } = await import("./spelled-out.js");
  try {
    const system = systemOfKeys(keys);
    // Programs differ by up to 35 km over whether a plate carrée on an ellipsoid takes that ellipsoid into account.
    if (
      system.terms?.proj === "eqc" &&
      !system.terms.on_sphere &&
      system.ellipsoid[0] !== system.ellipsoid[1]
    )
      throw new SystemFault("is equirectangular, and may be of the ellipsoid or of a sphere");
    if (system.terms) return await fromDefinition(system, file);
    return { ...(await fromDefinition({ ...system, unit: 1 }, file)), unitsToCrs: system.unit };
  } catch (error) {
    throw error instanceof SystemFault ? refusal(` that is known here: it ${error.message}`) : error;
  }
}

/** `crs` is whatever `openProjection` takes. */
export async function fromDefinition(crs: string | System, file: string): Promise<Crs> {
  if (typeof crs === "string" && isLikeWgs84(epsgCode(crs.trim()))) return WGS84;
  const definition = typeof crs === "string" ? crs : JSON.stringify(crs);
  const opening =
    projections.get(definition) ??
    openProjection(crs, { file }).then((opened) => ({ ...opened, definition }));
  const projection = await opening;
  projections.set(definition, opening);
  return { projection, unitsToCrs: 1, inFeet: projection.inFeet };
}
