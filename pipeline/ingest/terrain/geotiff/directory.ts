import { cutShort, type RangeReader } from "../read-range.js";

const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const MAX_TAGS = 1000;
const MAX_IMAGES = 64;
const MAX_VALUES = 2 ** 25;

/** Counts the images. The library allocates whatever a tag claims, so each claim is first held against the file. */
export function checkDirectories(reader: RangeReader): number {
  const head = new DataView(reader.read(0, Math.min(16, reader.size)).buffer);
  const little = head.getUint8(0) === 0x49;
  const version = head.getUint16(2, little);
  if (version !== 42 && version !== 43) throw new Error("it does not start as a TIFF does");
  const wordBytes = version === 43 ? 8 : 4;
  const [countBytes, entryBytes] = version === 43 ? [8, 20] : [2, 12];
  const unsigned = (view: DataView, at: number, bytes: number): number =>
    bytes === 8
      ? Number(view.getBigUint64(at, little))
      : bytes === 4
        ? view.getUint32(at, little)
        : view.getUint16(at, little);

  let images = 0;
  for (let offset = unsigned(head, wordBytes, wordBytes); offset > 0 && images < MAX_IMAGES; images++) {
    const tags = unsigned(new DataView(reader.read(offset, countBytes).buffer), 0, countBytes);
    if (tags > MAX_TAGS) throw new Error(`it claims ${tags} tags`);
    const entries = new DataView(reader.read(offset + countBytes, tags * entryBytes + wordBytes).buffer);
    for (let at = 0; at < tags * entryBytes; at += entryBytes) {
      const values = unsigned(entries, at + 4, wordBytes);
      const bytes = values * (VALUE_BYTES[entries.getUint16(at + 2, little)] || 1);
      const start = bytes > wordBytes ? unsigned(entries, at + 4 + wordBytes, wordBytes) : 0;
      if (start + bytes > reader.size) throw cutShort(reader.file);
      if (values > MAX_VALUES) throw new Error(`a tag claims ${values} values`);
    }
    offset = unsigned(entries, tags * entryBytes, wordBytes);
  }
  return images;
}
