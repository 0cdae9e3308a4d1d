import { InputError } from "../input-error.js";
import type { Opening } from "./declared.js";
import { postsFrom, type RasterFile } from "./raster-file.js";
import { cutShort } from "./read-range.js";
import type { StoredFile } from "./stored-file.js";
import { plainCoding } from "./values.js";

// MIL-PRF-89020B: three headers, and then one record for each meridian from the west, with its posts from the south.
const HEADER_BYTES = 80 + 648 + 2700;
const RECORD_START_BYTES = 8;
const CHECKSUM_BYTES = 4;
const USER_HEADER =
  /^UHL1(\d{3})(\d\d)(\d\d)([EW])(\d{3})(\d\d)(\d\d)([NS])(\d{4})(\d{4}).{19}(\d{4})(\d{4})/s;

export function openDted(stored: StoredFile, { source }: Opening): Promise<RasterFile[]> {
  const file = stored.name;
  return stored.open((reader) => {
    const head = Buffer.from(reader.read(0, Math.min(reader.size, 240))).toString("latin1");
    // Files taken from tape have one or two labels first.
    const start = [0, 80, 160].find((at) => head.startsWith("UHL1", at)) ?? 0;
    const fields = USER_HEADER.exec(head.slice(start)) ?? [];
    const angle = (at: number): number =>
      (Number(fields[at]) + Number(fields[at + 1]) / 60 + Number(fields[at + 2]) / 3600) *
      (/[WS]/.test(fields[at + 3]) ? -1 : 1);
    const [westDeg, southDeg] = [angle(1), angle(5)];
    const [lonTenths, latTenths, width, height] = [9, 10, 11, 12].map((at) => Number(fields[at]));
    const northDeg = southDeg + ((height - 1) * latTenths) / 36_000;
    const onEarth = Math.abs(westDeg) <= 180 && southDeg >= -90 && northDeg <= 90;
    if (!(onEarth && lonTenths > 0 && latTenths > 0 && width > 1 && height > 1)) {
      throw new InputError("the file has no DTED header that can be read", "download it again", { file });
    }
    const bytes = width * (RECORD_START_BYTES + 2 * height + CHECKSUM_BYTES);
    if (reader.size < start + HEADER_BYTES + bytes) throw cutShort(file);
    return [
      {
        file: stored.file,
        name: file,
        width,
        height,
        blockWidth: width,
        blockHeight: height,
        toPosts: postsFrom(westDeg, northDeg, 36_000 / lonTenths, 36_000 / latTenths),
        coding: plainCoding(source),
        read: () =>
          stored.open((again) => ({
            samples: decode(again.read(start + HEADER_BYTES, bytes), width, height, file),
          })),
      },
    ];
  });
}

function decode(bytes: Uint8Array, width: number, height: number, file: string): Int16Array {
  const view = new DataView(bytes.buffer);
  const samples = new Int16Array(width * height);
  const recordBytes = bytes.length / width;
  for (let column = 0; column < width; column++) {
    const start = column * recordBytes;
    const end = start + recordBytes - CHECKSUM_BYTES;
    let sum = 0;
    for (let at = start; at < end; at++) sum += bytes[at];
    if (bytes[start] !== 0xaa || sum !== view.getUint32(end)) {
      throw new InputError(`record ${column + 1} fails its checksum`, "download the file again", { file });
    }
    for (let up = 0; up < height; up++) {
      const word = view.getUint16(start + RECORD_START_BYTES + 2 * up);
      samples[(height - 1 - up) * width + column] = word & 0x8000 ? belowZero(word) : word;
    }
  }
  return samples;
}

/**
 * The standard asks for sign and magnitude, in which the void, all ones, is −32767. Some makers write two's complement,
 * which shows as a depth that no sea has. The threshold is GDAL's.
 */
function belowZero(word: number): number {
  const magnitude = word & 0x7fff;
  return magnitude > 16_000 && word !== 0xffff ? word - 0x10000 : -magnitude;
}
