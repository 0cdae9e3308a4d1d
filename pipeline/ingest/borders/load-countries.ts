import path from "node:path";
import { Area } from "../../../geo/area.js";
import { boundsOverlap } from "../../../geo/bounds.js";
import { Countries, type Country } from "../../../geo/countries.js";
import { dissolve } from "../../../geo/shapes/dissolve.js";
import { areaKm2 } from "../../../geo/shapes/measure.js";
import { boundsOfLines, multiLine, multiPolygon, type Ring } from "../../../geo/shapes/ring.js";
import { InputError } from "../input-error.js";
import type { CountryName } from "./country-codes.js";
import { featureName, identify } from "./identify.js";
import { naturalEarthCountries } from "./natural-earth-countries.js";
import type { Outline } from "./outline.js";
import { readOutlines } from "./read-outlines.js";

// A file's country that is smaller than this share of Natural Earth's is probably only a piece of it.
const WHOLE_SHARE = 0.8;

/**
 * Natural Earth's countries, with those that the user's file holds as polygons in their place. The file's lines,
 * and its polygons that name no country, replace nothing: they are assessed as well, under their own names.
 */
export async function loadCountries(file?: string): Promise<Countries> {
  const world = new Countries(naturalEarthCountries());
  if (file === undefined) return world;
  const read = await readOutlines(file);
  const warnings = [...read.warnings];
  const warn = (text: string): number => warnings.push(`${path.basename(file)}: ${text}`);
  const label = path.parse(file).name;

  const named: Country[] = [];
  const others: Country[] = [];
  const ownName = (outline: Outline): CountryName => {
    const name = featureName(outline) ?? label;
    return { code: world.byCode(name) ? `${name} (${label})` : name, name };
  };
  const areas = read.outlines.filter(({ polygons }) => polygons.length > 0);
  for (const { identity, outlines } of grouped(areas, (outline) => identify(outline) ?? ownName(outline))) {
    const polygons = outlines.flatMap((outline) => outline.polygons);
    const known = world.byCode(identity.code);
    (known ? named : others).push(territory(identity, polygons));
    if (known) compare(known, polygons, outlines[0], warn);
    else
      warn(
        `"${identity.name}" has no ISO 3166 code (in a property such as ISO_A2), so it is assessed beside Natural Earth's countries and replaces none`,
      );
  }
  const lines = read.outlines.flatMap((outline) => outline.lines);
  if (lines.length > 0) {
    const area = new Area(multiLine(lines));
    others.push({
      code: `${label} (line)`,
      name: `Border line ${label}`,
      bounds: area.bounds,
      area,
      accuracyKm: 0,
    });
    warn(
      `a line has no inside, so it is assessed as "${label} (line)", beside Natural Earth's countries, and replaces none`,
    );
  }
  const rest = world.all.filter(({ code }) => !named.some((country) => country.code === code));
  return new Countries([...named, ...rest, ...others], warnings);
}

function grouped(
  outlines: readonly Outline[],
  identityOf: (outline: Outline) => CountryName,
): Iterable<{ identity: CountryName; outlines: Outline[] }> {
  const groups = new Map<string, { identity: CountryName; outlines: Outline[] }>();
  for (const outline of outlines) {
    const identity = identityOf(outline);
    const group = groups.get(identity.code) ?? { identity, outlines: [] };
    group.outlines.push(outline);
    groups.set(identity.code, group);
  }
  return groups.values();
}

function territory(identity: CountryName, polygons: Ring[][]): Country {
  let area: Area | undefined;
  return {
    ...identity,
    bounds: polygons.map(([shell]) => boundsOfLines([shell])),
    accuracyKm: 0,
    get area(): Area {
      return (area ??= new Area(dissolve(polygons)));
    },
  };
}

/** The file's country is all that is assessed of it, so a misplaced or partial one would pass as clear. */
function compare(known: Country, polygons: Ring[][], first: Outline, warn: (text: string) => void): void {
  const [west, south, east, north] = boundsOfLines(polygons.map(([shell]) => shell));
  if (!known.bounds.some((box) => boundsOverlap(box, [west - 1, south - 1, east + 1, north + 1]))) {
    const problem = `the polygon named ${known.code} lies nowhere near ${known.name}`;
    throw new InputError(problem, "check its code, and that the longitude comes first", first.place);
  }
  const { geometry } = known.area;
  const share = geometry.type === "MultiPolygon" ? areaKm2(multiPolygon(polygons)) / areaKm2(geometry) : 1;
  if (share < WHOLE_SHARE) {
    warn(
      `it holds only about ${Math.round(100 * share)} % of ${known.name}, and the rest of that country is not assessed`,
    );
  }
}
