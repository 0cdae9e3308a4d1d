const GIB = 2 ** 30;

/** Well above real use, so that a wrong or hostile file is refused at once instead of exhausting memory. */
export const LIMITS = {
  /** A file that is read whole: a station list, borders, orbits, a pattern. Rasters and national registers are streamed. */
  fileBytes: GIB / 2 - 64,
  /** What one archive member may unpack to, where it is unpacked in memory. */
  unzippedBytes: GIB / 2 - 64,
  /** What one archive may unpack to, where it is streamed. */
  streamedBytes: 64 * GIB,
  /** Rows of one station list. */
  rows: 10_000_000,
  /** Of a workbook's sheet that is read whole. */
  cells: 50_000_000,
  /** One record of a table that is streamed. */
  recordBytes: 16 * 2 ** 20,
  /** Columns, and rows, of an ASCII grid, an XYZ file, a BIL or an FLT. */
  gridSide: 1_000_000,
  /** A raster's header, .prj, world file or .aux.xml. */
  sidecarBytes: 4 * 2 ** 20,
  vrtBytes: 64 * 2 ** 20,
  studyBytes: 4 * 2 ** 20,
  yamlDepth: 32,
} as const;
