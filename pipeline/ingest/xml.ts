import { DOMParser, type Document, type Element } from "@xmldom/xmldom";
import { InputError } from "./input-error.js";

/** The elements of this name at any depth, in any namespace. */
export const below = (parent: Element | Document, name: string): Element[] => [
  ...parent.getElementsByTagNameNS("*", name),
];

export const textOf = (element: Element | undefined): string | undefined => element?.textContent?.trim();

/** Damaged XML is an InputError with the given fix. A document's own entities are never expanded or fetched. */
export function parseXml(text: string, file: string, fix: string, firstLine = 1): Document {
  // Google Earth writes prefixes that it never declares.
  const xmlns = Object.fromEntries(["gx", "kml", "atom", "xsi"].map((prefix) => [prefix, `urn:${prefix}`]));
  const onError = (level: string, message: string): void => {
    if (level !== "warning" && !message.startsWith("entity not found")) throw new Error(message);
  };
  try {
    return new DOMParser({ onError, xmlns }).parseFromString(text.trimStart(), "text/xml");
  } catch (error) {
    const line = (error as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    throw new InputError("the XML is damaged or cut short", fix, {
      file,
      line: line ? firstLine - 1 + line : undefined,
    });
  }
}
