import path from "node:path";
import type { Element } from "@xmldom/xmldom";
import type { Raster } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { type Opening, settleAll } from "./declared.js";
import { bandOf, childrenOf, geoTransformOf, parseGdalXml, textIn } from "./gdal-xml.js";
import { parsePrj } from "./prj.js";
import { blockWindow, postsFromCorners, type RasterFile } from "./raster-file.js";
import { readSmallText, Sidecars } from "./sidecars.js";
import type { StoredFile } from "./stored-file.js";
import type { Stored } from "./values.js";

const SOURCE = /^(Simple|Complex)Source$/;
/** What a source may hold. Anything else changes its values. */
const PLAIN = /^(SourceFilename|SourceBand|SourceProperties|SrcRect|DstRect|NODATA|UseMaskBand)$/;
const CONVERT = "write it out with `gdal_translate IN.vrt OUT.tif`";

type Rectangle = readonly [left: number, top: number, width: number, height: number];

/** A VRT that only lays files side by side. Each is read at its own spacing, and the last one listed wins. */
export async function openVrt(
  stored: StoredFile,
  opening: Opening,
  openSource: (source: StoredFile, opening: Opening) => Promise<RasterFile[]>,
): Promise<RasterFile[]> {
  const root = await parseGdalXml(await readSmallText(stored, LIMITS.vrtBytes), stored.name);
  const fault = (problem: string, { lineNumber }: Element, fix = CONVERT): InputError =>
    new InputError(problem, fix, { file: stored.name, line: lineNumber });
  const notPlain = (what: string, at: Element): InputError =>
    fault(`the VRT is not a plain mosaic: it ${what}`, at);

  const band = childrenOf(root, "VRTRasterBand").at(0);
  const derived = [root, band].find((each) =>
    /^(?!VRTSourcedRasterBand)./.test(each?.getAttribute("subClass") ?? ""),
  );
  if (derived) throw notPlain(`is a ${derived.getAttribute("subClass")}`, derived);
  const corners = geoTransformOf(root);
  const sources = childrenOf(band).filter(({ nodeName }) => nodeName.endsWith("Source"));
  if (!corners || sources.length === 0) throw notPlain("has no GeoTransform, or lists no files", root);
  const [width, height] = ["rasterXSize", "rasterYSize"].map((name) => Number(root.getAttribute(name)));
  const { crs, verticalUnitM } = parsePrj(textIn(root, "SRS") ?? "");
  const shared = { ...bandOf(band), verticalUnitM };

  const rasters: RasterFile[] = [];
  for (const source of sources.reverse()) {
    const other = SOURCE.test(source.nodeName)
      ? childrenOf(source).find(({ nodeName }) => !PLAIN.test(nodeName))
      : source;
    if (other) throw notPlain(`has a ${other.nodeName}`, other);
    if ((textIn(source, "SourceBand") ?? "1") !== "1")
      throw notPlain("takes a band other than the first", source);
    const [from, to] = ["SrcRect", "DstRect"].map((name) => rectangleOf(childrenOf(source, name).at(0)));
    if (!from || !to) throw notPlain("does not say where a file goes", source);

    const listed = (textIn(source, "SourceFilename") ?? "").replaceAll("\\", "/");
    if (/^(\/vsi|\/\/|\w{2,}:)|\.vrt$/i.test(listed))
      throw fault(`it lists ${listed}, and only local rasters are read`, source);
    const found = stored.find(path.resolve(path.dirname(stored.name), listed));
    if (!found)
      throw fault(
        `it lists ${listed}, which does not exist`,
        source,
        "put the file there, or build the VRT again",
      );

    const [a, b, c, d, e, f] = corners;
    const [across, down] = [to[2] / from[2], to[3] / from[3]];
    const [left, top] = [to[0] - from[0] * across, to[1] - from[1] * down];
    const toPosts = postsFromCorners([
      a * across,
      b * down,
      c + a * left + b * top,
      d * across,
      e * down,
      f + d * left + e * top,
    ]);
    const window = [
      (Math.max(to[0], 0) - left) / across - 0.5,
      (Math.max(to[1], 0) - top) / down - 0.5,
      (Math.min(to[0] + to[2], width) - left) / across - 0.5,
      (Math.min(to[1] + to[3], height) - top) / down - 0.5,
    ] as const;
    if (!toPosts.every(Number.isFinite) || !(width > 0 && height > 0)) throw notPlain("has no size", root);
    if (window[0] >= window[2] || window[1] >= window[3]) continue;

    const vrt = { crs, toPosts, band: { ...shared, nodata: textIn(source, "NODATA") ?? shared.nodata } };
    const opened = await openSource(found, { ...opening, vrt });
    if (opened.length !== 1) throw fault(`it lists ${listed}, whose format is not read`, source);
    // The readers of tiles, which say all of themselves, do not ask what a VRT says of them.
    const raster = opened[0].sidecars
      ? opened[0]
      : { ...opened[0], ...(await settleAll({}, new Sidecars(found), { ...opening, vrt })) };
    const properties = childrenOf(source, "SourceProperties").at(0);
    const stated = ["RasterXSize", "RasterYSize"].map((name) => properties?.getAttribute(name));
    if (properties && stated.join() !== `${raster.width},${raster.height}`)
      throw fault(`${listed} no longer has the size that is given for it`, source, "build the VRT again");
    rasters.push({
      ...cropped(raster, window),
      sidecars: [...(raster.sidecars ?? []), stored.file],
      vrt: stored.name,
    });
  }
  return rasters;
}

/** A side that is not cut keeps its reach, which may go past the last pixel to meet the next tile. */
function cropped(raster: RasterFile, shown: Raster["extent"]): RasterFile {
  const [left, top] = [shown[0], shown[1]].map((edge) => (edge > 0 ? edge : -Infinity));
  const [right, bottom] = [raster.width, raster.height].map((size, i) =>
    shown[2 + i] < size - 1 ? shown[2 + i] : Infinity,
  );
  const window = [left, top, right, bottom] as const;
  if (!window.some(Number.isFinite)) return raster;
  const read = async (block: number): Promise<Stored> => {
    const { samples, present = new Uint8Array(samples.length).fill(1) } = await raster.read(block);
    const first = blockWindow(raster, block);
    for (let i = 0; i < samples.length; i++) {
      const column = first.left + (i % raster.blockWidth);
      const row = first.top + Math.floor(i / raster.blockWidth);
      if (column + 0.5 <= left || column - 0.5 >= right || row + 0.5 <= top || row - 0.5 >= bottom)
        present[i] = 0;
    }
    return { samples, present };
  };
  return { ...raster, window, read };
}

function rectangleOf(element: Element | undefined): Rectangle | undefined {
  const [left, top, width, height] = ["xOff", "yOff", "xSize", "ySize"].map((name) =>
    parseFloat(element?.getAttribute(name) ?? ""),
  );
  return Number.isFinite(left + top) && width > 0 && height > 0 ? [left, top, width, height] : undefined;
}
