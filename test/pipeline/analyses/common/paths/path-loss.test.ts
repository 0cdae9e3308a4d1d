import { describe, expect, it } from "vitest";
import { pathLoss, terrainPath } from "../../../../../pipeline/analyses/common/paths/path-loss.js";
import {
  LOSS_COLUMNS,
  lossRow,
  pathPanels,
} from "../../../../../pipeline/analyses/common/present/path-report.js";
import { hgtTiles, landBoxes, testGround } from "../../../../support/terrain.js";
import { literalP452 } from "../../../itu/p452/literal.js";

// Sea south of 50.2° N, and a ridge one post wide along 50.5° N.
const relief = (lat) => (lat < 50.2 ? 0 : Math.abs(lat - 50.5) < 1e-3 ? 600 : 50);
const files = { ...hgtTiles(["N50E015"], relief, 241), "coast.geojson": landBoxes([14, 50.2, 17, 53]) };
const context = { ground: await testGround(files), air: { pressureHpa: 950, temperatureC: 5 } };
const TX = { lat: 50.05, lon: 15.5, heightM: 30 };
const RX = { lat: 50.95, lon: 15.5, heightM: 0 };
const REQUEST = { frequencyGHz: 7, timePercent: 1, polarization: "V" as const, txGainDbi: 30, rxGainDbi: 20 };
const path = (await terrainPath(context, TX, RX)) as never;

describe("terrainPath and pathLoss", () => {
  it("give P.452 the profile, the midpoint, the study's air and an antenna of at least 1 m", () => {
    const ends = { txHeightM: 30, rxHeightM: 1, latitudeDeg: 50.5, deltaN: 45, n0: 325 };
    const { columns } = literalP452({ profile: path.profile, ...ends, ...REQUEST, ...context.air });
    expect(pathLoss(path, REQUEST).lossDb).toBeCloseTo(columns.Lb, 4);
    expect(path.txTakeOff.elevationDeg).toBeCloseTo(columns.theta_t * 0.0572958, 5);
    expect([path.txTakeOff.azimuthDeg, path.rxTakeOff.azimuthDeg]).toEqual([0, 180]);
  });

  it("do not treat a sea path as inland, where ducts are weaker", async () => {
    const lossDb = async (land) => {
      const flat = { ...hgtTiles(["N50E015"], () => 0, 121), "coast.geojson": landBoxes(land) };
      const over = await terrainPath({ ...context, ground: await testGround(flat) }, TX, {
        ...RX,
        heightM: 30,
      });
      return [over.geometry.seaFraction, pathLoss(over, REQUEST).lossDb];
    };
    const [[sea, overSeaDb], [inland, inlandDb]] = [
      await lossDb([0, 0, 1, 1]),
      await lossDb([10, 45, 20, 55]),
    ];
    expect([sea, inland]).toEqual([1, 0]);
    expect(overSeaDb).toBeLessThan(inlandDb - 5);
  });

  it("convert the worst month, and stop at the median", () => {
    // At 50.5°, lg GL is −0.0522, and a sixth of the path is sea.
    const year = 10 ** ((-0.0522 - 0.186 / 6 - 0.444) / (0.816 + 0.078 / 6));
    expect(pathLoss(path, { ...REQUEST, worstMonth: true }).annualPercent).toBeCloseTo(year, 3);
    const tropical = { ...path, geometry: { ...path.geometry, latitudeDeg: 0, seaFraction: 0 } };
    expect(pathLoss(tropical, { ...REQUEST, timePercent: 50, worstMonth: true }).annualPercent).toBe(50);
  });

  it.each([
    [{ frequencyGHz: 80 }, "80 GHz is outside"],
    [{ frequencyGHz: 0.05 }, "0.05 GHz is outside"],
    [{ timePercent: 0.002, worstMonth: true }, "under 0.001 % of the year"],
    [{ txGainDbi: NaN }, "txGainDbi"],
  ])("give a reason for %j", (changes, reason) => {
    expect(pathLoss(path, { ...REQUEST, ...changes })).toEqual({
      kind: "out-of-range",
      gap: expect.stringContaining(reason),
    });
  });

  it.each([
    [{ ...TX, heightM: 60 }, "share a site"],
    [{ ...TX, lat: 50.05005 }, "share a site"],
    [{ ...RX, lat: 51.5 }, "N51E015"],
    [{ ...RX, heightM: 1e9 }, "rxHeightM"],
  ])("give a reason for a receiver at %j", async (rx, reason) => {
    expect(await terrainPath(context, TX, rx)).toMatchObject({ gap: expect.stringContaining(reason) });
  });

  it("take a 60 m path as free space", async () => {
    const short = await terrainPath(context, TX, { ...TX, lat: TX.lat + 0.06 / 111.23 });
    expect(pathLoss(short, REQUEST).lossDb).toBeCloseTo(92.4 + 20 * Math.log10(7 * 0.06), 1);
  });
});

describe("the report of a path", () => {
  const loss = pathLoss(path, REQUEST);
  const [{ chart }, terms] = pathPanels(path, loss);
  const mark = (label) => chart.marks.find((one) => one.label === label);

  it("fills every column of losses.csv that is not the caller's", () => {
    expect(["subject", "counterpart", "profile", ...Object.keys(lossRow(path, loss))]).toEqual(LOSS_COLUMNS);
    expect(lossRow(path, loss)).toMatchObject({
      "hrg (m)": 1,
      "pol (1-h/2-v)": 2,
      "dct (km)": 0,
      Lb: loss.lossDb,
    });
  });

  it("thins the profile, and keeps its peak on top of the Earth's bulge", () => {
    const { x, y } = mark("Inland (A2)") ?? mark("Coastal land (A1)");
    expect(x.length).toBeLessThan(path.profile.heightsM.length / 2);
    const tops = chart.marks.filter(({ draw }) => draw === "band").flatMap((band) => band.y);
    const bulgeM = (500 * (path.distanceKm / 2) ** 2) / 8930.8;
    expect(Math.max(...tops)).toBeCloseTo(Math.max(...path.profile.heightsM) + bulgeM, 0);
    expect(y[0]).toBeNull();
    expect(mark("Sea (B)").y[0]).toBe(0);
  });

  it("draws the first Fresnel zone and the horizons, and names the mechanism", () => {
    const { y, y0 } = mark("First Fresnel zone");
    const radiusM = 0.5 * Math.sqrt((0.29979 / 7) * 1000 * path.distanceKm);
    expect(Math.max(...y.map((top, i) => top - y0[i])) / 2).toBeCloseTo(radiusM, 0);
    expect(mark("Horizons").x[1]).toBeCloseTo(50, 0);
    expect(terms.facts.at(-1)).toEqual({ label: "Dominant mechanism", value: loss.mechanism });
  });
});
