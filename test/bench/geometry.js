import { contours } from "../../dist/geo/contour.js";
import { loadCountries } from "../../dist/pipeline/ingest/borders/index.js";
import { measureRun, realData, report } from "./support.js";

/** The quickest of three, in seconds. */
function best(work) {
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

let seed = 1;
const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;

// Ridges every few kilometres, 6 dB of noise in each pixel, and holes.
const [width, height] = [1400, 1100];
const values = Float32Array.from({ length: width * height }, (_, i) => {
  const [x, y] = [i % width, Math.floor(i / width)];
  if (Math.sin(x / 70) * Math.sin(y / 31) > 0.98) return NaN;
  const ridgesDb = 12 * Math.sin(x / 11 + 3 * Math.sin(y / 17)) * Math.cos(y / 7);
  return ridgesDb + 6 * random() - 20 * Math.log10(1 + Math.hypot(x - 700, y - 550));
});
const grid = { width, height, westDeg: 14, northDeg: 51, lonStepDeg: 0.0013, latStepDeg: 0.0008, values };
report(
  "five contours of a noisy grid of 1.5 million pixels",
  best(() => contours(grid, [-60, -50, -45, -40, -30])),
  "s",
);

const { area } = (await loadCountries()).byCode("CZ");
const containing = best(() => {
  for (let i = 0; i < 1e6; i++) area.contains({ lat: 49 + 3 * random(), lon: 14 + 4 * random() });
});
report("points tested against Czechia", 1 / containing, "million/s");
report(
  "Czechia rasterised onto that grid",
  best(() => area.rasterise(grid, true)),
  "s",
);

const platform = {
  lat: 51.4,
  lon: 17,
  frequency_mhz: 47_200,
  bandwidth_mhz: 11,
  transmitter: "rac",
  array: {},
};
const { seconds } = measureRun({
  terrain: [realData("terrain/sudetes")],
  analyses: [{ id: "haps", type: "haps", ...platform }],
});
report("haps: 32 neighbours, 12 tiles post by post, whole process", seconds, "s");
