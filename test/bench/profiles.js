// 100 km paths at 100 m on real tiles: sampling, zones and P.452, on one thread and on two that share the terrain.
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { course, destination } from "../../dist/geo/geodesic.js";
import { pathLoss, terrainPath } from "../../dist/pipeline/analyses/common/paths/path-loss.js";
import { DEFAULT_GROUND, openGround } from "../../dist/pipeline/ingest/ground/open-ground.js";

const PATHS = Number(process.env.BENCH_PATHS ?? 40_000);
const ROUNDS = 3;
const AIR = { pressureHpa: 1013, temperatureC: 15 };
const SIGNAL = { frequencyGHz: 2, timePercent: 10, polarization: "V", txGainDbi: 0, rxGainDbi: 0 };

/** Seeded, all over the twelve tiles, in every direction and in no order. */
function randomPaths(count, seed) {
  const random = () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const paths = [];
  while (paths.length < count) {
    const from = { lat: 49.02 + 2.96 * random(), lon: 14.02 + 3.96 * random(), heightM: 30 };
    const { lat, lon } = destination(from, 360 * random(), 100);
    if (lat > 49.02 && lat < 51.98 && lon > 14.02 && lon < 17.98)
      paths.push([from, { lat, lon, heightM: 10 }]);
  }
  return paths;
}

/** Paths with ends in the same quarter degrees come together, much as the pairs of a register batch do. */
function byPlace(paths) {
  const cell = ({ lat, lon }) => 16 * Math.floor(4 * (lat - 49)) + Math.floor(4 * (lon - 14));
  return paths.toSorted(([a, b], [c, d]) => cell(a) - cell(c) || cell(b) - cell(d));
}

async function losses(ground, paths) {
  const context = { ground, air: AIR };
  for (const [from, to] of paths) {
    const path = await terrainPath(context, from, to);
    const loss = path.gap ? path : pathLoss(path, SIGNAL);
    if (loss.gap) throw new Error(loss.gap);
  }
}

/** The same ground, but with an exact position on the geodesic for every point. */
function plainGround(ground) {
  const profile = async (from, to) => {
    const { azimuthDeg, backAzimuthDeg, distanceKm } = course(from, to);
    const distancesKm = Float64Array.from({ length: 1001 }, (_, i) => (i * distanceKm) / 1000);
    const points = Array.from(distancesKm, (km) => destination(from, azimuthDeg, km));
    const [lats, lons] = ["lat", "lon"].map((key) => Float64Array.from(points, (point) => point[key]));
    const inland = { zones: new Uint8Array(1001).fill(2), startCoastKm: Infinity, endCoastKm: Infinity };
    return {
      distancesKm,
      heightsM: await ground.heights(lats, lons),
      azimuthDeg,
      backAzimuthDeg,
      midpoint: points[500],
      ...inland,
    };
  };
  return { profile, refractivityAt: (point) => ground.refractivityAt(point) };
}

/** The best of a few rounds, which leaves out loading and compiling. */
async function microseconds(count, work) {
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await work();
    best = Math.min(best, ((performance.now() - start) * 1000) / count);
  }
  return best;
}

async function startWorker(settings, ground, seed) {
  const worker = new Worker(import.meta.filename, { workerData: { settings, seed } });
  worker.on("message", async (message) => {
    if (message.request) worker.postMessage(await ground.loadBlock(message.request));
    else worker.emit("idle");
  });
  await once(worker, "idle");
  return worker;
}

async function main() {
  const { realData, report } = await import("./support.js");
  const settings = { ...DEFAULT_GROUND, terrain: [{ path: realData("terrain/sudetes") }] };
  const ground = await openGround(settings);
  const paths = byPlace(randomPaths(PATHS / 2, 1));

  const wholeUs = await microseconds(paths.length, () => losses(ground, paths));
  const profileUs = await microseconds(paths.length, async () => {
    for (const [from, to] of paths) await ground.profile(from, to);
  });
  const radialUs = await microseconds(4400, async () => {
    for (let i = 0; i < 4400; i++) await ground.radial({ lat: 50.5, lon: 15.5 }, (i * 360) / 4400, 90, 700);
  });
  const zonesUs = await microseconds(360, async () => {
    for (let i = 0; i < 360; i++) await ground.climateZones({ lat: 50.5, lon: 15.5 }, i, 1, 1200);
  });
  // The plain path does not bridge the few voids in these tiles.
  const whole = [];
  for (const path of paths.slice(0, 300))
    if ((await ground.profile(...path)).bridgedPoints === 0) whole.push(path);
  const plainUs = await microseconds(whole.length, () => losses(plainGround(ground), whole));

  const workers = await Promise.all([1, 2].map((seed) => startWorker(settings, ground, seed)));
  const bothUs = (order) =>
    microseconds(PATHS, () =>
      Promise.all(workers.map((worker) => (worker.postMessage(order), once(worker, "idle")))),
    );
  const [groupedUs, scatteredUs] = [await bothUs("grouped"), await bothUs("scattered")];
  const before = process.cpuUsage();
  await bothUs("grouped");
  const { user, system } = process.cpuUsage(before);
  await Promise.all(workers.map((worker) => worker.terminate()));

  report("100 km path at 100 m: profile and zones, one thread", profileUs, "µs");
  report("100 km path at 100 m: with P.452, one thread", wholeUs, "µs");
  report("  against a plain path (an exact position for every point)", plainUs / wholeUs, "× faster");
  report("100 km paths at 100 m: with P.452, two threads", 1e6 / groupedUs, "a second", { atLeast: 40_000 });
  report("  the same paths in no order", 1e6 / scatteredUs, "a second", { atLeast: 40_000 });
  report("  processor time for one path, on two threads", (user + system) / (ROUNDS * PATHS), "µs");
  report("radial of 700 points", radialUs, "µs");
  report("climate zones of a 1,200 km radial at 1 km", zonesUs, "µs");
}

async function work({ settings, seed }) {
  const loadBlock = async (request) => {
    parentPort.postMessage({ request });
    return (await once(parentPort, "message"))[0];
  };
  const ground = await openGround(settings, { loadBlock });
  const scattered = randomPaths(PATHS / 2, seed);
  const paths = { scattered, grouped: byPlace(scattered) };
  for (;;) {
    parentPort.postMessage({});
    const [order] = await once(parentPort, "message");
    await losses(ground, paths[order]);
  }
}

await (isMainThread ? main() : work(workerData));
