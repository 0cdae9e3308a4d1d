import fs from "node:fs";
import path from "node:path";
import type { PatternTable } from "../../itu/antennas/pattern-table.js";
import { InputError } from "../input-error.js";
import { type PatternFile, tableFor } from "./cut.js";
import { readPattern } from "./read-pattern.js";

export interface ShelvedPattern extends Pick<PatternFile, "bandMHz" | "assumption"> {
  readonly name: string;
  /** The same object each time, so that the stations with one antenna share it. */
  tableFor(polarization?: string): PatternTable;
}

/** The pattern files of one register, each read once however many stations name it. */
export class PatternShelf {
  /** Where a pattern was looked for in vain. A file that appears there changes the register. */
  readonly absent = new Set<string>();
  private readonly paths = new Map<string, string | undefined>();
  private readonly patterns = new Map<string, ShelvedPattern | InputError>();

  constructor(private readonly nameOf: (file: string) => string) {}

  /** The pattern, or what is wrong with its file. Undefined where none of the folders has such a file. */
  async find(typed: string, folders: readonly string[]): Promise<ShelvedPattern | InputError | undefined> {
    const key = [typed, ...folders].join("\n");
    if (!this.paths.has(key)) {
      // A list written on Windows has backslashes.
      const candidates = folders.map((folder) => path.resolve(folder, typed.replaceAll("\\", "/")));
      const at = candidates.findIndex((file) => fs.existsSync(file) && fs.statSync(file).isFile());
      for (const file of at < 0 ? candidates : candidates.slice(0, at)) this.absent.add(file);
      this.paths.set(key, candidates[at]);
    }
    const file = this.paths.get(key);
    if (file === undefined) return undefined;
    if (!this.patterns.has(file)) this.patterns.set(file, await this.read(file));
    return this.patterns.get(file);
  }

  files(): string[] {
    return [...this.patterns.keys()];
  }

  private async read(file: string): Promise<ShelvedPattern | InputError> {
    const name = this.nameOf(file);
    try {
      const pattern = await readPattern(file, name);
      const tables = new Map(
        ["H", "V", undefined].map((polarization) => [polarization, tableFor(pattern, polarization)]),
      );
      return {
        name,
        bandMHz: pattern.bandMHz,
        assumption: pattern.assumption,
        tableFor: (polarization) => tables.get(polarization) ?? (tables.get(undefined) as PatternTable),
      };
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}
