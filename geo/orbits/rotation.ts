import { EARTH_ROTATION_RAD_S, type Vector } from "./earth-fixed.js";
import type { State } from "./satellite.js";

/** An inertial position and velocity as seen from the Earth, once that has turned by `angleRad`. */
export function onTurnedEarth(position: Vector, velocity: Vector, angleRad: number): State {
  const cos = Math.cos(angleRad);
  const sin = Math.sin(angleRad);
  const x = cos * position.x + sin * position.y;
  const y = cos * position.y - sin * position.x;
  return {
    x,
    y,
    z: position.z,
    vx: cos * velocity.x + sin * velocity.y + EARTH_ROTATION_RAD_S * y,
    vy: cos * velocity.y - sin * velocity.x - EARTH_ROTATION_RAD_S * x,
    vz: velocity.z,
  };
}
