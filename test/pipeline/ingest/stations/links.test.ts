import { describe, expect, it } from "vitest";
import { read } from "./lists.js";

// Along the equator, 0.2° is 22.264 km. The Earth falls away by 22.264/(2 × 8494.7) rad = 0.0751°, and
// a rise of 400 m is atan(0.4/22.264) = 1.0293°.
const ENDS = "0,10,0,10.2";
const near = (deg) => expect.closeTo(deg, 3);

describe("a row for each link", () => {
  const header =
    "id,tx_lat,tx_lon,rx_lat,rx_lon,tx_height_m,rx_height_m,frequency_mhz,eirp_dbw,gain_dbi,rx_gain_dbi,tx_polarization";
  const row = `L,${ENDS},30,130,7000,40,38,41,V`;

  it("gives a transmitter and a receiver that point at each other", async () => {
    const { stations, assumptions } = await read(
      `${header},tx_ground_elevation_m,rx_ground_elevation_m\n${row},200,500`,
    );
    const shared = { lat: 0, linkId: "L", frequencyMHz: 7000, polarization: "V" };
    expect(stations).toEqual([
      {
        ...shared,
        id: "L/tx",
        lon: 10,
        role: "tx",
        heightM: 30,
        groundElevationM: 200,
        eirpDbw: 40,
        gainDbi: 38,
        azimuthDeg: 90,
        elevationDeg: near(0.9542),
      },
      {
        ...shared,
        id: "L/rx",
        lon: 10.2,
        role: "rx",
        heightM: 130,
        groundElevationM: 500,
        gainDbi: 41,
        azimuthDeg: 270,
        elevationDeg: near(-1.1044),
      },
    ]);
    expect(assumptions).toEqual([]);
  });

  it("takes the ground from the terrain, and says that it is level where there is none", async () => {
    const onTerrain = await read(
      `${header}\n${row}`,
      {},
      {},
      { groundHeightM: async ({ lon }) => (lon > 10.1 ? 300 : 0) },
    );
    expect(onTerrain.stations[0].elevationDeg).toEqual(near(0.9542));
    const level = await read(`${header}\n${row}`);
    expect(level.stations[0].elevationDeg).toEqual(near(0.2573 - 0.0751));
    expect(level.assumptions).toEqual([expect.stringContaining("for level ground (L)")]);
  });

  it.each([
    "Link,Lat A,Lon A,Lat B,Lon B,Frequency A (MHz),Frequency B (MHz),EIRP A (dBW),EIRP B (dBW)",
    "id,a_lat,a_lon,b_lat,b_lon,Site A Tx Freq (MHz),Site B Tx Freq (MHz),Tx EIRP A (dBW),Tx EIRP B (dBW)",
    "hop,Site 1 Latitude,Site 1 Longitude,Site 2 Latitude,Site 2 Longitude,freq1_mhz,freq2_mhz,eirp_dbw_1,eirp_dbw_2",
  ])("gives both directions of a duplex link under %s", async (headers) => {
    const { stations } = await read(`${headers}\nL,${ENDS},7000,7200,40,42`);
    expect(stations.map((s) => [s.id, s.lon, s.role, s.frequencyMHz, s.eirpDbw, s.linkId])).toEqual([
      ["L/a/tx", 10, "tx", 7000, 40, "L"],
      ["L/b/rx", 10.2, "rx", 7000, undefined, "L"],
      ["L/b/tx", 10.2, "tx", 7200, 42, "L"],
      ["L/a/rx", 10, "rx", 7200, undefined, "L"],
    ]);
  });

  it("makes both ends of a two-way link on one frequency transmit and receive", async () => {
    const { stations } = await read(`id,lat_a,lon_a,lat_b,lon_b,frequency_mhz\nL,${ENDS},80000`);
    expect(stations.map(({ id, role }) => [id, role])).toEqual([
      ["L/a", "both"],
      ["L/b", "both"],
    ]);
  });

  it("keeps a given azimuth for the first end, and warns where it misses the other", async () => {
    const { stations, warnings } = await read(`${header},azimuth_deg\n${row},120`);
    expect(stations.map(({ azimuthDeg }) => azimuthDeg)).toEqual([120, 270]);
    expect(warnings).toEqual([expect.stringContaining("off the link's far end (L)")]);
  });

  it("keeps apart different hops with one id, and rejects one of no length", async () => {
    const { stations, rejected } = await read(
      `id,tx_lat,tx_lon,rx_lat,rx_lon\nL,${ENDS}\nL,0,10,1,10\nM,0,10,0,10`,
    );
    expect(stations.map(({ linkId }) => linkId)).toEqual(["L", "L", "L#2", "L#2"]);
    expect(rejected).toMatchObject([{ id: "M", reason: "both ends of the link are at one place" }]);
  });

  it("may be a GeoJSON line", async () => {
    const line = {
      type: "Feature",
      id: 7,
      properties: { height_m: 20 },
      geometry: {
        type: "LineString",
        coordinates: [
          [10, 0],
          [10.2, 0],
        ],
      },
    };
    expect((await read(JSON.stringify(line))).stations).toMatchObject([
      { id: "7/tx", azimuthDeg: 90 },
      { id: "7/rx", elevationDeg: near(-0.0751) },
    ]);
  });
});

describe("a row for an antenna with two frequencies", () => {
  it("gives a transmitter, a receiver or both", async () => {
    const { stations } = await read(
      "id,lat,lon,Tx Freq (MHz),Rx Freq (MHz),EIRP (dBW)\nA,50,15,7000,7200,40\nB,50,15,,7200,\nC,50,15,7000,,41",
    );
    expect(stations.map((s) => [s.id, s.role, s.frequencyMHz, s.eirpDbw])).toEqual([
      ["A/tx", "tx", 7000, 40],
      ["A/rx", "rx", 7200, undefined],
      ["B", "rx", 7200, undefined],
      ["C", "tx", 7000, 41],
    ]);
  });
});
