// Takes the fixtures of a release from its built checkout: node test/release/pin.js CHECKOUT
//
// They go into a folder named after its version, which the tests then find by themselves. A new version starts with a
// copy of the last one's studies and consumer.ts: add the new keys to those, and run this again.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { bboxClip, booleanIntersects, bboxPolygon, truncate } from "@turf/turf";
import prettier from "prettier";
import { printedColumns, returnedFields } from "./calls.js";
import { compile, declarations } from "./declarations.js";
import { layOutStudies, RELEASES } from "./studies.js";
import {
  commands,
  ENTRY_POINTS,
  exportKinds,
  isoflux,
  makefile,
  optionsOf,
  readJson,
  resultShape,
  studyKeys,
} from "./surface.js";

if (process.argv.length !== 3) {
  console.error("Usage: node test/release/pin.js CHECKOUT");
  process.exit(2);
}
const root = path.resolve(process.argv[2]);
const { version } = readJson(root, "package.json");
const target = path.join(import.meta.dirname, version);

async function write(name, value) {
  const filepath = path.join(target, `${name}.json`);
  const options = { ...(await prettier.resolveConfig(filepath)), filepath };
  fs.writeFileSync(filepath, await prettier.format(JSON.stringify(value), options));
}

/** Leaves out the viewer, the report and the heights, and cuts the world down to the study's area. */
function store(from, to) {
  const { files, basemap, extent } = readJson(from, "manifest.json");
  const world = [basemap.land, basemap.borders, basemap.names];
  const drawn = [...world, basemap.hillshade.path, basemap.missing_terrain];
  const kept = files.filter((file) =>
    file.startsWith("site/") ? drawn.includes(file) : !file.endsWith(".html"),
  );
  fs.rmSync(to, { recursive: true, force: true });
  for (const file of ["manifest.json", ...kept]) fs.cpSync(path.join(from, file), path.join(to, file));
  for (const file of world) {
    const features = readJson(from, file)
      .features.filter((feature) => booleanIntersects(feature, bboxPolygon(extent)))
      .map((feature) => (feature.geometry.type === "Point" ? feature : truncate(bboxClip(feature, extent))));
    fs.writeFileSync(path.join(to, file), JSON.stringify({ type: "FeatureCollection", features }));
  }
}

if (!fs.existsSync(target)) {
  for (const name of ["studies", "consumer.ts"])
    fs.cpSync(path.join(import.meta.dirname, RELEASES.at(-1), name), path.join(target, name), {
      recursive: true,
    });
}
const folder = layOutStudies(version, fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-")));
async function run(study, ...flags) {
  await isoflux(root, ["run", `${study}.yaml`, "--out", study, ...flags], folder);
  return path.join(folder, study);
}

try {
  const program = compile(root);
  const [kinds, names, declared] = [{}, {}, {}];
  for (const entry of ENTRY_POINTS) {
    const found = declarations(program, root, entry);
    kinds[entry] = await exportKinds(root, entry);
    names[entry] = Object.keys(found);
    Object.assign(declared, found);
  }
  await write("library", { kinds, names, declared, returned: await returnedFields(root, folder) });
  await write("commands", {
    commands: await commands(root),
    columns: await printedColumns(root, folder),
    makefile: makefile(root),
  });
  const all = await run("all-analyses");
  await write("results", { ...resultShape(all), options: optionsOf(all) });
  const defaults = optionsOf(await run("defaults", "--until", "profiles"));
  await write("study", { keys: studyKeys(root), defaults });
  store(await run("stored"), path.join(target, "result"));
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
