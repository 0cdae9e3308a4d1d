import type { z } from "zod";
import { nearest } from "../nearest.js";
import { type Alias, asTyped, renameKeys, type Renaming, withAliases } from "./aliases.js";
import { respell } from "./respell.js";
import { childShapes, choicesOf, keysOf, type Shape, shapeOf, shapesAt } from "./schema-walk.js";
import { isRecord } from "../json.js";
import type { KeyPath } from "./yaml-file.js";

export interface Fault {
  readonly path: KeyPath;
  readonly problem: string;
  readonly fix: string;
}

const KINDS: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  integer: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a set of keys",
  record: "a set of keys",
};

/** The validated value, or undefined with every fault added to `faults`. `at` is the value's place in the file. */
export function validate<T>(
  schema: z.ZodType<T>,
  typed: unknown,
  at: KeyPath,
  faults: Fault[],
): T | undefined {
  return validateRenamed(schema, [], typed, at, faults)?.value;
}

/** As `validate`, for a schema whose keys have had other names. */
export function validateRenamed<T>(
  schema: z.ZodType<T>,
  aliases: readonly Alias[],
  typed: unknown,
  at: KeyPath,
  faults: Fault[],
): { value: T; renamings: readonly Renaming[] } | undefined {
  const plain = schema.safeParse(typed);
  if (plain.success) return { value: plain.data, renamings: [] };
  const spelt = withAliases(shapeOf(schema), aliases);
  const { data, renamings } = renameKeys(respell(typed, shapesAt(spelt, [])), aliases);
  const result = schema.safeParse(data);
  const twice = renamings.filter(({ clashes }) => clashes);
  if (result.success && twice.length === 0) return { value: result.data, renamings };
  for (const { now, typed: path } of twice) {
    const problem = `this is the earlier name of ${now.filter((step) => typeof step === "string").join(".")}, which is given too`;
    faults.push({ path: [...at, ...path], problem, fix: "keep one of them" });
  }
  for (const fault of result.error?.issues.flatMap((issue) => explain(issue, [], spelt, data)) ?? []) {
    const path = asTyped(fault.path, renamings);
    const hasNewUnit =
      path !== fault.path && aliases.some(({ old, factor }) => factor && old === path.at(-1));
    const problem = hasNewUnit ? `as ${String(fault.path.at(-1))}, ${fault.problem}` : fault.problem;
    faults.push({ ...fault, problem, path: [...at, ...path] });
  }
  return undefined;
}

function explain(issue: z.core.$ZodIssue, base: KeyPath, root: Shape, data: unknown): Fault[] {
  const path = [...base, ...issue.path];
  const shapes = shapesAt(root, path);
  const value = path.reduce<unknown>(
    (item, step) => (isRecord(item) || Array.isArray(item) ? Reflect.get(item, step) : undefined),
    data,
  );
  if (issue.code === "unrecognized_keys") return issue.keys.map((key) => unknownKey(path, key, shapes));
  if (issue.code === "custom") return [{ path, problem: issue.message, fix: "" }];
  if (value === undefined) {
    const meaning = shapes.at(0)?.description?.replace(/\.$/, "");
    return [{ path, problem: "this key is missing", fix: meaning ? `add it: ${meaning}` : "add it" }];
  }
  const fault = (fix: string): Fault[] => [{ path, problem: `found ${shown(value)}`, fix }];
  switch (issue.code) {
    case "invalid_union": {
      // The form that the user meant is the one that fails inside the value, not on its kind.
      const meant = issue.errors
        .filter((errors) =>
          errors.every((error) => error.path.length > 0 || !/^invalid_(type|value)$/.test(error.code)),
        )
        .sort((a, b) => a.length - b.length)
        .at(0);
      return meant
        ? meant.flatMap((error) => explain(error, path, root, data))
        : fault(expectation(value, shapes));
    }
    case "invalid_value":
      return fault(expectation(value, shapes));
    case "invalid_type":
      if (issue.expected === "number" && typeof value === "string") {
        return fault("write a plain number, with a decimal point and no unit: the unit is in the key's name");
      }
      return fault(`give ${KINDS[issue.expected] ?? issue.expected}`);
    case "too_small":
      return fault(
        `give ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}${countedUnit(issue.origin)}`,
      );
    case "too_big":
      return fault(
        `give ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}${countedUnit(issue.origin)}`,
      );
    default:
      return fault(issue.message);
  }
}

function unknownKey(path: KeyPath, key: string, shapes: readonly Shape[]): Fault {
  const guess = nearest(key, keysOf(shapes));
  const known = keysOf(shapes).filter(
    (name) => !childShapes(shapes, name).some(({ deprecated }) => deprecated),
  );
  let fix = guess ? `did you mean ${guess}? Rename or remove it` : `use one of ${known.join(", ")}`;
  if (/^\d+$/.test(key)) fix = "inside { } a comma ends a value, so write decimals with a point";
  return { path: [...path, key], problem: "unknown key", fix };
}

function expectation(value: unknown, shapes: readonly Shape[]): string {
  const choices = choicesOf(shapes).map(String);
  const kinds = shapes
    .filter((shape) => choicesOf([shape]).length === 0)
    .map(({ type }) => KINDS[String(type)]);
  const guess = typeof value === "string" ? nearest(value, choices) : undefined;
  const options = [...new Set([...choices, ...kinds])].join(", ");
  return `${guess ? `did you mean ${guess}? Give` : "give"} one of: ${options}`;
}

function shown(value: unknown): string {
  if (value === null) return "no value";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isRecord(value)) return KINDS.object;
  return typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value);
}

function countedUnit(origin: string): string {
  return origin === "array" ? " in the list" : origin === "string" ? " characters" : "";
}
