import { InvalidArgumentError } from "commander";
import type { LatLon } from "../../geo/position.js";

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** A parser for a flag that takes a number within limits. */
export function numberBetween(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = NUMBER.test(text) ? Number(text) : NaN;
    if (!(value >= lowest && value <= highest))
      throw new InvalidArgumentError(`Give a number from ${lowest} to ${highest}.`);
    return value;
  };
}

export function integerBetween(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (!(value >= lowest && value <= highest)) {
      throw new InvalidArgumentError(`Give a whole number from ${lowest} to ${highest}.`);
    }
    return value;
  };
}

export function latLon(text: string): LatLon {
  const parts = text.split(",");
  const [lat, lon] = parts.map((part) => (NUMBER.test(part) ? Number(part) : NaN));
  if (parts.length !== 2 || !(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
    throw new InvalidArgumentError(
      "Give LAT,LON in decimal degrees within ±90 and ±180, south and west negative: 50.736,15.74.",
    );
  }
  return { lat, lon };
}

/** For a flag that may be given several times. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
