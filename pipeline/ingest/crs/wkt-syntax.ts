import { unreadable } from "./system.js";

export interface WktNode {
  /** In capitals. */
  readonly keyword: string;
  /** Its texts, numbers and words, in order. */
  readonly values: string[];
  readonly children: WktNode[];
}

const MOST_WKT_DEPTH = 16;

const TOKEN = /[\s,]*(?:"((?:[^"]|"")*)"|(\w+)\s*[[(]|([\])])|([^\s,"[\]()]+))/y;

/** The outermost elements. There is one, unless Esri has written a vertical system after it. */
export function parseWkt(text: string): WktNode[] {
  const roots: WktNode[] = [];
  const open: WktNode[] = [];
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const [, quoted, keyword, close, word]: (string | undefined)[] = token;
    const parent = open.at(-1);
    if (keyword !== undefined) {
      const node: WktNode = { keyword: keyword.toUpperCase(), values: [], children: [] };
      (parent?.children ?? roots).push(node);
      if (open.push(node) > MOST_WKT_DEPTH) throw unreadable(`it is nested over ${MOST_WKT_DEPTH} deep`);
    } else if (!parent) break;
    else if (close === undefined) parent.values.push(quoted ?? word);
    else open.pop();
  }
  if (roots.length === 0 || open.length > 0) throw unreadable("it is not whole WKT");
  return roots;
}
