import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseCoordinate, parseCoordinatePair } from "../../../../pipeline/ingest/stations/coordinates.js";
import { readRegister } from "../../../../pipeline/ingest/stations/read-stations.js";
import { RowFault } from "../../../../pipeline/ingest/stations/register.js";
import { scratch } from "../../../support/scratch.js";
import { read } from "./lists.js";

const position = async (text, source = {}) =>
  (await read(text, source)).stations.map(({ lat, lon }) => [lat, lon]);

const unexaminedIn = async (text, source = {}) =>
  (await readRegister([{ path: "list.csv", ...source }], { baseDir: scratch({ "list.csv": text }) }))
    .unexamined;

describe("a coordinate", () => {
  it.each([
    `50°30'36"N`,
    "50° 30′ 36″ N",
    "50º30’36,0”",
    "N 50 30 36",
    "50:30:36",
    "50-30-36.0N",
    "50d30m36s",
    "50 deg 30' 36'' North",
    `50N30'36"`,
    "50N3036",
    "503036N",
    "5030.6N",
    "50°30.6'",
    "50.30.36",
    "50,51",
    "+50.51°",
    "50.51n",
    "5.051E+1",
  ])("reads %s", (text) => expect(parseCoordinate(text, "lat")).toBeCloseTo(50.51, 9));

  it.each([
    ["0 30 00 W", -0.5],
    ["-0°30'", -0.5],
    ["−15,25", -15.25],
    ["015E1500", 15.25],
    ["1183000W", -118.5],
    ["15E15", 15.25],
    ["15.25E", 15.25],
  ])("reads the longitude %s", (text, value) => expect(parseCoordinate(text, "lon")).toBe(value));

  it.each([
    ["15°44'E", "swapped"],
    ["50°61'N", "60 or more"],
    ["-50N", "contradicts"],
    ["50.5°30'", "not a coordinate"],
    ["15 O", "not a coordinate"],
  ])("refuses the latitude %s", (text, why) => expect(() => parseCoordinate(text, "lat")).toThrow(why));

  it.each([
    "50.5, 15.25",
    "50,5; 15,25",
    "50.5,15.25",
    `50°30'N 15°15'E`,
    "15 15 00 E 50 30 00 N",
    "N50 30 E15 15",
  ])("splits %s", (text) => {
    expect(parseCoordinatePair(text)).toEqual({ lat: 50.5, lon: 15.25 });
  });

  it("is a finite number or a fault, whatever the text", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...`0159.,-+ °'":NSEWd`) }), (text) => {
        try {
          return Number.isFinite(parseCoordinate(text, "lon"));
        } catch (error) {
          return error instanceof RowFault;
        }
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe("a row's position", () => {
  it("joins degrees, minutes, seconds and hemisphere from their own columns", async () => {
    const header = "id,Lat Deg,Lat Min,Lat Sec,Lat Dir,Long Deg,Long Min,Long Sec,Long Dir";
    expect(await position(`${header}\nA,50,30,36,S,118,15,0,W\nB,-0,30,,,0,15,,`)).toEqual([
      [-50.51, -118.25],
      [-0.5, 0.25],
    ]);
  });

  it("reads a longitude of 247 as 113° W, and says so", async () => {
    const { stations, warnings } = await read("id,lat,lon\nA,40,247");
    expect(stations[0].lon).toBe(-113);
    expect(warnings).toEqual([expect.stringContaining("above 180°")]);
  });

  it("reads west-positive longitudes where the header says so, and warns of them in the Americas otherwise", async () => {
    expect(await position("id,Lat (N),Lon (W)\nA,40,113")).toEqual([[40, -113]]);
    expect((await read("id,lat,lon,country\nA,40,113,US")).warnings).toEqual([
      expect.stringContaining("eastern longitude"),
    ]);
  });

  it("rejects swapped coordinates where they are impossible, and warns where the other rows give them away", async () => {
    const { rejected, warnings } = await read(
      "id,lat,lon\nA,50,15\nB,51,16\nC,50.5,14\nD,15.5,50.2\nE,-118,34\nF,50,-15\nG,50,16",
    );
    expect(rejected).toMatchObject([{ id: "E", line: 6, reason: expect.stringContaining("swapped") }]);
    expect(warnings).toEqual([
      expect.stringMatching(/were swapped \(D\)/),
      expect.stringMatching(/other sign \(F\)/),
    ]);
  });

  it("warns of a station at sea", async () => {
    const { warnings } = await read(
      "id,lat,lon\nA,50,15\nB,55.5,15",
      {},
      {},
      { isSea: async ({ lat }) => lat > 54 },
    );
    expect(warnings).toEqual([expect.stringMatching(/at sea.*\(B\)/)]);
  });

  it("converts projected coordinates, and asks for the crs where there is none", async () => {
    const list = "id,Easting,Northing\nA,289574.31489,352412.26709";
    expect(await position(list, { crs: "EPSG:2180" })).toEqual([
      [expect.closeTo(51, 7), expect.closeTo(16, 7)],
    ]);
    await expect(read(list)).rejects.toThrow("give their crs");
  });

  it("warns that X is the northing to a Polish surveyor, unless the columns are named", async () => {
    const list = "id,X,Y\nA,352412.26709,289574.31489";
    expect((await read(list, { crs: 2180 })).warnings).toEqual([
      expect.stringContaining("call the northing X"),
    ]);
    const named = await read(list, { crs: 2180, columns: { easting: "Y", northing: "X" } });
    expect(named).toMatchObject({ stations: [{ lat: expect.closeTo(51, 7) }], warnings: [] });
  });

  it("doubts X as the easting only where the other way round could be meant", async () => {
    const doubtsOf = async (cells, crs) =>
      (await unexaminedIn(`id,X,Y\nA,${cells}`, { crs })).map(({ doubt }) => doubt.error.cause);
    expect(await doubtsOf("352412,289574", 2180)).toEqual(["axis-order"]);
    expect(await doubtsOf("3500074,5540407", 31467)).toEqual([]);
    expect(await doubtsOf("500000,5540407", 32633)).toEqual([]);
  });

  it("doubts a ground elevation above the ellipsoid, and an island filed as NAD27", async () => {
    const unexamined = await unexaminedIn(
      "id,lat,lon,ground_elevation_m,datum\nA,50,15,300,4979\nB,50,15,,4979\nC,21.3,-157.8,,NAD27",
    );
    expect(unexamined).toMatchObject([
      { rangeKm: 0.107, doubt: { id: "A", error: { cause: "ellipsoidal-heights" } } },
      { rangeKm: 0.5, doubt: { id: "C", error: { cause: "beyond-shift" } } },
    ]);
  });

  it("shifts the rows whose datum is NAD27", async () => {
    const { stations, rejected } = await read(
      "id,lat,lon,NAD\nA,38.00011,-121.99896,27\nB,38,-122,83\nC,38,-122,n/s\nD,38,-122,Mars",
    );
    expect(stations).toMatchObject([
      { lat: expect.closeTo(38, 4), lon: expect.closeTo(-122, 4) },
      { lon: -122 },
      { lon: -122 },
    ]);
    expect(rejected).toMatchObject([{ id: "D" }]);
  });
});
