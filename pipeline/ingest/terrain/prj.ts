import { METRES_PER } from "./values.js";

export interface Prj {
  /** As `openProjection` takes it. */
  readonly crs?: string;
  readonly verticalUnitM?: number;
}

/** EPSG's code for degrees on a datum, and its first code and last zone of UTM in the northern hemisphere. */
const DATUMS: Readonly<Partial<Record<string, readonly [degrees: number, utm: number, zones: number]>>> = {
  WGS84: [4326, 32600, 60],
  NAD83: [4269, 26900, 23],
  NAD27: [4267, 26700, 22],
};

/** By its code, such a raster needs no projection, and joins its neighbours of any format. */
const IN_WGS84 =
  /^GEOGCS\["(GCS_WGS_1984|WGS 84)",\s*DATUM\["(D_)?WGS_1984".{0,200}"Greenwich".{0,80}"degree"/is;

/** WKT, or the list of keywords that Arc/Info wrote and USGS's grids still come with. */
export function parsePrj(text: string): Prj {
  const crs = text.trim() || undefined;
  if (!/^\s*projection\s/i.test(text)) {
    const vertical = text.slice(Math.max(0, text.search(/VERT(_?CS|CRS)\s*\[/i)));
    const unit = /^VERT/i.test(vertical) ? /UNIT\s*\[\s*"[^"]{0,80}",\s*([\d.]+)/i.exec(vertical) : null;
    return {
      crs: IN_WGS84.test(crs ?? "") ? "EPSG:4326" : crs,
      verticalUnitM: unit ? Number(unit[1]) : undefined,
    };
  }
  const lines = text.toUpperCase().split(/[\r\n]+/);
  const words = new Map(lines.map((line) => line.trim().split(/\s+/, 2) as [string, string | undefined]));
  const verticalUnitM = words.get("ZUNITS") === "FEET" ? METRES_PER["us-ft"] : undefined;
  const datum = DATUMS[words.get("DATUM") ?? ""];
  const zone = Number(words.get("ZONE"));
  const shifted = ["XSHIFT", "YSHIFT"].some((word) => Number(words.get(word) ?? 0) !== 0);
  const kind = datum && !shifted ? `${words.get("PROJECTION")} ${words.get("UNITS")}` : "";
  if (datum && kind === "GEOGRAPHIC DD") return { crs: `EPSG:${datum[0]}`, verticalUnitM };
  if (datum && kind === "UTM METERS" && zone >= 1 && zone <= datum[2])
    return { crs: `EPSG:${datum[1] + zone}`, verticalUnitM };
  // Any other is refused as a coordinate system that cannot be read.
  return { crs: crs?.replace(/\s+/g, " "), verticalUnitM };
}
