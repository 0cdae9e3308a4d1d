// The first suffix that fits applies, so the longer ones come first.
const UNITS: readonly (readonly [suffix: string, unit: string])[] = [
  ["dbw_m2_mhz", "dB(W/(m²·MHz))"],
  ["dbw_m2_4khz", "dB(W/(m²·4 kHz))"],
  ["dbw_m2", "dB(W/m²)"],
  ["dbw_mhz", "dB(W/MHz)"],
  ["dbw_4khz", "dB(W/4 kHz)"],
  ["dbw_hz", "dB(W/Hz)"],
  ["dbuv_m", "dB(µV/m)"],
  ["db_km", "dB/km"],
  ["mm_h", "mm/h"],
  ["g_m3", "g/m³"],
  ["per_km2", "per km²"],
  ["dbw", "dBW"],
  ["dbm", "dBm"],
  ["dbi", "dBi"],
  ["db", "dB"],
  ["ghz", "GHz"],
  ["mhz", "MHz"],
  ["khz", "kHz"],
  ["km2", "km²"],
  ["km", "km"],
  ["m", "m"],
  ["deg", "°"],
  ["mrad", "mrad"],
  ["percent", "%"],
  ["hpa", "hPa"],
  ["k", "K"],
  ["h", "h"],
  ["s", "s"],
];

const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^doubts$/, "open doubts"],
  [/^accepted$/, "accepted doubts"],
  [/\bc over n plus i\b/, "C/(N+I)"],
  [/\bi over n\b/, "I/N"],
  [/\bc over n\b/, "C/N"],
  [/\bc over i\b/, "C/I"],
  [/(?<=\d )percent\b/, "%"],
  [/\btx\b/, "Tx"],
  [/\brx\b/, "Rx"],
  [/\beirp\b/, "e.i.r.p."],
  [/\bid\b/, "ID"],
  [/\bfdp\b/, "FDP"],
  [/\bp452\b/, "P.452"],
  [/\bdelta n\b/, "ΔN"],
  [/\blat$/, "latitude"],
  [/\blon$/, "longitude"],
];

/** `tx_gain_dbi` as "Tx gain" and "dBi". A name that is not in snake case is taken to be a heading already. */
export function columnParts(name: string): { label: string; unit?: string } {
  if (!/^[a-z][a-z0-9_]*$/.test(name)) return { label: name };
  const [suffix, unit] = UNITS.find(([ending]) => name.endsWith(`_${ending}`)) ?? [];
  const stem = (suffix ? name.slice(0, -suffix.length - 1) : name).replaceAll("_", " ");
  const words = WORDS.reduce((text, [word, written]) => text.replace(word, written), stem);
  const label = /^(pfd|e\.i\.r\.p\.)/.test(words) ? words : words[0].toUpperCase() + words.slice(1);
  return { label, unit: unit ?? (/(^|_)(lat|lon)$/.test(name) ? "°" : undefined) };
}

/** `distance_km` as "Distance (km)". */
export function columnHeading(name: string): string {
  const { label, unit } = columnParts(name);
  if (unit === undefined) return label;
  return unit.includes("(") ? `${label}, ${unit}` : `${label} (${unit})`;
}
