import fs from "node:fs";
import { CST, type Document, isCollection, isMap, isNode, isScalar, isSeq } from "yaml";
import { LineCounter, Parser, parseDocument, visit } from "yaml";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { decodeText, readBytes } from "../text.js";
import { type Cause, likelyCause } from "./hidden-faults.js";

export type KeyPath = readonly PropertyKey[];

export interface YamlFile {
  readonly data: unknown;
  /** The line of a key, or of the nearest thing above it that exists. */
  lineOf(path: KeyPath): number;
  /** Set where the file is not in UTF-8. */
  readonly guessedEncoding?: string;
  readonly explain: Cause;
}

// Names stay as typed: YAML would read the station 007 as 7, and 1e3 as 1000.
const TEXT_KEYS = new Set(["id", "name", "title", "stations", "link_id"]);

export async function readYaml(file: string): Promise<YamlFile> {
  const size = fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size > LIMITS.studyBytes) {
    const problem = `the file has ${size} bytes; a study may have ${LIMITS.studyBytes}`;
    throw new InputError(problem, "name the study file, not a data file", { file });
  }
  const { text, guessedEncoding } = await decodeText(await readBytes(file), file);
  const explain = likelyCause(text, guessedEncoding, file);
  try {
    return { ...parseYaml(text, file), guessedEncoding, explain };
  } catch (error) {
    throw explain(error);
  }
}

function parseYaml(source: string, file: string): Pick<YamlFile, "data" | "lineOf"> {
  const text = source.replace(/\r\n?/g, "\n");
  checkDepth(text, file);
  const lines = new LineCounter();
  const document = parseDocument(text, {
    lineCounter: lines,
    prettyErrors: false,
    merge: true,
    logLevel: "error",
  });
  const fault = document.errors.at(0);
  if (fault) {
    const fix =
      fault.code === "DUPLICATE_KEY"
        ? "give each key once"
        : "check the indentation (spaces, not tabs), and put quotes round text that holds : or #";
    throw new InputError(`this is not valid YAML: ${fault.message}`, fix, {
      file,
      line: lines.linePos(fault.pos[0]).line,
    });
  }
  keepNamesAsTyped(document);
  return {
    data: toData(document, file),
    lineOf: (path) => lines.linePos(offsetOf(document, path)).line || 1,
  };
}

/** On the tokens, since composing a deeply nested document overflows the stack. */
function checkDepth(text: string, file: string): void {
  const refuse = (): never => {
    throw new InputError(`the YAML is nested more than ${LIMITS.yamlDepth} deep`, "check its brackets", {
      file,
    });
  };
  const parser = new Parser();
  try {
    for (const token of parser.parse(text)) {
      if (token.type === "document")
        CST.visit(token, (_, path) => (path.length > LIMITS.yamlDepth ? refuse() : undefined));
    }
  } catch (error) {
    if (error instanceof RangeError) refuse();
    throw error;
  }
}

function keepNamesAsTyped(document: Document): void {
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || !TEXT_KEYS.has(String(key.value).toLowerCase())) return;
      for (const node of isSeq(value) ? value.items : [value]) {
        if (isScalar(node) && typeof node.value === "number") node.value = node.source;
      }
    },
  });
}

function toData(document: Document, file: string): unknown {
  try {
    const data: unknown = document.toJS({ maxAliasCount: 1000 });
    // Throws where an alias refers to what holds it.
    JSON.stringify(data);
    return data;
  } catch (error) {
    const cause = error instanceof Error ? error.message.split("\n")[0] : String(error);
    throw new InputError(`the YAML's aliases cannot be expanded: ${cause}`, "write the values out", { file });
  }
}

function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const step of path) {
    if (!isCollection(node)) break;
    const name = String(step).toLowerCase();
    const pair = isMap(node) ? node.items.find(({ key }) => String(key).toLowerCase() === name) : undefined;
    const found: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(found)) break;
    offset = found.range?.[0] ?? offset;
    node = pair ? pair.value : found;
  }
  return offset;
}
