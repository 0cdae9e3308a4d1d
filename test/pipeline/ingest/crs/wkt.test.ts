import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { openProjection } from "../../../../pipeline/ingest/projection.js";
import { hasTool } from "../../../support/tools.js";
import {
  apartM,
  ESRI_GREEK_GRID,
  ESRI_WEB_MERCATOR,
  ESRI_WGS84,
  POINTS,
  WKT2_NORD_FRANCE,
} from "./systems.js";

async function expectLike(code, definition) {
  const [, x, y, lat, lon] = POINTS.find(([one]) => one === code);
  const projection = await openProjection(definition);
  expect(apartM(projection.toWgs84(x, y), { lat, lon }), definition).toBeLessThan(2);
  expect(projection.accuracyAt(x, y).error, definition).toBeUndefined();
}

const GREEK_PROJ =
  "+proj=tmerc +lon_0=24 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=-199.87,74.79,246.62 +units=m";
const NAMELESS_GREEK = ESRI_GREEK_GRID.replaceAll(/(D|GCS)_GGRS_1987/g, "unknown");
const BOUND_GREEK = `BOUNDCRS[SOURCECRS[${NAMELESS_GREEK}],TARGETCRS[GEOGCRS["WGS 84"]],
  ABRIDGEDTRANSFORMATION["to WGS 84",METHOD["Geocentric translations (geog2D domain)"],
    PARAMETER["X-axis translation",-199.87],PARAMETER["Y-axis translation",74.79],PARAMETER["Z-axis translation",246.62]]]`;
const mercator = (name, extension = "") =>
  `PROJCS["${name}",${ESRI_WGS84},PROJECTION["Mercator_1SP"],PARAMETER["scale_factor",1],UNIT["metre",1]${extension}]`;

it.each([
  ["Esri's WKT", "EPSG:2100", ESRI_GREEK_GRID],
  [
    "a byte-order mark and round brackets",
    "EPSG:2100",
    `\uFEFF${ESRI_GREEK_GRID.replaceAll("[", "(").replaceAll("]", ")")}`,
  ],
  ["a compound system", "EPSG:2100", `COMPD_CS["both",${ESRI_GREEK_GRID},VERT_CS["up",UNIT["metre",1]]]`],
  ["a bound system", "EPSG:2100", BOUND_GREEK],
  ["a proj string", "EPSG:2100", GREEK_PROJ],
  ["a proj string with no spaces", "EPSG:2100", GREEK_PROJ.replaceAll(" ", "")],
  ["WKT 2 in grads from Paris", "EPSG:27561", WKT2_NORD_FRANCE],
  ["Esri's Web Mercator", "ESRI:102100", ESRI_WEB_MERCATOR],
  ["Web Mercator by its name alone", "ESRI:102100", mercator("WGS 84 / Pseudo-Mercator")],
  [
    "GDAL's proj string in WKT",
    "ESRI:102100",
    mercator("a", ',EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137"]'),
  ],
  ["the true Mercator", "EPSG:3395", mercator("World")],
])("reads %s", (_, code, definition) => expectLike(code, definition));

it.skipIf(!hasTool("gdalsrsinfo")).each(POINTS.map(([code]) => code))(
  "reads each WKT that GDAL writes for %s",
  async (code) => {
    const all = execFileSync("gdalsrsinfo", ["--single-line", "-o", "all", code], {
      encoding: "utf8",
      stdio: "pipe",
    });
    const definitions = all.match(/^PROJCR?S\[.*/gm);
    expect(definitions.length).toBeGreaterThan(1);
    for (const definition of definitions) await expectLike(code, definition);
  },
);

it.each([
  [`${ESRI_GREEK_GRID},VERTCS["NAVD88",VDATUM["NAVD88"],UNIT["Foot_US",0.3048006096]]`, true, false],
  [`${ESRI_GREEK_GRID},VERTCS["WGS_1984",DATUM["D_WGS_1984"],UNIT["Meter",1.0]]`, false, true],
  [ESRI_WGS84.replace(/]$/, ',LINUNIT["Meter",1.0]]'), false, true],
  [ESRI_WGS84.replace(/]$/, ',AXIS["Ellipsoidal height",UP]]'), false, true],
  [ESRI_GREEK_GRID, false, false],
])("finds feet and heights above the ellipsoid (%#)", async (definition, inFeet, ellipsoidal) => {
  expect(await openProjection(definition)).toMatchObject({ inFeet, ellipsoidal });
});

it.each([
  ["is cut short", ESRI_GREEK_GRID.slice(0, -1), /not whole WKT/],
  ["has a parameter that is not known", ESRI_GREEK_GRID.replace("Scale_Factor", "Twist"), /with Twist/],
  ["has a word for a number", ESRI_GREEK_GRID.replace("24.0", "east"), /PARAMETER lacks a number/],
  ["has no unit", ESRI_GREEK_GRID.replace('UNIT["Meter",1.0]', ""), /no unit/],
  ["is of Mars", ESRI_WGS84.replace("6378137.0", "3396190"), /not the Earth's/],
  ["is a local grid", 'LOCAL_CS["site",UNIT["metre",1]]', /neither geographic nor projected/],
  ["names an ellipsoid that is not known", "+proj=utm +zone=33 +ellps=besel", /\+ellps is not known/],
  ["names a unit that is not known", "+proj=utm +zone=33 +units=feet", /\+units is not known/],
  ["has a term that would be passed over", "+proj=tmerc +lat_ts=40", /tmerc with lat_ts/],
  ["has UTM zone 61", "+proj=utm +zone=61", /not computed/],
  ["has geocentric latitudes", "+proj=longlat +geoc", /geocentric/],
])("refuses a definition that %s", (_, definition, why) =>
  expect(openProjection(definition)).rejects.toThrow(why),
);

describe("the limits", () => {
  it("are 16 levels", async () => {
    const nested = (levels) => ESRI_WGS84.replace(/]$/, `,${"A[".repeat(levels - 1)}${"]".repeat(levels)}`);
    await expect(openProjection(nested(16))).resolves.toMatchObject({ geographic: true });
    await expect(openProjection(nested(17))).rejects.toThrow("nested over 16 deep");
  });

  it.each([ESRI_WGS84, "+proj=longlat +datum=WGS84"])(
    "and 100,000 characters, however blank (%#)",
    async (text) => {
      const padded = (length) => text.replace(/[, ]/, (gap) => gap.padEnd(1 + length - text.length));
      await expect(openProjection(padded(100_000))).resolves.toMatchObject({ geographic: true });
      await expect(openProjection(padded(100_001))).rejects.toThrow("over 100,000 characters");
    },
  );
});

it("gives positions or an InputError for any damaged definition, and never NaN", async () => {
  const whole = [ESRI_GREEK_GRID, ESRI_WEB_MERCATOR, WKT2_NORD_FRANCE, BOUND_GREEK, GREEK_PROJ];
  const words = fc.oneof(
    fc.constantFrom(
      "",
      "[",
      "]",
      '"',
      ",",
      "=",
      "+",
      "0",
      "-90",
      "90",
      "1e308",
      "1e-320",
      "NaN",
      "__proto__",
      "constructor",
    ),
    fc.constantFrom("Krovak", "Albers", "Polyconic", "omerc", "lcc", "stere", "utm", "nzmg", "aeqd", "moll"),
    fc.string({ maxLength: 4, unit: "binary" }),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...whole), fc.array(fc.tuple(fc.nat(), words), { minLength: 1, maxLength: 4 }))
    .map(([text, changes]) => {
      const tokens = text.match(/[\w.-]+|[^\w.-]/g);
      for (const [at, word] of changes) tokens[at % tokens.length] = word;
      return tokens.join("");
    });
  let opened = 0;
  const property = fc.asyncProperty(damaged, async (text) => {
    const projection = await openProjection(text).catch((error) => error);
    if (projection instanceof Error) return void expect(projection).toBeInstanceOf(InputError);
    opened++;
    const numbers = [
      ...Object.values(projection.toWgs84(413_257, 4_316_964) ?? {}),
      ...(projection.fromWgs84({ lat: 39, lon: 23 }) ?? []),
      projection.accuracyAt(413_257, 4_316_964).error?.errorM ?? 0,
    ];
    expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
  });
  await fc.assert(property, { seed: 14, numRuns: 3000 });
  expect(opened).toBeGreaterThan(300);
});
