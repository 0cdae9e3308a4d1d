import path from "node:path";
import type { Countries, Country } from "../../../geo/countries.js";
import type { LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { nearest } from "../../ingest/nearest.js";
import type { Notes, PlanContext } from "../analysis.js";

/** A country, or the content of a file. */
export type NamedArea = Pick<Country, "code" | "name" | "area" | "accuracyKm" | "isPartial">;

export interface AreaRequest {
  /** The study's key, for messages and for the file's role in the result: "service_area". */
  readonly field: string;
  /** The file's role in the result, if that is not the key. */
  readonly role?: string;
  /** Refuse a bare border line. */
  readonly needsInside?: boolean;
}

/** What a study means by a country code or a file of polygons. A file's `code` is its name without the extension. */
export async function resolveArea(
  typed: string,
  context: Pick<PlanContext, "countries" | "inputFile" | "notes">,
  { field, role = field.replaceAll("_", " "), needsInside = false }: AreaRequest,
): Promise<NamedArea> {
  let found: NamedArea;
  if (/\.[a-z]\w+$|[/\\]/i.test(typed)) {
    const file = await context.inputFile(typed, role);
    const { readArea } = await import("../../ingest/borders/read-area.js");
    const { name } = path.parse(file);
    found = {
      code: name,
      name,
      area: await readArea(file, (text) => context.notes.warn(text)),
      accuracyKm: 0,
    };
  } else {
    found = await countryByCode(typed, await context.countries(), field);
  }
  if (needsInside && !found.area.hasInside) {
    throw new InputError(`${typed} is a line, which has no inside`, "give polygons or a country code", {
      field,
    });
  }
  return found;
}

/** An unknown code is an `InputError` that suggests the nearest. */
export async function countryByCode(code: string, countries: Countries, field: string): Promise<Country> {
  const country = countries.byCode(code);
  if (country) return country;
  const { countryNames } = await import("../../ingest/borders/country-codes.js");
  const names = countryNames();
  const codes = countries.all.flatMap(({ code, alpha3 }) => (alpha3 ? [alpha3, code] : [code]));
  // Of equally near codes, one that starts as the typed one does is the likelier.
  const alike = [2, 1].flatMap((letters) =>
    codes.filter((known) => known.startsWith(code.slice(0, letters).toUpperCase())),
  );
  const guess = nearest(code, [...names.keys(), ...alike, ...codes]);
  const meant = guess === undefined ? undefined : countries.byCode(names.get(guess) ?? guess);
  const fix = `${meant ? `did you mean ${meant.code} (${meant.name})? Use` : "use"} an ISO 3166 alpha-2 or alpha-3 code`;
  throw new InputError(`"${code}" is not a country's code`, fix, { field });
}

// Piers, islets and coasts that a small-scale map leaves out: the territorial sea's breadth.
const OFFSHORE_KM = 22.2;

/**
 * The country that a station answers to: its `administration`, if that is an ISO code; else the one that it stands
 * in, or the nearest within 12 nautical miles. Undefined on the high seas, where every country is a neighbour.
 */
export function ownCountry(
  station: LatLon & { readonly id: string; readonly administration?: string },
  countries: Countries,
  notes?: Notes,
): Country | undefined {
  const { id, administration } = station;
  const stated = administration === undefined ? undefined : countries.byCode(administration);
  if (stated) {
    if (stated.area.distanceKm(station) > OFFSHORE_KM)
      notes?.warn(`Lies outside ${stated.name}, its administration`, id);
    return stated;
  }
  if (administration !== undefined)
    notes?.warn(`Administration "${administration}" is not an ISO 3166 code`, id);
  const near = countries.near(station, OFFSHORE_KM).filter(({ area }) => area.hasInside);
  const located = countries.at(station) ?? near.at(0);
  notes?.assume(`Own country taken from the position: ${located?.name ?? "none"}`, id);
  const rival = near.find(
    (other) => other !== located && other.area.distanceKm(station) <= (located?.accuracyKm ?? 0),
  );
  if (located && rival) {
    notes?.warn(
      `Too near the border of ${located.name} and ${rival.name} to tell its country: give its administration`,
      id,
    );
  }
  return located;
}

/**
 * Warns, and returns true, where the error of a drawn border could change a verdict. `slackKm` is how far the border
 * would have to move, either way, to change it: for a contour, its distance from the border or its depth beyond it.
 */
export function warnIfBorderMatters(
  area: Pick<NamedArea, "name" | "accuracyKm">,
  slackKm: number,
  notes: Notes,
  stationId?: string,
): boolean {
  if (!(Math.abs(slackKm) < area.accuracyKm)) return false;
  notes.warn(
    `Natural Earth's border of ${area.name} may be off by ${area.accuracyKm} km, enough to change the verdict: give a surveyed one with borders:`,
    stationId,
  );
  return true;
}
