import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../../pipeline/ingest/input-error.js";
import { withoutPerson } from "../../../../../pipeline/ingest/stations/national/private-names.js";
import { readRegister, readStations } from "../../../../../pipeline/ingest/stations/read-stations.js";
import { stationRow } from "../../../../../pipeline/ingest/stations/station-row.js";
import { noRealData, realData } from "../../../../support/data.js";
import * as made from "../../../../support/registers.js";
import { scratch } from "../../../../support/scratch.js";
import { stationsCsv } from "../../../../support/study.js";
import { read, workbook, zip } from "../lists.js";

const { csvOf, link } = made;
const near = (value: number, digits = 2) => expect.closeTo(value, digits);

function rrlTables(...links: ReturnType<typeof made.rrlRows>[]): Record<string, string> {
  return Object.fromEntries(
    Object.entries(made.RRL_HEADERS).map(([table, header]) => [
      table,
      csvOf([header, ...links.flatMap((one) => one[table])]),
    ]),
  );
}

const FILES = {
  "ised-tafl": (links) =>
    csvOf(
      links.flatMap((one) => made.taflRows(one)),
      ",",
      '"',
    ),
  hcm: (links) =>
    csvOf(
      links.flatMap((one) => made.hcmRows(one)),
      ";",
    ),
  "ofcom-wtr": (links) => csvOf([made.WTR_HEADER, ...links.flatMap((one) => made.wtrRows(one))]),
  "acma-rrl": (links) => zip(rrlTables(...links.map((one) => made.rrlRows(one)))),
  uke: (links) => workbook({ Linie: [made.UKE_HEADER, ...links.flatMap(made.ukeRows)] }),
};
const FORMATS = Object.keys(FILES);

/** The file has no ending, so that only its content tells what it is. */
const open = (content: string | Uint8Array, source = {}, options = {}) =>
  readRegister([{ path: "register", ...source }], { baseDir: scratch({ register: content }), ...options });

describe.each(FORMATS)("%s", (format) => {
  const file = FILES[format];

  it("gives both ends of each hop", async () => {
    const { stations, rejected, warnings } = await open(file([link(1)]));
    const shared = {
      lon: near(5.1, 6),
      bandwidthMHz: 28,
      gainDbi: 36,
      heightM: 30,
      groundElevationM: 100,
      polarization: "V",
      antennaModel: "VHLP2-13",
    };
    expect([rejected, warnings]).toEqual([[], []]);
    expect(stations).toMatchObject([
      { ...shared, role: "tx", lat: near(45.1, 6), frequencyMHz: 12_793, eirpDbw: near(30), azimuthDeg: 0 },
      { ...shared, role: "rx", lat: near(45.3, 6), frequencyMHz: 12_793, azimuthDeg: 180 },
      { ...shared, role: "tx", lat: near(45.3, 6), frequencyMHz: 13_059, eirpDbw: near(30) },
      { ...shared, role: "rx", lat: near(45.1, 6), frequencyMHz: 13_059 },
    ]);
    const links = stations.map(({ linkId }) => linkId);
    expect([links[0] === links[1], links[2] === links[3], new Set(links).size]).toEqual([true, true, 2]);
    expect(stations[0].operator).toBe(format === "hcm" ? undefined : "Synthetic 1 Ltd");
    expect((await read(stationsCsv(stations.map(stationRow)))).stations).toEqual(stations);
  });

  it("keeps the hops that reach into a box, and remembers the dropped stations that could matter", async () => {
    // All but the first lie 55 km north of the box. The third is in another band, and the fourth far away.
    const links = [
      link(1),
      link(2, { lat: 45.7, lon: 5.1, mhz: 12_793 }),
      link(3, { lat: 45.7, lon: 5.1, mhz: 23_000 }),
      link(4, { lat: 55, mhz: 12_793 }),
    ];
    const { stations, unexamined } = await open(
      file(links),
      { within_deg: [5, 45, 5.2, 45.2] },
      { leftOut: [{ rangeKm: 100 }] },
    );
    expect(stations.map(({ lat }) => lat.toFixed(1))).toEqual(["45.1", "45.3", "45.3", "45.1"]);
    expect(
      unexamined
        .map(({ station, doubt }) => `${doubt.kind} ${station.lat.toFixed(1)} ${station.frequencyMHz}`)
        .sort(),
    ).toEqual(["45.7 12793", "45.7 13059", "45.9 12793", "45.9 13059"].map((text) => `left-out ${text}`));
    await expect(open(file(links), { band_mhz: [7000, 8000] })).rejects.toThrow(/no station is kept/);
  });

  it("reads a file of many batches whole", async () => {
    const { stations } = await open(file(Array.from({ length: 1500 }, (_, i) => link(i + 1))));
    expect([stations.length, new Set(stations.map(({ id }) => id)).size]).toEqual([6000, 6000]);
  });

  it("is refused when another file is named as one", async () => {
    await expect(open("id,lat,lon\nA,50.5,15.5\n", { format })).rejects.toThrow(/this is not the layout of/);
  });

  it("gives sound stations or an InputError for any damage", async () => {
    const original = format === "uke" ? csvOf([made.UKE_HEADER, ...made.ukeRows(link(1))]) : file([link(1)]);
    const tables = format === "acma-rrl" ? rrlTables(made.rrlRows(link(1))) : { register: original };
    const baseDir = scratch(tables);
    const text = fc.string({ unit: fc.constantFrom(...'0123456789.,;-"eENx\n '), maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(tables)),
        fc.nat(),
        fc.nat(8),
        text,
        async (name, seed, cut, added) => {
          const at = seed % tables[name].length;
          fs.writeFileSync(
            path.join(baseDir, name),
            tables[name].slice(0, at) + added + tables[name].slice(at + cut),
          );
          const outcome = await readStations([{ path: format === "acma-rrl" ? "." : name, format }], {
            baseDir,
          }).catch((error) => error);
          fs.writeFileSync(path.join(baseDir, name), tables[name]);
          if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(InputError);
          for (const station of outcome.stations) {
            expect(Math.abs(station.lat)).toBeLessThanOrEqual(90);
            expect(
              Object.values(station).filter((value) => typeof value === "number" && !Number.isFinite(value)),
            ).toEqual([]);
          }
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });
});

describe("a layout that has changed", () => {
  const wtr = FILES["ofcom-wtr"]([link(1)]);
  const tables = rrlTables(made.rrlRows(link(1)));

  it.each([
    [
      csvOf(made.taflRows(link(1)).map((cells) => cells.toSpliced(20, 0, ""))),
      "its rows have 62 cells, and not 61",
    ],
    [
      csvOf(
        made.hcmRows(link(1)).map((cells) => cells.toSpliced(5, 0, "")),
        ";",
      ),
      "the position is in field 12, and not 11",
    ],
    [
      csvOf(
        made.hcmRows(link(1)).map((cells) => cells.slice(0, 40)),
        ";",
      ),
      "its records have 40 fields",
    ],
    [
      wtr.replace("Frequency (Hz)", "Frequency (MHz)"),
      'it has no "Frequency (Hz)" (it has "Frequency (MHz)")',
    ],
    [wtr.replace("Antenna Name", "Antenna Height Unit"), '"Antenna Height Unit" is new'],
    [
      zip({ ...tables, "site.csv": tables["site.csv"].replace("LATITUDE", "LAT") }),
      'site.csv:1: this is not the layout of ACMA\'s RRL that isoflux knows: it has no "LATITUDE"',
    ],
    [zip({ "device_details.csv": tables["device_details.csv"] }), "it has no site.csv"],
    [
      csvOf([made.UKE_HEADER, ...made.ukeRows(link(1))]).replace("EIRP [dBm]", "EIRP [dBW]"),
      'it has no "EIRP [dBm]" (it has "EIRP [dBW]")',
    ],
  ])("is refused with the difference: %#", async (content, difference) => {
    await expect(open(content)).rejects.toThrow(difference);
  });

  it("is read as a table where the study names its columns", async () => {
    const columns = {
      id: "Licence Number",
      lat: "SID_LAT_DEG",
      lat_minutes: "SID_LAT_MIN",
      lon: "SID_LONG_DEG",
      height_m: "Height",
    };
    expect((await open(wtr, { columns })).stations[0]).toMatchObject({ id: "1/1", lat: 45.1, heightM: 100 });
  });

  it("rejects a single row that has a cell too many, as one that may be anywhere", async () => {
    const rows = made.taflRows(link(1));
    const { stations, rejected, unexamined } = await open(csvOf([...rows, rows[0].toSpliced(5, 0, "")]));
    expect([stations.length, rejected]).toMatchObject([
      4,
      [{ line: 5, reason: "it has 62 cells, and should have 61" }],
    ]);
    expect(unexamined[0].station.lat).toBeUndefined();
  });
});

describe("a download", () => {
  it("reads the same once a spreadsheet has saved it with tabs, thousands and hard spaces", async () => {
    const rows = [made.WTR_HEADER, ...made.wtrRows(link(1))];
    const saved = rows.map((cells, row) =>
      cells.map((cell) =>
        row > 0 && Number(cell) > 1e6
          ? Number(cell).toLocaleString("en")
          : String(cell).replace("Fixed Links", "Fixed\u00a0Links"),
      ),
    );
    const { stations } = await open(csvOf(saved, "\t", '"'));
    expect(stations).toHaveLength(4);
    expect(stations).toEqual((await open(csvOf(rows))).stations);
  });

  const text = FILES["ofcom-wtr"]([link(1)]);

  it.each([
    ["zipped", zip({ "WTR.csv": text })],
    ["gzipped", zlib.gzipSync(text)],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["with semicolons and decimal commas", text.replaceAll(",", ";").replaceAll(/(?<=\d)\.(?=\d)/g, ",")],
    ["under a title", `Wireless Telegraphy Register\n\n${text}`],
  ])("is the same %s", async (_, content) => {
    expect((await open(content)).stations).toEqual((await open(text)).stations);
  });

  it("is found in a folder, unpacked or as text", async () => {
    const tables = Object.entries(rrlTables(made.rrlRows(link(1)))).map(([name, table]) => [
      `all/rrl/${name}`,
      table,
    ]);
    const baseDir = scratch({
      ...Object.fromEntries(tables),
      "all/request.txt": FILES.hcm([link(2)]),
      "all/notes.txt": "About",
    });
    expect(
      (await readStations(["all"], { baseDir })).stations.map(({ administration }) => administration).join(),
    ).toBe("DE,DE,DE,DE,AU,AU,AU,AU");
  });
});

describe("other services and lapsed licences", () => {
  const rows = [
    ...made.wtrRows(link(1)),
    ...made.wtrRows(link(9), { "Product Description": "Permanent Earth Station" }),
    ...made.wtrRows(link(17), { Status: "Revoked" }),
  ];
  const leftOut = [{ rangeKm: 100 }];

  it("are not read, and only the other service is a doubt", async () => {
    const { stations, unexamined, assumptions } = await open(
      csvOf([made.WTR_HEADER, ...rows]),
      {},
      { leftOut },
    );
    expect(new Set(stations.map(({ licence }) => licence))).toEqual(new Set(["1/1"]));
    expect(new Set(unexamined.map(({ station, doubt }) => `${station.licence} ${doubt.by}`))).toEqual(
      new Set(["9/1 service"]),
    );
    expect(assumptions.join()).toMatch(/no fixed links are left out.*not to be on the air/);
  });

  it("are read where the study chooses them", async () => {
    const where = { "Product Description": ["Fixed Links", "Permanent Earth Station"] };
    expect((await open(csvOf([made.WTR_HEADER, ...rows]), { where })).stations).toHaveLength(8);
  });

  it("are told by ACMA's table of licences", async () => {
    const { stations } = await open(
      zip(rrlTables(made.rrlRows(link(1)), made.rrlRows(link(2), {}, "Expired"))),
    );
    expect(stations).toHaveLength(4);
  });
});

describe("a register's own ways", () => {
  const first = async (content) => (await open(content)).stations[0];
  const wtr = (changes) => csvOf([made.WTR_HEADER, ...made.wtrRows(link(1), changes)]);

  it("takes TAFL's zeros as missing, and its e.i.r.p. from the power then", async () => {
    const station = await first(csvOf(made.taflRows(link(1), { 15: 0, 16: 2, 28: "A", 29: 0, 30: "0.0" })));
    expect(station).toMatchObject({ eirpDbw: near(3.01 + 36 - 1), polarization: "H" });
    expect([station.heightM, station.azimuthDeg]).toEqual([undefined, undefined]);
  });

  it("takes Ofcom's power in its row's unit, and as an e.i.r.p. only where it says so", async () => {
    expect((await first(wtr({ "Antenna ERP": 100, "Antenna ERP Unit": "W" }))).eirpDbw).toBe(22.15);
    expect((await first(wtr({ "Antenna ERP": 20, "Antenna ERP Type": "EIRP" }))).eirpDbw).toBe(20);
    expect((await open(wtr({ "Antenna ERP Unit": "-" }))).rejected[0].reason).toContain("has no unit");
  });

  it("gives ACMA's antennas their patterns, also when the list is read back", async () => {
    const points = [
      [0, 0],
      [5, 25],
      [180, 65],
    ].map((point) => [7, "VV", ...point]);
    const pattern = csvOf([["ANTENNA_ID", "AZ_TYPE", "ANGLE", "ATTENUATION"], ...points, [7, "VH", 0, 30]]);
    const download = zip({ ...rrlTables(made.rrlRows(link(1))), "antenna_pattern.csv": pattern });
    const { stations } = await open(download);
    expect(stations[0]).toMatchObject({
      pattern: "register#7",
      patternTable: { azimuthCut: { relativeGainsDb: [-65, -25, 0, -25, -65] } },
    });
    expect((await read(stationsCsv(stations.map(stationRow)), {}, { register: download })).stations).toEqual(
      stations,
    );
  });

  it("joins the overlapping channels of one licensee between two sites", async () => {
    const twin = link(2, { lat: 45.1, lon: 5.1, mhz: 12_793 + 27, holder: link(1).holder });
    const linksOf = async (other) =>
      new Set((await open(FILES["ised-tafl"]([link(1), other]))).stations.map(({ linkId }) => linkId)).size;
    expect([
      await linksOf(twin),
      await linksOf({ ...twin, mhz: 12_793 + 28 }),
      await linksOf({ ...twin, holder: "Other Ltd" }),
    ]).toEqual([2, 4, 4]);
  });
});

describe("private persons", () => {
  const person = link(1, { holder: "Givenname Familyname" });
  const named = {
    "Licencee Company": "-",
    "Licencee Surname": "Familyname",
    "Licencee First Name": "Givenname",
  };

  it.each([
    ["ised-tafl", FILES["ised-tafl"]([person])],
    [
      "ofcom-wtr",
      csvOf([
        made.WTR_HEADER,
        ...made.wtrRows(person, named),
        ...made.wtrRows(person, { ...named, "Antenna Height": "tall" }),
      ]),
    ],
    ["acma-rrl", FILES["acma-rrl"]([person])],
    ["uke", FILES.uke([person])],
  ])("are not named in anything that %s gives, but stay one operator", async (_, content) => {
    const register = await open(content);
    expect(JSON.stringify(register)).not.toMatch(/Familyname|Givenname/);
    expect([...new Set(register.stations.map(({ operator }) => operator))]).toEqual([
      expect.stringMatching(/^(licensee|client) \w+$/),
    ]);
  });

  it.each(["Metrolinx", "Bell Canada", "TBAYtel - Fixed", "Przykład Sp. z o.o.", "Orange Polska S.A."])(
    "do not include %s",
    (name) => {
      expect(withoutPerson(name)).toBe(name);
    },
  );
});

describe.skipIf(noRealData)("the samples", () => {
  const sample = async (name: string) => (await readStations([realData(`stations/${name}`)])).stations;
  const farEnd = (stations, tx) => stations.find(({ linkId, role }) => linkId === tx.linkId && role === "rx");

  it("of ISED give CFW201's and VAD432's hops", async () => {
    const stations = await sample("ised/TAFL_LTAF_rebuilt.csv");
    expect([stations.length, new Set(stations.map(({ linkId }) => linkId)).size]).toEqual([14, 7]);
    expect(stations.slice(0, 2)).toMatchObject([
      {
        site: "CFW201",
        frequencyMHz: 8250,
        bandwidthMHz: 30,
        eirpDbw: near(34.3),
        polarization: "V",
        heightM: 55,
        azimuthDeg: near(295.39),
        operator: "Metrolinx",
        antennaModel: "HP6-71W",
      },
      { site: "VAD432", bandwidthMHz: 27.4, eirpDbw: near(29.5) },
    ]);
    expect(farEnd(stations, stations[0])).toMatchObject({
      site: "VYC773",
      lat: near(43.30806, 5),
      lon: near(-79.92806, 5),
      heightM: 63,
    });
  });

  it("of ISED under other headers pair up as the authorization numbers say", async () => {
    const hopsOf = (stations) =>
      stations
        .filter(({ role }) => role === "tx")
        .map((tx) => `${tx.lat} ${tx.frequencyMHz} ${farEnd(stations, tx).lon}`);
    expect(hopsOf(await sample("ised/fixe_on_band_excerpt.csv"))).toEqual(
      hopsOf(await sample("ised/TAFL_LTAF_rebuilt.csv")),
    );
  });

  it("of ITU's HCM files give their hops, masks and repeater", async () => {
    expect(await sample("hcm/KEN 11 G Annex11.txt")).toMatchObject([
      {
        role: "tx",
        lat: near(4.42833, 5),
        lon: near(35.09583, 5),
        frequencyMHz: 10_835,
        heightM: 40,
        gainDbi: 36,
        eirpDbw: 31,
        administration: "KE",
        mask: "0:0 8.45:0 11.9:2 13.69:8.6 14.88:19.3 15.63:33 56:56",
      },
      // −125 dBW is 4.5 dB over kTB in 28 MHz.
      { role: "rx", lat: near(4.29917, 5), lon: near(35.34361, 5), frequencyMHz: 11_365, noiseFigureDb: 4.5 },
    ]);
    expect(await sample("hcm/KEN 3-4-5-6-9-10.txt")).toHaveLength(6);
    expect(await sample("hcm/KEN Tx1-PRx-PTx-Rx2.txt")).toMatchObject([
      { viaRepeater: true },
      { viaRepeater: true },
    ]);
  });

  it("of Ofcom agree in both editions", async () => {
    const stations = await sample("layouts/ofcom-wtr.csv");
    expect(stations).toHaveLength(4);
    expect(stations[0]).toMatchObject({
      lat: 52.5,
      lon: -1.5,
      frequencyMHz: 12_765,
      bandwidthMHz: 28,
      eirpDbw: 27.15,
      heightM: 25,
    });
    expect(await sample("layouts/ofcom-wtr-2018.csv")).toEqual(stations);
  });

  it("of ACMA send from device 100 to device 101", async () => {
    const stations = await sample("layouts/acma-rrl.zip");
    expect(stations[0]).toMatchObject({
      id: "100",
      frequencyMHz: 7747.7,
      bandwidthMHz: 29.65,
      eirpDbw: 40,
      gainDbi: 40,
      lat: -35.275,
      lon: 149.098,
    });
    expect(farEnd(stations, stations[0]).id).toBe("101");
  });

  it("of UKE and of Pathloss give one link", async () => {
    const sent = { frequencyMHz: 22_134, lat: near(50.902778, 6), lon: near(15.736111, 6), heightM: 40 };
    expect((await sample("layouts/uke-linie-radiowe.xlsx"))[0]).toMatchObject({
      ...sent,
      eirpDbw: 25.5,
      azimuthDeg: near(144.32),
    });
    expect((await sample("layouts/pathloss.csv")).filter(({ role }) => role === "tx")).toMatchObject([
      { ...sent, site: "North", antennaModel: "VHLP2-23" },
      { frequencyMHz: 23_142, eirpDbw: 20.3, heightM: 25 },
    ]);
  });

  it("of Anatel are paired into two hops", async () => {
    const stations = await sample("layouts/anatel.csv");
    // 0.5 W into 37.3 dBi, in either decimal mark.
    expect(stations.filter(({ role }) => role === "tx")).toMatchObject(
      [7747.7, 8059.02].map((frequencyMHz) => ({ frequencyMHz, eirpDbw: near(34.29) })),
    );
    expect(farEnd(stations, stations[0])).toMatchObject({ lat: -23.42, frequencyMHz: 7747.7 });
  });
});
