import zlib from "node:zlib";

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(zlib.crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** An 8-bit PNG whose pixels index a palette of red, green, blue and alpha. */
export function indexedPng(
  width: number,
  pixels: Uint8Array,
  palette: readonly (readonly number[])[],
): Uint8Array {
  const height = pixels.length / width;
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  // Each row starts with its filter: 0, none.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", header),
    chunk("PLTE", Uint8Array.from(palette.flatMap((colour) => colour.slice(0, 3)))),
    chunk(
      "tRNS",
      Uint8Array.from(palette, (colour) => colour[3]),
    ),
    // Relief has few repeats to search for: run lengths alone pack it as well, in a fraction of the time.
    chunk("IDAT", zlib.deflateSync(rows, { strategy: zlib.constants.Z_RLE })),
    chunk("IEND", new Uint8Array()),
  ]);
}
