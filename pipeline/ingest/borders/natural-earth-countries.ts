import { mergeArcs } from "topojson-client";
import type { MultiPolygon, Polygon } from "topojson-specification";
import { Area } from "../../../geo/area.js";
import { boundsOverlap } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import type { Bounds } from "../../../geo/position.js";
import { boxRing, boundsOfLines, multiPolygon, type Ring, tidyRing } from "../../../geo/shapes/ring.js";
import { readPrepared } from "../prepared.js";
import { Atlas, type AtlasPolygon } from "./atlas.js";
import { type CountryName, countryOfCode } from "./country-codes.js";

/** The largest error found in Natural Earth's 1:10 million borders against surveyed ones. */
const ACCURACY_KM = 2.7;

/** Units with no number, under the code that ISO 3166 gives their ground. The others keep their own names. */
const UNNUMBERED: Readonly<Record<string, string>> = {
  Kosovo: "XK",
  Somaliland: "SO",
  "N. Cyprus": "CY",
  "Cyprus U.N. Buffer Zone": "CY",
  Baikonur: "KZ",
  "USNB Guantanamo Bay": "CU",
  "Indian Ocean Ter.": "AU",
  "Coral Sea Is.": "AU",
  "Clipperton I.": "FR",
};

/** Territories that have a code of their own, but that Natural Earth draws as part of another country. */
const OUTLYING: readonly (readonly [code: string, drawnAs: string, box: Bounds])[] = [
  ["GF", "FR", [-55, 2, -51, 6]],
  ["GP", "FR", [-62, 15.7, -60.9, 16.6]],
  ["MQ", "FR", [-61.3, 14.3, -60.7, 15]],
  ["RE", "FR", [55, -21.5, 56, -20.7]],
  ["YT", "FR", [44.9, -13.1, 45.4, -12.5]],
  ["BQ", "NL", [-69, 11.9, -62.8, 17.8]],
  ["SJ", "NO", [9, 74, 35, 81]],
  ["SJ", "NO", [-10, 70.5, -7, 71.5]],
  ["BV", "NO", [3, -54.6, 3.6, -54.3]],
  ["TK", "NZ", [-173, -9.6, -171, -8.4]],
  ["CX", "AU", [105.4, -10.7, 105.8, -10.3]],
  ["CC", "AU", [96.7, -12.3, 97, -11.7]],
];

let countries: Country[] | undefined;

/** Natural Earth's countries at 1:10 million, in order of code. Each one's area is built when first asked for. */
export function naturalEarthCountries(): readonly Country[] {
  if (countries) return countries;
  const atlas = new Atlas("countries-10m");
  const groups = new Map<string, { identity: CountryName; polygons: AtlasPolygon[]; units: Set<string> }>();
  for (const object of atlas.objects.countries.geometries) {
    const { name } = object.properties as { name: string };
    const unit = countryOfCode(String(object.id ?? UNNUMBERED[name] ?? "")) ?? { code: name, name };
    for (const polygon of atlas.polygonsOf(object)) {
      const outlying = OUTLYING.find(
        ([, drawnAs, box]) => drawnAs === unit.code && boundsOverlap(box, polygon.bounds),
      );
      const identity = (outlying && countryOfCode(outlying[0])) ?? unit;
      const group = groups.get(identity.code) ?? { identity, polygons: [], units: new Set() };
      group.polygons.push(polygon);
      group.units.add(name);
      groups.set(identity.code, group);
    }
  }
  const enclaves = readPrepared("enclaves") as Partial<Record<string, Ring[][]>>;
  countries = [...groups.values()].map(({ identity, polygons, units }) => {
    const own = enclaves[identity.code] ?? [];
    let area: Area | undefined;
    return {
      ...identity,
      bounds: [...polygons.map(({ bounds }) => padded(bounds)), ...own.map(boundsOfLines)],
      accuracyKm: ACCURACY_KM,
      get area(): Area {
        return (area ??= withEnclaves(
          areaOf(atlas, units.size > 1 ? withoutInnerBorders(atlas, polygons) : polygons),
          own,
        ));
      },
    };
  });
  return countries.sort((a, b) => (a.code < b.code ? -1 : 1));
}

function withoutInnerBorders(atlas: Atlas, polygons: readonly AtlasPolygon[]): AtlasPolygon[] {
  const objects = polygons.map(({ arcs }): Polygon | MultiPolygon => ({ type: "Polygon", arcs }));
  return atlas.polygonsOf(mergeArcs(atlas.topologyOf(polygons), objects));
}

/** The atlas's grid is 400 m wide, which leaves the Vatican no area. Such a country gets a box of that size. */
function areaOf(atlas: Atlas, polygons: readonly AtlasPolygon[]): Area {
  const planar = polygons.flatMap((polygon) => atlas.planar(polygon));
  return new Area(
    multiPolygon(planar.length > 0 ? planar : [[tidyRing(boxRing(padded(polygons[0].bounds)))]]),
  );
}

/** Natural Earth lacks the smallest enclaves, such as Campione, Büsingen and Baarle. */
function withEnclaves(area: Area, enclaves: readonly Ring[][]): Area {
  const lacking = enclaves.filter((rings) => !area.touches(multiPolygon([rings])));
  if (lacking.length === 0 || area.geometry.type !== "MultiPolygon") return area;
  return new Area(multiPolygon([...area.geometry.coordinates, ...lacking]));
}

const padded = ([west, south, east, north]: Bounds): Bounds => [
  west - 0.002,
  south - 0.002,
  east + 0.002,
  north + 0.002,
];
