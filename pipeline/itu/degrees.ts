/** Trigonometry in degrees, as the Recommendations write it. */

export const RADIANS = Math.PI / 180;

// Rounding can leave a sine just past 1, and a geometry that has no crossing leaves it far past.
const unit = (value: number): number => Math.min(Math.max(value, -1), 1);

export const sinDeg = (angleDeg: number): number => Math.sin(angleDeg * RADIANS);
export const cosDeg = (angleDeg: number): number => Math.cos(angleDeg * RADIANS);
export const asinDeg = (sine: number): number => Math.asin(unit(sine)) / RADIANS;
export const acosDeg = (cosine: number): number => Math.acos(unit(cosine)) / RADIANS;
export const atan2Deg = (y: number, x: number): number => Math.atan2(y, x) / RADIANS;
