import path from "node:path";
import zlib from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { readStations } from "../../../../pipeline/ingest/stations/read-stations.js";
import { STATION_COLUMNS, stationRow } from "../../../../pipeline/ingest/stations/station-row.js";
import { csvLine } from "../../../../pipeline/output/csv.js";
import { noRealData, realData } from "../../../support/data.js";
import { scratch } from "../../../support/scratch.js";
import { one, read, workbook, zip } from "./lists.js";

const HEADER = "id,lat,lon,height_m,frequency_mhz,eirp_dbw,polarization";
const CLEAN = `${HEADER}\nŚnieżka,50.736,15.74,30,7125.5,-3.5,H\n0042,-49.9,-17.5,1.125,23000,,V\n`;
const STATIONS = [
  {
    id: "Śnieżka",
    lat: 50.736,
    lon: 15.74,
    heightM: 30,
    frequencyMHz: 7125.5,
    eirpDbw: -3.5,
    polarization: "H",
  },
  { id: "0042", lat: -49.9, lon: -17.5, heightM: 1.125, frequencyMHz: 23000, polarization: "V" },
];
const CONTINENTAL = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
const ROWS = [
  HEADER.split(","),
  ...STATIONS.map((s) => [s.id, s.lat, s.lon, s.heightM, s.frequencyMHz, s.eirpDbw ?? null, s.polarization]),
];
const features = (list) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: list.map(([type, coordinates, properties]) => ({
      type: "Feature",
      properties,
      geometry: { type, coordinates },
    })),
  });

describe("a list gives the same stations", () => {
  it.each([
    ["as it is", CLEAN],
    ["with a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["with CR alone", CLEAN.replaceAll("\n", "\r")],
    ["in UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["in Windows-1250 with semicolons and decimal commas", iconv.encode(CONTINENTAL, "windows-1250")],
    ["with quoted decimal commas", CONTINENTAL.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
    ["with thousands grouped", CLEAN.replace("23000", '"23,000"').replace("7125.5", "7 125.5")],
    ["in upper case", CLEAN.replace(HEADER, HEADER.toUpperCase()).replace(",H\n", ",h\n")],
    [
      "with titles, blank rows, a repeated header and a footnote",
      `Links, 2024\n\n${CLEAN.replace("\n0042", `\n,,,\n${HEADER}\n0042`)}* As filed\n`,
    ],
    ["with spaces and a separator at each line's end", CLEAN.replaceAll(",", " , ").replaceAll("\n", ",\n")],
    ["gzipped", zlib.gzipSync(CLEAN)],
    ["zipped", zip({ "export/list.csv": CLEAN, "readme.txt": "Hello" })],
    ["as a workbook", workbook({ Notes: [["About"]], Links: [["Title"], [], ...ROWS] })],
    [
      "as GeoJSON",
      features(STATIONS.map((s) => ["Point", [s.lon, s.lat, 99], { ...stationRow(s), lat: 1, lon: 2 }])),
    ],
  ])("%s", async (_, content) =>
    expect(await read(content)).toMatchObject({ stations: STATIONS, rejected: [] }),
  );

  it("after it is written as stations.csv, whatever its text", async () => {
    const text = fc
      .string({ unit: fc.constantFrom(...`=+-@'",; <a1ż\n`), maxLength: 6 })
      .map((tail) => `${tail}x`.trim());
    const station = fc.record(
      {
        id: text,
        operator: text,
        linkId: text,
        lat: fc.double({ min: -90, max: 90, noNaN: true }).map((lat) => lat + 0),
        lon: fc.double({ min: -180, max: 180, noNaN: true }).map((lon) => lon + 0),
        heightM: fc.nat(99_999).map((mm) => mm / 1000),
        bandwidthMHz: fc.constantFrom(0.0125, 1.125, 500),
        geoclimaticFactor: fc.constant(1e-7),
        role: fc.constant("rx"),
        stationClass: fc.constant("earth"),
        modulation: fc.constant("am-tv"),
        synthetic: fc.constant(true),
      },
      { requiredKeys: ["id", "lat", "lon"] },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(station, { selector: ({ id }) => id, minLength: 1 }),
        async (stations) => {
          const lines = stations
            .map(stationRow)
            .map((row) => csvLine(STATION_COLUMNS.map((column) => row[column])));
          expect((await read(csvLine(STATION_COLUMNS) + lines.join(""))).stations).toEqual(stations);
        },
      ),
      { seed: 1 },
    );
  });
});

describe("rows that cannot be used", () => {
  it("are listed with their line and reason, and an empty cell is never 0", async () => {
    const rows = [
      "A,50,15,,,,",
      "B,50",
      "C,50,1,15,2,30,7125,40,H",
      "D,,15,30,7125,40,H",
      "E,50,15,tall,7125,40,H",
      ",50,15,30,7125,40,H",
      "G,50,15,-5,7125,40,H",
    ];
    const { stations, rejected } = await read([HEADER, ...rows].join("\n"));
    expect(stations).toEqual([{ id: "A", lat: 50, lon: 15 }]);
    const reasons = ["only 2 cells", "9 cells", "no lat", '"tall" is not a number', "no id", "range of 0 to"];
    expect(rejected).toMatchObject(
      reasons.map((reason, i) => ({
        file: "list.csv",
        line: i + 3,
        text: rows[i + 1],
        reason: expect.stringContaining(reason),
      })),
    );
  });

  it("do not include those of a program that leaves out empty cells at the end", async () => {
    const { stations, warnings } = await read(`${HEADER}\nA,50,15,30\nB,50,15,30,7125,40,H`);
    expect(stations[0]).toEqual({ id: "A", lat: 50, lon: 15, heightM: 30 });
    expect(warnings).toEqual([expect.stringContaining("shorter than the header")]);
  });

  it("have their row in a workbook, and their number in GeoJSON", async () => {
    expect((await read(workbook({ S: [[], ...ROWS, [], ["X", 95, 200]] }))).rejected).toMatchObject([
      { id: "X", line: 6 },
    ]);
    expect(
      (
        await read(
          features([
            ["Point", [15, 50], {}],
            ["Polygon", [], {}],
          ]),
        )
      ).rejected,
    ).toMatchObject([{ line: 2 }]);
  });

  it("stop the reading where there is nothing else", async () => {
    await expect(read("")).rejects.toThrow("list.csv: the file is empty");
    await expect(read("id,lat,lon\nA,x,15")).rejects.toThrow("list.csv:2: no row can be used");
    expect((await read("id,lat,lon\n")).warnings).toEqual(["list.csv holds no stations"]);
  });
});

describe("what is ambiguous", () => {
  it("7,125 needs the decimal mark where nothing else shows it", async () => {
    const list = "id;lat;lon;bandwidth_mhz\nA;50;15;7,125";
    await expect(read(list)).rejects.toThrow(/list.csv:2: bandwidth_mhz: .*Set decimal/);
    expect((await read(list, { decimal: "," })).stations[0].bandwidthMHz).toBe(7.125);
    expect((await one("Frequency (GHz)", "7,125")).frequencyMHz).toBe(7125);
  });

  it("a workbook with two lists needs the sheet", async () => {
    const book = workbook({ Active: ROWS, Cancelled: ROWS.slice(0, 2) });
    await expect(read(book)).rejects.toThrow('"Active", "Cancelled" all hold stations');
    expect((await read(book, { sheet: "cancelled" })).stations).toEqual([STATIONS[0]]);
  });
});

describe("a register", () => {
  it("numbers different stations with one id, and counts a repeated row once", async () => {
    const { stations, warnings } = await read("id,lat,lon\nA,50,15\nA,50,15\nA,51.5,15\nA#2,52,15");
    expect(stations.map(({ id }) => id)).toEqual(["A", "A#3", "A#2"]);
    expect(warnings).toEqual([
      expect.stringContaining("counted once (A)"),
      expect.stringContaining("share an id"),
    ]);
  });

  it("keeps apart two files' hops with one link id, and joins the two ends of one", async () => {
    const header = "id,lat,lon,link_id\n";
    const baseDir = scratch({
      "all/a.csv": `${header}A,50,15,1\nB,51,15,1\nC,50,16,2\nX,50,17,-`,
      "all/b.csv": `${header}D,52,15,1\nE,53,15,1\nF,51,16,2`,
      "all/~$a.xlsx": "",
      "all/notes.md": "",
    });
    const { stations, files } = await readStations(["all"], { baseDir });
    expect(stations.map(({ linkId }) => linkId)).toEqual(["1", "1", "2", undefined, "1#2", "1#2", "2"]);
    expect(files).toEqual(
      ["a.csv", "b.csv"].map((name) => ({ path: path.join(baseDir, "all", name), role: "stations" })),
    );
  });

  it("is narrowed to a box and a band, with the far ends of hops, and says so", async () => {
    const list =
      "id,lat,lon,frequency_mhz,link_id\nA,50,15,7000,1\nB,55,15,7000,1\nC,55,15,7000,\nD,50,15,9000,\nE,50,15,,";
    const { stations, assumptions } = await read(list, {
      within_deg: [14, 49, 16, 51],
      band_mhz: [6000, 8000],
    });
    expect(stations.map(({ id }) => id)).toEqual(["A", "B", "E"]);
    expect(assumptions[0]).toContain("Stations outside within_deg [14, 49, 16, 51] or band_mhz [6000, 8000]");
  });

  it("gives finite stations or an input error, however a list is damaged", async () => {
    const links =
      "link;lat a;lon a;lat b;lon b;height;Freq A (GHz);Freq B (GHz);emission\nL;50N;15E;51 1 2;16;30;7,1;7,3;28M0D7W\n";
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(5),
      fc.constantFrom(...`,;"\n-.09e{[]°`, "", "1e308", "NaN", "null", "\u0000", "__proto__"),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(
          CLEAN,
          CONTINENTAL,
          links,
          features([
            [
              "LineString",
              [
                [15, 50],
                [16, 51],
              ],
              { height_m: 3 },
            ],
          ]),
        ),
        fc.array(edit, { maxLength: 4 }),
        async (text, edits) => {
          const damaged = edits.reduce(
            (whole, [at, cut, put]) =>
              whole.slice(0, at % whole.length) + put + whole.slice((at % whole.length) + cut),
            text,
          );
          const result = await read(damaged).catch((error) =>
            error instanceof InputError ? { stations: [] } : Promise.reject(error),
          );
          return result.stations
            .flatMap(Object.values)
            .every((value) => typeof value !== "number" || Number.isFinite(value));
        },
      ),
      { seed: 1, numRuns: 800 },
    );
  });
});

describe.skipIf(noRealData)("the FCC's lists of earth stations", () => {
  it("reads the CSV, with its titles, code page and datums", async () => {
    const { stations, rejected } = await readStations([
      realData("stations/fcc-earth-stations/3650_3700_GrandfatheredFSS.csv"),
    ]);
    expect([stations.length, rejected.length]).toEqual([86, 0]);
    expect(stations[0]).toEqual({
      id: "E000326",
      lat: expect.closeTo(34 + 14 / 60 + 20.7 / 3600, 8),
      lon: expect.closeTo(-(118 + 34 / 60 + 11.5 / 3600), 8),
      operator: "McKibben Communications",
    });
  });

  it("reads the workbook, whose 108 rows hold one twice", async () => {
    const { stations, rejected } = await readStations([
      realData("stations/fcc-earth-stations/DOC-333151A1.xlsx"),
    ]);
    expect([stations.length, rejected.length]).toEqual([107, 0]);
    expect(stations[0]).toMatchObject({
      id: "KA413",
      lon: expect.closeTo(-(79 + 34 / 60 + 45 / 3600), 8),
      frequencyMHz: 3912.5,
      bandwidthMHz: 575,
    });
  });
});
