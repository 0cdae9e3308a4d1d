import fs from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { InputError } from "../ingest/input-error.js";
import { PACKAGE_FOLDER } from "../run/version.js";

const EXAMPLE = path.join(PACKAGE_FOLDER, "data", "example");
const SCHEMA = "study.schema.json";

export function command(): Command {
  return new Command("init")
    .description("Write a commented study that runs as it is, with synthetic terrain and stations")
    .argument("<dir>", "the folder to write into")
    .addHelpText("after", "\nExample:\n  isoflux init first-study")
    .action(action);
}

async function action(dir: string): Promise<void> {
  const lists = fs.readdirSync(path.join(EXAMPLE, "stations")).map((name) => path.join("stations", name));
  const studies = fs.readdirSync(EXAMPLE, { withFileTypes: true }).filter((entry) => entry.isFile());
  const names = [...studies.map(({ name }) => name), ...lists];
  const taken = [...names, SCHEMA, "terrain"]
    .map((name) => path.join(dir, name))
    .find((file) => fs.existsSync(file));
  if (taken !== undefined)
    throw new InputError("this exists already", "give a new or an empty folder", { file: taken });

  fs.mkdirSync(path.join(dir, "stations"), { recursive: true });
  for (const name of names) {
    const text = fs.readFileSync(path.join(EXAMPLE, name), "utf8");
    fs.writeFileSync(path.join(dir, name), text.replace(`$schema=../../${SCHEMA}`, `$schema=${SCHEMA}`));
  }
  fs.writeFileSync(path.join(dir, SCHEMA), fs.readFileSync(path.join(PACKAGE_FOLDER, SCHEMA)));
  const { writeSyntheticTerrain } = await import("../../data/synthetic-terrain.js");
  await writeSyntheticTerrain(path.join(dir, "terrain"));
  const study = path.join(dir, "study.yaml");
  process.stdout.write(
    `Wrote ${study}, with synthetic terrain and stations.\nRun it with: isoflux run ${study}\n`,
  );
}
