// A whole register with masks and two-cut patterns, against the plain method on the same links.
// Usage: node test/bench/masks.js [LINKS]. With ISOFLUX_RELEASE, the plain run is that of the checkout built there.
import { syntheticRegister } from "../../dist/data/synthetic-register.js";
import { DEFAULT_GROUND } from "../../dist/pipeline/ingest/ground/ground-settings.js";
import { openGround } from "../../dist/pipeline/ingest/ground/open-ground.js";
import { f699Pattern } from "../../dist/pipeline/itu/index.js";
import { seededRandom } from "../support/random.js";
import { measureRun, realData, report } from "./support.js";

const links = Number(process.argv[2] ?? 50_000);
const terrain = realData("terrain/sudetes");
const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: terrain }] });
const plain = await syntheticRegister({
  links,
  area: [14.05, 49.05, 17.95, 51.9],
  ground,
  random: seededRandom(1),
});

/** F.699 in azimuth, so that no better antenna eases the work, and 2 dB lower outside the beam in elevation. */
function twoCuts(gainDbi) {
  const { offAxisGainDbi } = f699Pattern({ gainDbi });
  const rows = Array.from({ length: 901 }, (_, i) => {
    const db = offAxisGainDbi(i / 5) - gainDbi;
    return [i / 5, db.toFixed(2), (db < -20 ? db - 2 : db).toFixed(2)].join();
  });
  return `angle,azimuth,elevation\n${rows.join("\n")}\n`;
}

const patterns = {};
const measured = plain.replace(/([\d.]+)(,[\d.]+,[\d.-]+,[HV]),f699/g, (_, gain, between) => {
  const name = `dish-${Math.round(gain)}.csv`;
  patterns[name] ??= twoCuts(Math.round(gain));
  return `${gain}${between},${name}`;
});

function measure(name, keys, files, release) {
  const analyses = [{ id: "links", type: "interference", ...keys }];
  const run = measureRun({ terrain: [terrain], stations: ["links.csv"], analyses }, files, [], release);
  const { candidate_pairs: pairs, computed_pairs: paths } = run.manifest.analyses[0].statistics;
  report(`${name}: candidate pairs`, pairs, "");
  report(`${name}: full P.452 paths`, paths, "");
  report(`${name}: cold cache`, run.seconds, "s");
  report(`${name}: peak memory`, run.megabytes, "MB", { atMost: 2000 });
  return run.seconds;
}

const seconds = measure("masks and two cuts", { spectrum: "masks" }, { ...patterns, "links.csv": measured });
const plainSeconds = measure("plain", {}, { "links.csv": plain }, process.env.ISOFLUX_RELEASE);
report("time, against the plain run", seconds / plainSeconds, "times", { atMost: 3 });
