import { toDb } from "../../itu/radio.js";
import { InputError, type Place } from "../input-error.js";

/** A null of 0 is taken as this deep. */
const LEAST_POWER = 1e-10;

export const powerDb = (ratio: number): number => toDb(Math.max(ratio, LEAST_POWER));
export const fieldDb = (ratio: number): number => powerDb(ratio ** 2);

/** Whether values run from about 0 to a peak of 1, as a ratio does and a real antenna's decibels do not. */
export function isNormalisedRatio(values: readonly number[]): boolean {
  return (
    values.every((value) => value >= 0 && value <= 1.001) &&
    values.some((value) => value > 0.99) &&
    values.some((value) => value < 0.5)
  );
}

export function linearValues(fix: string, place: Place): InputError {
  return new InputError("its values look like ratios, not decibels", fix, place);
}
