// Reads a synthetic list of 100,000 rows, and a synthetic ULS download the size of the national file.
// Usage: node test/bench/stations.js [LICENCES]
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { readStations } from "../../dist/pipeline/ingest/stations/read-stations.js";
import { download, frequency, licence } from "../support/uls.js";

const ROWS = 100_000;

function writeList(file, operator) {
  const rows = Array.from({ length: ROWS }, (_, i) => {
    const position = [49 + (i % 3001) / 1000, 14 + (i % 3989) / 1000].map((deg) => deg.toFixed(5));
    const radio = [
      20 + (i % 50),
      7000 + 28 * (i % 16),
      28,
      41.5,
      38.2,
      i % 360,
      0.25,
      "HV"[i % 2],
      "f699",
      4,
      1.5,
    ];
    return [`S${i}`, ...position, ...radio, i % 2 ? "tx" : "rx", `L${i >> 1}`, operator, "PL"].join();
  });
  const header =
    "id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi,azimuth_deg,elevation_deg,polarization," +
    "pattern,noise_figure_db,feeder_loss_db,role,link_id,operator,administration";
  fs.writeFileSync(file, `${header}\n${rows.join("\n")}\n`);
}

/** Each licence has one path with two frequencies at four modulations. One in four is cancelled. */
function writeUls(folder, licences) {
  fs.mkdirSync(folder);
  for (let start = 0; start < licences; start += 1000) {
    const records = Array.from({ length: 1000 }, (_, i) => 1 + (((start + i) * 7919) % licences)).flatMap(
      (id) => {
        const tx = { lat: 30 + (id % 17), lon: 75 + (id % 47), north: id % 41, west: id % 59 };
        const channels = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) =>
          frequency(id, 6000 + 30 * (i % 2), { eirpDbm: 70 - i }),
        );
        const status = id % 4 ? "A" : "C";
        return [
          ...licence(id, {
            status,
            name: `Synthetic operator ${id}`,
            tx,
            rx: { ...tx, north: tx.north + 9 },
          }),
          ...channels,
        ];
      },
    );
    for (const [name, text] of Object.entries(download(records)))
      fs.appendFileSync(path.join(folder, name), text);
  }
  return fs.readdirSync(folder).reduce((sum, name) => sum + fs.statSync(path.join(folder, name)).size, 0);
}

/** In a process of its own, so that the peak memory is the reader's. */
function measure(label, source) {
  console.log(
    `${label}: ${execFileSync(process.execPath, [import.meta.filename, "--read", JSON.stringify(source)])}`.trim(),
  );
}

if (process.argv[2] === "--read") {
  const [startMs, startCpu] = [performance.now(), process.cpuUsage()];
  const { stations } = await readStations([JSON.parse(process.argv[3])]);
  const { user, system } = process.cpuUsage(startCpu);
  const [wallS, cpuS] = [(performance.now() - startMs) / 1e3, (user + system) / 1e6].map((s) => s.toFixed(1));
  console.log(
    `${stations.length} stations in ${wallS} s (${cpuS} s of CPU), ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
} else {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-bench-"));
  try {
    for (const [label, operator] of [
      ["plain", "Synthetic"],
      ["quoted", '"Synthetic, Ltd"'],
    ]) {
      writeList(path.join(folder, "list.csv"), operator);
      measure(`${ROWS} ${label} rows`, path.join(folder, "list.csv"));
    }
    const uls = path.join(folder, "uls");
    const size = `${Math.round(writeUls(uls, Number(process.argv[2] ?? 300_000)) / 1e6)} MB of ULS`;
    measure(`${size}, within California`, { path: uls, within_deg: [-124, 36, -120, 39] });
    measure(`${size}, whole`, uls);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
