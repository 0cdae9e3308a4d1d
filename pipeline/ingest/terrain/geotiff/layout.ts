/** How one band of an image is stored, in tiles or strips: its chunks. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly chunkWidth: number;
  readonly chunkHeight: number;
  /** A block is a whole number of chunks. */
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly offsets: Float64Array;
  readonly byteCounts: Float64Array;
  /** The samples of one pixel in a chunk, and this band's place among them. */
  readonly interleave: number;
  readonly band: number;
  readonly format: number;
  readonly bits: number;
  readonly littleEndian: boolean;
  readonly compression: number;
  readonly predictor: number;
  readonly lercParameters?: readonly number[];
}
