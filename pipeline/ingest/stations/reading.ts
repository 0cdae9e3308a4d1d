import path from "node:path";
import { PatternShelf } from "../patterns/pattern-shelf.js";
import type { Draft, RegisterOptions, Rejected } from "./register.js";
import { Remarks } from "./remarks.js";

/** What has been gathered so far, while the sources of one register are read. */
export class Reading {
  readonly stations: Draft[] = [];
  readonly rejected: Rejected[] = [];
  readonly warnings = new Remarks();
  readonly assumptions = new Remarks();
  readonly files = new Set<string>();
  readonly baseDir: string;
  readonly patterns = new PatternShelf((file) => this.nameOf(file));

  constructor(readonly options: RegisterOptions) {
    this.baseDir = path.resolve(options.baseDir ?? ".");
  }

  /** What messages and results call a file, wherever the study lies. */
  nameOf(file: string): string {
    return path.relative(this.baseDir, file).replaceAll(path.sep, "/") || ".";
  }
}
