import type { Document } from "@xmldom/xmldom";
import { InputError } from "../input-error.js";
import { below, parseXml, textOf } from "../xml.js";
import { DOWNLOAD_AGAIN, type Omm } from "./omm.js";

// A message has about 2,000 characters.
const LONGEST_PIECE = 1_000_000;

const lineBreaks = (text: string): string => text.replace(/[^\n]+/g, "");

/**
 * One `omm` element, or many in an `ndm`. A tree takes fifty times the memory of its text, so each message is parsed
 * alone, and then what is left round them, to see that the file is whole.
 */
export function parseOmmXml(given: string, file: string): Omm[] {
  // Comments could hide a tag, and a message that is cut out loses the prefixes declared above it.
  const text = given.replace(/<!--[^]*?(-->|$)/g, lineBreaks).replace(/<(\/?)\w+:/g, "<$1");
  const parse = (piece: string, line: number): Document => {
    if (piece.length <= LONGEST_PIECE) return parseXml(piece, file, DOWNLOAD_AGAIN, line);
    const problem = `a message, or what lies round the messages, has over ${LONGEST_PIECE} characters`;
    throw new InputError(problem, "check that it is the right file", { file, line });
  };
  const messages: Omm[] = [];
  let [frame, line] = ["", 1];
  for (const [i, piece] of text.split(/(<omm[\s>][^]*?(?:<\/omm\s*>|$))/).entries()) {
    if (i % 2 === 1) messages.push(messageOf(parse(piece, line), line));
    else frame += piece.trim();
    line += lineBreaks(piece).length;
  }
  if (messages.length === 0) {
    const fix = "download the elements again; this may be a server's error page";
    throw new InputError("this is XML or HTML, but holds no OMM", fix, { file });
  }
  // Downloads that were joined have a declaration and a root each.
  parse(`<file>${frame.replace(/<(\?|!DOCTYPE)[^<>]*>/g, "")}</file>`, line);
  return messages;
}

/** The keywords are the elements that hold no others. */
function messageOf(message: Document, line: number): Omm {
  const fields = below(message, "*")
    .filter(({ childNodes }) => [...childNodes].every((node) => node.nodeType !== node.ELEMENT_NODE))
    .map((element) => ({
      key: element.tagName.toUpperCase(),
      value: textOf(element),
      unit: element.getAttribute("units") ?? undefined,
      line: line - 1 + (element.lineNumber ?? 1),
    }));
  return { line, fields };
}
