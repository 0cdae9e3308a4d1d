import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { DEFAULT_GROUND, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { LIMITS } from "../../../../pipeline/ingest/limits.js";
import { runStudy } from "../../../../pipeline/run/run-study.js";
import { geoTiff } from "../../../support/geotiff.js";
import { scratch } from "../../../support/scratch.js";
import { runTestStudy, stationsCsv } from "../../../support/study.js";
import { hgtTile } from "../../../support/terrain.js";
import { hasTool } from "../../../support/tools.js";
import {
  asciiGrid,
  bil,
  CORNER,
  type Files,
  groundOf,
  HDR,
  heightOf,
  INSIDE,
  INSIDE_M,
  plane,
  POINTS,
  PRJ,
  ROWS,
  vrt,
  xyz,
} from "./grids.js";

const ASC = asciiGrid();
const TIFF = { west: 15.5, north: 50.5, step: 0.001, width: 40, height: 30, value: plane };
const FLT = new Uint8Array(Float32Array.from(ROWS.flat()).buffer);
const zip = (files: Files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));
const raised = (byM: number) => ROWS.map((row) => row.map((heightM) => heightM + byM));

/** A GeoTIFF whose pixel scale has been turned into an unknown tag. */
function unplacedTiff() {
  const bytes = geoTiff({ ...TIFF, epsg: null });
  bytes.writeUInt16LE(33551, bytes.lastIndexOf(Uint8Array.of(0x0e, 0x83, 12, 0)));
  return bytes;
}

it.each<[string, Files]>([
  ["an ASCII grid", { "a.asc": ASC }],
  [
    "one placed by its centre",
    { "a.asc": asciiGrid(ROWS, "XLLCENTER 15.5\nYLLCENTER 50.471\nDX 0.001\nDY 0.001\n") },
  ],
  [
    "one from Windows, with decimal commas",
    {
      "a.txt": `\ufeff${ASC.replace(/\d{3}(?= )/g, "$&.0")
        .replaceAll(".", ",")
        .replaceAll("\n", "\r\n")}\x1a`,
    },
  ],
  ["one with a value to a line, and exponents", { "a.asc": ASC.replace(/(\d{3}) /g, "$10e-1\n") }],
  ["one gzipped", { "a.asc.gz": gzipSync(Buffer.from(ASC)) }],
  ["XYZ", { "a.xyz": `\ufeff${xyz()}` }],
  ["XYZ from the south-east, with points left out", { "a.xyz": xyz(POINTS.slice(100).reverse(), "\t") }],
  [
    "XYZ under headings in another order",
    {
      "a.csv": `"Lat","Lon","H"\n${xyz(
        POINTS.map(([x, y, z]) => [y, x, z]),
        ",",
      )}`,
    },
  ],
  ["XYZ with semicolons and decimal commas", { "a.txt": xyz(POINTS, ";").replaceAll(".", ",") }],
  ["BIL", { "a.bil": bil(), "a.hdr": HDR }],
  [
    "GTOPO30's BIL",
    {
      "A.DEM": bil(),
      "A.HDR": HDR,
      "A.PRJ": "Projection GEOGRAPHIC\nDatum WGS84\nZunits METERS\nUnits DD\n",
    },
  ],
  ["FLT", { "a.flt": FLT, "a.hdr": `ncols 40\nnrows 30\n${CORNER}byteorder LSBFIRST` }],
  [
    "a TIFF with a world file",
    { "a.tif": unplacedTiff(), "a.tfw": "0.001\r\n0\r\n0\r\n-0.001\r\n15.5\r\n50.5\r\n" },
  ],
  [
    "a zip with sidecars in it",
    { "z.zip": zip({ "x/b.bil": bil(), "x/B.HDR": HDR, "x/b.prj": PRJ, "readme.txt": "Heights" }) },
  ],
  ["a zipped GeoTIFF", { "z.zip": zip({ "b.tif": geoTiff(TIFF) }) }],
  ["a zipped VRT", { "z.zip": zip({ "b.vrt": vrt([{ file: "x\\b.asc" }]), "x/b.asc": ASC }) }],
])("reads %s", async (_, files) => {
  const ground = await groundOf({ "a.prj": PRJ, ...files });
  expect(await ground.heightAt(INSIDE)).toBeCloseTo(INSIDE_M, 6);
  expect(ground.catalogue.warnings).toEqual([]);
});

it.each<[Files, RegExp]>([
  [{ "b.asc": ASC }, /b\.asc: .*no coordinate reference system/],
  [{ "a.asc": ASC.replace(" 102 ", " ") }, /a\.asc: the grid has 1199 values, where 30 rows of 40 take 1200/],
  [{ "a.asc": `${ASC} 5` }, /has 1201 values/],
  [{ "a.asc": ASC.replace("\n103 ", "\n1O3 ") }, /a\.asc:7: "1O3" is not a number/],
  [{ "a.asc": ASC.replace("cellsize 0.001", "cellsize 0") }, /a\.asc:5: cellsize: it is "0"/],
  [{ "a.asc": ASC.replace("ncols 40", `ncols ${LIMITS.gridSide + 1}`) }, /ncols: .*from 1 to 1000000/],
  [{ "a.asc": ASC.replace("ncols 40", `ncols ${LIMITS.gridSide}`) }, /not on the Earth/],
  [{ "a.asc": Buffer.from(ASC, "utf16le") }, /save it in UTF-8/],
  [{ "a.asc": ASC, "a.prj": "Projection ALBERS\nDatum NAD83\nUnits METERS" }, /a\.asc: .*ALBERS/],
  [{ "a.xyz": xyz().replace(" 102\n", "\n") }, /a\.xyz:2: the line has 2 values/],
  [{ "a.xyz": `${xyz()}15.500 50.500 7` }, /15\.5, 50\.5 has two heights/],
  [{ "a.xyz": `${xyz()}15.5004 50.500 7` }, /regular grid.*gdal_grid/],
  [
    { "a.xyz": xyz(POINTS.map(([, , z], i) => [`${15 + i / 1e4}`, `${50 + ((i * 7) % 1200) / 1e4}`, z])) },
    /regular grid/,
  ],
  [{ "a.bil": bil() }, /a\.bil: the file has no \.hdr/],
  [{ "a.bil": bil(), "a.hdr": HDR.replace("NBITS 16", "") }, /has 2400 bytes, and its header describes 1200/],
  [{ "a.bil": bil(), "a.hdr": HDR.replace("BYTEORDER M", "") }, /a\.hdr: byteorder: it is missing/],
  [{ "a.bil": FLT, "a.hdr": HDR.replace("16", "32") }, /pixeltype: it is missing/],
  [{ "a.bil": bil(), "a.hdr": HDR.padEnd(LIMITS.sidecarBytes + 1) }, /a\.hdr: .*limit of 4 MiB/],
  [{ "a.tif": unplacedTiff() }, /where its pixels lie.*world file/],
  [{ "a.tif": unplacedTiff(), "a.tfw": "0.001 0 0 -0.001 15.5" }, /a\.tfw: .*six numbers/],
  [{ "z.zip": zip({ "b.asc": ASC }) }, /z\.zip.b\.asc: .*no coordinate/],
  [{ "a.img": "" }, /a\.img: the file is not .*gdal_translate/],
])("refuses what it cannot be sure of: %#", async (files, message) => {
  await expect(heightOf({ "a.prj": PRJ, ...files })).rejects.toThrow(message);
});

it("takes voids from the header, from words, and from points that are left out", async () => {
  const withVoid = (code: string) => ROWS.map((row, i) => (i === 18 ? row.map(() => code) : row));
  for (const grid of [
    asciiGrid(withVoid("-99.9"), `${CORNER}NODATA_value -99.9\n`),
    asciiGrid(withVoid("nan")),
    xyz(POINTS.filter(([, y]) => y !== "50.482")),
  ]) {
    expect(await heightOf({ "a.asc": grid, "a.prj": PRJ })).toMatchObject({ kind: "void" });
  }
});

it("takes scale and unit from the sidecars, and the study's crs where there are none", async () => {
  const aux =
    '<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale><Offset>7</Offset></PAMRasterBand></PAMDataset>';
  expect(await heightOf({ "a.asc": ASC, "a.prj": PRJ, "a.asc.aux.xml": aux })).toBeCloseTo(400, 3);
  const inFeet = "Projection GEOGRAPHIC\nDatum NAD83\nZunits FEET\nUnits DD";
  const compound = `${PRJ},VERTCS["NAVD_1988",VDATUM["North_American_Vertical_Datum_1988"],UNIT["Foot_US",0.3048006096012192]]`;
  for (const prj of [inFeet, compound])
    expect(await heightOf({ "a.asc": ASC, "a.prj": prj })).toBeCloseTo(59.893, 3);
  expect(await heightOf({ "a.asc": ASC }, { path: ".", crs: "EPSG:4326" })).toBeCloseTo(INSIDE_M, 6);
  expect(await heightOf({ "a.asc": ASC, "a.prj": PRJ }, { path: ".", crs: "EPSG:32633" })).toBeCloseTo(
    INSIDE_M,
    6,
  );
});

it.each(["asc", "xyz", "bil"])("reads a large .%s by block, with no step between blocks", async (ending) => {
  const rows = Array.from({ length: 1030 }, (_, row) =>
    Array.from({ length: 1030 }, (_, column) => 1000 + column + 2 * row),
  );
  const content = {
    asc: () => asciiGrid(rows, "xllcenter 15\nyllcenter 49.971\ncellsize 0.001\n"),
    xyz: () =>
      rows
        .map((heights, row) =>
          heights.map((z, column) => `${(15000 + column) / 1000} ${(51000 - row) / 1000} ${z}\n`).join(""),
        )
        .join(""),
    bil: () => bil(rows),
  }[ending]!();
  const hdr = HDR.replace(/ [34]0\n/g, " 1030\n")
    .replace("15.5", "15")
    .replace("50.5", "51");
  const ground = await groundOf({ [`a.${ending}`]: content, "a.hdr": hdr, "a.prj": PRJ });
  const { blockHeight } = ground.catalogue.terrain[0];
  expect(blockHeight).toBeLessThan(1030);
  for (const [column, row] of [
    [1023.5, blockHeight - 0.5],
    [3.25, 1028],
    [1028, 500],
  ]) {
    expect(await ground.heightAt({ lat: 51 - row / 1000, lon: 15 + column / 1000 })).toBeCloseTo(
      1000 + column + 2 * row,
      4,
    );
  }
});

describe("a VRT", () => {
  const TILES = { "x/a.asc": ASC, "x/b.asc": asciiGrid(raised(20)) };
  const at = async (text: string, lon: number, entry = "a.vrt") =>
    (await groundOf({ ...TILES, "a.vrt": text }, entry)).heightAt({ lat: 50.49, lon });

  it.each(["a.vrt", "."])("places files that have no coordinate system, when %s is given", async (entry) => {
    const text = vrt([{ file: "x/a.asc" }, { file: "x/b.asc", at: 40 }]);
    expect(await at(text, 15.51, entry)).toBeCloseTo(150, 6);
    expect(await at(text, 15.55, entry)).toBeCloseTo(170, 6);
    expect(await at(text, 15.5395, entry)).toBeCloseTo((208 + 150) / 2, 6);
  });

  it("lets the last file win, as far as it shows that file", async () => {
    const text = vrt([{ file: "x/a.asc" }, { file: "x/b.asc", at: 5, left: 5, columns: 10 }]);
    const ground = await groundOf({ ...TILES, "a.vrt": text }, "a.vrt");
    const heights = await ground.heights(
      Float64Array.of(50.49, 50.49, 50.49),
      Float64Array.of(15.504, 15.51, 15.515),
    );
    expect(Array.from(heights, Math.round)).toEqual([138, 170, 160]);
  });

  it("applies its no-data value and its scale, also to an .hgt tile", async () => {
    expect(await at(vrt([{ file: "x/a.asc", more: "<NODATA>150</NODATA>" }]), 15.51)).toHaveProperty("gap");
    const text = vrt([{ file: "N50E015.hgt" }], "<Scale>2</Scale>").replace(/<SourceProperties.*/, "");
    expect(await heightOf({ "N50E015.hgt": hgtTile("N50E015", () => 300, 41), "a.vrt": text }, "a.vrt")).toBe(
      600,
    );
  });

  it.each([
    [vrt([{ file: "x/c.asc" }]), /a\.vrt:3: it lists x\/c\.asc, which does not exist/],
    [vrt([{ file: "/vsizip/x.zip/a.asc" }]), /only local rasters/],
    [vrt([{ file: "a.vrt" }]), /only local rasters/],
    [
      vrt([{ file: "x/a.asc", more: "<ScaleRatio>2</ScaleRatio>" }]),
      /not a plain mosaic: it has a ScaleRatio/,
    ],
    [
      vrt([]).replace("<VRTDataset", '$& subClass="VRTWarpedDataset"'),
      /is a VRTWarpedDataset.*gdal_translate/,
    ],
    [vrt([{ file: "x/a.asc" }]).replace('RasterXSize="40"', 'RasterXSize="41"'), /no longer has the size/],
  ])("is refused where it is more than a mosaic of local files: %#", async (text, message) => {
    await expect(at(text, 15.51)).rejects.toThrow(message);
  });
});

describe("a file in a folder that is not used", () => {
  const warnings = async (files: Files) =>
    (await groundOf({ "dem.tif": geoTiff(TIFF), ...files })).catalogue.warnings;

  it("stops the run where it is in a format that is read, unless its conversion lies beside it", async () => {
    await expect(warnings({ "other.asc": ASC })).rejects.toThrow(/other\.asc: .*no coordinate/);
    expect(await warnings({ "dem.asc": ASC })).toEqual([
      expect.stringMatching(/^dem\.asc is not used: .*no coordinate/),
    ]);
  });

  it("is named where it may be terrain, and not where it is a note", async () => {
    const files = {
      "a.img": "",
      "b/hdr.adf": "",
      "c.txt": xyz(POINTS.map((point) => [...point, "1"])),
      "readme.txt": "Heights",
      "st.csv": "id,lat,lon\na,1,2",
    };
    expect(await warnings(files)).toEqual([
      expect.stringMatching(/^a\.img and 1 more are not used/),
      expect.stringMatching(/^c\.txt is not used/),
    ]);
  });
});

it("makes a result again when a sidecar or a VRT's file changes, or a sidecar comes", async () => {
  const station = { frequency_mhz: 2000, bandwidth_mhz: 5, eirp_dbw: 20, gain_dbi: 10, height_m: 5 };
  const stations = stationsCsv([
    { id: "A", lat: 50.495, lon: 15.505, role: "tx", ...station },
    { id: "B", lat: 50.475, lon: 15.535, role: "rx", ...station },
  ]);
  const study = { terrain: ["a.vrt"], stations: ["st.csv"], analyses: [{ id: "l", type: "interference" }] };
  const { file, dir, manifest } = await runTestStudy(study, {
    "st.csv": stations,
    "a.vrt": vrt([{ file: "x/a.bil" }]),
    "x/a.bil": bil(),
    "x/a.hdr": HDR,
  });
  expect(manifest.inputs.filter(({ role }) => role === "terrain").map((input) => input.path)).toEqual([
    "x/a.bil",
    "x/a.hdr",
    "a.vrt",
  ]);
  const computedAfter = async (name: string, content: string | Uint8Array) => {
    fs.writeFileSync(path.join(path.dirname(file), name), content);
    return (await runStudy(file, { out: dir, jobs: 1, until: "layers" })).tasks.computed;
  };
  expect(await computedAfter("notes.md", "")).toBe(0);
  expect(await computedAfter("x/a.hdr", `${HDR}NODATA 1`)).toBeGreaterThan(0);
  expect(await computedAfter("x/a.bil", bil(raised(1)))).toBeGreaterThan(0);
  expect(await computedAfter("x/a.bil.aux.xml", "<PAMDataset/>")).toBeGreaterThan(0);
});

it.skipIf(!hasTool("gdal_translate"))(
  "reads what GDAL writes in a projected system as GDAL does",
  async () => {
    const rough = (y: number, x: number) => 400 + 30 * Math.sin(x / 70) + 20 * Math.cos(y / 45);
    const cwd = scratch({
      "in.tif": geoTiff({ ...TIFF, epsg: 32633, west: 536_000, north: 5_594_000, step: 30, value: rough }),
    });
    const gdal = (line: string) =>
      execFileSync(line.split(" ")[0], line.split(" ").slice(1), { cwd, encoding: "utf8" });
    gdal("gdal_translate -q -of AAIGrid in.tif a.asc");
    gdal("gdal_translate -q -of XYZ in.tif a.xyz");
    gdal("gdal_translate -q -of EHdr in.tif b.bil");
    gdal("gdal_translate -q -co PROFILE=BASELINE -co TFW=YES in.tif c.tif");
    gdal("gdalbuildvrt -q d.vrt in.tif");
    const [lon, lat] = execFileSync("gdaltransform", ["-s_srs", "EPSG:32633", "-t_srs", "OGC:CRS84"], {
      input: "536300 5593700",
      encoding: "utf8",
    })
      .split(" ")
      .map(Number);
    const expectedM = Number(gdal(`gdallocationinfo -valonly -wgs84 a.asc ${lon} ${lat}`));
    for (const name of ["a.asc", "a.xyz", "b.bil", "c.tif", "d.vrt"]) {
      const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: path.join(cwd, name) }] });
      expect(await ground.heightAt({ lat, lon }), name).toBeCloseTo(expectedM, 1);
    }
  },
);
