import type { AnalysisEntry } from "./manifest.js";

/** An analysis's keys, each once: without those that only repeat another under its earlier name. */
export function currentOptions({
  options,
  aliases = [],
}: Pick<AnalysisEntry, "options" | "aliases">): unknown {
  const prune = (value: unknown, at: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => prune(item, `${at}[]`));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).flatMap(([key, inner]) => {
        const path = at === "" ? key : `${at}.${key}`;
        return aliases.includes(path) ? [] : [[key, prune(inner, path)]];
      }),
    );
  };
  return prune(options, "");
}
