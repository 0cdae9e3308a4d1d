const TIME =
  /^(\d{4})-(?:(\d{2})-(\d{2})|(\d{3}))(?:[T ](\d{2}):(\d{2})(?::(\d{2}(?:\.\d+)?))?)? ?(?:Z|UTC|([+-])(\d{2}):?(\d{2}))?$/i;

/**
 * An ISO 8601 date or time, by calendar day or day of the year, in milliseconds since 1970. With no zone it is
 * UTC, whereas `Date.parse` would take the machine's zone and let 30 February through.
 */
export function parseUtc(text: string): number | undefined {
  const match = TIME.exec(text.trim());
  if (!match) return undefined;
  const [year, month, day, dayOfYear, hour, minute, second, , zoneHour, zoneMinute] = match
    .slice(1)
    .map((part: string | undefined) => Number(part ?? 0));
  const byMonth = match[2] !== undefined;
  const date = new Date(Date.UTC(year, byMonth ? month - 1 : 0, byMonth ? day : dayOfYear));
  if (date.getUTCFullYear() !== year || (byMonth && date.getUTCMonth() !== month - 1)) return undefined;
  if (hour > 23 || minute > 59 || second >= 61 || zoneHour > 14 || zoneMinute > 59) return undefined;
  const zoneMinutes = (match[8] === "-" ? -1 : 1) * (zoneHour * 60 + zoneMinute);
  return date.getTime() + ((hour * 60 + minute - zoneMinutes) * 60 + second) * 1000;
}

/** To the second: "2026-04-26T21:47:38Z". */
export function formatUtc(timeMs: number): string {
  return new Date(timeMs).toISOString().replace(/\.\d+Z$/, "Z");
}
