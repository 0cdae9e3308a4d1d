import type { Affine } from "../../../geo/terrain/raster.js";
import type { RasterSource } from "../ground/ground-settings.js";
import { InputError } from "../input-error.js";
import { type Crs, readCrs } from "./geotiff/crs.js";
import type { Keys } from "./geotiff/georeference.js";
import type { RasterFile } from "./raster-file.js";
import type { Sidecars } from "./sidecars.js";
import { decimal } from "./text-numbers.js";
import { type Band, METRES_PER, type Role, type ValueCoding } from "./values.js";

// Four may speak of a raster. The study outranks a VRT that lists it, that its own header, and that its sidecars.

export interface Opening {
  readonly source: RasterSource;
  readonly role: Role;
  /** False for a file that was found in a folder. */
  readonly named: boolean;
  readonly vrt?: { readonly crs?: string; readonly toPosts: Affine; readonly band: Band };
}

const UNIT_NAMES: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
  [/^(us(survey)?(ft|f[oe]{2}t)|(ft|f[oe]{2}t)us)$/, METRES_PER["us-ft"]],
  [/^(international)?(ft|f[oe]{2}t)$/, METRES_PER.ft],
];
const GIVE_UNIT =
  "give it in the study, as in `terrain: [{ path: dem.tif, unit: us-ft }]`, or with --unit on the command line: m, ft or us-ft";

/** For a format whose header holds no coordinate system. */
export async function settleAll(
  own: { readonly toPosts?: Affine; readonly nodata?: string },
  sidecars: Sidecars,
  opening: Opening,
): Promise<Pick<RasterFile, "file" | "name" | "sidecars" | "projection" | "toPosts" | "coding">> {
  const { projection, inFeet } = await settleCrs({}, sidecars, opening);
  const toPosts = await settlePlace(own.toPosts, sidecars, opening);
  const coding = await settleCoding({ nodata: own.nodata }, inFeet, sidecars, opening);
  const { file, name } = sidecars.of;
  return { file, name, sidecars: sidecars.sought, projection, toPosts, coding };
}

/** The `crs` of a folder comes last. */
export async function settleCrs(
  keys: Keys,
  sidecars: Sidecars,
  { source, named, vrt }: Opening,
): Promise<Crs> {
  const read = (given: string | undefined, replaces: boolean): Promise<Crs> =>
    readCrs(keys, given, replaces, sidecars.of.name);
  const replacement = (named ? source.crs : undefined) ?? vrt?.crs;
  if (replacement !== undefined) return read(replacement, true);
  const orElse = (next: () => Promise<Crs>) => (error: unknown) => {
    if (error instanceof InputError) return next();
    throw error;
  };
  const own = read(undefined, false).catch(orElse(async () => read(await sidecars.crs(), false)));
  return source.crs === undefined ? own : own.catch(orElse(() => read(source.crs, false)));
}

export async function settlePlace(
  own: Affine | undefined,
  sidecars: Sidecars,
  { vrt }: Opening,
): Promise<Affine> {
  const toPosts = vrt?.toPosts ?? own ?? (await sidecars.toPosts());
  if (toPosts?.every(Number.isFinite)) return toPosts;
  const fix =
    "put its world file beside it. Control points will not do: `gdalwarp IN OUT.tif` turns them into a position";
  throw new InputError("the file does not say where its pixels lie", fix, { file: sidecars.of.name });
}

export async function settleCoding(
  own: Band,
  crsInFeet: boolean,
  sidecars: Sidecars,
  { source, role, vrt }: Opening,
): Promise<ValueCoding> {
  const file = sidecars.of.name;
  const beside = await sidecars.band();
  const said = <Key extends keyof Band>(key: Key): Band[Key] => vrt?.band[key] ?? own[key] ?? beside[key];
  const codes = [own.nodata, beside.nodata, source.nodata?.toString()];
  const nodata = [...codes, vrt?.band.nodata]
    .map((code) => decimal(code?.replace(/\0/g, "") ?? ""))
    .filter((code) => !Number.isNaN(code));
  if (role === "zones") return { scale: 1, offset: 0, nodata };

  const metres = source.unit
    ? METRES_PER[source.unit]
    : unitM(said("unit") ?? "", said("verticalUnitM"), file);
  if (metres === undefined && crsInFeet) {
    const problem = "the coordinates are in feet, and the file does not give the unit of its heights";
    throw new InputError(problem, GIVE_UNIT, { file });
  }
  const [scale, offset] = [said("scale") ?? "1", said("offset") ?? "0"].map(
    (text) => decimal(text) * (metres ?? 1),
  );
  if (!Number.isFinite(scale + offset) || scale === 0)
    throw new InputError("the file's scale or offset is not a number", "download it again", { file });
  const untagged = codes.every((code) => code === undefined);
  return { scale, offset, nodata, untagged, ellipsoidal: said("ellipsoidal") };
}

/** Metres in one unit of height, where the file says. */
function unitM(name: string, verticalUnitM: number | undefined, file: string): number | undefined {
  const letters = name.toLowerCase().replace(/\b(above|a\.?s\.?l|amsl).*|[^a-z]/g, "");
  const known = UNIT_NAMES.find(([spelling]) => spelling.test(letters))?.[1] ?? verticalUnitM;
  if (known !== undefined || /^(|unknown|none|unspecified)$/.test(letters)) return known;
  throw new InputError(`the unit of the heights, "${name.slice(0, 40)}", is not known`, GIVE_UNIT, { file });
}
