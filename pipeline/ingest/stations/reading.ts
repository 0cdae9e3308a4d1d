import path from "node:path";
import { PatternShelf } from "../patterns/pattern-shelf.js";
import type { Draft, RegisterOptions, Rejected } from "./register.js";
import { Remarks } from "./remarks.js";
import type { Station } from "./station.js";
import type { Misplacement, Suspicion, Unexamined } from "./unexamined.js";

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
  readonly patterns = new PatternShelf((file) => this.nameOf(file));

  constructor(readonly options: RegisterOptions) {
    this.baseDir = path.resolve(options.baseDir ?? ".");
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
