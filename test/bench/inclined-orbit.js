// Every real geosynchronous satellite against five days of the FCC's microwave licences.
import fs from "node:fs";
import { measureRun, realData, report } from "./support.js";

const uls = fs.readdirSync(realData("stations/fcc-uls")).filter((name) => name.endsWith(".zip"));
const study = {
  stations: uls.map((name) => realData("stations/fcc-uls", name)),
  analyses: [{ id: "geo", type: "inclined-orbit", orbits: realData("orbits/geo.tle") }],
};

for (const [name, more] of [
  ["no terrain", {}],
  ["California's terrain", { terrain: [realData("terrain/california")] }],
]) {
  const { seconds, megabytes, manifest } = measureRun({ ...study, ...more });
  const what = `574 satellites, ${manifest.stations.read.toLocaleString("en")} ULS stations, ${name}`;
  report(what, seconds, "s", { atMost: 60 });
  report(`${what}: peak memory`, megabytes, "MB");
}
