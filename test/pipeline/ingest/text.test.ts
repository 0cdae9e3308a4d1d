import fs from "node:fs";
import path from "node:path";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { decodeText, readText } from "../../../pipeline/ingest/text.js";
import { scratch } from "../../support/scratch.js";

describe("text", () => {
  const text = "id,name\n1,Śnieżka 50°\n";

  it.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])(
    "follows the byte-order mark of %s",
    async (encoding) => {
      expect(await decodeText(iconv.encode(text, encoding, { addBOM: true }), "f", "windows-1251")).toEqual({
        text,
      });
    },
  );

  it.each(["utf-8", "utf-16le", "utf-16be"])("knows %s without a mark", async (encoding) => {
    expect(await decodeText(iconv.encode(text, encoding), "f")).toEqual({ text });
  });

  it.each([
    ["windows-1252", "Görlitz, Müller, Liège, 34°14'"],
    ["windows-1252", "34°14'20\"N"],
    ["windows-1250", "Śnieżka, Wałbrzych, Łódź"],
    ["windows-1250", "Sněžka, Děčín, Ještěd"],
    ["iso-8859-2", "Śnieżka, Śląsk, Dąbrowa"],
    ["windows-1251", "Москва, Київ"],
    ["cp850", "Görlitz, Müller, 50°44'"],
  ])("guesses %s from %s, and says that it guessed", async (encoding, words) => {
    expect(await decodeText(iconv.encode(words, encoding), "f")).toEqual({
      text: words,
      guessedEncoding: encoding,
    });
  });

  it("keeps the UTF-8 of a file with a stray byte or a pasted line", async () => {
    const bytes = Buffer.concat([
      Buffer.from("Śnieżka, Caf"),
      Buffer.from([0xe9]),
      Buffer.from("\nM\xfcller\n", "latin1"),
    ]);
    expect((await decodeText(bytes, "f")).text).toBe("Śnieżka, Café\nMüller\n");
  });

  it("takes the encoding that it is given, and refuses a wrong or unknown one", async () => {
    expect((await decodeText(iconv.encode("東京", "shift_jis"), "f", "shift_jis")).text).toBe("東京");
    await expect(decodeText(Buffer.from([0xe9]), "f", "utf-8")).rejects.toThrow("not in UTF-8");
    await expect(decodeText(Buffer.from("a"), "f", "klingon")).rejects.toThrow("not a known encoding");
  });

  it("names a file that is missing, a folder, binary or too large", async () => {
    const folder = scratch({ binary: Buffer.from([137, 80, 78, 71, 0, 1, 2, 3, 4]), huge: "" });
    fs.truncateSync(path.join(folder, "huge"), 2 ** 30);
    await expect(readText(path.join(folder, "none"), "none")).rejects.toThrow("none: there is no such file");
    await expect(readText(folder)).rejects.toThrow("this is a folder");
    await expect(readText(path.join(folder, "binary"))).rejects.toThrow("not a text file");
    await expect(readText(path.join(folder, "huge"))).rejects.toThrow("1024 MiB, and the limit is 512 MiB");
  });
});
