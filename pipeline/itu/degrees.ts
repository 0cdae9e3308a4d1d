/** Trigonometry in degrees, as the Recommendations write it. */

export const RADIANS_PER_DEGREE = Math.PI / 180;

// Rounding can leave a sine just past 1, and a geometry that has no crossing leaves it far past.
const unit = (value: number): number => Math.min(Math.max(value, -1), 1);

export const sinDeg = (angleDeg: number): number => Math.sin(angleDeg * RADIANS_PER_DEGREE);
export const cosDeg = (angleDeg: number): number => Math.cos(angleDeg * RADIANS_PER_DEGREE);
export const asinDeg = (sine: number): number => Math.asin(unit(sine)) / RADIANS_PER_DEGREE;
export const acosDeg = (cosine: number): number => Math.acos(unit(cosine)) / RADIANS_PER_DEGREE;
export const atan2Deg = (y: number, x: number): number => Math.atan2(y, x) / RADIANS_PER_DEGREE;
