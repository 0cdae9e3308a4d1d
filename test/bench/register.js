// Whole registers from a cold cache, then unchanged, then with one station changed.
import fs from "node:fs";
import path from "node:path";
import { syntheticRegister } from "../../dist/data/synthetic-register.js";
import { DEFAULT_GROUND } from "../../dist/pipeline/ingest/ground/ground-settings.js";
import { openGround } from "../../dist/pipeline/ingest/ground/open-ground.js";
import { seededRandom } from "../support/random.js";
import { measureCommand, measureRun, realData, report } from "./support.js";

const terrain = realData("terrain/sudetes");
const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: terrain }] });
const study = {
  terrain: [terrain],
  stations: ["links.csv"],
  analyses: [{ id: "links", type: "interference" }],
};

async function measure(links) {
  const csv = await syntheticRegister({
    links,
    area: [14.05, 49.05, 17.95, 51.9],
    ground,
    random: seededRandom(1),
  });
  const run = measureRun(study, { "links.csv": csv });
  const { candidate_pairs: pairs, computed_pairs: paths } = run.manifest.analyses[0].statistics;
  const isFull = links === 50_000;
  const name = `${links.toLocaleString("en")} two-way links`;
  report(`${name}: candidate pairs`, pairs, "", isFull ? { atLeast: 5e6 } : {});
  report(`${name}: full P.452 paths`, paths, "", isFull ? { atLeast: 1e6 } : {});
  report(`${name}: cold cache`, run.seconds, "s", isFull ? { atMost: 600 } : {});
  report(`${name}: peak memory`, run.megabytes, "MB", isFull ? { atMost: 2000 } : {});
  const again = () => measureCommand(["run", "study.yaml", "--out", "out"], run.folder);
  report(`${name}: unchanged`, again().seconds, "s", { atMost: 1 });
  fs.writeFileSync(path.join(run.folder, "links.csv"), csv.replace(/^(L1-A-tx,[^,]*,[^,]*),\d+/m, "$1,75"));
  const changed = again();
  report(
    `${name}: one mast raised, ${/\((.*from the cache)\)/.exec(changed.stdout)[1]}`,
    changed.seconds,
    "s",
  );
  return { links, pairs, seconds: run.seconds, megabytes: run.megabytes };
}

const runs = [];
for (const links of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [5000, 50_000])
  runs.push(await measure(links));
if (runs.length === 2) {
  const growth = (key) => runs[1][key] / runs[0][key];
  report("growth in time, against that in candidate pairs", growth("seconds"), "times", {
    atMost: Math.round(growth("pairs")),
  });
  report("growth in memory, against that in links", growth("megabytes"), "times", {
    atMost: growth("links"),
  });
}
