import iconv from "iconv-lite";
import { parse } from "yaml";
import { describe, expect, it } from "vitest";
import { readRegister } from "../../../../pipeline/ingest/stations/read-stations.js";
import { scratch } from "../../../support/scratch.js";
import { one, read } from "./lists.js";

describe("a unit in a column of its own", () => {
  it("holds row by row", async () => {
    const list =
      "id,lat,lon,Channel Width,Channel Width Unit,ERP Unit,ERP\nA,52.5,-1.5,28,MHz,dBW,25\nB,52.5,-1.4,12.5,kHz,W,25\n";
    const { stations, warnings } = await read(list);
    expect(stations).toMatchObject([
      { bandwidthMHz: 28, eirpDbw: 27.15 },
      { bandwidthMHz: 0.0125, eirpDbw: expect.closeTo(16.13, 2) },
    ]);
    expect(warnings).toEqual([]);
  });

  it.each(["Frequency;Frequency Type", "Frequency;Unit", "Frequency;Einh.", "frequency_mhz;Unit"])(
    "is found under %s",
    async (headers) => {
      expect((await one(headers, "12.765;GHz")).frequencyMHz).toBe(12_765);
    },
  );

  it("is not a column of codes beside it", async () => {
    expect((await one("Frequency;Frequency Type", "7125;duplex")).frequencyMHz).toBe(7125);
  });

  it.each([
    ["25;dBu", '"25 dBu" is not a number in a known unit'],
    ["25;", "has no unit"],
    ["25;MW", "known unit"],
  ])("rejects the row %s", async (cells, reason) => {
    await expect(one("EIRP;EIRP_UNIT", cells)).rejects.toThrow(reason);
  });
});

describe("where", () => {
  const list =
    "id,lat,lon,frequency_mhz,Status,Owner\nA,50.1,15,7100,Live,Us\nB,50.2,15,7100,Cancelled,Us\nC,50.3,15,7100,live,Them\nD,,,7100,Cancelled,Us\n";
  const open = (where: object) =>
    readRegister([{ path: "l.csv", where }], {
      baseDir: scratch({ "l.csv": list }),
      leftOut: [{ rangeKm: 100 }],
    });

  it("takes rows of another status as off the air, with their faults", async () => {
    const { stations, rejected, unexamined, assumptions } = await open({ Status: "Live" });
    expect([stations.map(({ id }) => id), rejected, unexamined]).toEqual([["A", "C"], [], []]);
    expect(assumptions.join()).toContain("not to be on the air (line 3, line 5)");
  });

  it.each([{ Owner: "Us" }, { operator: ["Us", "Nobody"] }, { 6: "us" }])(
    "remembers what %j drops, as a doubt",
    async (where) => {
      const { stations, unexamined } = await open({ ...where, Status: "Live" });
      expect(stations.map(({ id }) => id)).toEqual(["A"]);
      expect(unexamined.map(({ doubt }) => doubt)).toEqual([{ kind: "left-out", id: "C", by: "where" }]);
    },
  );

  it("refuses a header that is absent, and a value that keeps nothing", async () => {
    await expect(open({ Statsu: "Live" })).rejects.toThrow('Did you mean "Status"');
    await expect(open({ Status: "Active" })).rejects.toThrow('Status holds "Live", "Cancelled", "live"');
  });

  it("does not hide a row whose cells have shifted", async () => {
    const { rejected } = await read(`${list}E,50,4,15,7100,Live,Us\n`, { where: { Status: "Live" } });
    expect(rejected).toMatchObject([{ line: 6 }]);
  });
});

describe("codes", () => {
  it("are mapped by values, to a value or to none", async () => {
    const values = { polarization: { A: "H" }, role: { 1: "tx" }, height_m: { 999: null } };
    expect(await one("pol;role;height_m", "a;1;999", { values })).toEqual({
      id: "A",
      lat: 50.5,
      lon: 15.5,
      polarization: "H",
      role: "tx",
    });
  });

  it.each(["G", "dual"])(
    "cost the polarization alone where it is %s, and no default stands in",
    async (code) => {
      const { stations, warnings } = await read(`id,lat,lon,pol\nA,50.5,15.5,${code}\n`, {
        defaults: { polarization: "V" },
      });
      expect(stations).toEqual([{ id: "A", lat: 50.5, lon: 15.5 }]);
      expect(warnings.join().includes("polarization is not understood")).toBe(code === "G");
    },
  );

  it("cost a mask alone where it has no corners", async () => {
    expect([
      (await one("mask", "0:0, 12 : 2, 14.0:30")).mask,
      (await one("mask", "class 4L")).mask,
      (await one("mask", "14:30 12:2")).mask,
    ]).toEqual(["0:0 12:2 14:30", undefined, undefined]);
  });
});

describe("headers", () => {
  it.each([
    ["channel_bw_mhz", "30", { bandwidthMHz: 30 }],
    ["Feeding Loss", "1", { feederLossDb: 1 }],
    ["Vertical elevation angle (deg)", "0.26", { elevationDeg: 0.26 }],
    ["Height above ground level (m)", "55", { heightM: 55 }],
    ["Licencee Company", "Net", { operator: "Net" }],
    ["FreqTxMHz", "7100", { frequencyMHz: 7100 }],
    [
      "Antenna model;Site name;Licence No",
      "HP6;Hill;7/1",
      { antennaModel: "HP6", site: "Hill", licence: "7/1" },
    ],
  ])("include %s", async (headers, cells, values) => {
    expect(await one(headers, cells)).toMatchObject(values);
  });

  it.each([
    ["Height;Antenna Height", "120;25", { heightM: 25 }],
    ["Height (m);Antenna Height (m)", "120;25", { heightM: 25 }],
    ["Frequency;Assigned frequency", "23000;22134", { frequencyMHz: 22_134 }],
    ["Gain;Antenna gain", "3;38", { gainDbi: 38 }],
    ["Antenna Height;height_m", "120;25", { heightM: 25 }],
  ])("give way to the more specific among %s, and both are named", async (headers, cells, values) => {
    const { stations, warnings } = await read(`id;lat;lon;${headers}\nA;50.5;15.5;${cells}\n`);
    expect(stations[0]).toMatchObject(values);
    expect(warnings).toEqual([
      expect.stringContaining(
        headers
          .split(";")
          .reverse()
          .map((name) => `"${name}"`)
          .join(" and "),
      ),
    ]);
  });

  it("name the id by the site only where nothing else does", async () => {
    expect((await read("Site,lat,lon\nHill,50.5,15.5\n")).stations).toMatchObject([
      { id: "Hill", site: "Hill" },
    ]);
    const columns = { id: "Nr", site: "Ort" };
    expect((await read("Nr,Ort,lat,lon\n7,Hill,50.5,15.5\n", { columns })).stations).toMatchObject([
      { id: "7", site: "Hill" },
    ]);
  });

  const ends =
    "Latitude S1,Longitude S1,Latitude S2,Longitude S2,Frequency (MHz),#1 Design frequency S1,#1 Design frequency S2,#2 Design frequency S1";

  it("mark the ends as S1 and S2, and a second channel is not passed over", async () => {
    const { stations } = await read(`${ends}\n50.1,15,50.2,15,23000,22134,23142,\n`);
    expect(stations.filter(({ role }) => role === "tx")).toMatchObject([
      { lat: 50.1, frequencyMHz: 22_134 },
      { lat: 50.2, frequencyMHz: 23_142 },
    ]);
    await expect(read(`${ends}\n50.1,15,50.2,15,23000,22134,23142,22190\n`)).rejects.toThrow(
      "holds a further channel",
    );
  });
});

describe("a file with no header", () => {
  const columns = { id: 1, lat: 2, lon: 3, height_m: 4 };

  it.each(["A1,,,30", "A1,,,", "A1,50.5"])(
    "rejects a first row of %s, as it would any other",
    async (first) => {
      const { stations, rejected } = await read(`${first}\nA2,50.6,15.6,30\nA3,50.7,15.7,30\n`, { columns });
      expect([stations.length, rejected.map(({ line }) => line)]).toEqual([2, [1]]);
    },
  );

  it("may still have a title and a header above its numbered columns", async () => {
    const { stations, rejected } = await read(
      "List of stations,,,\nNr,Breite,Länge,Höhe\nA2,50.6,15.6,30\n",
      { columns },
    );
    expect([stations.length, rejected]).toEqual([1, []]);
  });
});

describe("positions in whole degrees", () => {
  const list = (count: number) =>
    `id,lat,lon\n${Array.from({ length: count }, (_, i) => `S${i},${30 + i},15`).join("\n")}\n`;
  const open = (text: string) => readRegister(["l.csv"], { baseDir: scratch({ "l.csv": text }) });

  it("draw a warning, and are in doubt at more than twenty sites", async () => {
    expect([(await open(list(1))).warnings, (await open(`${list(5)}X,40.5,15\n`)).warnings]).toEqual([
      [],
      [],
    ]);
    expect(await open(list(20))).toMatchObject({
      warnings: [expect.stringContaining("whole degrees")],
      unexamined: [],
    });
    expect((await open(list(21))).unexamined.map(({ doubt }) => doubt.kind)).toEqual(
      Array(21).fill("position"),
    );
  });
});

describe("the advice of a refusal", () => {
  /** Reads the list again with the `columns:` that the refusal prints, the first of them if there are several. */
  async function follow(list: string, source = {}, choose = (blocks: string[]) => blocks[0]) {
    const { message } = await read(list, source).then(
      () => expect.unreachable(),
      (error) => error,
    );
    return (await read(list, { ...source, ...parse(choose(message.match(/columns: \{.*?\}/g))) })).stations;
  }

  it("guesses headers of another language, and takes no row of codes for the header", async () => {
    const list =
      "Nr,Sz_geo,Dl_geo,Polaryzacja,Aktywna,Częstotliwość [GHz],Zysk [dBd]\n1,50N5410,15E4410,X,Y,7.1,30\n2,50N5020,15E4830,V,Y,7.2,30\n";
    expect((await follow(list))[1]).toMatchObject({
      lat: expect.closeTo(50.8389, 4),
      lon: expect.closeTo(15.8083, 4),
      polarization: "V",
      frequencyMHz: 7200,
      gainDbi: 32.15,
    });
  });

  it("guesses the two ends of a link", async () => {
    const stations = await follow("Breite Tx;Länge Tx;Breite Rx;Länge Rx\n50,1;15,5;50,2;15,5\n");
    expect(stations).toMatchObject([
      { role: "tx", lat: 50.1, lon: 15.5 },
      { role: "rx", lat: 50.2 },
    ]);
  });

  it("numbers the columns of a file with no header", async () => {
    expect(await follow("7,50N5410,15E4410\n8,50N5020,15E4830\n")).toHaveLength(2);
  });

  it("finds the minutes beside whole degrees", async () => {
    const list =
      "ID;NB_DG_LAT;NB_MN_LAT;NB_SC_LAT;CD_NS_LAT;NB_DG_LON;NB_MN_LON;NB_SC_LON;CD_EW_LON\n8;46;52;32;N;1;30;8;W\n";
    const right = [{ lat: expect.closeTo(46.8756, 4), lon: expect.closeTo(-1.5022, 4) }];
    expect(await follow(list, { columns: { lat: "NB_DG_LAT", lon: "NB_DG_LON" } })).toMatchObject(right);
    expect(await follow(list)).toMatchObject(right);
  });

  it("keeps the end of a column that has no unit", async () => {
    const list = 'a_lat,a_lon,b_lat,b_lon,"EIRP, A",eirp_b_dbw\n50.1,15,50.2,15,70,\n';
    const stations = await follow(list, {}, ([block]) => block.replace("NAME", "a_eirp_dbm"));
    await expect(read(list)).rejects.toThrow("a_eirp_dbm");
    expect(stations.map(({ eirpDbw }) => eirpDbw)).toEqual([40, undefined]);
  });

  it("keeps the unit of two columns that give the same, and guesses none", async () => {
    expect(await follow("lat,lon,FreqGHz,FreqGHz\n50.5,15.5,7.1,7.2\n")).toMatchObject([
      { frequencyMHz: 7100 },
    ]);
    await expect(follow("lat,lon,EIRP,EIRP\n50.5,15.5,70,70\n")).rejects.toThrow("has no unit");
  });
});

describe("rows with no link id", () => {
  const header = "id,role,lat,lon,frequency_mhz,azimuth_deg,operator,licence";
  const linksOf = async (...rows: string[]) =>
    (await read([header, ...rows].join("\n"))).stations.map(({ linkId }) => linkId);
  const TX = "A,tx,50.1,15,7100,0,Net,";

  it.each(["B,rx,50.3,15,7100,184.9,net,", "B,both,51.89,15,7100,180,Net,"])(
    "are a hop where they face each other: %s",
    async (row) => {
      const { stations, assumptions } = await read([header, TX, row].join("\n"));
      expect(stations.map(({ linkId }) => linkId)).toEqual(["A~B", "A~B"]);
      expect(assumptions.join()).toMatch(/taken as a hop.*\(A~B\)/);
    },
  );

  it("are a hop under one licence", async () => {
    expect(await linksOf("A,tx,50.1,15,7100,0,,7/1", "B,rx,50.3,15,7100,180,,7/1")).toEqual(["A~B", "A~B"]);
  });

  it.each([
    ["of another operator", "B,rx,50.3,15,7100,180,Other,"],
    ["of no operator", "B,rx,50.3,15,7100,180,,"],
    ["that looks past", "B,rx,50.3,15,7100,185.1,Net,"],
    ["with no azimuth", "B,rx,50.3,15,7100,,Net,"],
    ["on another frequency", "B,rx,50.3,15,7100.1,180,Net,"],
    ["that only transmits too", "B,tx,50.3,15,7100,180,Net,"],
    ["over 200 km away", "B,rx,51.91,15,7100,180,Net,"],
  ])("are no hop with a row %s", async (_, row) => {
    expect(await linksOf(TX, row)).toEqual([undefined, undefined]);
  });

  it.each(["-", "n/a", "Private"])("are strangers where both operators are %s", async (name) => {
    expect(await linksOf(`A,tx,50.1,15,7100,0,${name},`, `B,rx,50.3,15,7100,180,${name},`)).toEqual([
      undefined,
      undefined,
    ]);
  });

  it("are left alone where a receiver faces two sites", async () => {
    expect(await linksOf(TX, "B,rx,50.3,15,7100,180,Net,", "C,tx,49.9,15,7100,0,Net,")).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

it.each([
  ["gbk", "北京西山微波站", "中国联合网络通信"],
  ["shift_jis", "東京中継所ポール", "表示ソフト通信"],
  ["euc-kr", "서울남산중계소", "한국통신"],
  ["windows-1251", "Москва Северная", "ОАО РОСТЕЛЕКОМ"],
  ["windows-1250", "Łódź Śródmieście", "Spółka Żółć"],
])("reads a list in %s, and says so", async (encoding, id, operator) => {
  const { stations, assumptions } = await read(
    iconv.encode(`id|lat|lon|operator\n${id}|50.5|15.5|${operator}\n`, encoding),
  );
  expect(stations).toMatchObject([{ id, operator }]);
  expect(assumptions.join()).toContain(`read as ${encoding}`);
});

it("keeps the transmitter of a row that has a power, though only its receiving frequency", async () => {
  const { stations } = await read(
    "id,lat,lon,tx_frequency_mhz,rx_frequency_mhz,eirp_dbw\nA,50.5,15.5,,7200,30\nB,50.6,15.5,,7200,\n",
  );
  expect(stations.map(({ id, role, frequencyMHz }) => [id, role, frequencyMHz])).toEqual([
    ["A/tx", "tx", undefined],
    ["A", "rx", 7200],
    ["B", "rx", 7200],
  ]);
});
