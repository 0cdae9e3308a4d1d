// A map of 1.5 million pixels as a whole process, and the error of moving its radials onto pixels.
import { fromFile } from "geotiff";
import { DEFAULT_GROUND } from "../../dist/pipeline/ingest/ground/ground-settings.js";
import { openGround } from "../../dist/pipeline/ingest/ground/open-ground.js";
import { pathLoss, terrainPath } from "../../dist/pipeline/analyses/common/paths/path-loss.js";
import { measureShortRun, realData, report } from "./support.js";

const TERRAIN = realData("terrain/sudetes");
const SITES = { lowland: { lat: 50.5, lon: 15.5 }, hilltop: { lat: 50.736, lon: 15.74 } };
const MAP = { radius_km: 63, resolution_m: 90, time_percent: 10, receiver_height_m: 10 };
const REQUEST = { frequencyGHz: 2, timePercent: 10, polarization: "H", txGainDbi: 0, rxGainDbi: 0 };
const CHECKED_PIXELS = 20_000;

const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: TERRAIN }] });
const context = { ground, air: { pressureHpa: 1013, temperatureC: 15 } };

/** The map's loss less that of a path of its own, at pixels spread evenly over the map, and the time for such a path. */
async function pixelErrors(file, site) {
  const image = await (await fromFile(file)).getImage();
  const [values] = await image.readRasters();
  const [west, south, east, north] = image.getBoundingBox();
  const [width, height] = [image.getWidth(), image.getHeight()];
  const errors = [];
  const start = process.cpuUsage();
  for (let i = 1; errors.length < CHECKED_PIXELS; i++) {
    const pixel = Math.floor(((i * 0.6180339887498949) % 1) * values.length);
    if (Number.isNaN(values[pixel])) continue;
    const lat = north - ((Math.floor(pixel / width) + 0.5) * (north - south)) / height;
    const lon = west + (((pixel % width) + 0.5) * (east - west)) / width;
    const path = await terrainPath(
      context,
      { ...site, heightM: 30 },
      { lat, lon, heightM: 10 },
      MAP.resolution_m,
    );
    if (!path.gap) errors.push(values[pixel] - pathLoss(path, REQUEST).lossDb);
  }
  const { user, system } = process.cpuUsage(start);
  return { errors, pathSeconds: (user + system) / 1e6 / CHECKED_PIXELS };
}

for (const [name, site] of Object.entries(SITES)) {
  const analysis = {
    id: "map",
    type: "pfd-contour",
    ...MAP,
    levels_dbw_m2: [-120, -100],
    limit_dbw_m2: -100,
  };
  const stations = `id,lat,lon,height_m,frequency_mhz,eirp_dbw,polarization\nA,${site.lat},${site.lon},30,2000,30,H\n`;
  const run = measureShortRun(
    { terrain: [TERRAIN], stations: ["stations.csv"], analyses: [analysis] },
    { "stations.csv": stations },
  );
  const { pixels } = run.manifest.analyses[0].statistics;
  report(`map, ${name}: ${pixels.toLocaleString("en")} pixels, whole process`, run.seconds, "s", {
    atMost: 4,
  });
  report("  processor time", run.cpuSeconds, "s");
  report("  peak memory", run.megabytes, "MB", { atMost: 500 });

  const { errors, pathSeconds } = await pixelErrors(`${run.dir}/map/A/loss.tif`, site);
  report("  times as fast as a plain path for each pixel", (pixels * pathSeconds) / run.cpuSeconds, "×");
  const sizes = errors.map(Math.abs).sort((a, b) => a - b);
  report("  pixel's loss less its own path's: mean", errors.reduce((a, b) => a + b) / errors.length, "dB");
  for (const percent of [50, 90, 99, 100]) {
    report(
      `  size of that error: ${percent} % within`,
      sizes[Math.ceil((sizes.length * percent) / 100) - 1],
      "dB",
    );
  }
}
