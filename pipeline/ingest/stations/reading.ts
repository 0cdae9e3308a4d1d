import path from "node:path";
import type { PatternOfModel } from "../patterns/antenna-models.js";
import { PatternShelf } from "../patterns/pattern-shelf.js";
import { ownCopy } from "../text.js";
import type { Draft, RegisterOptions, Rejected } from "./register.js";
import { Remarks } from "./remarks.js";
import type { Station } from "./station.js";
import type { StationList } from "./station-source.js";
import type { Misplacement, Suspicion, Unexamined } from "./unexamined.js";

/** Adds the stations of all the study's lists of one format, and gives the lists of which any is kept. */
export type RegisterReader = (lists: readonly StationList[], reading: Reading) => Promise<StationList[]>;

const SHARED_TEXTS = ["linkId", "operator", "licence", "site", "antennaModel", "mask"] as const;
const MOST_SHARED = 100_000;

/** What has been gathered so far, while the sources of one register are read. */
export class Reading {
  readonly stations: Draft[] = [];
  readonly rejected: Rejected[] = [];
  readonly unexamined: Unexamined[] = [];
  /** What each suspect station may really be. It is kept by station, since ids and filters are settled later. */
  readonly suspicions = new Map<Draft, [Suspicion, Partial<Station>][]>();
  readonly misplacements = new Map<Draft, readonly Misplacement[]>();
  readonly warnings = new Remarks();
  readonly assumptions = new Remarks();
  readonly files = new Set<string>();
  readonly baseDir: string;
  readonly patterns: PatternShelf;
  patternOfModel?: PatternOfModel;
  /** What a reader can do only once every list has been read. */
  readonly afterwards: (() => Promise<void>)[] = [];
  private readonly texts = new Map<string, string>();

  constructor(
    readonly options: RegisterOptions,
    /** The reading that this one only tries rows for. */
    readonly triedFor?: Reading,
  ) {
    this.baseDir = path.resolve(options.baseDir ?? ".");
    this.patterns = triedFor?.patterns ?? new PatternShelf((file) => this.nameOf(file));
    this.patternOfModel = triedFor?.patternOfModel;
  }

  trial(): Reading {
    return new Reading(this.options, this);
  }

  forgetRows(): void {
    this.rejected.length = this.unexamined.length = 0;
    if (this.suspicions.size > 0) this.suspicions.clear();
    if (this.misplacements.size > 0) this.misplacements.clear();
  }

  /** For a station from a file that is streamed: its texts hold on to none of the file, and equal ones are shared. */
  withOwnTexts<S extends Partial<Draft>>(station: S): S {
    if (station.id !== undefined) station.id = ownCopy(station.id);
    if (this.texts.size > MOST_SHARED) this.texts.clear();
    for (const key of SHARED_TEXTS) {
      const text = station[key];
      if (text === undefined) continue;
      const own = this.texts.get(text) ?? ownCopy(text);
      this.texts.set(own, own);
      station[key] = own;
    }
    return station;
  }

  /** `known` is what could be read of the row: one entry for each station that it may stand for. */
  reject(row: Rejected, known: readonly Omit<Unexamined, "doubt">[] = [{ station: {} }]): void {
    this.rejected.push(row);
    const doubt = { kind: "rejected-row", file: row.file, line: row.line, reason: row.reason } as const;
    for (const one of known) this.unexamined.push({ ...one, station: { id: row.id, ...one.station }, doubt });
  }

  suspect(station: Draft, suspicion: Suspicion, instead: Partial<Station> = {}): void {
    this.suspicions.set(station, [...(this.suspicions.get(station) ?? []), [suspicion, instead]]);
  }

  /** What messages and results call a file, wherever the study lies. */
  nameOf(file: string): string {
    return path.relative(this.baseDir, file).replaceAll(path.sep, "/") || ".";
  }
}
