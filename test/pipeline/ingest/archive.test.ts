import path from "node:path";
import zlib from "node:zlib";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { gunzip, listZip, readZip } from "../../../pipeline/ingest/archive.js";
import { InputError } from "../../../pipeline/ingest/input-error.js";
import { scratch } from "../../support/scratch.js";

const members = {
  "a/one.txt": strToU8("one"),
  "two.txt": strToU8("second"),
  "__MACOSX/._two.txt": strToU8("x"),
};
const stored = () => Buffer.from(zipSync(members, { level: 0, mtime: new Date(2000, 0, 1) }));
const saved = (bytes) => path.join(scratch({ "f.zip": bytes }), "f.zip");

describe("archives", () => {
  it("lists and reads the members, without the Finder's litter", async () => {
    const file = saved(zipSync(members));
    expect(await listZip(file)).toEqual([
      { name: "a/one.txt", bytes: 3 },
      { name: "two.txt", bytes: 6 },
    ]);
    expect(await readZip(file, (name) => name === "two.txt")).toEqual(
      new Map([["two.txt", strToU8("second")]]),
    );
  });

  it("notices a changed byte and a download that was cut short", async () => {
    const changed = stored();
    changed[changed.indexOf("second")] ^= 1;
    await expect(readZip(saved(changed))).rejects.toThrow("two.txt fails its checksum");
    await expect(listZip(saved(stored().subarray(0, 90)))).rejects.toThrow("damaged or cut short");
    expect(() => gunzip(zlib.gzipSync("some text").subarray(0, 15), "f.gz")).toThrow(
      "f.gz: the archive is damaged",
    );
  });

  it("refuses a member above the limit before unpacking it", async () => {
    const bytes = Buffer.from(zipSync({ big: strToU8("a".repeat(1000)) }));
    bytes.writeUInt32LE(2 ** 31, bytes.indexOf("PK\x01\x02") + 24);
    await expect(readZip(saved(bytes))).rejects.toThrow("more than the limit of 512 MiB");
  });

  it("gives its members or an input error, whichever byte is damaged", async () => {
    const damage = fc.tuple(fc.nat(stored().length - 1), fc.nat(255));
    await fc.assert(
      fc.asyncProperty(damage, async ([at, value]) => {
        const result = await readZip(saved(stored().fill(value, at, at + 1))).catch((error) => error);
        expect(result instanceof Map || result instanceof InputError).toBe(true);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
