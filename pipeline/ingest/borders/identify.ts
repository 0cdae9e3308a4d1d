import { type CountryName, countryNames, countryOfCode } from "./country-codes.js";
import type { Outline } from "./outline.js";

// In order of trust, in lower case with letters and digits only. FIPS codes look like ISO's but differ: GM is Germany.
const CODE_KEYS = (
  "isoa2 isoa3 isoa2eh isoa3eh iso31661 iso31661alpha2 iso31661alpha3 iso3166 iso2 iso3 iso isocode alpha2 alpha3 " +
  "a2 a3 adm0a3 gid0 shapegroup iso3code cntrid countrycode administration country code"
).split(" ");
const NAME_KEYS = "country countryname admin name0 nameen nameengl cntrname shapename name".split(" ");

let codesByName: Map<string, string> | undefined;

/** The country that a feature's attributes name, by code or else in English. */
export function identify(outline: Outline): CountryName | undefined {
  codesByName ??= new Map([...countryNames()].map(([name, code]) => [name.toLowerCase(), code]));
  const letters = (keys: readonly string[]): string[] =>
    valuesOf(outline, keys).filter((value) => /^[a-z]+$/i.test(value));
  const named = valuesOf(outline, NAME_KEYS).map((name) => codesByName?.get(name.toLowerCase()) ?? "");
  return [...letters(CODE_KEYS), ...named, ...letters(["name", "id"])]
    .map(countryOfCode)
    .find((country) => country);
}

/** What the feature calls itself. */
export const featureName = (outline: Outline): string | undefined =>
  valuesOf(outline, ["name", ...NAME_KEYS]).at(0);

function valuesOf({ properties }: Outline, keys: readonly string[]): string[] {
  const found = new Map(
    Object.entries(properties).map(([key, value]) => [key.toLowerCase().replace(/[^a-z\d]/g, ""), value]),
  );
  return keys.flatMap((key) => {
    const value = found.get(key);
    return typeof value === "string" && value.trim() !== "" ? [value.trim()] : [];
  });
}
