import fs from "node:fs";
import path from "node:path";
import { z } from "zod";
import type { Analysis, CommonOptions } from "../../analyses/analysis.js";
import { ANALYSIS_TYPES, type AnalysisType, loadAnalysis } from "../../analyses/registry.js";
import { InputError } from "../../ingest/input-error.js";
import { isRecord } from "../../ingest/json.js";
import type { Renaming } from "../../ingest/study/aliases.js";
import { type Fault, validate, validateRenamed } from "../../ingest/study/validate.js";
import { type KeyPath, readYaml, type YamlFile } from "../../ingest/study/yaml-file.js";
import { type StudyKeys, studySchema } from "./schema.js";

export interface StudyAnalysis {
  readonly type: AnalysisType;
  readonly analysis: Analysis;
  readonly options: CommonOptions;
  readonly at: KeyPath;
  readonly renamings: readonly Renaming[];
}

export interface Study extends Omit<StudyKeys, "analyses">, Pick<YamlFile, "guessedEncoding" | "explain"> {
  readonly name: string;
  /** As the user named it, for messages. */
  readonly file: string;
  /** Absolute; the study's paths are relative to it. */
  readonly folder: string;
  readonly analyses: readonly StudyAnalysis[];
  /** An error that lists faults with their lines in the study file. */
  refusal(faults: readonly Fault[]): InputError;
}

const typed = z.looseObject({
  type: z.enum(ANALYSIS_TYPES).describe(`one of ${ANALYSIS_TYPES.join(", ")}`),
});

// The viewer's files lie in a folder of this name, and Windows refuses the others.
const RESERVED_ID = /^(site|con|prn|aux|nul|com\d|lpt\d)$/i;
const FAULTS_SHOWN = 20;

/** Reads a study and checks all its keys, so that one attempt shows every fault. */
export async function readStudy(file: string): Promise<Study> {
  if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError("this is a folder", "name the study file in it", { file });
  }
  const yaml = await readYaml(file);
  return studyOf(yaml, file).catch((error: unknown) => Promise.reject(yaml.explain(error)));
}

async function studyOf(yaml: YamlFile, file: string): Promise<Study> {
  const refusal = (faults: readonly Fault[]): InputError => {
    const errors = faults
      .map(
        ({ path: at, problem, fix }) =>
          new InputError(problem, fix, { file, line: yaml.lineOf(at), field: fieldName(at) }),
      )
      .sort((a, b) => Number(a.place.line) - Number(b.place.line));
    if (errors.length === 1) return errors[0];
    const lines = errors.slice(0, FAULTS_SHOWN).map(({ message }) => `\n  ${message}`);
    return new InputError(`${errors.length} faults in the study:${lines.join("")}`, "");
  };
  if (!isRecord(yaml.data)) {
    throw new InputError("this is not a study: it has no keys", "see the one that `isoflux init` writes", {
      file,
      line: 1,
    });
  }
  const faults: Fault[] = [];
  const keys = validate(studySchema, yaml.data, [], faults);
  const listed = keys?.analyses ?? yaml.data.analyses;
  const analyses = await readAnalyses(Array.isArray(listed) ? listed : [], faults);
  if (keys === undefined || faults.length > 0) throw refusal(faults);
  const name = keys.name ?? path.parse(file).name;
  const { guessedEncoding, explain } = yaml;
  return {
    ...keys,
    name,
    file,
    folder: path.dirname(path.resolve(file)),
    analyses,
    refusal,
    guessedEncoding,
    explain,
  };
}

async function readAnalyses(entries: readonly unknown[], faults: Fault[]): Promise<StudyAnalysis[]> {
  const analyses: StudyAnalysis[] = [];
  for (const [index, entry] of entries.entries()) {
    const at = ["analyses", index];
    const type = validate(typed, entry, at, faults)?.type;
    if (type === undefined) continue;
    const analysis = await loadAnalysis(type);
    const valid = validateRenamed(analysis.options, analysis.aliases ?? [], entry, at, faults);
    if (valid === undefined) continue;
    const { value: options, renamings } = valid;
    const { id } = options;
    if (RESERVED_ID.test(id)) {
      faults.push({
        path: [...at, "id"],
        problem: `"${id}" cannot name a result's folder`,
        fix: "choose another id",
      });
    } else if (analyses.some((other) => other.options.id.toLowerCase() === id.toLowerCase())) {
      faults.push({
        path: [...at, "id"],
        problem: `"${id}" is used twice`,
        fix: "give each analysis its own id",
      });
    }
    analyses.push({ type, analysis, options, at, renamings });
  }
  return analyses;
}

function fieldName(at: KeyPath): string | undefined {
  const steps = at.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").slice(1) || undefined;
}
