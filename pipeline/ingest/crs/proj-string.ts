import { datumCoded, datumsNamed } from "./datums.js";
import { type Ellipsoid, flattened, type System, type Terms, unreadable, WGS84_ELLIPSOID } from "./system.js";

/** What the projection library knows by name. It is undefined for a name that is not known. */
export interface Names {
  ellipsoid(name: string): Ellipsoid | undefined;
  meridianDeg(name: string): number | undefined;
  metresIn(unit: string): number | undefined;
}

/** Those of PROJ's names for datums that the registries do not have. */
const DATUMS: Readonly<Partial<Record<string, number>>> = {
  potsdam: 6314,
  hermannskogel: 6312,
  ire65: 6299,
  rnb72: 6313,
  carthage: 6223,
};

/** They say nothing of the map projection. */
const OTHER_TERMS =
  /^(datum|ellps|a|b|rf|f|R|pm|towgs84|nadgrids|units|to_meter|title|type|no_defs|wktext|geoidgrids|geoid_crs|vunits|vto_meter)$/;

function split(text: string): Map<string, string | undefined> {
  const terms = text
    .replace(/\+(?=[a-z])/gi, " +")
    .replace(/\s+/g, " ")
    .replace(/\+title=[^+]*/, "")
    .replace(/ ?([=,]) ?/g, "$1");
  return new Map(
    terms
      .trim()
      .split(" ")
      .map((term) => {
        const [name, value] = term.replace(/^\+/, "").split("=");
        return [name === "k" ? "k_0" : name, value];
      }),
  );
}

/** A decimal number, or an angle such as 46d57'8.66"N. */
function numberIn(text = ""): number {
  const angle = /^(-?)([\d.]+)(?:d(?:([\d.]+)'(?:([\d.]+)"?)?)?)?([NSEW]?)$/i.exec(text);
  if (!angle) return Number(text || NaN);
  const [, minus, degrees, minutes = 0, seconds = 0, side] = angle;
  return (minus || /[SW]/i.test(side) ? -1 : 1) * (+degrees + +minutes / 60 + +seconds / 3600);
}

/** The map projection alone. */
export function readProjTerms(text: string): Terms {
  const given = split(text);
  const terms: Record<string, Terms[string]> = {};
  for (const [name, value] of given) {
    if (OTHER_TERMS.test(name)) continue;
    terms[name] = value === undefined ? true : /^(proj|axis|sweep)$/.test(name) ? value : numberIn(value);
  }
  if (terms.proj === "webmerc") return { ...terms, proj: "merc", on_sphere: true };
  const radius = given.get("R") ?? (given.get("a") === given.get("b") ? given.get("a") : undefined);
  return radius === undefined ? terms : { ...terms, R: numberIn(radius) };
}

export function readProjString(text: string, names: Names): System {
  const given = split(text);
  const number = (name: string): number | undefined =>
    given.has(name) ? numberIn(given.get(name)) : undefined;
  const named = <T>(term: string, find: (name: string) => T | undefined): T | undefined => {
    const name = given.get(term);
    const found = name === undefined || name.includes("+") ? undefined : find(name);
    if (given.has(term) && found === undefined) throw unreadable(`+${term} is not known`);
    return found;
  };
  const datum = named(
    "datum",
    (name) => datumCoded(DATUMS[name.toLowerCase()] ?? 0) ?? datumsNamed(name).at(0),
  );
  const usual = named("ellps", (name) => names.ellipsoid(name)) ?? datum?.ellipsoid;
  const a = number("R") ?? number("a");
  const inverseFlattening = number("rf") ?? 1 / (number("f") ?? (usual ? 1 - usual[1] / usual[0] : 0));
  const ellipsoid: Ellipsoid =
    a === undefined
      ? (usual ?? WGS84_ELLIPSOID)
      : [a, number("R") ?? number("b") ?? flattened(a, inverseFlattening)[1]];
  const terms = readProjTerms(text);
  const isGeographic = /^(longlat|latlong|lonlat|latlon)$/.test(String(terms.proj));
  if (isGeographic && given.has("geoc")) throw unreadable("its latitudes are geocentric");
  const metres = number("to_meter") ?? named("units", (unit) => (isGeographic ? 1 : names.metresIn(unit)));
  const grids = given.get("nadgrids");
  return {
    datum: datum?.code ?? [grids === undefined || grids === "@null" ? "" : grids],
    ellipsoid,
    meridianDeg: named("pm", (name) => (/\d/.test(name) ? numberIn(name) : names.meridianDeg(name))) ?? 0,
    helmert: given.has("towgs84") ? (given.get("towgs84") ?? "").split(",").map(numberIn) : undefined,
    terms: isGeographic ? undefined : terms,
    unit: isGeographic ? 1 : (metres ?? 1),
    axes: given.get("axis"),
    heightUnitM: number("vto_meter") ?? named("vunits", (unit) => names.metresIn(unit)),
  };
}
