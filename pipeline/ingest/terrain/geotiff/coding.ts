import type { GeoTIFFImage } from "geotiff";
import type { Heights } from "../../crs/system.js";
import type { RasterSource } from "../../ground/ground-settings.js";
import { InputError } from "../../input-error.js";
import { METRES_PER, type ValueCoding, type Role } from "../values.js";
import type { Keys } from "./georeference.js";

const UNIT_NAMES: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
  [/^(us(survey)?(ft|f[oe]{2}t)|(ft|f[oe]{2}t)us)$/, METRES_PER["us-ft"]],
  [/^(international)?(ft|f[oe]{2}t)$/, METRES_PER.ft],
];
const UNIT_CODES: Readonly<Record<number, number | undefined>> = {
  9001: 1,
  9002: METRES_PER.ft,
  9003: METRES_PER["us-ft"],
};
const GIVE_UNIT =
  "give it in the study, as in `terrain: [{ path: dem.tif, unit: us-ft }]`, or with --unit on the command line: m, ft or us-ft";

export async function readCoding(
  image: GeoTIFFImage,
  keys: Keys,
  source: RasterSource,
  role: Role,
  crsInFeet: boolean,
  file: string,
): Promise<{ coding: ValueCoding; warning?: string }> {
  const metadata = String((await image.fileDirectory.loadValue("GDAL_METADATA")) ?? "");
  const item = (name: string): string =>
    new RegExp(`<Item name="${name}" sample="0"[^<>]*>([^<]*)<`, "i").exec(metadata)?.[1].trim() ?? "";
  const declared = parseFloat((await image.fileDirectory.loadValue("GDAL_NODATA")) ?? "");
  const nodata = [declared, source.nodata ?? NaN].filter((code) => !Number.isNaN(code));
  if (role === "zones") return { coding: { scale: 1, offset: 0, nodata } };

  const metres = source.unit ? METRES_PER[source.unit] : await declaredUnit(item("UNITTYPE"), keys, file);
  if (metres === undefined && crsInFeet) {
    throw new InputError(
      "the coordinates are in feet, and the file does not give the unit of its heights",
      GIVE_UNIT,
      { file },
    );
  }
  const [scale, offset] = [Number(item("SCALE") || 1), Number(item("OFFSET"))].map(
    (value) => value * (metres ?? 1),
  );
  if (!Number.isFinite(scale + offset) || scale === 0) throw new Error("its scale or offset is not a number");
  const vertical = keys.VerticalCSTypeGeoKey ?? 0;
  const ellipsoidal = (vertical > 5000 && vertical < 5034) || (await heightsOf(keys))?.ellipsoidal;
  return { coding: { scale, offset, nodata, ellipsoidal } };
}

async function heightsOf({ VerticalCSTypeGeoKey: code }: Keys): Promise<Heights | undefined> {
  return code ? (await import("../../crs/registry.js")).heightsCoded(code) : undefined;
}

/** Metres in one unit of height, where the file says. */
async function declaredUnit(name: string, keys: Keys, file: string): Promise<number | undefined> {
  const letters = name.toLowerCase().replace(/\b(above|a\.?s\.?l|amsl).*|[^a-z]/g, "");
  const code = keys.VerticalUnitsGeoKey ?? 0;
  const known = UNIT_NAMES.find(([spelling]) => spelling.test(letters))?.[1] ?? UNIT_CODES[code];
  if (known !== undefined) return known;
  if (!/^(|unknown|none|unspecified)$/.test(letters) || (code > 0 && code < 32767)) {
    throw new InputError(`the unit of the heights, "${name.slice(0, 40) || code}", is not known`, GIVE_UNIT, {
      file,
    });
  }
  return (await heightsOf(keys))?.heightUnitM;
}
