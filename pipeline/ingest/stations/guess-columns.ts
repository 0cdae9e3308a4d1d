import type { TableRow } from "../table/table.js";
import { isEmpty } from "./empty-cell.js";
import { headerIndex } from "./column-sources.js";
import { type Axis, parseCoordinate } from "./coordinates.js";
import { endIn, headerMeaning, wordsOf } from "./header.js";
import { orNothing } from "./register.js";

/** For each of our keys, the header or the number of the column that may hold it. */
export type Guesses = Record<string, string | number>;

const AXES: Readonly<Record<Axis, readonly [words: RegExp, hemisphere: RegExp]>> = {
  lat: [/\blat|\bsz(er\w*)? geo|breite|sirka|\bphi\b/, /[NS]/i],
  lon: [/\blon|\blng\b|\bdl(ug\w*)? geo|la?e?nge|delka|lambda/, /[EW]/i],
};

// These keys name no unit, so that a header with none is still refused where a guess could be far out.
const OTHERS: Readonly<Record<string, RegExp>> = {
  frequency: /\bfre[qck]|czestotl|kmitocet|^f( [kmg]?hz)?$/,
  bandwidth: /band ?(width|breite)|\bszer\w* (kan|pasm)|largeur|\bancho\b/,
  height: /^(?=.*\bant)(?=.*(\bh\b|height|hohe|hauteur|wysok|altura|vyska))(?!.*(asl|npm|\bnn\b))/,
  eirp: /\b(eirp|pire)\b/,
  gain: /\bgain|zysk|gewinn|ganho|ganancia|\bzisk/,
  azimuth: /\baz[iy]m/,
  polarization: /\bpolar/,
};

/** What the headers that isoflux does not know may be, by their words and by the first rows under them. */
export function guessColumns(header: TableRow, sample: readonly TableRow[]): Guesses {
  const found = new Map<string, number[]>();
  const isHeaderless = header.line === 0;
  for (const [index, cell] of header.cells.entries()) {
    if (headerMeaning(String(cell))) continue;
    const words = wordsOf(String(cell).slice(0, 200).replaceAll("ł", "l"));
    const cells = sample.map((row) => String(row.cells[index] ?? "")).filter((text) => !isEmpty(text));
    const key =
      positionKey(words.join(" "), cells) ??
      Object.keys(OTHERS).find((name) => OTHERS[name].test(words.join(" ")));
    if (key === undefined) continue;
    const end = words.map(endIn).find((one) => one !== undefined);
    const whole = end ? `${end}_${key}` : key;
    found.set(whole, [...(found.get(whole) ?? []), index]);
  }
  return Object.fromEntries(
    [...found].flatMap(([key, [index, ...more]]) => {
      const text = String(header.cells[index]);
      const byName = !isHeaderless && text !== "" && headerIndex(text, header.cells) === index;
      return more.length > 0 ? [] : [[key, byName ? text : index + 1]];
    }),
  );
}

function positionKey(words: string, cells: readonly string[]): string | undefined {
  for (const axis of ["lat", "lon"] as const) {
    const [named, hemisphere] = AXES[axis];
    const all = (test: (cell: string) => boolean): boolean => cells.length > 0 && cells.every(test);
    const isCoordinate = (cell: string): boolean =>
      orNothing(() => parseCoordinate(cell, axis)) !== undefined;
    if (!named.test(words)) {
      if (all((cell) => hemisphere.test(cell) && /\d\d/.test(cell) && isCoordinate(cell))) return axis;
    } else if (all((cell) => cell.length === 1 && hemisphere.test(cell))) return `${axis}_hemisphere`;
    else if (/\b(mn|min\w*)\b/.test(words)) return `${axis}_minutes`;
    else if (/\b(sc|se[ck]\w*)\b/.test(words)) return `${axis}_seconds`;
    else if (all(isCoordinate)) return axis;
  }
  return undefined;
}

/** The fix for a refusal, with a line that can be pasted into a study. */
export function pasteColumns(columns: Readonly<Record<string, string | number | null>>): string {
  const entries = Object.entries(columns).map(([key, header]) => `${key}: ${JSON.stringify(header)}`);
  return `check these, and paste them beside the file's path:\n  columns: { ${entries.join(", ")} }\nOn the command line, give each as --column NAME=HEADER`;
}
