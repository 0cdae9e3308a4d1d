import path from "node:path";
import { boundsAround } from "../../../../geo/bounds.js";
import type { Countries, Country } from "../../../../geo/countries.js";
import type { LatLon } from "../../../../geo/position.js";
import { accuracyKmOf } from "../../../../geo/position-error.js";
import { ringContains, toLatLon, toPosition } from "../../../../geo/shapes/ring.js";
import { InputError } from "../../../ingest/input-error.js";
import { nearest } from "../../../ingest/nearest.js";
import type { Doubt } from "../doubts/kinds.js";
import type { Notes } from "../notes.js";

/** A country, or the content of a file. */
export type Territory = Pick<Country, "code" | "name" | "area" | "accuracyKm">;

/** A territory to be judged. One with a doubt may be no neighbour at all, and is judged to learn whether that matters. */
export interface Neighbour extends Territory {
  readonly doubt?: Doubt;
}

export interface Home {
  /** Absent on the high seas, where every country is a neighbour. */
  readonly country?: Country;
  /** Set where that may be the wrong country. A country is not judged against its own stations. */
  readonly doubt?: Doubt;
}

type Sited = LatLon & { readonly id: string; readonly administration?: string };

export interface TerritoryRequest {
  /** The study's key, for messages and for the file's role in the result: "service_area". */
  readonly field: string;
  /** The file's role in the result, if that is not the key. */
  readonly role?: string;
  /** Refuse a bare border line. */
  readonly needsInside?: boolean;
}

// Piers, islets and coasts that a small-scale map leaves out: the territorial sea's breadth.
export const OFFSHORE_KM = 22.2;
// Beyond the error of any two drawn borders together.
const SEARCH_KM = 10;

/** Answers for one analysis who owns a place and who its neighbours are, and what is in doubt about both. */
export class Territories {
  constructor(
    /** The study's borders, with Natural Earth for the countries that they leave out. */
    readonly countries: Countries,
    private readonly notes: Notes,
    private readonly inputFile: (path: string, role: string) => Promise<string>,
  ) {}

  /** An unknown code is an `InputError` that suggests the nearest. */
  async country(code: string, field: string): Promise<Country> {
    const { countries } = this;
    const country = countries.byCode(code);
    if (country) return country;
    const { countryNames } = await import("../../../ingest/borders/country-codes.js");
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

  /** What a study means by a country code or a file of polygons. A file's `code` is its name without the extension. */
  async named(
    typed: string,
    { field, role = field.replaceAll("_", " "), needsInside }: TerritoryRequest,
  ): Promise<Territory> {
    const found = /\.[a-z]\w+$|[/\\]/i.test(typed)
      ? await this.drawn(typed, role)
      : await this.country(typed, field);
    if (!needsInside || found.area.hasInside) return found;
    throw new InputError(`${typed} is a line, which has no inside`, "give polygons or a country code", {
      field,
    });
  }

  /**
   * The country that a station answers to: its `administration`, if that is an ISO code; else the one that it stands
   * in, or the nearest within 12 nautical miles.
   */
  homeOf(station: Sited): Home {
    const { countries } = this;
    const stated = countries.byCode(station.administration ?? "");
    if (stated) return { country: stated };
    const near = this.neighbours(station, OFFSHORE_KM + SEARCH_KM, {})
      .filter(({ area }) => area.hasInside)
      .map((territory) => ({ territory, distanceKm: territory.area.distanceKm(station) }));
    const at = countries.at(station);
    const own =
      near.find(({ territory }) => territory.area === at?.area) ??
      near.find(({ distanceKm }) => distanceKm <= OFFSHORE_KM);
    const country = own && countries.byCode(own.territory.code);

    if (!own || !country) return {};
    // Offshore, or in a sliver between two sources' borders, the nearer country is taken, and either may be misdrawn.
    const errorKm = (other: Territory): number =>
      own.distanceKm + own.territory.accuracyKm + (own.distanceKm === 0 ? 0 : other.accuracyKm);
    const rival = near.find(
      ({ territory, distanceKm }) =>
        territory.code !== country.code &&
        ((errorKm(territory) > 0 && distanceKm <= errorKm(territory)) ||
          (distanceKm === 0 && territory.accuracyKm > 0 && isInEnclave(station, territory, own.territory))),
    );
    return {
      country,
      doubt: rival && {
        kind: "own-country",
        id: station.id,
        country: country.name,
        rival: rival.territory.name,
      },
    };
  }

  /** As `homeOf`, for a station of the study: the result says how its country was found. */
  home(station: Sited): Home {
    const { id, administration } = station;
    const home = this.homeOf(station);
    const stated = this.countries.byCode(administration ?? "");
    if (!stated) {
      if (administration !== undefined)
        this.notes.warn(`Administration "${administration}" is not an ISO 3166 code`, id);
      this.notes.assume(`Own country taken from the position: ${home.country?.name ?? "none"}`, id);
    } else if (
      stated.area.distanceKm(station) > OFFSHORE_KM &&
      (stated.rest?.area.distanceKm(station) ?? Infinity) > OFFSHORE_KM
    ) {
      this.notes.warn(`Lies outside ${stated.name}, its administration`, id);
    }
    return home;
  }

  /**
   * All that must be judged within a distance of a site, or within a border's error of that, nearest first: the
   * other countries, the parts of them that the borders file lacks, and a home that is in doubt.
   */
  neighbours(site: LatLon, radiusKm: number, home: Home): Neighbour[] {
    return this.countries
      .inBoxes(boundsAround(site, radiusKm + SEARCH_KM))
      .filter((country) => country !== home.country || home.doubt)
      .flatMap((country) =>
        this.parts(country).map((part) => (country === home.country ? { ...part, doubt: home.doubt } : part)),
      )
      .map((part) => ({ part, distanceKm: part.area.distanceKm(site) }))
      .filter(({ part, distanceKm }) => distanceKm <= radiusKm + part.accuracyKm)
      .sort((a, b) => a.distanceKm - b.distanceKm)
      .map(({ part }) => part);
  }

  /** A territory as it is drawn and, where the borders file holds only a part of that country, the rest of it. */
  parts({ code, name, area, accuracyKm }: Territory): Neighbour[] {
    const country = this.countries.byCode(code);
    const rest = country?.area === area ? country.rest : undefined;
    const drawn = { code, name, area, accuracyKm };
    return rest
      ? [drawn, { code, name, ...rest, doubt: { kind: "partial-country", country: name } }]
      : [drawn];
  }

  private async drawn(typed: string, role: string): Promise<Territory> {
    const file = await this.inputFile(typed, role);
    const { readAreaFile } = await import("../../../ingest/borders/read-area.js");
    const { name } = path.parse(file);
    const { area, error } = await readAreaFile(file, (text) => this.notes.warn(text));
    return { code: name, name, area, accuracyKm: accuracyKmOf(error) };
  }
}

/** A file that draws a country with no hole for an enclave, Italy without San Marino, says nothing of who holds that. */
function isInEnclave(site: LatLon, { area: { geometry } }: Territory, host: Territory): boolean {
  return (
    geometry.type === "MultiPolygon" &&
    geometry.coordinates.some(
      ([shell]) =>
        ringContains(shell, toPosition(site)) &&
        shell.every((position) => host.area.contains(toLatLon(position))),
    )
  );
}

/** `slackKm` is how far the border would have to move to turn a clear finding. */
export function borderDoubt({ name, accuracyKm }: Territory, slackKm: number): Doubt | undefined {
  return slackKm < accuracyKm ? { kind: "border", country: name, errorKm: accuracyKm } : undefined;
}
