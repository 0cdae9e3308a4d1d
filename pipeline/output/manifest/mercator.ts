/** Where Web Mercator's square ends. */
export const MERCATOR_LIMIT_DEG = 85.05;

const RADIANS = Math.PI / 180;

/** Web Mercator's northing, in the units in which its easting is the longitude in degrees. */
export function mercatorY(latDeg: number): number {
  return Math.asinh(Math.tan(latDeg * RADIANS)) / RADIANS;
}

/** The latitudes of the centres of image rows that are equally spaced in Web Mercator, from the north. */
export function mercatorRows(southDeg: number, northDeg: number, rows: number): Float64Array {
  const [top, bottom] = [mercatorY(northDeg), mercatorY(southDeg)];
  return Float64Array.from({ length: rows }, (_, row) => {
    const y = top + ((row + 0.5) / rows) * (bottom - top);
    return Math.atan(Math.sinh(y * RADIANS)) / RADIANS;
  });
}
