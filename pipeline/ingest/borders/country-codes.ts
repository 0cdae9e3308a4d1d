import { createRequire } from "node:module";
import type * as Iso from "i18n-iso-countries";

const require = createRequire(import.meta.url);
// The package's main entry loads some eighty languages.
const iso = require("i18n-iso-countries/index.js") as typeof Iso;
const english = require("i18n-iso-countries/langs/en.json") as Iso.LocaleData;

export interface CountryName {
  readonly code: string;
  readonly alpha3?: string;
  readonly name: string;
}

/** The country with this ISO 3166 alpha-2, alpha-3 or numeric code, under its shortest usual name. */
export function countryOfCode(text: string): CountryName | undefined {
  const typed = text.trim().toUpperCase();
  const code = /^([A-Z]{2,3}|\d{3})$/.test(typed) && iso.isValid(typed) ? iso.toAlpha2(typed) : undefined;
  if (code === undefined) return undefined;
  const names = namesOf(code).filter((name) => /[a-z]/.test(name));
  return {
    code,
    alpha3: iso.alpha2ToAlpha3(code),
    name: NAMES[code] ?? names.toSorted((a, b) => a.length - b.length)[0],
  };
}

// Where the shortest name is another country's, or only a part's.
const NAMES: Readonly<Record<string, string>> = {
  CD: "Democratic Republic of the Congo",
  GB: "United Kingdom",
};

const namesOf = (code: string): string[] => [english.countries[code] ?? code].flat();

/** Every English name of a country with its code. A name that two countries share is left out. */
export function countryNames(): Map<string, string> {
  const pairs = Object.keys(english.countries).flatMap((code) =>
    namesOf(code).map((name) => [name, code] as const),
  );
  return new Map(
    pairs.filter(([name, code]) => !pairs.some((other) => other[0] === name && other[1] !== code)),
  );
}
