import type { Samples } from "../values.js";
import type { Layout } from "./layout.js";

const UNSIGNED = 1;
const FLOAT = 3;

// By TIFF's sample format and the bits of a sample. Half floats are widened.
const TYPES = {
  "1/8": Uint8Array,
  "1/16": Uint16Array,
  "1/32": Uint32Array,
  "2/8": Int8Array,
  "2/16": Int16Array,
  "2/32": Int32Array,
  "3/16": Float32Array,
  "3/32": Float32Array,
  "3/64": Float64Array,
};

type Type = (typeof TYPES)[keyof typeof TYPES];

export function sampleType(format: number, bits: number): Type | undefined {
  if (format === UNSIGNED && bits > 0 && bits < 16) return bits <= 8 ? Uint8Array : Uint16Array;
  return (TYPES as Record<string, Type | undefined>)[`${format}/${bits}`];
}

export const rowBytes = ({ chunkWidth, interleave, bits }: Layout): number =>
  Math.ceil((chunkWidth * interleave * bits) / 8);

/** The samples of a chunk's rows, with byte order and predictor undone. The bytes are used up. */
export function toSamples(unpacked: Uint8Array, layout: Layout, rows: number, native = false): Samples {
  const { format, bits, predictor, interleave } = layout;
  const length = rows * rowBytes(layout);
  if (unpacked.length < length) throw new Error("a tile or strip is too short");
  const bytes =
    unpacked.byteOffset % 8 === 0
      ? unpacked.subarray(0, length)
      : new Uint8Array(unpacked.subarray(0, length));
  const Type = sampleType(format, bits) ?? Uint8Array;
  const perRow = layout.chunkWidth * interleave;
  if (bits % 8 !== 0) return unpackBits(bytes, new Type(rows * perRow), perRow, bits);

  const size = bits / 8;
  const buffer = bytes.buffer as ArrayBuffer;
  if (predictor === 3 && !native) undoFloatPredictor(bytes, perRow, size, interleave);
  else if (!layout.littleEndian && !native && size > 1) {
    Buffer.from(buffer, bytes.byteOffset, length)[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
  }
  if (predictor === 2 && !native) undoDifferences(bytes, perRow, size, interleave);
  if (format === FLOAT && bits === 16)
    return Float32Array.from(new Uint16Array(buffer, bytes.byteOffset, length / 2), fromHalf);
  return new Type(buffer, bytes.byteOffset, rows * perRow);
}

/** TIFF 6.0 §14: each sample is stored as its difference from the one to its left, taken as whole numbers. */
function undoDifferences(
  { buffer, byteOffset, length }: Uint8Array,
  perRow: number,
  size: number,
  step: number,
): void {
  if (size === 8) {
    const wide = new BigUint64Array(buffer, byteOffset, length / 8);
    for (let i = 0; i < wide.length; i++) if (i % perRow >= step) wide[i] += wide[i - step];
    return;
  }
  const Words = size === 1 ? Uint8Array : size === 2 ? Uint16Array : Uint32Array;
  const words = new Words(buffer as ArrayBuffer, byteOffset, length / size);
  for (let start = 0; start < words.length; start += perRow) {
    for (let i = start + step; i < start + perRow; i++) words[i] += words[i - step];
  }
}

/** TIFF Technical Note 3: a row holds all its first bytes, then all its second bytes, as differences. */
function undoFloatPredictor(bytes: Uint8Array, perRow: number, size: number, step: number): void {
  const row = new Uint8Array(perRow * size);
  for (let start = 0; start < bytes.length; start += row.length) {
    row.set(bytes.subarray(start, start + row.length));
    for (let i = step; i < row.length; i++) row[i] += row[i - step];
    for (let plane = 0; plane < size; plane++) {
      for (let i = 0; i < perRow; i++) bytes[start + i * size + size - 1 - plane] = row[plane * perRow + i];
    }
  }
}

function unpackBits(bytes: Uint8Array, samples: Samples, perRow: number, bits: number): Samples {
  for (let i = 0, at = 0, held = 0, heldBits = 0; i < samples.length; i++) {
    if (i % perRow === 0) heldBits = 0;
    for (; heldBits < bits; heldBits += 8) held = (held << 8) | bytes[at++];
    heldBits -= bits;
    samples[i] = (held >>> heldBits) & ((1 << bits) - 1);
  }
  return samples;
}

function fromHalf(word: number): number {
  const exponent = (word >> 10) & 31;
  if (exponent === 31) return NaN;
  const magnitude = exponent === 0 ? (word & 1023) * 2 ** -24 : ((word & 1023) + 1024) * 2 ** (exponent - 25);
  return word & 0x8000 ? -magnitude : magnitude;
}
