import { createRequire } from "node:module";
import zlib from "node:zlib";
import { getDecoder } from "geotiff";
import { InputError } from "../../input-error.js";
import type { Layout } from "./layout.js";
import { decodeLzw } from "./lzw.js";

export const UNCOMPRESSED = 1;
const DEFLATE = [8, 32946];
const ZSTANDARD = 50000;
const LERC = 34887;
const LZW = 5;
const PACKBITS = 32773;
const NOT_READ: Readonly<Record<number, string>> = {
  7: "JPEG",
  34925: "LZMA",
  50001: "WebP",
  50002: "JPEG XL",
};

interface Lerc {
  decode(blob: ArrayBuffer, options: object): { pixels: ArrayBufferView[]; mask: Uint8Array | null };
}

export interface Unpacked {
  readonly bytes: Uint8Array;
  /** LERC keeps its voids in a mask of its own: 0 for a pixel without data. */
  readonly present?: Uint8Array;
  /** The samples are in this machine's byte order, whatever the file's. */
  readonly native?: boolean;
}

export function checkCompression(compression: number, fix: string, file: string): void {
  if ([UNCOMPRESSED, LZW, PACKBITS, ZSTANDARD, LERC, ...DEFLATE].includes(compression)) return;
  throw new InputError(`${NOT_READ[compression] ?? `type ${compression}`} compression cannot be read`, fix, {
    file,
  });
}

export async function decompress(
  bytes: Uint8Array<ArrayBuffer>,
  layout: Layout,
  maxBytes: number,
): Promise<Unpacked> {
  if (layout.compression !== LERC) return { bytes: await unpack(layout.compression, bytes, maxBytes) };
  const outer = [UNCOMPRESSED, DEFLATE[0], ZSTANDARD][layout.lercParameters?.[1] ?? 0];
  const inner = Uint8Array.from(await unpack(outer, bytes, 2 * maxBytes + 4096));
  // The decoder allocates for the size in the header, which follows a key, a version and, from version 3, a checksum.
  const header = new DataView(inner.buffer);
  const at = header.getInt32(6, true) >= 3 ? 14 : 10;
  if (
    header.getUint32(at, true) > layout.chunkHeight ||
    header.getUint32(at + 4, true) !== layout.chunkWidth
  ) {
    throw new Error("its LERC data is broken");
  }
  const lerc = createRequire(import.meta.url)("lerc") as Lerc;
  const { pixels, mask } = lerc.decode(inner.buffer, { returnPixelInterleavedDims: true });
  return { bytes: new Uint8Array(pixels[0].buffer), present: mask ?? undefined, native: true };
}

async function unpack(
  compression: number,
  bytes: Uint8Array<ArrayBuffer>,
  maxBytes: number,
): Promise<Uint8Array> {
  if (compression === UNCOMPRESSED) return bytes;
  if (compression === LZW) return decodeLzw(bytes, maxBytes);
  if (DEFLATE.includes(compression)) {
    return zlib.inflateSync(bytes, { maxOutputLength: maxBytes, chunkSize: Math.max(maxBytes + 1, 64) });
  }
  if (compression === ZSTANDARD) {
    // With the size given, since the decoder that does without it never ends on a damaged file.
    const decoder = new (await import("zstddec")).ZSTDDecoder();
    await decoder.init();
    return decoder.decode(bytes, maxBytes);
  }
  // The predictor is undone elsewhere, since the library gets it wrong for big-endian files.
  const parameters = { tileWidth: 0, tileHeight: 0, predictor: 1, bitsPerSample: 8, planarConfiguration: 1 };
  const decoder = await getDecoder(compression, parameters);
  return new Uint8Array(await decoder.decode(bytes.buffer));
}
