import fs from "node:fs";
import path from "node:path";
import { z } from "zod";
import { BUILT_IN_PATTERNS } from "../../itu/antennas/built-in.js";
import { InputError } from "../input-error.js";
import type { Remarks } from "../stations/remarks.js";
import { squash } from "../stations/units.js";
import { matchesWildcard } from "../wildcard.js";
import { tableFor } from "./cut.js";
import { readPattern } from "./read-pattern.js";

export const antennaRule = z.union([
  z.strictObject({
    model: z
      .union([z.string().min(1), z.number().transform(String)])
      .describe("An antenna_model, in any case. * stands for any text."),
    pattern: z
      .string()
      .min(1)
      .describe(`A pattern file, or one of ${BUILT_IN_PATTERNS.join(", ")}.`),
  }),
  z.strictObject({
    folder: z.string().min(1).describe("Pattern files, each for the model that it names or is named after."),
  }),
]);

/** Its file or folder has an absolute path, and exists. */
export type AntennaRule = z.infer<typeof antennaRule>;

/** A built-in pattern's name or a file's path, where a rule has one for the model. */
export type PatternOfModel = (model: string, frequencyMHz: number | undefined) => string | undefined;

interface Filed {
  readonly file: string;
  readonly bandMHz?: readonly [number, number];
}

const plain = (model: string): string => model.toLowerCase().replace(/\s+/g, "");

/** The first rule that has a pattern for the model wins. */
export async function openAntennaRules(
  rules: readonly AntennaRule[],
  nameOf: (file: string) => string,
  warnings: Remarks,
): Promise<PatternOfModel> {
  const lookups: PatternOfModel[] = [];
  for (const rule of rules) {
    if ("folder" in rule) lookups.push(await openFolder(rule.folder, nameOf, warnings));
    else {
      if (path.isAbsolute(rule.pattern)) await soundPattern(rule.pattern, nameOf(rule.pattern));
      const typed = plain(rule.model);
      lookups.push((model) => (matchesWildcard(plain(model), typed) ? rule.pattern : undefined));
    }
  }
  return (model, frequencyMHz) =>
    lookups.reduce<string | undefined>((found, lookup) => found ?? lookup(model, frequencyMHz), undefined);
}

async function soundPattern(file: string, name: string): ReturnType<typeof readPattern> {
  const pattern = await readPattern(file, name);
  for (const polarization of ["H", "V", undefined]) tableFor(pattern, polarization, name);
  return pattern;
}

async function openFolder(
  folder: string,
  nameOf: (file: string) => string,
  warnings: Remarks,
): Promise<PatternOfModel> {
  const byModel = await indexFolder(folder, nameOf, warnings);
  return (model, frequencyMHz = NaN) => {
    const all = byModel.get(squash(model)) ?? [];
    const inBand = all.filter(
      ({ bandMHz }) => !bandMHz || !(frequencyMHz < bandMHz[0] || frequencyMHz > bandMHz[1]),
    );
    const named = inBand.filter(({ file }) => squash(path.parse(file).name) === squash(model));
    const files = [named, inBand, all].find((some) => some.length > 0) ?? [];
    if (files.length <= 1) return files.at(0)?.file;
    // Their tilts or revisions differ, and a guess between them could hide interference.
    const names = files.slice(0, 3).map(({ file }) => nameOf(file));
    warnings.add(
      `${names.join(" and ")} are all for the model ${model}, so none is used: choose one with a rule in antennas`,
    );
    return undefined;
  };
}

async function indexFolder(
  folder: string,
  nameOf: (file: string) => string,
  warnings: Remarks,
): Promise<Map<string, Filed[]>> {
  if (!fs.statSync(folder).isDirectory())
    throw new InputError("this is no folder", "give it as the pattern of a model", { file: nameOf(folder) });
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    // SPLAT's second file is read with its first.
    .filter((name) => !/(^|[\\/])\.|\.el$/i.test(name))
    .sort()
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
  const byModel = new Map<string, Filed[]>();
  for (const file of files) {
    try {
      const { model = "", bandMHz } = await soundPattern(file, nameOf(file));
      for (const name of new Set([model, path.parse(file).name].map(squash).filter(Boolean)))
        byModel.set(name, [...(byModel.get(name) ?? []), { file, bandMHz }]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.add(
        `${nameOf(folder)} has a file that is no usable pattern`,
        `${nameOf(file)}: ${error.problem}`,
        "files",
      );
    }
  }
  if (byModel.size > 0) return byModel;
  throw new InputError("the folder holds no pattern file that can be read", "check its path", {
    file: nameOf(folder),
  });
}
