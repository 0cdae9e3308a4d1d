import type { Chart } from "./chart.js";
import type { Extent } from "./extent.js";
import type { Layer } from "./layer.js";

export type { Extent };

export const FORMAT_VERSION = 1;

export const STAGES = ["ingest", "profiles", "loss", "assess", "layers", "site"] as const;
export type Stage = (typeof STAGES)[number];

export type Status = "clear" | "exceeds" | "not-assessed";

/** The content of manifest.json. Every `path` to a result file is relative to the result folder, with `/`. */
export interface Manifest {
  readonly format_version: number;
  readonly tool: { readonly name: string; readonly version: string };
  readonly name: string;
  /** The last stage whose files are present. */
  readonly stage: Stage;
  /** The study uses generated terrain or stations. */
  readonly synthetic: boolean;
  /** Where the map opens: the study's area, without the layers that span the globe. */
  readonly extent: Extent | null;
  readonly inputs: readonly Input[];
  readonly stations: { readonly read: number; readonly rejected: number };
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /** stations.csv and rejected.csv. */
  readonly tables: readonly Table[];
  readonly analyses: readonly AnalysisEntry[];
  /** Absent before the site stage. */
  readonly basemap?: Basemap;
  /** Every other file of the result. A later run replaces or removes these, and no others. */
  readonly files: readonly string[];
}

export interface Input {
  readonly role: string;
  /** Relative to the study file. */
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** How many of an analysis's subjects have each status, where one subject has many findings. */
export interface Tally {
  /** What is counted, in the singular. */
  readonly subject: string;
  readonly counts: Readonly<Record<Status, number>>;
}

export interface AnalysisEntry {
  readonly id: string;
  readonly type: string;
  readonly title: string;
  /** Null where there are no findings; `summary` says why. */
  readonly verdict: Status | null;
  /** A sentence or two: what was asked, and how far it was searched. */
  readonly summary: string;
  /** Of the rows of findings.csv. */
  readonly counts: Readonly<Record<Status, number>>;
  /** Shown in place of `counts`. */
  readonly tally?: Tally;
  /** The ITU texts applied, with their editions. */
  readonly standards: readonly string[];
  /** The analysis's keys as run, with the defaults filled in. */
  readonly options: unknown;
  /** Named counts of the work done, such as `candidate_pairs`. */
  readonly statistics: Readonly<Record<string, number>>;
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /** The kinds of doubt that touch its findings, and those that the study accepts. Results of 0.1.0 have none. */
  readonly doubts?: readonly DoubtEntry[];
  /** The paths in `options` that only repeat a key under its earlier name: "longitude_deg", "routes[].objectives". */
  readonly aliases?: readonly string[];
  readonly extent: Extent | null;
  readonly projection: "flat" | "globe";
  /** The one named `findings` comes first. */
  readonly tables: readonly Table[];
  /** In drawing order, lowest first. */
  readonly layers: readonly Layer[];
  readonly charts: readonly Chart[];
  /** The layers as one file for Google Earth. */
  readonly kmz?: string;
}

/** One kind of doubt: something known to the run that could turn a `clear` into `exceeds`. */
export interface DoubtEntry {
  /** As `accept` and the `doubts` column name it. */
  readonly kind: string;
  /** The study answers for it, so the findings were judged without it. */
  readonly accepted: boolean;
  /** How many findings it keeps from being clear or, where it is accepted, would have. */
  readonly findings: number;
  /** What this kind means, as a sentence. */
  readonly meaning: string;
  /** The first few cases, each as a finding's reason gives it. */
  readonly examples: readonly string[];
  /** What settles it, as a clause: "correct the row". */
  readonly fix: string;
}

/** A CSV file: UTF-8, commas, one header row. Text that a spreadsheet would run has a `'` put before it. */
export interface Table {
  readonly name: string;
  readonly title: string;
  readonly path: string;
  readonly columns: readonly string[];
  readonly rows: number;
  /** The report prints it whole. */
  readonly in_report?: boolean;
}

export interface Basemap {
  /** GeoJSON: land polygons; borders as lines; points with a `name`. */
  readonly land: string;
  readonly borders: string;
  readonly names: string;
  /** An image whose rows are equally spaced in Web Mercator. */
  readonly hillshade?: { readonly path: string; readonly extent: Extent };
  /** A GeoTIFF of heights in metres, for the read-out under the cursor. */
  readonly heights?: string;
  /** GeoJSON: the land near the study for which it has no terrain. Absent where there is none. */
  readonly missing_terrain?: string;
  /** The study's optional MapLibre style. */
  readonly style_url?: string;
}
