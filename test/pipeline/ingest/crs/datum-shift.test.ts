import { describe, expect, it } from "vitest";
import { sayError } from "../../../../geo/position-error.js";
import { openProjection } from "../../../../pipeline/ingest/projection.js";
import { apartM, onGrs80 } from "./systems.js";

async function at(crs, lat, lon) {
  const projection = await openProjection(crs);
  const point = projection.toWgs84(lon, lat);
  return { point, movedM: apartM(point, { lat, lon }), ...projection.accuracyAt(lon, lat) };
}

/** GDAL's position on WGS84 for 39.5° N, 22° E on GGRS87, 324 m away. */
const GREEK = { lat: 39.50261517, lon: 22.00167673 };

describe("a datum that is known", () => {
  it.each([
    ["its code", 4121],
    ["Esri's name", onGrs80("D_GGRS_1987")],
    ["GDAL's name", onGrs80("Greek_Geodetic_Reference_System_1987")],
    ["its system's name", onGrs80("D_unknown", "GGRS87")],
    ["PROJ's name", "+proj=longlat +datum=GGRS87"],
  ])("by %s is shifted, though it has WGS84's ellipsoid", async (_, crs) => {
    const { point, assumption, error } = await at(crs, 39.5, 22);
    expect(apartM(point, GREEK)).toBeLessThan(0.01);
    expect([assumption, error]).toEqual(["GGRS87 moved to WGS84 by EPSG:1272, good to about 1 m", undefined]);
  });

  it("takes the shift of each place", async () => {
    expect((await at("NAD27", 38, -122)).assumption).toContain("EPSG:1175");
    expect((await at("NAD27", 22, -79)).assumption).toContain("EPSG:15978");
  });

  it("is not moved by way of an old survey, if satellites have fixed it", async () => {
    // SIRGAS-Chile 2016 at Arica, where PSAD56 has shifts both to it and to WGS84.
    const { movedM, error } = await at(9153, -18.5, -70.3);
    expect([movedM, error]).toEqual([0, undefined]);
  });

  it("is a doubt where its shift may be over 25 m out", async () => {
    // EPSG gives 25 m for Dabola 1981 in Guinea, and 26 m for Liberia 1964.
    expect((await at(4155, 10, -11)).error).toBeUndefined();
    expect((await at(4251, 6, -9)).error).toEqual({ cause: "rough-shift", errorM: 26 });
  });

  it("has 10 m more of error for each degree beyond its shift's area, and no shift to speak of after 2°", async () => {
    // The area of EPSG:1272, which is good to 1 m, ends at 41.75° N.
    expect((await at(4121, 43.7, 22)).assumption).toContain("good to about 21 m");
    expect((await at(4121, 43.8, 22)).error).toEqual({ cause: "beyond-shift", errorM: 2000 });
  });

  it("is a doubt where it has no published shift", async () => {
    expect(await at(4600, 18.2, -63)).toMatchObject({
      movedM: 0,
      error: { cause: "no-shift", errorM: 2000 },
    });
  });
});

describe("a datum is never guessed from its ellipsoid", () => {
  it.each([
    ["+ellps=clrk66", 38, -122],
    ["+ellps=airy", 53, -1],
    ["+ellps=krass", 55, 37],
    ["+ellps=bessel +towgs84=0,0,0", 50, 15],
    ["+ellps=airy +nadgrids=OSTN15.gsb", 53, -1],
  ])("%s is not moved, and is a doubt", async (terms, lat, lon) => {
    expect(await at(`+proj=longlat ${terms}`, lat, lon)).toMatchObject({
      movedM: 0,
      error: { cause: "unknown-datum", errorM: 2000 },
    });
  });

  it.each(["+proj=longlat +ellps=GRS80", onGrs80("D_unknown", "GRS 1980(IUGG, 1980)")])(
    "%s is a doubt only where a datum on GRS80 is far from WGS84",
    async (crs) => {
      expect((await at(crs, 51, 16)).error).toBeUndefined();
      const { movedM, error } = await at(crs, 39.5, 22);
      expect(movedM).toBe(0);
      expect(error.errorM).toBeCloseTo(apartM(GREEK, { lat: 39.5, lon: 22 }) + 1, 1);
    },
  );

  it("nor from a name that is not known, or that its ellipsoid contradicts", async () => {
    for (const name of ["D_Mine_1999", "D_OSGB_1936"])
      expect(await at(onGrs80(name), 53, -1)).toMatchObject({ movedM: 0, error: { cause: "unknown-datum" } });
  });
});

describe("a shift in the definition", () => {
  it("is used as it stands", async () => {
    const { point, error } = await at("+proj=longlat +ellps=GRS80 +towgs84=-199.87,74.79,246.62", 39.5, 22);
    expect(apartM(point, GREEK)).toBeLessThan(0.01);
    expect(error).toBeUndefined();
  });

  it("keeps the doubt of the published one that it copies", async () => {
    const indian = `GEOGCS["Indian 1960",DATUM["Indian_1960",SPHEROID["Everest",6377276.345,300.8017],
      TOWGS84[198,881,317,0,0,0,0]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`;
    expect((await at(indian, 16, 108)).error).toEqual({ cause: "rough-shift", errorM: 44 });
  });
});

it("doubts an equirectangular map of the ellipsoid by its distance from that of the sphere", async () => {
  // 50° N is 5,540,847 m up WGS84's meridian, and 5,565,975 m up that of a sphere with its semi-major axis.
  const { error } = (await openProjection(4087)).accuracyAt(0, 5_540_847);
  expect(error.cause).toBe("equirectangular");
  expect(error.errorM / 25_128).toBeCloseTo(1, 2);
});

it("says an error rounded up to two figures", () => {
  expect([44, 324.2, 25_128].map((errorM) => sayError({ cause: "unknown-datum", errorM }))).toEqual(
    ["44", "330", "26,000"].map((metres) => `may be ${metres} m out, since its datum is not known`),
  );
});
