import { expect } from "vitest";
import { readJson } from "./surface.js";

export const fixture = (release: string, name: string) =>
  readJson(import.meta.dirname, release, `${name}.json`);

/** What the release had and the current build lacks. */
export const lost = (released: string[], current: string[] = []) =>
  released.filter((item) => !current.includes(item));

/** As `lost`, for lists under names. A name that has gone counts too. */
export function lostByName(released: Record<string, string[]>, current: Record<string, string[]> = {}) {
  return Object.entries(released).flatMap(([name, items]) =>
    name in current ? lost(items, current[name]).map((item) => `${name}: ${item}`) : [name],
  );
}

/** Each table has the released columns in their order, whatever has been put between them. */
export function expectColumns(released: Record<string, string[]>, current: Record<string, string[]>) {
  const kept = Object.entries(released).map(([name, columns]) => [
    name,
    current[name]?.filter((column) => columns.includes(column)),
  ]);
  expect(Object.fromEntries(kept)).toEqual(released);
}
