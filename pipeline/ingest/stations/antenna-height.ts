import type { LatLon } from "../../../geo/position.js";
import type { Values } from "./columns.js";
import type { Reading } from "./reading.js";
import { RowFault } from "./register.js";

/**
 * An antenna's values, with its height above ground where the row gives only that above sea level. The terrain
 * outranks the row's own ground, since profiles stand on the terrain and the antenna must keep its altitude.
 */
export async function withHeightAboveGround(
  values: Values,
  at: LatLon,
  id: string,
  { options, assumptions, warnings }: Reading,
): Promise<Values> {
  const { height_amsl_m: altitudeM } = values;
  if (altitudeM === undefined) return values;
  if (values.height_m !== undefined) {
    assumptions.add(
      "An antenna with both heights has its height_m above the terrain, whatever its height_amsl_m",
      id,
    );
    return values;
  }
  const terrainM = await options.groundHeightM?.(at);
  const groundM = terrainM ?? values.ground_elevation_m;
  if (groundM === undefined) {
    warnings.add(
      "A height_amsl_m gives no height_m, since neither the terrain nor a ground_elevation_m gives the ground",
      id,
    );
    return values;
  }
  const ground = terrainM === undefined ? "its ground_elevation_m" : "the terrain";
  const heightM = Math.round(100 * (altitudeM - groundM)) / 100;
  if (heightM < 0) {
    throw new RowFault(
      `its height_amsl_m, ${altitudeM} m, is ${-heightM} m under ${ground}: check it and the position, or give height_m`,
    );
  }
  assumptions.add(`An antenna's height_m is its height_amsl_m less ${ground}`, id);
  return { ...values, height_m: heightM, ground_elevation_m: groundM };
}
