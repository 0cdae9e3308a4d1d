import path from "node:path";
import { Area } from "../../../geo/area.js";
import { Countries, type Country } from "../../../geo/countries.js";
import { accuracyKmOf } from "../../../geo/position-error.js";
import { dissolve } from "../../../geo/shapes/dissolve.js";
import { boundsOfLines, multiLine, type Ring } from "../../../geo/shapes/ring.js";
import type { CountryName } from "./country-codes.js";
import { featureName, identify } from "./identify.js";
import { type Piece, withoutLakes } from "./lakes.js";
import { naturalEarthCountries } from "./natural-earth-countries.js";
import type { Outline } from "./outline.js";
import { checkExtent, isNamesake } from "./plausibility.js";
import { readOutlines } from "./read-outlines.js";
import { remainder } from "./remainder.js";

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
  const accuracyKm = accuracyKmOf(read.error);

  const named: Country[] = [];
  const others: Country[] = [];
  const ownName = (outline: Outline): CountryName => {
    const name = featureName(outline) ?? label;
    return { code: world.byCode(name) ? `${name} (${label})` : name, name };
  };
  const areas = read.outlines.filter(({ polygons }) => polygons.length > 0);
  const namesakes = new Set<string>();
  const countryOf = (outline: Outline): CountryName | undefined =>
    identify(outline, ({ code }) => {
      const known = world.byCode(code);
      if (!known || !isNamesake(known, outline.polygons, world)) return false;
      namesakes.add(known.name);
      return true;
    });
  const groups = grouped(areas, (outline) => countryOf(outline) ?? ownName(outline));
  for (const name of namesakes)
    warn(
      `a polygon has the name or code of ${name} but lies in another country, so it is not taken for ${name}`,
    );
  const withLakes: string[] = [];
  const pieces = piecesOf(groups, world);
  for (const { identity, outlines } of groups) {
    const drawn = outlines.flatMap((outline) => outline.polygons);
    const known = world.byCode(identity.code);
    const polygons = known ? withoutLakes(known.code, drawn, pieces) : drawn;
    if (drawn.flat().length > polygons.flat().length) withLakes.push(identity.name);
    if (known) {
      checkExtent(known, polygons, outlines[0], warn);
      named.push(territory(identity, polygons, accuracyKm, { whole: known, drawn: named }));
      continue;
    }
    others.push(territory(identity, polygons, accuracyKm));
    warn(
      `"${identity.name}" has no ISO 3166 code (in a property such as ISO_A2), so it is assessed beside Natural Earth's countries and replaces none`,
    );
  }
  if (withLakes.length > 0) {
    warn(
      `holes in ${withLakes.join(", ")} that hold no other country are taken as lakes, and as part of the country`,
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
      accuracyKm,
    });
    warn(
      `a line has no inside, so it is assessed as "${label} (line)", beside Natural Earth's countries, and replaces none`,
    );
  }
  const rest = world.all.filter(({ code }) => !named.some((country) => country.code === code));
  return new Countries([...named, ...rest, ...others], warnings);
}

interface Group {
  readonly identity: CountryName;
  readonly outlines: Outline[];
}

function piecesOf(groups: readonly Group[], world: Countries): Piece[] {
  const drawn = groups.flatMap(({ identity: { code }, outlines }) =>
    outlines.flatMap(({ polygons }) =>
      polygons.map(([shell]) => ({ code, bounds: boundsOfLines([shell]), errorDeg: 0.001 })),
    ),
  );
  const known = world.all.flatMap(({ code, bounds }) =>
    bounds.map((box) => ({ code, bounds: box, errorDeg: 0.05 })),
  );
  return [...drawn, ...known];
}

function grouped(outlines: readonly Outline[], identityOf: (outline: Outline) => CountryName): Group[] {
  const groups = new Map<string, Group>();
  for (const outline of outlines) {
    const identity = identityOf(outline);
    const group = groups.get(identity.code) ?? { identity, outlines: [] };
    group.outlines.push(outline);
    groups.set(identity.code, group);
  }
  return [...groups.values()];
}

function territory(
  identity: CountryName,
  polygons: Ring[][],
  accuracyKm: number,
  beside?: { whole: Country; drawn: readonly Country[] },
): Country {
  let area: Area | undefined;
  let found: Pick<Country, "rest"> | undefined;
  return {
    ...identity,
    bounds: [...polygons.map(([shell]) => boundsOfLines([shell])), ...(beside?.whole.bounds ?? [])],
    accuracyKm,

    get area(): Area {
      return (area ??= new Area(dissolve(polygons)));
    },
    get rest(): Country["rest"] {
      return (found ??= { rest: beside && remainder(beside.whole, this.area, beside.drawn) }).rest;
    },
  };
}
