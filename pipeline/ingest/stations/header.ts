import { COLUMN_NAMES, type ColumnName, COLUMNS } from "./columns.js";
import { squash } from "./units.js";

/** The end of a link that a column belongs to: `tx` to `rx` is one way, `a` and `b` are both ways. */
export type End = "tx" | "rx" | "a" | "b";

export interface Meaning {
  readonly column: ColumnName;
  readonly end?: End;
  /** Squashed; absent where the header names none. */
  readonly unit?: string;
  /** Where two headers mean one column, the lower rank is read. */
  readonly rank: number;
}

const END_WORDS: readonly (readonly [End, RegExp])[] = [
  ["tx", /^(tx|transmit|transmitter|transmitting|from)$/],
  ["rx", /^(rx|receive|receiver|receiving|to)$/],
  ["a", /^(a|1|near)$/],
  ["b", /^(b|2|far)$/],
];

const LONGEST = 200;

const NAMES = COLUMN_NAMES.flatMap((column) =>
  COLUMNS[column].names.split(" ").map((name, rank) => ({ column, name, rank: rank + 1 })),
);

/** What a header such as "Tx EIRP [dBm]" means, if anything. */
export function headerMeaning(header: string): Meaning | undefined {
  if (header.length > LONGEST) return undefined;
  const whole = columnMeaning(squash(header));
  if (whole) return whole;
  const words = wordsOf(header);
  for (const [at, word] of words.entries()) {
    const end = END_WORDS.find(([, pattern]) => pattern.test(word))?.[0];
    if (end === undefined) continue;
    const rest = words.toSpliced(at, 1);
    const withoutSite = /^(site|station|end)$/.test(words[at - 1] ?? "") ? rest.toSpliced(at - 1, 1) : rest;
    // "Tx power A" is what end A transmits.
    const meaning = columnMeaning(withoutSite.filter((other) => other !== "tx" || end === "rx").join(""));
    if (meaning) return { ...meaning, end };
  }
  return undefined;
}

/** The unit at the end of a header of any wording, such as "Moc [dBm]", if this column can have it. */
export function unitInHeader(header: string, column: ColumnName): string | undefined {
  const last = squash(/[([]([^([]*)[)\]]$/.exec(header)?.[1] ?? /[\s_/]([^\s_/]+)$/.exec(header)?.[1] ?? "");
  return COLUMNS[column].units?.has(last) ? last : undefined;
}

/** A header that would be one of our numeric columns but for its last words, such as "EIRP (dBW/4kHz)". */
export function hasUnknownUnit(header: string): boolean {
  if (header.length > LONGEST) return false;
  const stem = /^(.+?)\s*[([].*[)\]]$/.exec(header)?.[1] ?? /^(.+)_[^_]+$/.exec(header)?.[1];
  const meaning = stem === undefined ? undefined : headerMeaning(stem);
  return meaning !== undefined && COLUMNS[meaning.column].units !== undefined;
}

function columnMeaning(header: string): Meaning | undefined {
  // In "Height (m ASL)", the unit stands between the words of the name.
  const squashed = header.replace(/(?<=height)(m|ft)(amsl|asl)$/, "$2$1");
  for (const { column, name, rank } of NAMES) {
    if (!squashed.startsWith(name)) continue;
    const unit = squashed.slice(name.length).replace(/^in(?=.)/, "");
    if (unit !== "" && !COLUMNS[column].units?.has(unit)) continue;
    return { column, unit: unit || undefined, rank: squashed === squash(column) ? 0 : rank };
  }
  return undefined;
}

/** Splits at punctuation, and in txlat, lat1 and LatA; not in dB or dBi, whose B is no end of a link. */
function wordsOf(header: string): string[] {
  return header
    .replace(/^[tr]x/i, "$& ")
    .split(
      /[\s_.\-/:,()[\]]+|(?<=\p{Ll}{2})(?=\p{Lu})|(?<=[AB])(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/u,
    )
    .map(squash)
    .filter((word) => word !== "");
}
