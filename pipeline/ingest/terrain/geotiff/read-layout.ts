import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../input-error.js";
import { cutShort, type RangeReader } from "../read-range.js";
import { checkCompression, UNCOMPRESSED } from "./decompress.js";
import type { Layout } from "./layout.js";
import { sampleType } from "./samples.js";

const BLOCK_SIDE = 512;
const STRIP_BLOCK_POSTS = 2 ** 20;
const MAX_CHUNK_BYTES = 2 ** 30;
const REWRITE = "rewrite it with `gdal_translate -co TILED=YES -co COMPRESS=DEFLATE IN.tif OUT.tif`";

export async function readLayout(image: GeoTIFFImage, band: number, reader: RangeReader): Promise<Layout> {
  const { file } = reader;
  const tags = image.fileDirectory;
  const numbers = async (tag: Parameters<typeof tags.loadValue>[0]): Promise<Float64Array> => {
    const value: unknown = await tags.loadValue(tag);
    return Float64Array.from(
      typeof value === "number" ? [value] : ((value ?? []) as ArrayLike<number>),
      Number,
    );
  };
  const [width, height, chunkWidth] = [image.getWidth(), image.getHeight(), image.getTileWidth()];
  const [format, bits] = [image.getSampleFormat(band), image.getBitsPerSample(band)];
  const [compression = UNCOMPRESSED] = await numbers("Compression");
  const [predictor = 1] = await numbers("Predictor");
  let chunkHeight = image.getTileHeight();
  if (![width, height, chunkWidth, chunkHeight].every((size) => Number.isInteger(size) && size > 0)) {
    throw new Error("it has no size");
  }
  if (!sampleType(format, bits) || ![1, 2, 3].includes(predictor)) {
    throw new InputError(
      `samples of ${bits} bits in format ${format} with predictor ${predictor} cannot be read`,
      REWRITE.replace("-co", "-ot Float32 -co"),
      { file },
    );
  }
  checkCompression(compression, REWRITE, file);

  const planar = image.planarConfiguration === 2;
  const interleave = planar ? 1 : image.getSamplesPerPixel();
  const chunks = Math.ceil(width / chunkWidth) * Math.ceil(height / chunkHeight);
  const ofBand = (all: Float64Array): Float64Array =>
    all.subarray(planar ? band * chunks : 0).subarray(0, chunks);
  let offsets = ofBand(await numbers(image.isTiled ? "TileOffsets" : "StripOffsets"));
  let byteCounts = ofBand(await numbers(image.isTiled ? "TileByteCounts" : "StripByteCounts"));
  if (offsets.length < chunks || byteCounts.length < chunks)
    throw new Error("it lists too few tiles or strips");
  const rowBytes = Math.ceil((chunkWidth * interleave * bits) / 8);
  if (offsets.some((offset, i) => offset + byteCounts[i] > reader.size)) throw cutShort(file);

  if (compression === UNCOMPRESSED && !image.isTiled && chunkWidth * chunkHeight > STRIP_BLOCK_POSTS) {
    // A file that is one great strip can still be read a few rows at a time.
    const [strips, counts, rows] = [offsets, byteCounts, chunkHeight];
    if (height * rowBytes > reader.size) throw cutShort(file);
    offsets = Float64Array.from(
      { length: height },
      (_, row) => strips[Math.floor(row / rows)] + (row % rows) * rowBytes,
    );
    byteCounts = offsets.map((_, row) => (counts[Math.floor(row / rows)] > 0 ? rowBytes : 0));
    chunkHeight = 1;
  }
  if (Math.max(rowBytes, 4 * chunkWidth) * chunkHeight > MAX_CHUNK_BYTES) {
    throw new InputError("one tile or strip unpacks to more than the limit of 1 GiB", REWRITE, { file });
  }

  const whole = (chunk: number, wanted: number, size: number): number =>
    chunk * Math.max(1, Math.min(Math.floor(wanted / chunk), Math.ceil(size / chunk)));
  return {
    width,
    height,
    chunkWidth,
    chunkHeight,
    blockWidth: Math.min(whole(chunkWidth, BLOCK_SIDE, width), width),
    blockHeight: Math.min(
      whole(chunkHeight, image.isTiled ? BLOCK_SIDE : STRIP_BLOCK_POSTS / width, height),
      height,
    ),
    offsets,
    byteCounts,
    interleave,
    band: planar ? 0 : band,
    format,
    bits,
    littleEndian: image.littleEndian,
    compression,
    predictor,
    lercParameters: Array.from(await numbers("LercParameters")),
  };
}
