import { isRecord } from "../json.js";
import type { Shape } from "./schema-walk.js";
import type { KeyPath } from "./yaml-file.js";

/** An earlier name of a key, which studies may still use. */
export interface Alias {
  /** The list whose entries have the key, where the analysis itself does not. */
  readonly within?: string;
  readonly old: string;
  /** Today's name. With a dot, the key has moved into a set of keys: "short_term.time_percent". */
  readonly key: string;
  /** Today's value for 1 of the old, where the unit has changed too. */
  readonly factor?: number;
}

/** Where a value now stands, and where the study has it. */
export interface Renaming {
  readonly now: KeyPath;
  readonly typed: KeyPath;
  /** The study gives it under both names. */
  readonly clashes: boolean;
}

export const aliasPath = ({ within, old }: Alias): string => (within ? `${within}[].${old}` : old);

// Twelve digits undo the rounding of a factor, so that 0.02° stays 0.02°.
export const scaled = (value: number, factor: number): number => Number((value * factor).toPrecision(12));

function holders(data: unknown, { within }: Alias): [holder: Record<string, unknown>, at: KeyPath][] {
  if (!isRecord(data)) return [];
  if (within === undefined) return [[data, []]];
  const list: unknown = data[within];
  return Array.isArray(list)
    ? list.flatMap((item: unknown, i) => (isRecord(item) ? [[item, [within, i]]] : []))
    : [];
}

/** A copy of the data under today's names. */
export function renameKeys(
  typed: unknown,
  aliases: readonly Alias[],
): { data: unknown; renamings: Renaming[] } {
  const data = structuredClone(typed);
  const renamings: Renaming[] = [];
  for (const alias of aliases) {
    for (const [holder, at] of holders(data, alias).filter(([holder]) => alias.old in holder)) {
      const value = holder[alias.old];
      Reflect.deleteProperty(holder, alias.old);
      const steps = alias.key.split(".");
      const home = steps.length > 1 ? (holder[steps[0]] ??= {}) : holder;
      const key = steps[steps.length - 1];
      const clashes = !isRecord(home) || key in home;
      if (!clashes)
        home[key] = alias.factor && typeof value === "number" ? scaled(value, alias.factor) : value;
      renamings.push({ now: [...at, ...steps], typed: [...at, alias.old], clashes });
    }
  }
  return { data, renamings };
}

/** A key's path as the study spells it, so that a message names the user's own line. */
export function asTyped(path: KeyPath, renamings: readonly Renaming[]): KeyPath {
  const found = renamings.find(({ now }) => now.every((step, i) => step === path[i]));
  return found ? [...found.typed, ...path.slice(found.now.length)] : path;
}

/** A copy of an analysis's keys with each under its earlier name too, for the programs that read a manifest. */
export function withOldNames(options: unknown, aliases: readonly Alias[]): unknown {
  const data = structuredClone(options);
  for (const alias of aliases) {
    for (const [holder] of holders(data, alias)) {
      const value = alias.key
        .split(".")
        .reduce<unknown>((item, step) => (isRecord(item) ? item[step] : undefined), holder);
      holder[alias.old] = alias.factor && typeof value === "number" ? scaled(value, 1 / alias.factor) : value;
    }
  }
  return data;
}

/** A copy of the schema that takes the earlier names too, marked as deprecated. */
export function withAliases(shape: Shape, aliases: readonly Alias[]): Shape {
  const root = structuredClone(shape);
  const child = (parent: Shape, key: string): Shape => parent.properties?.[key] as Shape;
  for (const { within, old, key, factor = 1 } of aliases) {
    const steps = key.split(".");
    const entry = within ? (child(root, within).items as Shape) : root;
    const items = entry.anyOf ?? [entry];
    for (const holder of items.filter((item) => item.properties?.[steps[0]])) {
      const copy: Shape = { ...steps.reduce(child, holder), default: undefined, deprecated: true };
      for (const end of ["minimum", "maximum", "exclusiveMinimum"] as const)
        if (typeof copy[end] === "number") copy[end] = scaled(copy[end], 1 / factor);
      holder.properties = {
        ...holder.properties,
        [old]: { ...copy, description: `The earlier name of ${key}.` },
      };
      holder.required = holder.required?.filter((name) => name !== steps[0]);
    }
  }
  return root;
}
