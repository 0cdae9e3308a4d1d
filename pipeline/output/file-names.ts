import { createHash } from "node:crypto";

const PLAIN = /^[A-Za-z0-9]([\w.-]{0,78}[\w-])?$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** User text as a name that every file system and URL takes. Text that had to change gets a hash, to stay distinct. */
export function safeName(text: string): string {
  if (PLAIN.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  const stem = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9-]+/g, "_")
    .replace(/^[_-]+|_+$/g, "")
    .slice(0, 70);
  return `${stem || "name"}_${createHash("sha256").update(text).digest("hex").slice(0, 6)}`;
}

/** Hands out safe names that differ in more than letter case, which some file systems ignore. */
export class NameRegister {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  take(text: string): string {
    const stem = safeName(text);
    let name = stem;
    for (let copy = 2; this.taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
