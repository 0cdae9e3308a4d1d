import path from "node:path";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { runStudy } from "../../../../pipeline/run/run-study.js";
import { scratch } from "../../../support/scratch.js";

const LIST = "id,lat,lon,frequency_mhz\nA,50.5,15.5,7100\n";
const study = (name: string, list = "l.csv") =>
  `name: ${name}\nstations:\n  - ${list}\nanalyses:\n  - id: a\n    type: interference\n`;

function run(text: string | Uint8Array, list = "l.csv") {
  const folder = scratch({ "study.yaml": text, [list]: LIST });
  return runStudy(path.join(folder, "study.yaml"), {
    out: path.join(folder, "out"),
    jobs: 1,
    until: "assess",
  });
}

it.each([
  ["gbk", "北京微波研究", "微波站表.csv"],
  ["shift_jis", "東京の干渉検討", "局一覧表.csv"],
  ["euc-kr", "서울 간섭 검토", "무선국목록.csv"],
])("reads a study in %s, and warns of it", async (encoding, name, list) => {
  const { manifest } = await run(iconv.encode(study(name, list), encoding), list);
  expect(JSON.stringify(manifest)).toContain(`"${name}"`);
  expect(manifest.warnings.join()).toContain(`read as ${encoding}`);
});

it("names the encoding where a guess at it loses a file", async () => {
  await expect(run(iconv.encode(study("x", "表.csv"), "gbk"), "表.csv")).rejects.toThrow(
    "The study is not in UTF-8",
  );
});

it.each([
  [study("x").replace("    type", "\u00a0\u00a0\u00a0\u00a0type"), 6],
  [study("x").replace("type: ", "type:\u00a0"), 6],
  [study("x").replace("- l.csv", "-\u00a0l.csv"), 3],
  [study("x", "l.csv\u00a0"), 3],
])("names the line of a non-breaking space: %#", async (text, line) => {
  await expect(run(text)).rejects.toThrow(`study.yaml:${line} has a non-breaking space`);
});

it("leaves one within a name alone", async () => {
  expect(JSON.stringify((await run(study("Étude\u00a0A"))).manifest)).toContain("Étude\u00a0A");
});
