// A register of 5,000 synthetic transmitters across Europe, a tenth of them in band, against Czechia.
import { measureRun, report } from "./support.js";

// Fractional parts of multiples of irrationals spread the stations evenly, with no random numbers.
const spread = (i, step) => (i * step) % 1;

const rows = Array.from({ length: 5000 }, (_, i) =>
  [
    `S${i}`,
    (42 + 18 * spread(i, Math.SQRT2)).toFixed(4),
    (30 * spread(i, Math.PI)).toFixed(4),
    i % 10 === 0 ? 12_000 : 12_750 + 28 * (i % 16),
    (360 * spread(i, Math.E)).toFixed(1),
    "40,28,40,40,V,tx,true",
  ].join(),
);
const header =
  "id,lat,lon,frequency_mhz,azimuth_deg,height_m,bandwidth_mhz,eirp_dbw,gain_dbi,polarization,role,synthetic";

for (const details of [0, 200]) {
  const analysis = {
    id: "bss",
    type: "bss-border",
    service_area: "CZ",
    region: 1,
    satellite_longitude_deg: -12.8,
    frequency_mhz: 12_000,
    polarization: "circular",
    max_details: details,
  };
  const study = { name: "Register", stations: ["register.csv"], analyses: [analysis] };
  const run = measureRun(study, { "register.csv": [header, ...rows].join("\n") }, ["--until", "layers"]);
  const what = `bss-border, 5,000 transmitters, ${run.manifest.analyses[0].statistics.modelled} modelled, ${details} drawn`;
  report(what, run.seconds, "s");
  report("  processor time", run.cpuSeconds, "s");
  report("  memory", run.megabytes, "MB");
}
