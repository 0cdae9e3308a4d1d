import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { describe, expect, it } from "vitest";
import { chooseSatellites } from "../../../../pipeline/analyses/common/options/satellites.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { parseOrbits, readOrbits } from "../../../../pipeline/ingest/orbits/read-orbits.js";
import { noRealData, realData } from "../../../support/data.js";
import { lowOrbit, omm } from "../../../support/orbits.js";
import { scratch } from "../../../support/scratch.js";
import { csv, kvn, xml } from "./files.js";

const satellites = [
  lowOrbit({ name: "A & B [DTC]", catalogueNumber: "100001" }),
  lowOrbit({ name: "C", catalogueNumber: "799500001", meanAnomalyDeg: 12.345, bstar: -8.4e-7 }),
];
const records = satellites.map(omm);
const [CSV, KVN, XML] = [csv, kvn, xml].map((write) => write(records));
const read = (text) => parseOrbits(text, "a");

it.each([
  ["CSV", CSV],
  ["CSV with every cell in quotes", CSV.replace(/[^,\r\n]+/g, '"$&"')],
  ["CSV with semicolons and decimal commas", csv(records, ";").replaceAll(".", ",")],
  ["CSV under a title, with a comment", `My satellites\n${CSV}# the end\n`],
  ["CSV with whole numbers as decimals", CSV.replace("100001", "100001.0")],
  ["CSV with a row above its header", [1, 0, 2].map((i) => CSV.split("\n")[i]).join("\n")],
  ["two CSV files joined", csv([records[0]]) + csv([{ BSTAR: 0, ...records[1] }])],
  ["KVN", KVN],
  ["KVN with units and comments", `COMMENT a = b\n${KVN.replace(/INCLINATION.*/g, "$& [deg]\nCOMMENT")}`],
  ["XML", XML],
  ["XML with units", XML.replaceAll("<BSTAR>", '<BSTAR units="1/ER">')],
  ["XML with a prefix", XML.replace(/<(\/?)(?=\w)/g, "<$1n:").replace("<n:ndm", '$& xmlns:n="urn:n"')],
  ["XML with a message in a comment", XML.replace("<ndm>", "<ndm><!-- <omm > -->")],
  ["two XML files joined", xml([records[0]]) + xml([records[1]])],
])("reads %s", async (_, text) => {
  expect(await read(text)).toEqual(satellites);
});

it("reads a gzipped file", async () => {
  const folder = scratch({ "a.gz": zlib.gzipSync(KVN) });
  expect(await readOrbits(path.join(folder, "a.gz"))).toEqual(satellites);
});

it("keeps a satellite whose name a spreadsheet has spoilt", async () => {
  expect((await read(CSV.replace("\nC,", "\n#NAME?,"))).map(({ name }) => name)).toContain("#NAME?");
});

it.each([
  ["a short row", CSV.slice(0, -20), /a:3: the header has 10 cells, and this row 7/],
  ["a name with a bare comma", CSV.replace("\nC,", "\nC,D,"), /a:3: .*in quotes/],
  ["a blank element", CSV.replace("12.345", ""), /a:3: MEAN_ANOMALY of record 2: found ""/],
  ["a time without its seconds", CSV.replace("T00:00:00.000", " 00:00"), /a:2: EPOCH: .*its seconds/],
  ["a rounded catalogue number", CSV.replace("799500001", "8.00E+08"), /a:3: NORAD_CAT_ID/],
  ["a column given twice", CSV.replace("ECCENTRICITY", "MEAN_MOTION"), /MEAN_MOTION .*given twice/],
  ["messages that have run together", KVN.replace("\nCCSDS_OMM_VERS = 2.0", ""), /a:\d+: .*given twice/],
  ["KVN in radians", KVN.replace("12.345", "0.2 [rad]"), /a:26: MEAN_ANOMALY .*"rad"; expected deg/],
  ["a stray line in KVN", KVN.replace("BSTAR =", "BSTAR"), /a:13: .*expected KEYWORD = value/],
  [
    "KVN that is cut in a number",
    kvn(records.map((record) => ({ ...record, MEAN_MOTION_DOT: 0 }))).replace(/e-7[^]*/, ""),
    /a:28: the last message ends early/,
  ],
  ["XML in radians", XML.replace("<MEAN_ANOMALY>12", '<MEAN_ANOMALY units="rad">12'), /a:24: MEAN_ANOMALY/],
  ["XML in another frame", xml([{ ...records[0], REF_FRAME: "GCRF" }]), /REF_FRAME .*expected TEME/],
  ["XML that is cut in a message", XML.slice(0, -60), /a:\d+: the XML is damaged or cut short/],
  ["XML that is cut between messages", XML.slice(0, XML.lastIndexOf("<omm")), /damaged or cut short/],
])("refuses %s", async (_, text, message) => {
  await expect(read(text)).rejects.toThrow(InputError);
  await expect(read(text)).rejects.toThrow(message);
});

it("reads an XML message of a million characters, and no longer", async () => {
  const bare = /<omm[^]*<\/omm>/.exec(xml([records[0]]))[0];
  const padded = (length) => bare.replace("<body>", `<body>${" ".repeat(length - bare.length)}`);
  expect(await read(padded(1_000_000))).toHaveLength(1);
  await expect(read(padded(1_000_001))).rejects.toThrow(/over 1000000 characters/);
});

describe("a catalogue number", () => {
  // As doubles, the last two are one number.
  const numbers = ["5", "100001", "12345678901234567890", "12345678901234567891"];
  const long = numbers.map((NORAD_CAT_ID, i) => ({ ...records[0], OBJECT_NAME: `S${i}`, NORAD_CAT_ID }));

  it.each([csv, kvn, xml, JSON.stringify].map((write) => [write]))(
    "keeps every digit (%#)",
    async (write) => {
      expect((await read(write(long))).map(({ catalogueNumber }) => catalogueNumber)).toEqual(numbers);
    },
  );

  it("is refused as a JSON number that has lost digits", async () => {
    const text = (number) => JSON.stringify({ ...records[0], NORAD_CAT_ID: number });
    expect((await read(text(2 ** 53 - 1)))[0].catalogueNumber).toBe("9007199254740991");
    await expect(read(text(2 ** 53))).rejects.toThrow(/NORAD_CAT_ID .*Give it as text/);
  });

  it("chooses its own satellite, with leading zeros or in Alpha-5 too", async () => {
    const kept = chooseSatellites(await read(csv(long)), {
      exclude_satellites: ["00005", "A0001", numbers[3]],
    });
    expect(kept.map(({ name }) => name)).toEqual(["S2"]);
  });
});

it.skipIf(noRealData)("reads CelesTrak's geosynchronous satellites alike in every format", async () => {
  const file = realData("orbits/geo.json");
  const [expected, given] = [await readOrbits(file), JSON.parse(fs.readFileSync(file, "utf8"))];
  for (const write of [csv, kvn, xml]) expect(await read(write(given))).toEqual(expected);
});
