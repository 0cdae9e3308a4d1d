import type { TableCell } from "./table.js";

/** What a workbook's number stands for, given how it is shown. */
export type CellFormat = (value: number) => TableCell;

const LITERAL = /"([^"]*)"|\\(.)|([°º])/g;
const UNSHOWN = /\[(?![hms]+\])[^\]]*\]|[_*]./gi;
const DAY_MS = 86_400_000;
const ELAPSED_TIME = 46;

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id === 45 || id === 47 || (id >= 50 && id <= 58);

/** Undefined for a format that shows the number alone. `code` is absent for one that is built in. */
export function cellFormat(id: number, code: string | undefined, epochMs: number): CellFormat | undefined {
  const [positive = "", negative = ""] = code?.slice(0, 300).match(/(?:"[^"]*"|\\.|[^;])+/g) ?? [];
  const symbols = positive
    .replace(LITERAL, "")
    .replace(UNSHOWN, "")
    .replace(/general/i, "0");
  if (code === undefined ? id === ELAPSED_TIME : /^\[h+\]:?mm/i.test(symbols)) return sexagesimal;
  if (code === undefined ? isBuiltInDate(id) : /[dmyhs]/i.test(symbols)) {
    // A date stays text, so that a number which a spreadsheet turned into a date is refused and not misread.
    return (days) =>
      Math.abs(days) < 3e6 ? new Date(epochMs + days * DAY_MS).toISOString().slice(0, 10) : "#NUM!";
  }
  const [forward, backward] = [positive, negative].map(withWords);
  if (!forward && !backward) return undefined;
  return (value) => {
    if (value >= 0 || !backward) return forward?.(value) ?? value;
    // A section of its own for negative numbers drops their sign, as in 0.0"N";0.0"S".
    return backward(/[-(]/.test(negative) ? value : -value);
  };
}

/** The number with the words that its format shows round it, such as its unit. */
function withWords(section: string): CellFormat | undefined {
  const shown = section.replace(UNSHOWN, (hidden, at: number) => (isQuoted(section, at) ? hidden : ""));
  const masked = shown.replace(LITERAL, (literal) => " ".repeat(literal.length));
  const digits = /general|[0#?][0#?.,]*/i.exec(masked);
  if (!digits) return undefined;
  const wordsIn = (text: string): string =>
    [...text.matchAll(LITERAL)]
      .map(([, ...parts]) => parts.join(""))
      .join("")
      .replace(/[-()]/g, "")
      .trim();
  const [before, after] = [shown.slice(0, digits.index), shown.slice(digits.index + digits[0].length)].map(
    wordsIn,
  );
  if (before + after === "") return undefined;
  // Each comma after the last digit shows the number a thousand times smaller.
  const divisor = 1000 ** (digits[0].length - digits[0].replace(/,+$/, "").length);
  // A fourth decimal keeps the point in 7.125 from being taken to group thousands.
  return (value) => `${before} ${String(value / divisor).replace(/\.\d{3}$/, "$&0")} ${after}`.trim();
}

const isQuoted = (text: string, at: number): boolean => text.slice(0, at).split('"').length % 2 === 0;

/** Spreadsheet users keep degrees, minutes and seconds as a time, whose hours are the degrees. */
function sexagesimal(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * DAY_MS);
  const [hours, minutes] = [Math.floor(milliseconds / 3_600_000), Math.floor(milliseconds / 60_000) % 60];
  return `${days < 0 ? "-" : ""}${hours}:${minutes}:${(milliseconds % 60_000) / 1000}`;
}
