import type { Feature } from "geojson";
import type { z } from "zod";
import type { Countries } from "../../geo/countries.js";
import type { Grid } from "../../geo/grid.js";
import type { Ground, Profile } from "../../geo/ground.js";
import type { Bounds } from "../../geo/position.js";
import type { Station } from "../ingest/stations/station.js";
import type { Chart } from "../output/manifest/chart.js";
import type { Detail } from "../output/manifest/detail.js";
import type { Finding, Row } from "../output/manifest/finding.js";
import type { Scale, VectorStyle } from "../output/manifest/layer.js";
import type { Stage } from "../output/manifest/manifest.js";

/** The keys that every analysis has. */
export interface CommonOptions {
  readonly id: string;
  readonly type: string;
  readonly title?: string;
  readonly stations?: readonly string[];
}

/** Options, deterministic tasks, and a merge of their results into findings and layers. */
export interface Analysis<Options extends CommonOptions = CommonOptions, Input = unknown, Result = unknown> {
  readonly type: Options["type"];
  readonly title: string;
  /** The ITU texts applied, with their editions. */
  readonly standards: readonly string[];
  /** A strict object made by `analysisOptions`. Each key has a `.describe()`: the reference is generated from it. */
  readonly options: z.ZodType<Options>;
  /** The columns of findings.csv after the common eight. */
  readonly findingColumns: readonly string[];
  /** The viewer shows the layers on a globe. */
  readonly globe?: boolean;
  /**
   * Reads the analysis's files, checks all that can be checked, and splits the work. Every analysis is planned
   * before any task runs, and `check` and `terrain fetch` only plan, so this is quick and reads no heights.
   * Bad input is an `InputError` with a `field`; the runner adds the study's file and line.
   */
  plan(options: Options, context: PlanContext): Promise<Plan<Input, Result>>;
  /** Runs in-process, on a worker thread or on another machine. It depends on nothing but its arguments. */
  run(input: Input, context: TaskContext): Promise<Result>;
}

export interface Task<Input> {
  /** Plain data and typed arrays. It is hashed for the cache, so it holds only what decides the result. */
  readonly input: Input;
  /** Where the task reads the ground. The files there enter its cache key. */
  readonly reads: readonly Bounds[];
}

export interface Plan<Input, Result> {
  /** How the work is split never depends on the number of workers. */
  readonly tasks: readonly Task<Input>[];
  /** The size of the job in the user's terms, for `check`: "1,204 candidate pairs". */
  readonly size: string;
  /** Where the analysis needs terrain, if that is not just what its tasks read. */
  readonly needsTerrain?: readonly Bounds[];
  /** Takes the results in the order of `tasks`. They come as a stream, so keep only what is needed. */
  merge(results: AsyncIterable<Result>, context: MergeContext<Input, Result>): Promise<Outcome>;
}

export interface Outcome {
  /** What was asked and how far it was searched; with no findings, why there are none. */
  readonly summary: string;
  readonly statistics?: Readonly<Record<string, number>>;
}

export interface Air {
  readonly pressureHpa: number;
  readonly temperatureC: number;
}

export interface TaskContext {
  readonly ground: Ground;
  readonly air: Air;
}

/** Repeats are dropped. With a station's id, one line names the stations that share a text. */
export interface Notes {
  assume(text: string, stationId?: string): void;
  warn(text: string, stationId?: string): void;
}

export interface PlanContext extends TaskContext {
  /** The register, narrowed by the analysis's `stations`. */
  readonly stations: readonly Station[];
  /** The whole register, for the far ends of hops. */
  readonly register: readonly Station[];
  readonly notes: Notes;
  /** The study's borders, with Natural Earth for the countries that they leave out. */
  countries(): Promise<Countries>;
  /** The absolute path of a file that the study names. It must exist, and is listed with its hash in the result. */
  inputFile(path: string, role: string): Promise<string>;
}

export interface MergeContext<Input, Result> {
  readonly out: ResultWriter;
  /** A further round of tasks that depends on the first, through the same cache and workers. */
  runTasks(tasks: readonly Task<Input>[]): AsyncIterable<Result>;
}

/** `name` is the file's name without its extension; `folder` is user text, such as a station's id, and is made safe. */
export interface FileSpec {
  readonly name: string;
  readonly title: string;
  readonly folder?: string;
}

export interface TableSpec extends FileSpec {
  readonly columns: readonly string[];
  /** `assess` by default. */
  readonly stage?: Stage;
  readonly inReport?: boolean;
}

export interface LayerSpec extends FileSpec {
  readonly note?: string;
  /** True by default. */
  readonly visible?: boolean;
}

/** Writes under DIR/ID. Numbers are rounded here, and a NaN or an infinity is refused. */
export interface ResultWriter {
  /** In any order and any number: the writer sorts them worst first and derives the verdict. */
  finding(finding: Finding): void;
  table(spec: TableSpec, rows: Iterable<Row>): void;
  /** Geometry must already be valid RFC 7946; see geo/shapes. Layers are drawn in the order written. */
  layer(spec: LayerSpec & { readonly style: VectorStyle }, features: Iterable<Feature>): void;
  /** `loss` by default for `stage`. */
  raster(spec: LayerSpec & { readonly colour: Scale; readonly stage?: Stage }, grid: Grid): void;
  /** A chart of the analysis as a whole. It goes into the manifest, so keep it to some hundreds of points. */
  chart(chart: Chart): void;
  /** Returns the path for a `detail` column or property. `name` is user text, and is made safe and unique. */
  detail(name: string, detail: Detail): string;
  /** Writes profiles/NAME.csv in ITU's layout and returns that file's name. */
  profile(name: string, profile: Profile): string;
}
