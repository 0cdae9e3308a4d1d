import { describe, expect, it } from "vitest";
import { read } from "./lists.js";

const terrain = { groundHeightM: () => Promise.resolve(300) };
const row = (headers: string, cells: string, options: object = terrain) =>
  read(`id,lat,lon,${headers}\nA,50.5,15.5,${cells}\n`, {}, {}, options);
const heightM = async (...given: Parameters<typeof row>) => (await row(...given)).stations[0].heightM;

describe("a height above sea level", () => {
  it.each([
    ["height_amsl_m", "340"],
    ["Antenna height ASL", "340"],
    ["Height (m AMSL)", "340"],
    ["Height (ft ASL)", "1115.49"],
  ])("is read from %s, less the terrain", async (header, cell) => {
    expect(await heightM(header, cell)).toBe(40);
  });

  it("stands on the row's own ground only where there is no terrain", async () => {
    expect(await heightM("height_amsl_m,ground_elevation_m", "340,310")).toBe(40);
    expect(await heightM("height_amsl_m,ground_elevation_m", "340,310", {})).toBe(30);
  });

  it("gives no height with no ground, whatever the defaults", async () => {
    const { stations, warnings } = await row("height_amsl_m", "340", { defaults: { height_m: 10 } });
    expect(stations[0].heightM).toBeUndefined();
    expect(warnings.join()).toMatch(/height_amsl_m gives no height_m/);
  });

  it("yields to a height above ground", async () => {
    expect(await heightM("height_amsl_m,height_m", "340,25")).toBe(25);
  });

  it("may lie on the ground but not under it", async () => {
    expect(await heightM("height_amsl_m", "300")).toBe(0);
    const list = "id,lat,lon,height_amsl_m\nA,50.5,15.5,299\nB,50.6,15.5,340\n";
    expect(JSON.stringify((await read(list, {}, {}, terrain)).rejected)).toMatch(
      /299 m, is 1 m under the terrain/,
    );
  });

  it("is read for each end of a link, and aims them", async () => {
    const list = "id,tx_lat,tx_lon,rx_lat,rx_lon,tx_height_amsl_m,rx_height_amsl_m\nL,0,10,0,10.2,330,730\n";
    // A rise of 400 m over 22.264 km is 1.0293°, and the Earth falls away by 0.0751°.
    expect((await read(list, {}, {}, terrain)).stations).toMatchObject([
      { heightM: 30, elevationDeg: expect.closeTo(0.9542, 3) },
      { heightM: 430, elevationDeg: expect.closeTo(-1.1044, 3) },
    ]);
  });
});
