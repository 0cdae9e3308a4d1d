import { execFileSync } from "node:child_process";
import path from "node:path";
import { fromArrayBuffer } from "geotiff";
import { expect, it } from "vitest";
import { encodeGeoTiff } from "../../../pipeline/output/geotiff.js";
import { scratch } from "../../support/scratch.js";
import { hasTool } from "../../support/tools.js";

const values = Float32Array.of(1.5, -2, NaN, 4, 5, 6);
const grid = { width: 3, height: 2, westDeg: 15, northDeg: 51, lonStepDeg: 0.5, latStepDeg: 0.25, values };

it.each([grid, { ...grid, width: 6, height: 1 }])(
  "is read back by geotiff, with $height rows",
  async (written) => {
    const image = await (await fromArrayBuffer(encodeGeoTiff(written).buffer as ArrayBuffer)).getImage();
    expect(image.getBoundingBox()).toEqual([15, 51 - written.height / 4, 15 + written.width / 2, 51]);
    expect(image.getGeoKeys()).toMatchObject({ GeographicTypeGeoKey: 4326, GTRasterTypeGeoKey: 1 });
    expect((await image.readRasters())[0]).toEqual(values);
  },
);

it.skipIf(!hasTool("gdalinfo"))("is read by GDAL with the right position, type and no-data value", () => {
  const file = path.join(scratch({ "a.tif": encodeGeoTiff(grid) }), "a.tif");
  const info = JSON.parse(execFileSync("gdalinfo", ["-json", file], { encoding: "utf8" }));
  expect(info.geoTransform).toEqual([15, 0.5, 0, 51, 0, -0.25]);
  expect(info.coordinateSystem.wkt).toContain('ID["EPSG",4326]');
  expect(info.bands[0]).toMatchObject({ type: "Float32", noDataValue: "NaN" });
  expect(
    execFileSync("gdallocationinfo", ["-valonly", "-wgs84", file, "15.6", "50.6"], {
      encoding: "utf8",
    }).trim(),
  ).toBe("5");
});
