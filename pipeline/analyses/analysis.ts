import type { Feature } from "geojson";
import type { z } from "zod";

import type { Grid } from "../../geo/grid.js";
import type { Ground, Profile } from "../../geo/ground.js";
import type { Bounds } from "../../geo/position.js";
import type { Vicinity } from "../ingest/stations/register.js";
import type { Station } from "../ingest/stations/station.js";
import type { Unexamined } from "../ingest/stations/unexamined.js";
import type { Alias } from "../ingest/study/aliases.js";
import type { Chart } from "../output/manifest/chart.js";
import type { Detail } from "../output/manifest/detail.js";
import type { Finding, Row } from "../output/manifest/finding.js";
import type { Scale, VectorStyle } from "../output/manifest/layer.js";
import type { Stage, Tally } from "../output/manifest/manifest.js";
import type { Doubts } from "./common/doubts/doubts.js";
import type { DoubtKind } from "./common/doubts/kinds.js";
import type { Notes } from "./common/notes.js";
import type { Hops } from "./common/stations/hops.js";
import type { Territories } from "./common/territories/territories.js";

export type { Notes };

/** The keys that every analysis has. */
export interface CommonOptions {
  readonly id: string;
  readonly type: string;
  readonly title?: string;
  readonly stations?: readonly string[];
  readonly accept?: readonly DoubtKind[];
}

/** One kind of study, in three steps: `plan` settles the scope, `judge` gives the findings, `present` shows them. */
export interface Analysis<Options extends CommonOptions = CommonOptions, Scope = unknown, Judged = unknown> {
  readonly type: Options["type"];
  readonly title: string;
  /** The ITU texts applied, with their editions. */
  readonly standards: readonly string[];
  /** A strict object made by `analysisOptions`. Each key has a `.describe()`: the reference is generated from it. */
  readonly options: z.ZodType<Options>;
  /** Its keys' earlier names, which studies may still use. */
  readonly aliases?: readonly Alias[];
  /** The columns of findings.csv after the common eight. */
  readonly findingColumns: readonly string[];
  /** The viewer shows the layers on a globe. */
  readonly globe?: boolean;
  /** Where the register supplies its counterparts: where one can matter, though a filter drops it. */
  counterpartsIn?(options: Options): Vicinity;
  /** Every function that `run` may be given, by the name under which a worker finds it. */
  readonly tasks: Readonly<Record<string, TaskFunction<never, unknown>>>;
  /**
   * Reads the analysis's files, checks all that can be checked, and splits the work. Every analysis is planned
   * before any task runs, and `check` and `terrain fetch` only plan, so this is quick and reads no heights.
   * Bad input is an `InputError` with a `field`; the runner adds the study's file and line.
   */
  plan(options: Options, context: PlanContext): Promise<Plan<Scope>>;
  /** Runs the tasks, and weighs each result against its limit and its doubts. */
  judge(scope: Scope, context: RunContext): Promise<Judged>;
  /** Writes the findings with their details, and the tables and layers. It changes no status. */
  present(judged: Judged, context: RunContext): Promise<Outcome>;
}

/** Runs in-process, on a worker thread or on another machine. It depends on nothing but its arguments. */
export type TaskFunction<Input, Result> = (input: Input, context: TaskContext) => Result | Promise<Result>;

export interface Task<Input> {
  /** Plain data and typed arrays. It is hashed for the cache, so it holds only what decides the result. */
  readonly input: Input;
  /** Where the task reads the ground. The files there enter its cache key. */
  readonly reads: readonly Bounds[];
}

export interface Plan<Scope> {
  /** What is to be examined. */
  readonly scope: Scope;
  /** Those that are known before any has run. How the work is split never depends on the number of workers. */
  readonly tasks: readonly Task<unknown>[];
  /** The size of the job in the user's terms, for `check`: "1,204 candidate pairs". */
  readonly size: string;
  /** Where the analysis needs terrain, if that is not just what its tasks read. */
  readonly needsTerrain?: readonly Bounds[];
}

export interface Outcome {
  /** What was asked and how far it was searched; with no findings, why there are none. */
  readonly summary: string;
  readonly tally?: Tally;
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

export interface PlanContext extends TaskContext {
  /** The register, narrowed by the analysis's `stations`. */
  readonly stations: readonly Station[];
  /** The whole register. An antenna with no azimuth or elevation points at the far end of its hop. */
  readonly register: readonly Station[];
  readonly hops: Hops;
  /** The rows that were rejected, dropped by a filter or suspect. See common/stations/unexamined.ts. */
  readonly unexamined: readonly Unexamined[];
  readonly notes: Notes;
  readonly doubts: Doubts;
  territories(): Promise<Territories>;

  /** The absolute path of a file that the study names. It must exist, and is listed with its hash in the result. */
  inputFile(path: string, role: string): Promise<string>;
}

export interface RunContext extends PlanContext {
  readonly out: ResultWriter;
  /** One round of tasks, through the cache and the workers. The results come as a stream, in the tasks' order. */
  run<Input, Result>(work: TaskFunction<Input, Result>, tasks: readonly Task<Input>[]): AsyncIterable<Result>;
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
  /** Opens a table with the findings' columns and order, for those that stand outside the verdict. */
  findingsApart(spec: FileSpec): (finding: Finding) => void;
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
