import type { Element } from "@xmldom/xmldom";
import type { Position } from "geojson";
import { InputError } from "../input-error.js";
import { below, parseXml, textOf } from "../xml.js";
import type { Drawing, Outline } from "./outline.js";

const SAVE = "save the file again as KML or KMZ";

/** The placemarks of a KML document, in any folders. Points are passed over, and links are never followed. */
export function parseKml(text: string, file: string): Drawing {
  const document = parseXml(text, file, SAVE);
  const outlines = below(document, "Placemark").map((placemark): Outline => {
    const rings = (polygon: Element, side: string): Position[][] =>
      below(polygon, side).flatMap((boundary) =>
        below(boundary, "LinearRing").map((ring) => positions(ring, file)),
      );
    const polygons = below(placemark, "Polygon").map((polygon) => {
      const outer = rings(polygon, "outerBoundaryIs");
      if (outer.length === 1) return [...outer, ...rings(polygon, "innerBoundaryIs")];
      throw new InputError(`a polygon has ${outer.length} outer rings; expected one`, SAVE, {
        file,
        line: polygon.lineNumber,
      });
    });
    const looseRings = below(placemark, "LinearRing").filter(
      (ring) => !ring.parentNode?.nodeName.endsWith("BoundaryIs"),
    );
    return {
      properties: propertiesOf(placemark),
      polygons: [...polygons, ...looseRings.map((ring) => [positions(ring, file)])],
      lines: below(placemark, "LineString").map((line) => positions(line, file)),
      place: { file, line: placemark.lineNumber },
    };
  });
  const linked = below(document, "NetworkLink").length > 0;
  return { outlines, warnings: linked ? ["It links to other files, which are not followed"] : [] };
}

function propertiesOf(placemark: Element): Record<string, unknown> {
  const named = [...below(placemark, "SimpleData"), ...below(placemark, "Data")].map(
    (data) => [data.getAttribute("name") ?? "", textOf(below(data, "value").at(0) ?? data)] as const,
  );
  return { name: textOf(below(placemark, "name").at(0)), ...Object.fromEntries(named) };
}

function positions(geometry: Element, file: string): Position[] {
  const tuples = (textOf(below(geometry, "coordinates").at(0)) ?? "")
    .replace(/\s+/g, " ")
    .replace(/ ?, ?/g, ",");
  return tuples.split(" ").map((tuple) => {
    const numbers = tuple.split(",").map((part) => (/^[-+.\d][-+.\deE]*$/.test(part) ? Number(part) : NaN));
    if ((numbers.length === 2 || numbers.length === 3) && numbers.every(Number.isFinite))
      return numbers.slice(0, 2);
    const place = { file, line: geometry.lineNumber, field: "coordinates" };
    throw new InputError(`found "${tuple.slice(0, 40)}"; expected longitude,latitude[,height]`, SAVE, place);
  });
}
