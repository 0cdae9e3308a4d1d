// M.1469 at full size. The receivers miss their criteria, so the exclusion zones and their reruns are timed too.
import { course } from "../../dist/geo/geodesic.js";
import { measureRun, realData, report } from "./support.js";

// Summits of the Sudetes, each with a hop to a town below and one back.
// prettier-ignore
const HOPS = [
  [{ lat: 50.865, lon: 16.7086 }, { lat: 51.095, lon: 17.02 }],
  [{ lat: 50.6525, lon: 15.7415 }, { lat: 50.21, lon: 15.83 }],
  [{ lat: 50.7792, lon: 16.2103 }, { lat: 51.21, lon: 16.16 }],
  [{ lat: 50.7327, lon: 14.9847 }, { lat: 50.41, lon: 14.91 }],
  [{ lat: 50.0831, lon: 17.231 }, { lat: 50.47, lon: 17.33 }],
];

const rows = HOPS.flatMap((ends) => [ends, ends.toReversed()]).flatMap(([tx, rx], i) => {
  const { azimuthDeg, backAzimuthDeg } = course(tx, rx);
  return [
    [`T${i}`, tx.lat, tx.lon, 50, 1983 + 2 * i, 7, 35, 33, azimuthDeg, "tx", `L${i}`],
    [`R${i}`, rx.lat, rx.lon, 50, 1983 + 2 * i, 7, "", 33, backAzimuthDeg, "rx", `L${i}`],
  ];
});
const header = "id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi,azimuth_deg,role,link_id";

// prettier-ignore
const square = [[15, 49.5], [17, 49.5], [17, 51.5], [15, 51.5], [15, 49.5]];

const { seconds, cpuSeconds, megabytes, manifest } = measureRun(
  {
    name: "M.1469 benchmark",
    terrain: [realData("terrain/sudetes")],
    stations: ["links.csv"],
    analyses: [
      {
        id: "mss",
        type: "mobile-earth-stations",
        steps: 1_000_000,
        resolution_m: 2223.9,
        geoclimatic_factor: 2e-5,
        areas: [{ file: "area.geojson", busy_hour_carriers: 50, eirp_dbw: 5 }],
        criteria: [
          { max_i_over_n_db: -10, time_percent: 20 },
          { min_c_over_n_plus_i_db: 15, time_percent: 0.01 },
        ],
      },
    ],
  },
  {
    "links.csv": [header, ...rows].join("\n"),
    "area.geojson": JSON.stringify({ type: "Polygon", coordinates: [square] }),
  },
  ["--jobs", "2"],
);

const [{ statistics, layers }] = manifest.analyses;
if (statistics.grid_points !== 10_000 || statistics.receivers !== 10)
  throw new Error("the study is not of the stated size");
report("M.1469: 10,000 points, 50 carriers, 10 receivers, 10^6 steps", seconds, "s", { atMost: 60 });
report("  CPU time", cpuSeconds, "s");
report("  peak memory", megabytes, "MB", { atMost: 1000 });
report(
  "  exclusion zones found and confirmed",
  layers.find(({ name }) => name === "exclusion")?.features ?? 0,
  "",
);
