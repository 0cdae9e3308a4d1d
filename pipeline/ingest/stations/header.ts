import { COLUMN_NAMES, type ColumnName, COLUMNS } from "./columns.js";
import { squash } from "./units.js";

/** The end of a link that a column belongs to: `tx` to `rx` is one way, `a` and `b` are both ways. */
export type End = "tx" | "rx" | "a" | "b";

export interface Meaning {
  readonly column: ColumnName;
  readonly end?: End;
  /** Which of the column's names it is. */
  readonly name: string;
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
  const meaning = columnMeaning(squash(header)) ?? pathlossMeaning(header) ?? endMeaning(wordsOf(header));
  // One of our own names outranks every other.
  return meaning && header.toLowerCase().replace(/^([tr]x|a|b)_/, "") === meaning.column
    ? { ...meaning, rank: 0 }
    : meaning;
}

export const endIn = (word: string): End | undefined =>
  END_WORDS.find(([, pattern]) => pattern.test(word))?.[0];

function endMeaning(words: readonly string[]): Meaning | undefined {
  for (const [at, word] of words.entries()) {
    const end = endIn(word);
    if (end === undefined) continue;
    const rest = words.toSpliced(at, 1);
    const withoutSite = /^(site|station|end)$/.test(words[at - 1] ?? "") ? rest.toSpliced(at - 1, 1) : rest;
    // "Tx power A" is what end A transmits.
    const meaning = columnMeaning(withoutSite.filter((other) => other !== "tx" || end === "rx").join(""));
    if (meaning) return { ...meaning, end };
  }
  return undefined;
}

/** S1 and S2 are the ends. Pathloss also calls the first channel #1, and an antenna that sends and receives TR. */
function pathlossMeaning(header: string): Meaning | undefined {
  const [, before, number, after] = /^(|.*[\s_(])S([12])($|[\s_)].*)/i.exec(header) ?? [];
  if (number === undefined) return undefined;
  const words = wordsOf(`${before.replace(/^(#1|TR)\s/, "")} ${after}`);
  const meaning = columnMeaning(words.filter((word) => word !== "tx").join(""));
  return meaning && { ...meaning, end: number === "1" ? "a" : "b" };
}

/** The unit at the end of a header of any wording, such as "Moc [dBm]", if this column can have it. */
export function unitInHeader(header: string, column: ColumnName): string | undefined {
  const last = squash(/[([]([^([]*)[)\]]$/.exec(header)?.[1] ?? /[\s_/]([^\s_/]+)$/.exec(header)?.[1] ?? "");
  return COLUMNS[column].units?.has(last) ? last : undefined;
}

/** The key of `columns:` that stands for this meaning, with no unit unless the meaning has one. */
export function keyOf({ column, end, unit }: Pick<Meaning, "column" | "end" | "unit">): string {
  const stem = COLUMNS[column].units ? column.replace(/_(m|mhz|dbw|dbi|db|deg|k)$/, "") : column;
  // A bare "elevation" is the ground's as often as the beam's.
  return [end, column === "elevation_deg" ? "elevation_angle" : stem, unit].filter(Boolean).join("_");
}

/** A header that would be one of our numeric columns but for its last words, such as "EIRP (dBW/4kHz)". */
export function hasUnknownUnit(header: string): boolean {
  if (header.length > LONGEST || headerMeaning(header)) return false;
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
    return { column, name, unit: unit || undefined, rank };
  }
  return undefined;
}

/** Splits at punctuation, and in txlat, lat1 and LatA; not in dB or dBi, whose B is no end of a link. */
export function wordsOf(header: string): string[] {
  return header
    .replace(/^[tr]x/i, "$& ")
    .split(
      /[\s_.\-/:,()[\]]+|(?<=\p{Ll}{2})(?=\p{Lu})|(?<=[TR]x)(?=\p{Lu})|(?<=[AB])(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/u,
    )
    .map(squash)
    .filter((word) => word !== "");
}
