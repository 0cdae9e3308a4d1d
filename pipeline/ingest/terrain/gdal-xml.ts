import type { Element } from "@xmldom/xmldom";
import type { Band } from "./values.js";

export const childrenOf = (parent: Element | undefined, name?: string): Element[] =>
  [...(parent?.childNodes ?? [])].filter(
    (node): node is Element =>
      node.nodeType === node.ELEMENT_NODE && (name ?? node.nodeName) === node.nodeName,
  );

export const textIn = (parent: Element | undefined, name: string): string | undefined =>
  childrenOf(parent, name).at(0)?.textContent?.trim() || undefined;

/** The root of a VRT or an .aux.xml. */
export async function parseGdalXml(text: string, file: string): Promise<Element> {
  const { parseXml } = await import("../xml.js");
  return parseXml(text, file, "make the file again").documentElement as Element;
}

/** GDAL describes a band in the same elements in both. */
export function bandOf(element: Element | undefined): Band {
  const [nodata, scale, offset, unit] = ["NoDataValue", "Scale", "Offset", "UnitType"].map((name) =>
    textIn(element, name),
  );
  return { nodata, scale, offset, unit };
}

/** GDAL's six numbers in the order of an `Affine`, from pixels' corners to the coordinate system. */
export function geoTransformOf(root: Element | undefined): number[] | undefined {
  const numbers = textIn(root, "GeoTransform")?.split(",").map(parseFloat);
  return numbers && [1, 2, 0, 4, 5, 3].map((at) => numbers[at]);
}
