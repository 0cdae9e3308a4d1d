import type { GeoTIFFImage } from "geotiff";
import { type Band, METRES_PER } from "../values.js";
import type { Keys } from "./georeference.js";

const UNIT_CODES: Readonly<Record<number, number | undefined>> = {
  9001: 1,
  9002: METRES_PER.ft,
  9003: METRES_PER["us-ft"],
};

export async function readBand(image: GeoTIFFImage, keys: Keys): Promise<Band> {
  const metadata = String((await image.fileDirectory.loadValue("GDAL_METADATA")) ?? "");
  const item = (name: string): string | undefined =>
    new RegExp(`<Item name="${name}" sample="0"[^<>]*>([^<]*)<`, "i").exec(metadata)?.[1].trim() || undefined;
  const code = keys.VerticalUnitsGeoKey ?? 0;
  const vertical = keys.VerticalCSTypeGeoKey ?? 0;
  const heights = vertical ? (await import("../../crs/registry.js")).heightsCoded(vertical) : undefined;
  const coded = code > 0 && code < 32767;
  return {
    nodata: await image.fileDirectory.loadValue("GDAL_NODATA"),
    scale: item("SCALE"),
    offset: item("OFFSET"),
    unit: item("UNITTYPE") ?? (coded && !UNIT_CODES[code] ? `unit ${code}` : undefined),
    verticalUnitM: coded ? UNIT_CODES[code] : heights?.heightUnitM,
    ellipsoidal: (vertical > 5000 && vertical < 5034) || heights?.ellipsoidal,
  };
}
