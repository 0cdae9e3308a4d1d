/** A DTED file for the tile whose south-west corner is 31° N 35° E, with 61 meridians of 121 posts. */
export function dtedTile(value: (lat: number, lon: number) => number, twosComplement = false) {
  const header = Buffer.alloc(3428, " ");
  header.write("UHL10350000E0310000N06000300NA  U              00610121");
  const records = Array.from({ length: 61 }, (_, column) => {
    const record = Buffer.alloc(12 + 2 * 121);
    record[0] = 0xaa;
    record.writeUInt16BE(column, 4);
    for (let up = 0; up < 121; up++) {
      const heightM = Math.round(value(31 + up / 120, 35 + column / 60));
      record.writeUInt16BE(
        Number.isNaN(heightM)
          ? 0xffff
          : heightM < 0
            ? twosComplement
              ? 0x10000 + heightM
              : 0x8000 - heightM
            : heightM,
        8 + 2 * up,
      );
    }
    record.writeUInt32BE(
      record.reduce((sum, byte) => sum + byte),
      record.length - 4,
    );
    return record;
  });
  return Buffer.concat([header, ...records]);
}
