import path from "node:path";
import type { Element } from "@xmldom/xmldom";
import { type Affine, invertAffine } from "../../../geo/terrain/raster.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { decodeText, mebibytes } from "../text.js";
import { bandOf, childrenOf, geoTransformOf, parseGdalXml, textIn } from "./gdal-xml.js";
import { parsePrj, type Prj } from "./prj.js";
import { postsFromCorners } from "./raster-file.js";
import type { StoredFile } from "./stored-file.js";
import { decimal } from "./text-numbers.js";
import type { Band } from "./values.js";

/** The small files beside a raster, each read when it is first asked for. */
export class Sidecars {
  /** The paths on disk that were tried, with or without success. */
  readonly sought: string[] = [];
  private readonly stem: string;
  private readonly ending: string;
  private prjFile?: Promise<Prj>;
  private auxFile?: Promise<Element | undefined>;

  constructor(readonly of: StoredFile) {
    const unpacked = of.name.replace(/\.gz$/i, "");
    this.ending = path.extname(unpacked);
    this.stem = unpacked.slice(0, unpacked.length - this.ending.length);
  }

  /** The first of these endings that has a file, in either case. */
  async read(...endings: string[]): Promise<{ text: string; file: string } | undefined> {
    for (const ending of new Set(endings.flatMap((each) => [each, each.toLowerCase(), each.toUpperCase()]))) {
      if (this.of.name === this.of.file) this.sought.push(this.stem + ending);
      const found = this.of.find(this.stem + ending);
      if (found) return { text: await readSmallText(found, LIMITS.sidecarBytes), file: found.name };
    }
    return undefined;
  }

  async crs(): Promise<string | undefined> {
    return (await this.prj()).crs ?? textIn(await this.aux(), "SRS");
  }

  async band(): Promise<Band> {
    const band = childrenOf(await this.aux(), "PAMRasterBand").find(
      (each) => each.getAttribute("band") === "1",
    );
    // A .prj counts only where it gave the coordinate system.
    return { ...bandOf(band), verticalUnitM: (await this.prjFile)?.verticalUnitM };
  }

  async toPosts(): Promise<Affine | undefined> {
    const ending = this.ending.toLowerCase();
    const world = await this.read(`${ending.slice(0, 2)}${ending.slice(-1)}w`, `${ending}w`, ".wld");
    if (!world) {
      const corners = geoTransformOf(await this.aux());
      return corners && postsFromCorners(corners);
    }
    const numbers = world.text.trim().split(/\s+/).map(decimal);
    // It gives the centre of the first pixel.
    const [a, d, b, e, c, f] = numbers;
    const toPosts = invertAffine([a, b, c, d, e, f]);
    if (numbers.length === 6 && toPosts.every(Number.isFinite)) return toPosts;
    const problem = "a world file has six numbers, with pixel sizes that are not 0, and this does not";
    throw new InputError(problem, "correct it, or download it again", { file: world.file });
  }

  private prj(): Promise<Prj> {
    return (this.prjFile ??= this.read(".prj").then((prj) => parsePrj(prj?.text ?? "")));
  }

  private aux(): Promise<Element | undefined> {
    // Most hold only statistics, and are not worth loading a parser for.
    return (this.auxFile ??= this.read(`${this.ending}.aux.xml`).then((aux) =>
      aux && /<(SRS|GeoTransform|NoDataValue|Scale|Offset|UnitType)\b/.test(aux.text)
        ? parseGdalXml(aux.text, aux.file)
        : undefined,
    ));
  }
}

export async function readSmallText(stored: StoredFile, limitBytes: number): Promise<string> {
  if ((await stored.size()) <= limitBytes) return (await decodeText(await stored.whole(), stored.name)).text;
  const problem = `the file is larger than the limit of ${mebibytes(limitBytes)}`;
  throw new InputError(problem, "check that it is the right file", { file: stored.name });
}
