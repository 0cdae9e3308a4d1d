export type HeightUnit = "m" | "ft" | "us-ft";

/** A file, or a folder that is searched with its subfolders. */
export interface RasterSource {
  readonly path: string;
  /** Replaces the CRS of a file that is named; in a folder it serves the files that have none. */
  readonly crs?: string;
  /** Of the heights, in place of what the file says. */
  readonly unit?: HeightUnit;
  /** A stored value that means no data, besides the file's own. */
  readonly nodata?: number;
}

/** The legends of land-cover maps that are known by name. */
export const LEGEND_NAMES = ["esa-worldcover", "nlcd", "corine"] as const;
export type LegendName = (typeof LEGEND_NAMES)[number];

export interface CoverSource extends RasterSource {
  /** For a raster of land-cover classes: its legend, or the height in metres of each code. */
  readonly classes?: LegendName | Readonly<Record<string, number>>;
}

/** Plain data with absolute paths, so that it can be sent to a worker. */
export interface GroundSettings {
  /** The first with data at a point wins. */
  readonly terrain: readonly RasterSource[];
  /** Heights of ground cover above the terrain, or its classes. */
  readonly cover?: readonly CoverSource[];
  /** A raster of radio-climatic zones: 1 sea, 3 coastal land, 4 inland. */
  readonly zones?: string;
  /** Polygons of land, in place of Natural Earth's. */
  readonly coast?: string;
  /** Names of 1° tiles that are sea wherever the terrain shows no land. */
  readonly seaTiles?: readonly string[];
  /** The folder of ITU's DN50.TXT and N050.TXT. */
  readonly refractivityMaps?: string;
  readonly deltaN: number;
  readonly n0: number;
  readonly profileStepM: number;
  /** The longest void that a profile bridges. */
  readonly maxVoidKm: number;
  /** For decoded rasters. */
  readonly cacheMb: number;
  /** A terrain folder may be empty or absent, as before a download. */
  readonly allowEmpty?: boolean;
}

export const DEFAULT_GROUND: GroundSettings = {
  terrain: [],
  deltaN: 45,
  n0: 325,
  profileStepM: 100,
  maxVoidKm: 1,
  cacheMb: 512,
};
