/** An argument outside the range for which a Recommendation holds. */
export class DomainError extends RangeError {
  override readonly name = "DomainError";
}

/** Throws unless lowest ≤ value ≤ highest. NaN never passes. */
export function checkRange(name: string, value: number, lowest: number, highest: number): void {
  if (!(value >= lowest && value <= highest)) {
    throw new DomainError(`${name} is ${value}; expected ${lowest} to ${highest}`);
  }
}
