import { describe, expect, it } from "vitest";
import { emissionBandwidthMHz } from "../../../../pipeline/ingest/stations/emission.js";
import { stationColumns } from "../../../../pipeline/ingest/stations/station-source.js";
import { one, read } from "./lists.js";

describe("headers and units", () => {
  it.each([
    ["Frequency (GHz)", "7.1", { frequencyMHz: 7100 }],
    ["FrequencyKHz", "7100000", { frequencyMHz: 7100 }],
    ["frequency_mhz", "7.1 GHz", { frequencyMHz: 7100 }],
    ["EIRP [dBm]", "72.3", { eirpDbw: 42.3 }],
    ["e.i.r.p. in kW", "1", { eirpDbw: 30 }],
    ["EIRP", "100 W", { eirpDbw: 20 }],
    ["E.R.P. (dBW)", "40", { eirpDbw: 42.15 }],
    [
      "Tx Power (dBm);Gain (dBd);Line loss",
      "30;35.85;1.5",
      { eirpDbw: 36.5, gainDbi: 38, feederLossDb: 1.5 },
    ],
    ["Antenna Height (ft AGL)", "100", { heightM: 30.48 }],
    ["Emission designator", "28M0D7W", { bandwidthMHz: 28 }],
    ["Lower Frequency;Upper Frequency", "3625;3700", { frequencyMHz: 3662.5, bandwidthMHz: 75 }],
    ["Azimuth (°);Downtilt", "-90;3", { azimuthDeg: 270, elevationDeg: -3 }],
    [
      "Polarisation;Tx/Rx;Licensee;Modulation",
      "vertical;Receive;Net;AM TV",
      { polarization: "V", role: "rx", operator: "Net", modulation: "am-tv" },
    ],
    ["Antenna pattern", "ITU-R F.1245-3", { pattern: "f1245" }],
  ])("reads %s", async (headers, cells, values) => expect(await one(headers, cells)).toMatchObject(values));

  it("reads a row of units under the header", async () => {
    const { stations } = await read("id,lat,lon,Frequency,EIRP\n,°,°,[GHz],dBm\nA,50,15,7.1,70");
    expect(stations).toEqual([{ id: "A", lat: 50, lon: 15, frequencyMHz: 7100, eirpDbw: 40 }]);
  });

  it.each([
    ["EIRP", "70", "eirp_dbm"],
    ["Power", "1", "power_w"],
    ["Frequency", "7.1", "frequency_ghz"],
    ["Bandwidth", "28000", "bandwidth_khz"],
    ["Azimuth;Elevation", "10;812", "ground_elevation_m"],
  ])("refuses to guess the unit of %s", (header, cell, name) =>
    expect(one(header, cell)).rejects.toThrow(new RegExp(`list.csv:2: .*has no unit.*${name}`)),
  );

  it("lists the units that it did assume, and the columns that it did not read", async () => {
    const { stations, assumptions, warnings } = await read(
      "id,lat,lon,Height,Elevation,EIRP (dBW/4kHz)\nA,50,15,30,12,9",
    );
    expect(stations).toEqual([{ id: "A", lat: 50, lon: 15, heightM: 30 }]);
    expect(assumptions).toEqual([
      'list.csv: these columns are not read: "Elevation"',
      'list.csv: "Height" names no unit, and is taken as metres',
    ]);
    expect(warnings).toEqual([expect.stringContaining('unit is not known ("EIRP (dBW/4kHz)")')]);
  });

  it("does not take a height above sea level for one above ground", async () => {
    expect(await one("Height (m ASL)", "812")).not.toHaveProperty("heightM");
  });

  it("does not take the level received for a power, or a date for a datum", async () => {
    expect(await one("Rx Power (dBm);gain_dbi;Datum", "-40;38;1.2.2024")).toEqual({
      id: "A",
      lat: 50.5,
      lon: 15.5,
      gainDbi: 38,
    });
  });

  it("rejects GHz under a header of MHz, and warns of dBm under one of dBW", async () => {
    const { rejected, warnings } = await read(
      "id,lat,lon,frequency_mhz,eirp_dbw\nA,50,15,7.1,40\nB,50,15,7100,70\nC,50,15,38,40",
    );
    expect(rejected).toMatchObject([{ id: "A", reason: expect.stringContaining("if it is in GHz") }]);
    expect(warnings).toEqual([
      expect.stringMatching(/not in dBm \(B\)/),
      expect.stringMatching(/not in GHz \(C\)/),
    ]);
  });

  it("refuses two columns that give the same thing", async () => {
    await expect(one("gain_dbi;Gain (dBi)", "30;40")).rejects.toThrow("columns 4 and 5");
  });

  it.each([
    ["400HA1A", 0.0004],
    ["12K5F3E", 0.0125],
    ["500KF8E", 0.5],
    ["1G25D7W", 1250],
    ["7M00G7W, 28M0D7WET", 28],
    ["00M0F7W", undefined],
    ["28MHz", undefined],
  ])("takes the bandwidth of %s", (designator, widthMHz) =>
    expect(emissionBandwidthMHz(designator)).toBe(widthMHz),
  );
});

describe("columns and defaults", () => {
  const list = "Stacja;Szer.;Dł.;Moc [dBm];Częstotliwość;height_m\nA;50,5;15,5;70;7,1;30\nB;51;16;;7,1;";
  const columns = {
    id: "Stacja",
    lat: "szer",
    lon: 3,
    eirp_dbw: "Moc [dBm]",
    frequency_ghz: "Częstotliwość",
  };

  it("cover a register in another language, with the header's unit above the key's", async () => {
    const { stations, assumptions } = await read(
      list,
      { defaults: { height_m: 20 } },
      {},
      { columns, defaults: { height_m: 10, role: "tx" } },
    );
    expect(stations).toEqual([
      { id: "A", lat: 50.5, lon: 15.5, eirpDbw: 40, frequencyMHz: 7100, heightM: 30, role: "tx" },
      { id: "B", lat: 51, lon: 16, frequencyMHz: 7100, heightM: 20, role: "tx" },
    ]);
    expect(assumptions).toContain("list.csv: no height_m, so taken as 20 from defaults (B)");
  });

  it("leave a column unread, and read a file with no header", async () => {
    expect(await one("height_m", "30", { columns: { height_m: null } })).not.toHaveProperty("heightM");
    expect((await read("A,50,15\nB,51,16", { columns: { id: 1, lat: 2, lon: 3 } })).stations).toHaveLength(2);
  });

  it("name a mistyped key or header", async () => {
    expect(stationColumns.safeParse({ hieght_m: "H" }).error?.issues[0].message).toContain(
      "did you mean height_m?",
    );
    expect((await read(list, { columns: { ...columns, id: "Stacia" } })).warnings[0]).toContain(
      '"Stacia", which is not a header ("Stacja" is)',
    );
    await expect(read(list)).rejects.toThrow(/list.csv:1: no header names a latitude.*"Szer."/);
  });
});
