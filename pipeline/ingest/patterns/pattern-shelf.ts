import fs from "node:fs";
import path from "node:path";
import type { PatternTable } from "../../itu/antennas/pattern-table.js";
import { InputError } from "../input-error.js";
import { type PatternFile, tableFor } from "./cut.js";
import { patternFiles, readPattern } from "./read-pattern.js";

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
  private readonly registers = new Map<string, Promise<Map<string, PatternFile | InputError>>>();
  private readonly read = new Set<string>();

  constructor(private readonly nameOf: (file: string) => string) {}

  /**
   * The pattern, or what is wrong with its file. Undefined where none of the folders has such a file. FILE#ID is the
   * pattern of one antenna in ACMA's register.
   */
  async find(typed: string, folders: readonly string[]): Promise<ShelvedPattern | InputError | undefined> {
    const shelved = this.patterns.get(typed);
    if (shelved) return shelved;
    const file = this.locate(typed, folders, "file");
    if (file !== undefined) return this.kept(file, file, () => readPattern(file, this.nameOf(file)));
    const [, whole, id] = /^(.+)#(\w+)$/.exec(typed) ?? [];
    const register = whole === undefined ? undefined : this.locate(whole, folders, "file or folder");
    return register === undefined
      ? undefined
      : this.kept(`${register}#${id}`, register, () => this.inRegister(register, id));
  }

  /** Keeps a pattern that a register holds, and gives the name under which `find` has it. */
  shelve(register: string, id: string, pattern: PatternFile): string {
    const key = `${register}#${id}`;
    if (!this.patterns.has(key)) this.patterns.set(key, shelvedAs(this.nameOf(key), pattern));
    return key;
  }

  files(): string[] {
    return [...this.read];
  }

  private locate(
    typed: string,
    folders: readonly string[],
    kind: "file" | "file or folder",
  ): string | undefined {
    const key = [kind, typed, ...folders].join("\n");
    if (!this.paths.has(key)) {
      // A list written on Windows has backslashes.
      const candidates = folders.map((folder) => path.resolve(folder, typed.replaceAll("\\", "/")));
      const at = candidates.findIndex(
        (file) => fs.existsSync(file) && (kind !== "file" || fs.statSync(file).isFile()),
      );
      for (const file of at < 0 ? candidates : candidates.slice(0, at)) this.absent.add(file);
      this.paths.set(key, candidates[at]);
    }
    return this.paths.get(key);
  }

  private async kept(
    key: string,
    file: string,
    read: () => Promise<PatternFile>,
  ): Promise<ShelvedPattern | InputError | undefined> {
    if (!this.patterns.has(key)) {
      for (const part of patternFiles(file)) (fs.existsSync(part) ? this.read : this.absent).add(part);
      const found = await read()
        .then((pattern) => shelvedAs(this.nameOf(key), pattern))
        .catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));
      this.patterns.set(key, found);
    }
    return this.patterns.get(key);
  }

  private async inRegister(register: string, id: string): Promise<PatternFile> {
    const { openRrl, rrlPatterns } = await import("../stations/national/acma-tables.js");
    const file = this.nameOf(register);
    const patterns = this.registers.get(register) ?? openRrl({ path: register }, file).then(rrlPatterns);
    this.registers.set(register, patterns);
    const found =
      (await patterns).get(id) ?? new InputError(`it has no pattern for the antenna ${id}`, "", { file });
    if (found instanceof InputError) throw found;
    return found;
  }
}

/** A table's cuts are checked against each other when it is made, so a fault in them shows here. */
function shelvedAs(name: string, pattern: PatternFile): ShelvedPattern {
  const tables = new Map(
    ["H", "V", undefined].map((polarization) => [polarization, tableFor(pattern, polarization, name)]),
  );
  return {
    name,
    bandMHz: pattern.bandMHz,
    assumption: pattern.assumption,
    tableFor: (polarization) => tables.get(polarization) ?? (tables.get(undefined) as PatternTable),
  };
}
