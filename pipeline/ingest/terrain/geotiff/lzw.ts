const CLEAR = 256;
const END = 257;
const CODES = 4096;

/** TIFF 6.0 §13. The library's decoder fills the memory on a damaged file; this one stops at `maxBytes`. */
export function decodeLzw(input: Uint8Array, maxBytes: number): Uint8Array {
  const output = new Uint8Array(maxBytes);
  // Every string in the table has been written before, so it is kept as a place in the output.
  const starts = new Int32Array(CODES + 1);
  const lengths = new Int32Array(CODES + 1);
  let next = END + 1;
  let codeBits = 9;
  let written = 0;
  for (let at = 0, held = 0, heldBits = 0; written < maxBytes;) {
    for (; heldBits < codeBits && at < input.length; heldBits += 8) held = (held << 8) | input[at++];
    if (heldBits < codeBits) break;
    heldBits -= codeBits;
    const code = (held >>> heldBits) & ((1 << codeBits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      next = END + 1;
      codeBits = 9;
      continue;
    }
    if (code >= next) throw new Error("its LZW data is broken");
    const length = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) output[written] = code;
    else for (let i = 0, from = starts[code]; i < length; i++) output[written + i] = output[from + i];
    // The new entry is this string and the byte that will follow it.
    if (next < CODES) {
      starts[next] = written;
      lengths[next++] = length + 1;
    }
    if (next === 1 << codeBits && codeBits < 12) codeBits++;
    written += length;
  }
  return output.subarray(0, written);
}
