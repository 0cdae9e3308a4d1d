import { RADIANS_PER_DEGREE } from "../degrees.js";

import { EARTH_RADIUS_KM } from "./climate.js";

interface Position {
  readonly lat: number;
  readonly lon: number;
}

/** Half the profile's length along the great circle from the transmitter, on the sphere of ITU-R's validation cases. */
export function sphericalMidpoint(tx: Position, rx: Position, lengthKm: number): Position {
  const { sin, cos, atan2 } = Math;
  const [from, to, east] = [
    tx.lat * RADIANS_PER_DEGREE,
    rx.lat * RADIANS_PER_DEGREE,
    (rx.lon - tx.lon) * RADIANS_PER_DEGREE,
  ];
  const azimuth = atan2(cos(to) * sin(east), cos(from) * sin(to) - sin(from) * cos(to) * cos(east));
  const arc = lengthKm / 2 / EARTH_RADIUS_KM;
  const x = cos(from) * cos(arc) - sin(from) * sin(arc) * cos(azimuth);
  const y = sin(arc) * sin(azimuth);
  const z = sin(from) * cos(arc) + cos(from) * sin(arc) * cos(azimuth);
  return {
    lat: atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    lon: tx.lon + atan2(y, x) / RADIANS_PER_DEGREE,
  };
}
