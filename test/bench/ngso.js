import { measureRun, measureShortRun, realData, report } from "./support.js";

// HOURS=1 shortens the two large runs, for tuning; their targets then do not apply.
const hours = Number(process.env.HOURS ?? 24);
const whole = (target) => (hours === 24 ? { atMost: target } : {});

/** Synthetic receivers across central Europe, each on a site of its own, pointing all round and up to 4°. */
function register(count, frequencyMHz) {
  const rows = Array.from({ length: count }, (_, i) => {
    const [lat, lon] = [49 + ((i * 0.618) % 3), 14 + ((i * 1.414) % 4)];
    return [
      `R${i}`,
      lat.toFixed(4),
      lon.toFixed(4),
      30,
      frequencyMHz,
      28,
      38 + (i % 8),
      (i * 137) % 360,
      i % 5,
      "rx",
      true,
    ];
  });
  const header =
    "id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,gain_dbi,azimuth_deg,elevation_deg,role,synthetic";
  return { "stations.csv": [header, ...rows].join("\n") };
}

function measure(keys, files, how = measureRun) {
  const study = {
    name: "Benchmark",
    stations: ["stations.csv"],
    analyses: [{ id: "leo", type: "ngso", step_s: 1, ...keys }],
  };
  return how(study, files);
}

const preset = measure(
  { constellations: ["leo-v1"], mask: "sf1484-37ghz", duration_h: 48 },
  register(1, 38_000),
  measureShortRun,
);
report("LEO V1, 48 h at 1 s, one receiver", preset.seconds, "s", { atMost: 2 });
report("LEO V1, 48 h at 1 s, one receiver: CPU", preset.cpuSeconds, "s");

for (const [file, receivers, seconds, megabytes] of [
  ["oneweb.tle", 100, 60],
  ["starlink.tle", 10, 300, 1000],
]) {
  const keys = {
    constellations: [realData("orbits", file)],
    mask: "article21-ngso-11ghz",
    duration_h: hours,
  };
  const run = measure(keys, register(receivers, 11_200));
  const what = `${file}, ${hours} h at 1 s, ${receivers} receivers`;
  report(what, run.seconds, "s", whole(seconds));
  report(`${what}: CPU`, run.cpuSeconds, "s");
  report(`${what}: peak memory`, run.megabytes, "MB", megabytes ? whole(megabytes) : {});
}
