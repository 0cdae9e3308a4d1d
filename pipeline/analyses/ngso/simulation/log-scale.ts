// The leading bits of a positive float rise with its logarithm, at a fraction of the cost of `Math.log`.
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** A cell of a near-logarithmic scale with 256 cells to the octave: each spans 0.2 % to 0.4 %, at most 0.017 dB. */
export function logCell(value: number): number {
  float[0] = value;
  return bits[0] >> 15;
}

/** The lowest value of a cell. */
export function cellStart(cell: number): number {
  bits[0] = cell << 15;
  return float[0];
}
