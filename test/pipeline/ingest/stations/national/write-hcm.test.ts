import fc from "fast-check";
import { expect, it } from "vitest";
import { designatorOf } from "../../../../../pipeline/ingest/stations/emission.js";
import { hcmFile } from "../../../../../pipeline/ingest/stations/national/write-hcm.js";
import { readStations } from "../../../../../pipeline/ingest/stations/read-stations.js";
import { cli } from "../../../../support/cli.js";
import { noRealData, realData } from "../../../../support/data.js";
import { scratch } from "../../../../support/scratch.js";
import { read } from "../lists.js";

const shared = {
  linkId: "L",
  frequencyMHz: 7747.7,
  bandwidthMHz: 29.65,
  gainDbi: 40,
  heightM: 30,
  groundElevationM: 120,
  polarization: "H",
  administration: "CH",
  feederLossDb: 1.5,
  mask: "0:0 12:0 15:30",
} as const;
const TX = {
  ...shared,
  id: "A",
  role: "tx",
  lat: 46.5,
  lon: -7.25,
  eirpDbw: 40,
  azimuthDeg: 0,
  elevationDeg: 0.2,
} as const;
const RX = {
  ...shared,
  id: "B",
  role: "rx",
  lat: 46.75,
  lon: -7.25,
  noiseFigureDb: 5,
  azimuthDeg: 180,
  elevationDeg: -0.4,
} as const;

const readBack = async (stations) => (await read(hcmFile(stations).lines.join(""))).stations;
const held = (station) => ({
  ...station,
  id: undefined,
  linkId: undefined,
  site: undefined,
  stationClass: undefined,
});

it("writes a header with the count, and each value in its field", () => {
  const { lines, warnings } = hcmFile([RX, TX]);
  // The power is 40 − 40 + 1.5 dBW, and the noise −143.975 + 14.72 + 5 dBW.
  expect(lines).toEqual([
    ";;;;;;;;2;\r\n",
    "Tx;7747.7;M;;FX;;;;L;SUI;007w150046n3000;120;29M7XXX;;;;12;0;15;30;;;;;;;;;;;29.65;1.5;;0;0.2;H;;1.5;30;;;;;;;;;;40\r\n",
    "Rx;7747.7;M;;FX;;;;L;SUI;007w150046n4500;120;29M7XXX;;;;12;0;15;30;;;;;;;;;;;29.65;;;180;-0.4;H;-124.255;1.5;30;;;;;;;;;;40\r\n",
  ]);
  expect(warnings).toEqual([]);
});

it("reads back to the same values, anywhere on Earth", async () => {
  const seconds = (most: number) =>
    fc.integer({ min: -most * 3600, max: most * 3600 }).map((value) => Number((value / 3600).toFixed(9)));
  const hundredths = (min: number, max: number) =>
    fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const values = fc.record({
    lat: seconds(80),
    lon: seconds(179),
    frequencyMHz: hundredths(3000, 86_000),
    bandwidthMHz: hundredths(1, 2000),
    gainDbi: hundredths(20, 55),
    polarization: fc.constantFrom("H", "V", "C"),
    administration: fc.constantFrom("DE", "PL", "NE", "NG"),
  });
  await fc.assert(
    fc.asyncProperty(values, hundredths(0, 20), async (own, noiseFigureDb) => {
      const given = [
        { ...TX, ...own },
        { ...RX, ...own, noiseFigureDb, lat: Number((own.lat + 0.25).toFixed(9)) },
      ];
      const found = await readBack(given);
      expect(found.map(held)).toEqual(given.map(held));
      expect(found[0].linkId).toBe(found[1].linkId);
    }),
    { seed: 2, numRuns: 100 },
  );
});

it("never puts a receiver after a transmitter that is not its own", async () => {
  const found = await readBack([
    { ...TX, linkId: undefined },
    { ...RX, linkId: undefined },
  ]);
  expect(found.map(({ role, linkId }) => [role, linkId])).toEqual([
    ["rx", undefined],
    ["tx", undefined],
  ]);
});

it("writes both directions of ends that send and receive", async () => {
  const found = await readBack([TX, { ...RX, eirpDbw: 30 }].map((end) => ({ ...end, role: "both" })));
  expect(found.map(({ role, lat, eirpDbw }) => [role, lat, eirpDbw])).toEqual([
    ["tx", 46.5, 40],
    ["rx", 46.75, undefined],
    ["tx", 46.75, 30],
    ["rx", 46.5, undefined],
  ]);
});

it("keeps a name as text, and says what the file cannot hold", async () => {
  const odd = { ...TX, site: '=1+1;"x"\ny', lat: 46.5001, pattern: "f1245", heightM: undefined };
  expect(hcmFile([odd]).lines[1]).toContain(";'=1+1  x  y;");
  expect(hcmFile([odd]).warnings).toEqual(
    [/No height_m/, /no field for pattern/, /rounded to the second/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect(() => hcmFile([{ ...TX, gainDbi: undefined }])).toThrow("A has no gain_dbi");
});

it("refuses a file that has fewer records than its header counts", async () => {
  await expect(read(hcmFile([TX, RX]).lines.slice(0, 2).join(""))).rejects.toThrow(
    "counts 2 records, and the file has 1",
  );
});

it.each([
  [28, "28M0"],
  [0.0125, "12K5"],
  [112, "112M"],
  [2000, "2G00"],
  [1.75, "1M75"],
  [999.6, "1G00"],
  [0.1804, "180K"],
  [0.1805, "181K"],
])("designates %d MHz as %s", (mhz, designator) => {
  expect(designatorOf(mhz)).toBe(designator);
});

it("is written by isoflux stations, from the rows and codes that its flags choose", async () => {
  const list =
    "id,lat,lon,frequency_mhz,role,pol,Status\nA,50.5,15.5,7100,rx,1,Planned\nB,50.6,15.5,7100,rx,2,Live\n";
  const flags = ["--where", "Status=Planned", "--value", "polarization:1=V", "--to", "hcm"];
  const { code, stdout } = await cli(["stations", "list.csv", ...flags], {
    cwd: scratch({ "list.csv": list }),
  });
  expect([code, (await read(stdout)).stations]).toMatchObject([
    0,
    [{ site: "A", lat: 50.5, polarization: "V" }],
  ]);
});

it.skipIf(noRealData).each(["KEN 11 G Annex11.txt", "KEN 3-4-5-6-9-10.txt"])(
  "reads %s back whole",
  async (name) => {
    const { stations } = await readStations([realData(`stations/hcm/${name}`)]);
    expect(await readBack(stations)).toEqual(stations);
  },
);
