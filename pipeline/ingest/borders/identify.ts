import { type CountryName, countryNames, countryOfCode } from "./country-codes.js";
import type { Outline } from "./outline.js";

// In order of trust, in lower case with letters and digits only. FIPS codes look like ISO's but differ: GM is Germany.
const CODE_KEYS = (
  "isoa2 isoa3 isoa2eh isoa3eh iso31661 iso31661alpha2 iso31661alpha3 iso3166 iso2 iso3 iso isocode alpha2 alpha3 " +
  "a2 a3 adm0a3 gid0 shapegroup iso3code cntrid countrycode administration country code"
).split(" ");
const NAME_KEYS = "country countryname admin name0 nameen nameengl cntrname shapename name".split(" ");
// A province has these too: Belgium's Luxembourg, or California as CA.
const OWN_KEYS = "code nameen nameengl shapename name id".split(" ");

let codesByName: Map<string, string> | undefined;

/**
 * The country that a feature's attributes name, by code or else in English. `isNamesake` is asked where only the
 * feature's own name or code says so.
 */
export function identify(
  outline: Outline,
  isNamesake: (country: CountryName) => boolean,
): CountryName | undefined {
  codesByName ??= new Map([...countryNames()].map(([name, code]) => [name.toLowerCase(), code]));
  const asCode = (value: string): string => (/^[a-z]+$/i.test(value) ? value : "");
  const asName = (value: string): string => codesByName?.get(value.toLowerCase()) ?? "";
  const readings = [
    [CODE_KEYS, asCode],
    [NAME_KEYS, asName],
    [["name", "id"], asCode],
  ] as const;
  const values = valuesOf(outline);
  for (const [keys, codeOf] of readings) {
    for (const key of keys) {
      const country = countryOfCode(codeOf(values.get(key) ?? ""));
      if (country && !(OWN_KEYS.includes(key) && isNamesake(country))) return country;
    }
  }
  return undefined;
}

/** What the feature calls itself. */
export function featureName(outline: Outline): string | undefined {
  const values = valuesOf(outline);
  return ["name", ...NAME_KEYS].map((key) => values.get(key)).find((name) => name);
}

function valuesOf({ properties }: Outline): Map<string, string> {
  return new Map(
    Object.entries(properties).flatMap(([key, value]) =>
      typeof value === "string" && value.trim() !== ""
        ? [[key.toLowerCase().replace(/[^a-z\d]/g, ""), value.trim()] as const]
        : [],
    ),
  );
}
