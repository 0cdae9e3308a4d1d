import { InputError } from "../input-error.js";
import { type Opening, settleAll } from "./declared.js";
import { EsriHeader } from "./esri-header.js";
import { sampleType } from "./geotiff/samples.js";
import { blockWindow, inBands, type RasterFile } from "./raster-file.js";
import { Sidecars } from "./sidecars.js";
import type { StoredFile } from "./stored-file.js";

/** To TIFF's sample formats. */
const PIXEL_TYPES: Readonly<Partial<Record<string, number>>> = {
  unsignedint: 1,
  signedint: 2,
  float: 3,
  floatingpoint: 3,
};
const CONVERT = "convert the file with `gdal_translate IN OUT.tif`";

/** Esri's BIL and FLT: bare rows of one band from the north-west, which the .hdr beside them describes. */
export async function openBil(stored: StoredFile, opening: Opening): Promise<RasterFile[]> {
  const sidecars = new Sidecars(stored);
  const hdr = await sidecars.read(".hdr");
  if (!hdr) throw new InputError("the file has no .hdr", "put its header beside it", { file: stored.name });
  if (/^\s*ENVI/.test(hdr.text))
    throw new InputError("this is ENVI's header, not Esri's", CONVERT, { file: hdr.file });
  const header = new EsriHeader(
    hdr.text.split(/\r*\n|\r/).map((text, i) => ({ text, line: i + 1 })),
    hdr.file,
  );
  const blocking = inBands(header.size("ncols"), header.size("nrows"));
  const { width, height } = blocking;
  if ((header.number("nbands") ?? 1) !== 1)
    throw header.fault("nbands", "1", CONVERT.replace("IN", "-b 1 IN"));

  const isFlt = /\.flt(\.gz)?$/i.test(stored.name);
  const bits = header.number("nbits") ?? (isFlt ? 32 : 8);
  if (![8, 16, 32].includes(bits)) throw header.fault("nbits", "8, 16 or 32", CONVERT);
  // USGS's older headers give no type, and mean signed. Only 32 bits could be either whole or floating.
  const implied = isFlt ? "float" : { 8: "unsignedint", 16: "signedint" }[bits];
  const Type = sampleType(PIXEL_TYPES[header.word("pixeltype") ?? implied ?? ""] ?? 0, bits);
  if (Type?.BYTES_PER_ELEMENT !== bits / 8)
    throw header.fault("pixeltype", "SIGNEDINT, UNSIGNEDINT or, with 32 bits, FLOAT");
  const order = bits === 8 ? "i" : (header.word("byteorder") ?? "");
  if (!/^(i|intel|lsbfirst|m|motorola|msbfirst)$/.test(order))
    throw header.fault("byteorder", "I, M, LSBFIRST or MSBFIRST");

  const rowBytes = (width * bits) / 8;
  const start = header.number("skipbytes") ?? 0;
  if (!Number.isInteger(start) || start < 0) throw header.fault("skipbytes", "a whole number");
  if ((header.number("totalrowbytes") ?? rowBytes) !== rowBytes)
    throw header.fault("totalrowbytes", `${rowBytes}`, CONVERT);
  const [found, expected] = [await stored.size(), start + height * rowBytes];
  if (found !== expected) {
    const problem = `the file has ${found} bytes, and its header describes ${expected}`;
    throw new InputError(problem, "download both again", { file: stored.name });
  }
  return [
    {
      ...(await settleAll({ toPosts: header.toPosts(), nodata: header.nodata() }, sidecars, opening)),
      ...blocking,
      read: (block) =>
        stored.open((reader) => {
          const { top, rows } = blockWindow(blocking, block);
          const { buffer } = reader.read(start + top * rowBytes, rows * rowBytes);
          if (order.startsWith("m")) Buffer.from(buffer)[bits === 16 ? "swap16" : "swap32"]();
          return { samples: new Type(buffer) };
        }),
    },
  ];
}
